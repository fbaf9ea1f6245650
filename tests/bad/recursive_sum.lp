company(a;b;c).
owns(a,b,60). owns(a,c,70). owns(b,c,-30).
controls(X,Y) :- company(X), company(Y),
                 #sum { S : owns(X,Y,S); S,Z : controls(X,Z), owns(Z,Y,S) } > 50.
