% An atom and its classical negation are different atoms that cannot both hold.
{ p(1..2); -p(1..2) }.
unknown(X) :- X = 1..2, not p(X), not -p(X).
-q :- -p(1).
q :- p(2).
% answer sets: 8
