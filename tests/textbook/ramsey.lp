% Colour the edges of the complete graph on five points without a one-coloured triangle.
#const n = 5.
point(1..n).
pair(X,Y) :- point(X), point(Y), X < Y.

red(X,Y) :- pair(X,Y), not blue(X,Y).
blue(X,Y) :- pair(X,Y), not red(X,Y).
:- red(X,Y), red(Y,Z), red(X,Z).
:- blue(X,Y), blue(Y,Z), blue(X,Z).

#show red/2.
#show blue/2.
% answer sets: 12
