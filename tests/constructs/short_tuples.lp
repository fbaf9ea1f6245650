% A trailing comma makes a one-element tuple, and parentheses alone make none.
t((a)). t((a,)). t(()). t(((),)). t(((a,),)). t((a,b)).
single(X) :- t((X,)).
empty :- t(()).
same :- f() = f.
different :- (1,) != (1).
% answer sets: 1
