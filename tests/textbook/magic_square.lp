% Arrange 1 to 9 in a square whose rows, columns and diagonals all have the same sum.
#const n = 3.
#const magic = n*(n*n+1)/2.
index(1..n). number(1..n*n).
square((R,C)) :- index(R), index(C).
member(row(R),(R,C); column(C),(R,C)) :- square((R,C)).
member(falling,(I,I); rising,(I,n+1-I)) :- index(I).

1 { put(S,N) : number(N) } 1 :- square(S).
1 { put(S,N) : square(S) } 1 :- number(N).
:- member(L,_), not magic #sum { N,S : put(S,N), member(L,S) } magic.

#show put/2.
% answer sets: 8
