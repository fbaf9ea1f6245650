% Place eight queens on a chessboard so that none attacks another.
#const size = 8.
line(1..size).

1 { queen(R,C) : line(C) } 1 :- line(R).
:- line(C), not queen(_,C).
:- D = 2..2*size, #count { R : queen(R,C), R+C = D } > 1.
:- D = 1-size..size-1, 2 { queen(R,C) : R-C = D }.

#show queen/2.
% answer sets: 92
