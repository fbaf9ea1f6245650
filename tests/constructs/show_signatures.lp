% A shown signature picks out one name, arity and sign.
{ p(1); -p(2); p(1,1) }.
p. q(1). -q(2).
#show -p/1.
#show p/0.
#show q/1.
% answer sets: 8
