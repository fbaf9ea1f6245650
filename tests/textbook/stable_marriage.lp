% Match four men and four women so that no two would both rather have each other.
man(abe;bob;cal;dan). woman(wen;xia;yva;zoe).
order(abe,(wen,xia,yva,zoe)). order(bob,(xia,wen,zoe,yva)).
order(cal,(yva,zoe,wen,xia)). order(dan,(zoe,yva,xia,wen)).
order(wen,(dan,bob,cal,abe)). order(xia,(cal,abe,dan,bob)).
order(yva,(bob,dan,abe,cal)). order(zoe,(abe,cal,bob,dan)).
rank(P,A,1; P,B,2; P,C,3; P,D,4) :- order(P,(A,B,C,D)).

{ match(M,W) : woman(W) } = 1 :- man(M).
:- woman(W), 2 { match(M,W) : man(M) }.
partner(M,W; W,M) :- match(M,W).
tempted(P,Q) :- partner(P,R), rank(P,Q,I), rank(P,R,J), I < J.
:- tempted(P,Q), tempted(Q,P).

#show match/2.
% answer sets: 7
