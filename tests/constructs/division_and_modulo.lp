% Division rounds towards zero, and the remainder takes the sign of the dividend.
top(7;-7;0;6;-1). bottom(2;-2;3).
quotient(X,Y,X/Y) :- top(X), bottom(Y).
remainder(X,Y,X\Y) :- top(X), bottom(Y).
% answer sets: 1
