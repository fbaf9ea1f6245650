% A conditional literal in a head is a disjunction over the cases where its condition holds.
{ offered(1..3) }.
take(X) : offered(X) ; abstain : not offered(1), offered(2).
#show offered/1. #show take/1. #show abstain/0.
% answer sets: 14
