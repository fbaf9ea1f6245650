% Find the directed cycles that visit every vertex of a graph exactly once.
arc(a,(b;c;f)). arc(b,(c;d;g)). arc(c,(a;d;e)). arc(d,(b;e;f)).
arc(e,(a;f;g)). arc(f,(b;c;g)). arc(g,(a;d;e)).
vertex(V) :- arc(V,_).
origin(M) :- M = #min { V : vertex(V) }.

{ next(U,V) } :- arc(U,V).
:- vertex(U), not 1 { next(U,V) } 1.
:- vertex(V), not 1 { next(U,V) } 1.

seen(V) :- origin(U), next(U,V).
seen(V) :- seen(U), next(U,V).
:- vertex(V), not seen(V).

#show next/2.
% answer sets: 10
