% Four boats are moored in a row, each with its own skipper, hull colour and cargo.
% Work out from the clues who carries the salt.
berth(1..4).
kind(skipper,(ines;joao;kemi;lars)).
kind(hull,(black;green;red;white)).
kind(cargo,(coal;salt;tea;wool)).

{ at(V,B) : berth(B) } = 1 :- kind(_,V).
{ at(V,B) : kind(K,V) } = 1 :- kind(K,_), berth(B).

A = B :- at(kemi,A), at(red,B).
A = B :- at(green,A), at(tea,B).
A+1 = B :- at(white,A), at(green,B).
|A-B| = 1 :- at(lars,A), at(coal,B).
A < B :- at(wool,A), at(joao,B).
:- not at(ines,1).
:- not at(black,4).
:- at(lars,B), at(black,B).
:- at(red,(1;4)).
:- at(ines,B), at(coal,B).

#show at/2.
#show carries_salt(S) : kind(skipper,S), at(S,B), at(salt,B).
% answer sets: 1
