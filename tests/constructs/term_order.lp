% All terms are totally ordered; next/2 links each one to its successor.
t(#inf; -3; 10; a; b; -a; -b; "B"; "a"; ""; (); #sup).
t(f(1); f(a); g(0); f(0,0); -f(1); -a(0,0); (1,); (1,2); (0,0,0)).
between(X,Z) :- t(X), t(Y), t(Z), X < Y, Y < Z.
next(X,Y) :- t(X), t(Y), X < Y, not between(X,Y).
#show next/2.
% answer sets: 1
