% The grounded extension of an argumentation framework: the least set that has each argument
% whose attackers it defeats.
arg(a;b;c;d;e;f).
att(a,b). att(b,c). att(c,d). att(e,f). att(f,e).

in(X) :- arg(X), out(Y) : att(Y,X).
out(X) :- att(Y,X), in(Y).

#show in/1.
% answer sets: 1
