% Admissible sets of an argumentation framework: conflict-free sets that defend their members.
arg(a;b;c;d;e;f;g).
att(a,b; b,a; b,c; c,d; d,e; e,c; e,f; f,g; g,f).

{ in(X) : arg(X) }.
:- in(X), in(Y), att(X,Y).
countered(Y) :- in(X), att(X,Y).
defended(X) :- arg(X), countered(Y) : att(Y,X).
:- in(X), not defended(X).

#show in/1.
% answer sets: 9
