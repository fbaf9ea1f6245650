% A sum with weights of both signs can rise and fall as atoms are added.
{ a; b; c; d }.
total(S) :- S = #sum { 3 : a; -2 : b; -4 : c; 1 : not d }.
negative :- #sum { 3 : a; -2 : b; -4 : c } < 0.
:- -1 <= #sum { 3 : a; -2 : b; -1 : d } <= 0, c.
% answer sets: 13
