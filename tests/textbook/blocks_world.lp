% Rearrange four blocks into one tower, moving at most one block in each step.
#const horizon = 6.
block(a;b;c;d).
place(table). place(B) :- block(B).
step(1..horizon).
on(a,b,0). on(b,table,0). on(c,d,0). on(d,table,0).
goal(d,a; a,b; b,c; c,table).

{ move(B,P,T) : block(B), place(P), B != P } 1 :- step(T).
covered(B,T) :- on(_,B,T), block(B).
:- move(B,_,T), covered(B,T-1).
:- move(_,P,T), covered(P,T-1).
:- move(B,P,T), on(B,P,T-1).

on(B,P,T) :- move(B,P,T).
on(B,P,T) :- on(B,P,T-1), step(T), not -on(B,P,T).
-on(B,Q,T) :- move(B,P,T), place(Q), Q != P.

:- goal(B,P), not on(B,P,horizon).
#show move/3.
% answer sets: 37
