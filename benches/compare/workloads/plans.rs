//! Planning problems, of which one answer set is wanted. In all but the first, what can be reached
//! depends on what is chosen, so that the ground program is full of loops.

use fastrand::Rng;

use super::problem::{Problem, edges, problem};
use super::workload::lines;

pub const PLANS: [Problem; 4] = [
    problem("blocks", blocks, 18),
    problem("turning pipes", pipes, 11),
    problem("crates", crates, 6),
    problem("round trip", round_trip, 1600),
];

/// Three towers are to be rebuilt as three others, a block at a time.
fn blocks(count: usize, random: &mut Rng) -> String {
    let mut facts = format!("block(1..{count}). step(1..{}).\n", 3 * count / 2);
    for predicate in ["start", "goal"] {
        let mut order: Vec<_> = (1..=count).collect();
        random.shuffle(&mut order);
        for tower in order.chunks(count.div_ceil(3)) {
            facts += &format!("{predicate}({},table).\n", tower[0]);
            facts += &lines(tower.windows(2), |pair| {
                format!("{predicate}({},{}).", pair[1], pair[0])
            });
        }
    }

    let rules = "place(table). place(B) :- block(B).
on(B,P,0) :- start(B,P).
{ lift(B,T) : block(B) } 1 :- step(T).
1 { onto(P,T) : place(P) } 1 :- step(T).
covered(B,T) :- on(_,B,T), block(B).
:- lift(B,T), covered(B,T-1).
:- onto(B,T), covered(B,T-1).
:- lift(B,T), onto(B,T).
on(B,P,T) :- lift(B,T), onto(P,T).
on(B,P,T) :- on(B,P,T-1), step(T), not lift(B,T).
:- goal(B,P), step(T), not step(T+1), not on(B,P,T).
#show lift/2. #show onto/2.
";
    facts + rules
}

/// Each step turns all the pipes of one row or column by a quarter. Water spreads through the pipes
/// that meet, stays where it has been, and has to get to the far corner.
fn pipes(side: usize, random: &mut Rng) -> String {
    let tiles = lines(0..side * side, |number| {
        let mut ends = [0, 1, 2, 3];
        random.shuffle(&mut ends);
        lines(&ends[..random.usize(2..=3)], |end| {
            format!(
                "end(({},{}),{end},0).",
                number / side + 1,
                number % side + 1
            )
        })
    });
    let sizes = format!(
        "line(1..{side}). step(1..{}). drain(({side},{side})).\n",
        side / 2
    );

    let rules = "tile((X,Y)) :- line(X), line(Y).
way(0,0,1). way(1,1,0). way(2,0,-1). way(3,-1,0).
next((X,Y),D,(X+U,Y+V)) :- tile((X,Y)), way(D,U,V), tile((X+U,Y+V)).
1 { row(L,T) : line(L); column(L,T) : line(L) } 1 :- step(T).
turned((X,Y),T) :- row(X,T), line(Y).
turned((X,Y),T) :- column(Y,T), line(X).
end(P,(D+1)\\4,T) :- end(P,D,T-1), turned(P,T).
end(P,D,T) :- end(P,D,T-1), step(T), not turned(P,T).
wet((1,1),0).
wet(P,T) :- wet(P,T-1), step(T).
wet(Q,T) :- wet(P,T), next(P,D,Q), end(P,D,T), end(Q,(D+2)\\4,T).
:- drain(P), step(T), not step(T+1), not wet(P,T).
#show row/2. #show column/2.
";
    tiles + &sizes + rules
}

/// A porter walks anywhere that is free, and pushes one crate a step, until all stand at the left wall.
fn crates(side: usize, random: &mut Rng) -> String {
    let mut facts = format!("line(1..{side}). porter((1,1),0).\n");
    let mut pushes = 0;
    for row in 2..side {
        let column = random.usize(2..side);
        pushes += column - 1;
        facts += &format!("crate(({column},{row}),0).\n");
    }
    facts += &format!("step(1..{pushes}).\n");

    let rules = "cell((X,Y)) :- line(X), line(Y).
way(0,1). way(1,0). way(0,-1). way(-1,0).
next((X,Y),(U,V),(X+U,Y+V)) :- cell((X,Y)), way(U,V), cell((X+U,Y+V)).
walks(P,T) :- porter(P,T-1), step(T).
walks(Q,T) :- walks(P,T), next(P,_,Q), not crate(Q,T-1).
1 { push(P,D,T) : next(_,D,P), next(P,D,_) } 1 :- step(T).
:- push(P,_,T), not crate(P,T-1).
:- push(P,D,T), next(Q,D,P), not walks(Q,T).
:- push(P,D,T), next(P,D,Q), crate(Q,T-1).
porter(P,T) :- push(P,_,T).
crate(Q,T) :- push(P,D,T), next(P,D,Q).
crate(P,T) :- crate(P,T-1), step(T), not porter(P,T).
:- crate((X,_),T), X > 1, step(T), not step(T+1).
#show push/3.
";
    facts + rules
}

/// A tour through every node of a sparse graph, in which one is hidden.
fn round_trip(nodes: usize, random: &mut Rng) -> String {
    let mut order: Vec<_> = (1..=nodes).collect();
    random.shuffle(&mut order);
    let tour = lines(0..nodes, |place| {
        format!("edge({},{},1).", order[place], order[(place + 1) % nodes])
    });

    let rules = "road(X,Y) :- edge(X,Y,_).
road(Y,X) :- edge(X,Y,_).
1 { go(X,Y) : road(X,Y) } 1 :- node(X).
1 { go(X,Y) : road(X,Y) } 1 :- node(Y).
visited(Y) :- go(1,Y).
visited(Y) :- visited(X), go(X,Y).
:- node(X), not visited(X).
#show go/2.
";
    edges(nodes, 2 * nodes, random) + &tour + rules
}
