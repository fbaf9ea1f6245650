% #min and #max compare the first terms of their tuples by the order on all terms.
{ p(3; pear; "fig"; f(1); (1,2)) }.
least(M) :- M = #min { X,tag : p(X) }.
greatest(M) :- M = #max { X : p(X) }.
past_apple :- #max { X : p(X) } > apple.
% answer sets: 32
