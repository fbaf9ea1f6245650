% Seat seven guests at a round table with couples side by side and rivals apart.
#const seats = 7.
guest("Ama"; "Bram"; "Cleo"; "Dov"; "Esi"; "Finn"; "Gita").
couple("Ama","Bram"). couple("Cleo","Dov").
rivals("Bram","Cleo"). rivals("Esi",("Finn";"Ama")).
seat(0..seats-1).

sits("Gita",0).
1 <= { sits(G,S) : seat(S) } <= 1 :- guest(G).
:- seat(S), not sits(_,S).
beside(G,H; H,G) :- sits(G,S), sits(H,(S+1)\seats).
not not beside(G,H) :- couple(G,H).
not beside(G,H) :- rivals(G,H).

#show sits/2.
% answer sets: 30
