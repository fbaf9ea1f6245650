% Block comments nest, and may sit in the middle of a rule.
a. %* b. %* c. *% d. *% e.
f :- %* not *% a.
%*
g.
*%
{ h }. % i.
% answer sets: 2
