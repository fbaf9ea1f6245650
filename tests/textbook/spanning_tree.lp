% Connect six villages with cables of the least total length.
cable(1,2,4). cable(1,3,3). cable(2,3,2). cable(2,4,7). cable(3,4,6).
cable(3,5,8). cable(4,5,1). cable(4,6,5). cable(5,6,5). cable(1,6,9).
village(U;V) :- cable(U,V,_).
villages(N) :- N = { village(V) }.

N-1 { lay(U,V) : cable(U,V,_) } N-1 :- villages(N).
connected(1).
connected(V) :- connected(U), lay(U,V).
connected(U) :- connected(V), lay(U,V).
#false :- village(V), not connected(V).

#minimize { L@0,U,V : lay(U,V), cable(U,V,L) }.
#show lay/2.
% optimum: 17
