% Showing terms adds to the output without hiding any atom.
{ p(1..2) }.
#show 42.
#show "both" : p(1), p(2).
#show (X,X*X) : p(X).
#show missing(X) : X = 1..2, not p(X).
% answer sets: 4
