% Find the shortest ruler with five marks in which no two pairs are the same distance apart.
#const marks = 5.
#const longest = 14.

mark(0).
{ mark(1..longest) } = marks-1.
:- D = 1..longest, #count { X : mark(X), mark(X+D) } >= 2.
length(L) :- L = #max { X : mark(X) }.

#minimize { L : length(L) }.
#show mark/1.
% optimum: 11
