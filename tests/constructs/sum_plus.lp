% #sum+ treats negative weights as zero.
w(4;-3;0;2).
{ p(X) : w(X) }.
positive(S) :- S = #sum+ { X : p(X) }.
differs :- positive(S), #sum { X : p(X) } != S.
#show p/1. #show positive/1. #show differs/0.
% answer sets: 16
