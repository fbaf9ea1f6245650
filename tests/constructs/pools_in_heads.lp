% A pool in a head makes one rule for each alternative; it binds looser than the comma.
p(1,2;3,4). q(1,(2;3),4). r(a;b,c;d,e,f).
s(f(1;2),(x;y)).
t((1,2;3)).
u((1;2)*(10;100)).
% answer sets: 1
