% Equality matches a pattern on either side against a known term.
t((1,2); (3,3); (4,f(5)); (1,2,3); g(6,7)).
pair(A,B) :- t(T), (A,B) = T.
twin(A) :- t(T), T = (A,A).
inner(B) :- t(T), (_,f(B)) = T.
arguments(A,B) :- t(T), g(A,B+1) = T.
chain(Z) :- Z = Y*2, (X,Y) = (1,5), X < Y.
% answer sets: 1
