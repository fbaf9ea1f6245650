% The base part may be opened more than once.
a.
#program base.
{ b } :- a.
#program base.
d :- b.
% answer sets: 2
