% Find the maximal independent sets of a ring of twelve vertices with three chords.
#const n = 12.
vertex(1..n).
edge(V,V\n+1) :- vertex(V).
edge(1,5; 2,9; 7,11).
adjacent(U,V; V,U) :- edge(U,V).

chosen(V) :- vertex(V), not not chosen(V).
:- edge(U,V), chosen(U), chosen(V).
:- vertex(V), not chosen(V), { chosen(U) : adjacent(U,V) } 0.

#show.
#show V : chosen(V).
% answer sets: 25
