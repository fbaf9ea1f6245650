% A company controls another if it holds more than half of it, by itself and through the companies
% that it controls. Acme may buy two more lots of shares.
company(acme; bolt; cord; dyne).
owns(acme,bolt,60). owns(acme,cord,20). owns(bolt,cord,35). owns(cord,dyne,51).
{ owns(acme,dyne,30); owns(bolt,dyne,19) }.

controls(X,Y) :- company(X), company(Y), X != Y,
                 #sum { S : owns(X,Y,S); S,Z : controls(X,Z), owns(Z,Y,S) } > 50.

#show controls/2.
#show owns/3.
% answer sets: 4
