% Braces in a body count distinct true literals, negative ones included.
{ a; b; c }.
mixed(N) :- N = { a; not b; not not c }.
repeated(N) :- N = { a; a; a : b }.
signs(N) :- N = { a; not a; not not a }.
two :- 2 { not a; not b; not c } 2.
% answer sets: 8
