% Latin squares of order five whose first row and first column are in natural order.
#const n = 5.
{ entry(R,C,1..n) } = 1 :- R = 1..n, C = 1..n.
C1 = C2 :- entry(R,C1,V), entry(R,C2,V).
R1 = R2 :- entry(R1,C,V), entry(R2,C,V).
V = C :- entry(1,C,V).
V = R :- entry(R,1,V).
% answer sets: 56
