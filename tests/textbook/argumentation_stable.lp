% Stable extensions of an argumentation framework: conflict-free sets that attack all the rest.
arg(a;b;c;d;e;f;g).
att(a,b; b,a; b,c; c,d; d,e; e,c; e,f; f,g; g,f).

out(Y) :- att(X,Y), in(X).
in(X) :- arg(X), not out(X).

#show in/1.
% answer sets: 2
