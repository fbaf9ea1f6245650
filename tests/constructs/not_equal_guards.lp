% A != guard cuts a single value out of the range, in heads and in bodies.
{ p(1..4) } != 2.
not_four :- #sum { X : p(X) } != 4.
neither :- 0 != #count { X : p(X) } != 3.
not_least :- #min { X : p(X) } != 2.
% answer sets: 10
