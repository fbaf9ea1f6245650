% Pack seven parcels into as few bins as possible without overfilling any.
#const capacity = 12.
size(p1,7; p2,6; p3,5; p4,5; p5,4; p6,3; p7,3).
bin(1..4).

{ put(P,B) : bin(B) } = 1 :- size(P,_).
load(B,L) :- bin(B), L = #sum { S,P : put(P,B), size(P,S) }.
L <= capacity :- load(_,L).
used(B) :- put(_,B).
:- used(B), bin(B-1), not used(B-1).

#minimize { 1,B : used(B) }.
#show put/2.
#show load/2.
% optimum: 3
