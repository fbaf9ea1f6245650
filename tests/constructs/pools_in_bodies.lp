% A pool in a body makes one rule for each alternative, so any one of them is enough.
{ p(1..3) }.
some :- p(1;2).
missing :- not p(2;3).
picked(X) :- X = (1;3;5), p(X).
:- p(1), p(2;4), p(3).
% answer sets: 7
