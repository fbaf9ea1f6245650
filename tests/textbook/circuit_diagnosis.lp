% Explain the wrong outputs of a one-bit adder by at most two broken gates.
#defined trusted/1.
% gate(Name, Type, Input, Input); a gate's output wire has the gate's name.
gate(half,xor,x,y). gate(sum,xor,half,z).
gate(both,and,x,y). gate(ripple,and,half,z). gate(carry,or,both,ripple).
input(x,1). input(y,0). input(z,1).
observed(sum,1). observed(carry,0).

{ broken(G) : gate(G,_,_,_), not trusted(G) } <= 2.
value(W,V) :- input(W,V).
reads(G,T,A,B) :- gate(G,T,I,J), value(I,A), value(J,B), not broken(G).
value(G,A&B) :- reads(G,and,A,B).
value(G,A?B) :- reads(G,or,A,B).
value(G,A^B) :- reads(G,xor,A,B).
1 { value(G,(0;1)) } 1 :- broken(G).
:- observed(W,V), not value(W,V).

#show broken/1.
#show output(G,V) : broken(G), value(G,V).
% answer sets: 7
