% Complete labellings of an argumentation framework: an argument is in exactly when all
% its attackers are out, and out exactly when one of them is in.
arg(a;b;c;d;e;f;g).
att(a,b; b,a; b,c; c,d; d,e; e,c; e,f; f,g; g,f).

label(X,in) ; label(X,out) ; label(X,undecided) :- arg(X).
:- label(X,in), att(Y,X), not label(Y,out).
:- arg(X), not label(X,in), label(Y,out) : att(Y,X).
:- att(Y,X), label(Y,in), not label(X,out).
:- label(X,out), not label(Y,in) : att(Y,X).

#show label/2.
% answer sets: 7
