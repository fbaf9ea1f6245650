% A negated head literal derives nothing and acts as a constraint.
{ a; b; c }.
not a :- b.
not not c :- a.
d ; not d :- c.
e ; not b :- d.
% answer sets: 8
