% Post as few guards as possible on a 3x4 grid so that each cell has one on it or next to it.
cell(1..3,1..4).
near((R,C),(R',C')) :- cell(R,C), cell(R',C'), |R-R'| + |C-C'| <= 1.

{ guard((R,C)) } :- cell(R,C).
watched(Q) :- guard(P), near(P,Q).
:- cell(R,C), not watched((R,C)).

#minimize { 1,P : guard(P) }.
#show guard/1.
% optimum: 4
