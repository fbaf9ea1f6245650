% Colour the Petersen graph with three colours so that neighbours differ.
node(0..9).
edge(I, (I+1)\5) :- I = 0..4.
edge(I, I+5) :- I = 0..4.
edge(I+5, (I+2)\5+5) :- I = 0..4.
colour(ochre; teal; plum).

{ paint(N,C) : colour(C) } = 1 :- node(N).
:- edge(A,B), paint(A,C), paint(B,C).

#show paint/2.
% answer sets: 120
