% Pools in the tuples and conditions of aggregates add elements to the same aggregate.
{ p(1..3) }.
tuples(N) :- N = #count { (a;b),X : p(X) }.
conditions(N) :- N = #count { x : p(1;2) }.
weights(S) :- S = #sum { (1;10) : p(3) }.
atoms(N) :- N = { p(1;3) }.
% answer sets: 8
