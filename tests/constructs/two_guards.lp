% An aggregate with two guards must meet both, whichever way they point.
{ p(1..4) }.
strict :- 1 < #count { X : p(X) } < 4.
falling :- 7 >= #sum { X : p(X) } > 3.
both_lower :- 1 <= #count { X : p(X) } > 2.
bounded(S) :- S = #sum { X : p(X) } <= 3.
symbolic :- #inf < #count { X : p(X) } < a.
% answer sets: 16
