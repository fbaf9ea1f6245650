% A conditional literal in a body must hold wherever its condition does; ; ends the condition.
{ p(1..2); q(1..2) }.
all :- p(X) : q(X).
disjoint :- not p(X) : q(X); p(1).
least(X) :- p(X), X <= Y : p(Y).
no_q :- #false : q(_).
except :- p(X) : X = 1..2, not q(X).
% answer sets: 16
