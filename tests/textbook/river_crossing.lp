% Ferry a fox, a goose and a sack of beans over a river, one at a time,
% never leaving one alone with what it eats.
#const trips = 7.
cargo(fox; goose; beans).
eats(fox,goose). eats(goose,beans).
across(near,far). across(far,near).
trip(1..trips).

at(farmer,near,0).
at(C,near,0) :- cargo(C).

0 { carry(C,T) : cargo(C) } 1 :- trip(T).
:- carry(C,T); at(C,S,T-1); not at(farmer,S,T-1).

crosses(farmer,T) :- trip(T).
crosses(C,T) :- carry(C,T).
at(X,S2,T) :- crosses(X,T); at(X,S1,T-1); across(S1,S2).
at(X,S,T+1) :- at(X,S,T); trip(T+1); not crosses(X,T+1).

:- eats(A,B); at(A,S,T); at(B,S,T); not at(farmer,S,T).
done :- at(C,far,trips) : cargo(C).
:- not done.
#show carry/2.
% answer sets: 2
