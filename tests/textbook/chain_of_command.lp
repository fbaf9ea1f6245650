% Derive chains of command in a firm, each person's depth, and how many people they lead.
reports((bea;carl),alma). reports((dina;emil),bea). reports(fritz,carl). reports((gwen;hugo),emil).
staff(P;Q) :- reports(P,Q).

above(Q,P) :- reports(P,Q).
above(R,P) :- above(R,Q), above(Q,P).
depth(P,0) :- staff(P), not reports(P,_).
depth(P,D+1) :- reports(P,Q), depth(Q,D).
leads(P,N) :- staff(P), N = #count { Q : above(P,Q) }, N > 0.
deepest(P) :- depth(P,D), D >= E : depth(_,E).

#show depth/2. #show leads/2. #show deepest/1.
% answer sets: 1
