% Split 1 to 13 into three parts so that no part holds x, y and x+y.
#const n = 13.
part(X,1) | part(X,2) | part(X,3) :- X = 1..n.
:- part(X,P), part(Y,P), part(X+Y,P), X <= Y.
% answer sets: 18
