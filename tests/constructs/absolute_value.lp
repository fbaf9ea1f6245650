% Absolute values nest, take pools and intervals, and are undefined on symbols.
n(-3;0;2;a).
size(X,|X|) :- n(X).
nested(| |2-7| - |-9| |).
pooled(|-4;5|). ranged(|-2..1|).
% answer sets: 1
