node(1..3). edge(1,2). edge(2,3). edge(3,1).
on(X) :- node(X), #count { Y : edge(Y,X), on(Y) } != 1.
