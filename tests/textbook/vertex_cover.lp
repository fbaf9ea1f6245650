% Find a smallest set of vertices that touches every edge.
edge(1,(2;3;7)). edge(2,(4;5)). edge(3,(4;6)). edge(4,8). edge(5,(6;9)).
edge(6,10). edge(7,(8;9)). edge(8,10). edge(9,(10;11)). edge(10,11).

cover(U) | cover(V) :- edge(U,V).

:~ cover(V). [1,V]
#show cover/1.
% optimum: 7
