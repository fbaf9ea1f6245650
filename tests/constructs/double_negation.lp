% not not lets an atom support itself, which a positive loop does not.
a :- not not a.
b :- b.
c :- d. d :- c. d :- a.
e :- not not c, not not e.
% answer sets: 3
