% Put six pigeons into five holes, at most one in each, which cannot be done.
#const holes = 5.
pigeon(1..holes+1).
hole(1..holes).

roosts(P,H) : hole(H) :- pigeon(P).
:- roosts(P,H), roosts(Q,H), P < Q.
% answer sets: 0
