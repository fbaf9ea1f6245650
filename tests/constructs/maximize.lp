% Maximising a weight is minimising its negation, so the two can share a tuple.
{ p(1..4) } 2.
#maximize { X@1 : p(X) }.
#minimize { -4@1 : p(1) }.
#maximize { 1,X : p(X), X < 3 }.
% optimum: -8 -1
