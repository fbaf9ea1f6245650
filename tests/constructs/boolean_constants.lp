% #true and #false may appear in heads, in bodies and under not.
{ a; b }.
yes :- #true. no :- #false.
also :- not #false, not not #true.
#true :- a.
#false :- a, b.
c ; #false :- b.
% answer sets: 3
