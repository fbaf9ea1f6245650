% An interval in a body needs only one of its values to fit, under not as well.
{ p(1..3) }.
some :- p(1..2).
gap :- not p(1..3).
inside(X) :- p(X), X = 2..5.
unequal(X) :- p(X), X != 1..2.
below(X) :- p(X), X < 1..3.
% answer sets: 8
