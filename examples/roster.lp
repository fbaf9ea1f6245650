% A week of night shifts that cannot be staffed, and the leave that is to blame.
% Try `:solve`, then `:drop leave(bo,thu).` and `:solve` again.
day(mon,1). day(tue,2). day(wed,3). day(thu,4). day(fri,5).
nurse(ada; bo; cy).
leave(ada,wed).
leave(ada,thu).
leave(bo,mon).
leave(bo,wed).
leave(bo,thu).

free(N,D) :- nurse(N), day(D,_), not leave(N,D).
1 { night(N,D) : free(N,D) } 1 :- day(D,_).
:- night(N,D), night(N,E), day(D,I), day(E,I+1).

#show night/2.
#describe night(N,D) "{N} has the night of {D}".
#describe leave(N,D) "{N} is on leave on {D}".
