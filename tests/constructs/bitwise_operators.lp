% Bitwise and, or, exclusive or and complement work on two's complement integers.
n(12;-6). m(10;-1).
bits(X,Y,X&Y,X?Y,X^Y) :- n(X), m(Y).
complement(X,~X) :- n(X).
% answer sets: 1
