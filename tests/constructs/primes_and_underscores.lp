% Names may hold primes and start with underscores; the first letter tells variable from constant.
p'(1..2). _q(a'). __r(_b). it's(ok_1A).
pair(X,X') :- p'(X), p'(X'), X < X'.
copy(_X,X'') :- _q(_X), __r(X'').
% answer sets: 1
