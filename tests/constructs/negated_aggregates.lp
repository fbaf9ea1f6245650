% Aggregates may stand under not and not not.
{ p(1..3) }.
few :- not #count { X : p(X) } >= 2.
outside :- not 2 #sum { X : p(X) } 4.
some :- not not 1 { p(X) }.
other :- not #max { X : p(X) } = 2.
% answer sets: 8
