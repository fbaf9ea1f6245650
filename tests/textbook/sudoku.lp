% Fill a 9x9 grid so that each row, column and 3x3 box holds every digit once.
digit(1..9).
given(1,7,1; 1,8,6).
given(2,1,1; 2,5,4; 2,8,7).
given(3,2,4; 3,4,6; 3,5,2; 3,8,9).
given(4,1,7; 4,4,2; 4,9,6).
given(5,1,5; 5,5,3; 5,7,8).
given(6,1,6; 6,2,3; 6,5,5; 6,7,4).
given(7,3,5).
given(8,4,1; 8,6,8; 8,8,3).
given(9,1,8; 9,7,7).
box(R,C,(R-1)/3*3+(C-1)/3) :- digit(R), digit(C).

cell(R,C,D) :- given(R,C,D).
{ cell(R,C,D) : digit(D) } = 1 :- digit(R), digit(C).
:- digit(R), digit(D), #count { C : cell(R,C,D) } != 1.
:- digit(C), digit(D), #count { R : cell(R,C,D) } != 1.
:- B = 0..8, digit(D), #count { R,C : cell(R,C,D), box(R,C,B) } != 1.

#show cell/3.
% answer sets: 1
