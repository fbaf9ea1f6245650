% Only the base part is grounded, and it may be opened more than once.
a.
#program base.
{ b } :- a.
#program later(t).
c(t). :- a.
#program base.
d :- b.
% answer sets: 2
