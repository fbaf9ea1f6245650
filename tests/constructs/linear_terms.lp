% A variable is bound by solving a linear term for it, if there is an integer solution.
p(-3;0;4;7;a).
shifted(X) :- p(X+1).
halved(X) :- p(2*X).
negated(X) :- p(-X).
affine(X) :- p(3*X-2).
mirrored(X) :- p(10-X).
solved(X) :- 2*X+1 = 9.
% answer sets: 1
