% Find a largest group of people who all know one another.
knows(ada,(bo;cy;di;gil)). knows(bo,(cy;di;eve;hal)). knows(cy,(di;eve;flo)).
knows(di,(eve;gil)). knows(eve,(flo;hal)). knows(flo,(gil;hal)). knows(gil,hal).
knows(X,Y) :- knows(Y,X).
person(X) :- knows(X,_).

{ member(X) : person(X) }.
knows_all(X) :- person(X), knows(X,Y) : member(Y), Y != X.
:- member(X), not knows_all(X).
size(N) :- N = #count { X : member(X) }.

#maximize { N : size(N) }.
#show member/1.
#show size/1.
% optimum: -4
