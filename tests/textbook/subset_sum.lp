% Choose ledger entries, credits and debits alike, that add up to exactly the target.
#const target = 17.
amount(1,12; 2,-7; 3,5; 4,23; 5,-11; 6,5; 7,9; 8,-4; 9,16; 10,3).

#sum { A,I : pick(I) : amount(I,A) } = target.
entries(N) :- #count { I : pick(I) } = N.

#show pick/1.
#show entries/1.
% answer sets: 23
