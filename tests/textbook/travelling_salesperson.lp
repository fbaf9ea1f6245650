% Find the shortest round trip through seven towns, with Manhattan distances.
town(ash,0,0). town(birch,4,1). town(cedar,7,5). town(elm,2,8).
town(fir,3,4). town(hazel,9,0). town(larch,5,3).
town(T) :- town(T,_,_).
distance(A,B,|X1-X2|+|Y1-Y2|) :- town(A,X1,Y1), town(B,X2,Y2), A != B.

{ leg(A,B) : distance(A,B,_) } = 1 :- town(A).
{ leg(A,B) : distance(A,B,_) } = 1 :- town(B).

visited(ash).
visited(B) :- visited(A), leg(A,B).
:- town(T), not visited(T).

#minimize { D,A,B : leg(A,B), distance(A,B,D) }.
#show leg/2.
% optimum: 40
