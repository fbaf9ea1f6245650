% The ways to start the Game of Life on a small board that end in a row of three, two steps later.
cell(1..3,1..3). step(0..1).
near(X,Y,A,B) :- cell(X,Y), cell(A,B), |X-A| <= 1, |Y-B| <= 1, (X,Y) != (A,B).

{ alive(X,Y,0) : cell(X,Y) }.
alive(X,Y,T+1) :- cell(X,Y), step(T), #count { A,B : near(X,Y,A,B), alive(A,B,T) } = 3.
alive(X,Y,T+1) :- alive(X,Y,T), step(T), #count { A,B : near(X,Y,A,B), alive(A,B,T) } = 2.

:- cell(X,2), not alive(X,2,2).
:- alive(_,Y,2), Y != 2.

#show alive/3.
% answer sets: 1
