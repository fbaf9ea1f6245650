% Equal tuples count once, and tuples without an integer weight add nothing.
{ a; b; c }.
merged(S) :- S = #sum { 2 : a; 2 : b; 2,x : c }.
apart(S) :- S = #sum { 2,a : a; 2,b : b }.
skipped(S) :- S = #sum { word : a; 5 : b }.
counted(N) :- N = #count { word : a; word : b; : c }.
% answer sets: 8
