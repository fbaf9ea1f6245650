% Bodies, conditions and aggregates may all be empty.
a :- .
{ b : } :- .
{ }.
c :- { } = 0, #sum { } = 0.
d :- b : .
% answer sets: 2
