% An anonymous variable under not means that there is no such value at all.
{ e(1,f(a)); e(1,g(b)); e(2,f(c)) }.
n(1..3).
isolated(X) :- n(X), not e(X,_).
no_f(X) :- n(X), not e(X,f(_)).
empty :- not e(_,_).
occupied :- not not e(_,_).
% answer sets: 8
