% The minimum of nothing is #sup and the maximum of nothing is #inf.
{ p(1..2) }.
least(M) :- M = #min { X : p(X) }.
greatest(M) :- M = #max { X : p(X) }.
high :- #min { X : p(X) } > 100.
low :- #max { X : p(X) } < 2.
bare(A,B) :- A = #min { }, B = #max { }.
% answer sets: 4
