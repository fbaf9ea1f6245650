% An instance with undefined arithmetic is dropped, even when that is under not.
n(0;2;a;"s").
inverse(X,6/X) :- n(X).
rest(X) :- n(X), 5\X >= 0.
absent(X) :- n(X), not n(X+1).
differs(X) :- n(X), X+1 != 7.
total(S) :- S = #sum { 8/X : n(X) }.
:- n(X), X/0 = 1.
% answer sets: 1
