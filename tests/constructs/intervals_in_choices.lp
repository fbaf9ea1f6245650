% An interval inside a choice adds elements; one in the body or a bound repeats the rule.
{ p(1..3) } = 1.
{ q(X) } = 1 :- X = 1..2.
1..2 { r(1..3) }.
either :- { r(1..3) } = 0..2.
% answer sets: 12
