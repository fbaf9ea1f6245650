% A comparison in a head is a constraint, and comparisons can be negated.
{ p(1..4) }.
X+1 < Y :- p(X), p(Y), X < Y.
X = 1 ; large(X) :- p(X).
small(X) :- p(X), not X > 2.
three(X) :- p(X), X == 3, X <> 4.
% answer sets: 8
