owns(a,b,60).
controls(X,Y) :- owns(X,Y,_), #sum { S,Z : controls(X,Z), owns(Z,Y,S) } > 50.
