% Move a tower of four discs to another peg, never putting a disc on a smaller one.
#const discs = 4.
#const moves = 2**discs - 1.
disc(1..discs).
peg(left; middle; right).
time(1..moves).

holds(on(D,left),0) :- disc(D).
1 = { occurs(put(D,P),T) : disc(D), peg(P) } :- time(T).

% A disc can neither leave nor reach a peg that holds a smaller one.
barred(D,P,T+1) :- holds(on(E,P),T), disc(D), E < D.
:- occurs(put(D,P),T), barred(D,P,T).
:- occurs(put(D,_),T), holds(on(D,P),T-1), barred(D,P,T).
:- occurs(put(D,P),T), holds(on(D,P),T-1).

holds(on(D,P),T) :- occurs(put(D,P),T).
holds(on(D,P),T) :- holds(on(D,P),T-1), time(T), not occurs(put(D,_),T).
:- disc(D), not holds(on(D,right),moves).

#show.
#show (T,D,P) : occurs(put(D,P),T).
% answer sets: 1
