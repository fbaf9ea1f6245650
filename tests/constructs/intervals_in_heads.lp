% Intervals in heads multiply out; reversed and non-integer ones are empty.
grid(1..2,-1..0).
none(3..1). none(a..c).
twice((1..2)*(1..2)).
nested((1..2)..3).
upto(X,1..X) :- X = 0..3.
% answer sets: 1
