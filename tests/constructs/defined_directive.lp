% #defined declares a predicate that has no rules, and its atoms are simply false.
#defined blocked/1.
#defined -open/1.
{ go(X) } :- X = 1..2, not blocked(X), not -open(X).
stuck :- blocked(_).
% answer sets: 4
