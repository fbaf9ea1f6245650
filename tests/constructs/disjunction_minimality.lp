% Disjunction gives minimal models, and a pool or interval in a disjunct stands for all its atoms.
a ; b ; c.
a :- b.
p(1..2) | q.
r(1;2) | s.
x, y :- c.
% answer sets: 12
