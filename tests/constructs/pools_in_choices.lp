% A pool inside a choice adds elements, while a pool in its bound repeats the rule.
1 { p(a;b;c) } 1.
(1;2) { q(1;2;3) }.
{ r((1;2),(x;y)) } = 1 :- p(a).
% answer sets: 24
