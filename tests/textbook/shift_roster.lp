% Staff the early and night shifts of four days with three nurses: first share the work
% evenly, then grant as many wishes as possible.
nurse(ida;jon;kit). day(1..4). shift(early;night).
leave(kit,2).
wish(ida,1..2,night). wish(jon,(1;4),early). wish(kit,3..4,night). wish(ida,3,early).

{ works(N,D,S) : nurse(N), not leave(N,D) } = 1 :- day(D); shift(S).
:- nurse(N); day(D); 2 { works(N,D,S) : shift(S) }.
:- works(N,D,night); works(N,D+1,early).

duties(N,K) :- nurse(N); K = #count { D : works(N,D,_) }.
spread(Hi-Lo) :- Hi = #max { K : duties(_,K) }; Lo = #min { K : duties(_,K) }.

#minimize { S@2 : spread(S) }.
#maximize { 1@1,N,D,S : works(N,D,S), wish(N,D,S) }.
#show works/3.
% optimum: 1 -5
