% A pool before the colon needs one alternative to hold; one after it applies for each.
{ p(1..2); q(1..2) }.
left :- p(1;2) : q(1).
right :- p(1) : q(1;2).
{ chosen : p(1;2) }.
% answer sets: 28
