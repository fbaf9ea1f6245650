% Give the letters distinct digits so that SEND + MORE = MONEY, column by column.
letter(s;e;n;d;m;o;r;y).
addend(1,1,d; 1,2,n; 1,3,e; 1,4,s).
addend(2,1,e; 2,2,r; 2,3,o; 2,4,m).
result(1,y; 2,e; 3,n; 4,o; 5,m).

{ digit(L,0..9) } = 1 :- letter(L).
:- D = 0..9, { digit(L,D) : letter(L) } > 1.
:- digit((s;m),0).

{ carry(1..4) }.
:- result(C,R), #sum { D,W : addend(W,C,L), digit(L,D);
                       1,in : carry(C-1);
                       -10,out : carry(C);
                       -D,result : digit(R,D) } != 0.

#show digit/2.
% answer sets: 1
