% Schedule five jobs on two machines: first keep lateness low, then finish early,
% and last avoid the expensive machine.
#const horizon = 8.
% job(Name, Duration, Due)
job(cut,2,2). job(drill,3,3). job(weld,2,4). job(paint,3,7). job(label,1,3).
precedes(cut,weld). precedes(weld,paint).
rate(old,1). rate(new,3).

1 { start(J,0..horizon-D) } 1 :- job(J,D,_).
1 { runs_on(J,M) : rate(M,_) } 1 :- job(J,_,_).
end(J,S+D) :- start(J,S), job(J,D,_).
busy(J,S..E-1) :- start(J,S), end(J,E).

:- precedes(A,B), end(A,E), start(B,S), S < E.
:- busy(A,T), busy(B,T), runs_on(A,M), runs_on(B,M), A < B.
makespan(M) :- M = #max { E : end(_,E); 0 }.

:~ end(J,E), job(J,_,Due), E > Due. [E-Due@3,J]
:~ makespan(M). [M@2]
:~ runs_on(J,M), rate(M,R), job(J,D,_). [R*D@1,J]

#show start/2. #show runs_on/2. #show makespan/1.
% optimum: 1 7 19
