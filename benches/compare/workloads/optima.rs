//! Optimisation problems of twelve kinds, written as a user of clingo would write them. Each has the
//! size at which clingo comes nearest to a second. Colouring jumps from far below that to above it.

use fastrand::Rng;

use super::problem::{Problem, edges, problem};
use super::workload::lines;

pub const OPTIMA: [Problem; 12] = [
    problem("vertex cover", vertex_cover, 70),
    problem("set cover", set_cover, 64),
    problem("travelling salesman", travelling_salesman, 12),
    problem("knapsack", knapsack, 35),
    problem("fewest colours", fewest_colours, 500),
    problem("maximum cut", maximum_cut, 34),
    problem("job shop", job_shop, 9),
    problem("auction", auction, 80),
    problem("warehouses", warehouses, 14),
    problem("timetable, three priorities", timetable, 16),
    problem("Steiner tree", steiner_tree, 32),
    problem("ranking with fewest upsets", ranking, 80),
];

fn vertex_cover(nodes: usize, random: &mut Rng) -> String {
    let rules = "{ in(X) } :- node(X).
:- edge(X,Y,_), not in(X), not in(Y).
#minimize { 1,X : in(X) }.
#show in/1.
";
    edges(nodes, 3 * nodes, random) + rules
}

fn set_cover(sets: usize, random: &mut Rng) -> String {
    let prices = lines(1..=sets, |set| {
        format!("price({set},{}).", random.usize(1..=20))
    });
    let members = lines(0..5 * 2 * sets, |number| {
        format!("has({},{}).", random.usize(1..=sets), number / 5)
    });

    let rules = "{ buy(S) } :- price(S,_).
covered(E) :- buy(S), has(S,E).
:- has(_,E), not covered(E).
#minimize { P,S : buy(S), price(S,P) }.
#show buy/1.
";
    prices + &members + rules
}

fn travelling_salesman(towns: usize, random: &mut Rng) -> String {
    let places = lines(1..=towns, |town| {
        let [x, y] = std::array::from_fn(|_| random.usize(..100));
        format!("town({town}). at({town},{x},{y}).")
    });

    let rules = "road(A,B,|X-U|+|Y-V|) :- at(A,X,Y), at(B,U,V), A != B.
1 { go(A,B) : road(A,B,_) } 1 :- town(A).
1 { go(A,B) : road(A,B,_) } 1 :- town(B).
visited(B) :- go(1,B).
visited(B) :- visited(A), go(A,B).
:- town(A), not visited(A).
#minimize { D,A,B : go(A,B), road(A,B,D) }.
#show go/2.
";
    places + rules
}

fn knapsack(items: usize, random: &mut Rng) -> String {
    let goods = lines(1..=items, |item| {
        let [weight, value] = std::array::from_fn(|_| random.usize(10..100));
        format!("item({item},{weight},{value}).")
    });
    let capacity = format!("capacity({}).\n", 22 * items);

    let rules = "{ take(I) } :- item(I,_,_).
:- capacity(C), #sum { W,I : take(I), item(I,W,_) } > C.
#maximize { V,I : take(I), item(I,_,V) }.
#show take/1.
";
    goods + &capacity + rules
}

fn fewest_colours(borders: usize, random: &mut Rng) -> String {
    let rules = "colour(1..12).
1 { paint(X,C) : colour(C) } 1 :- node(X).
:- edge(X,Y,_), paint(X,C), paint(Y,C).
used(C) :- paint(_,C).
:- used(C), C > 1, not used(C-1).
#minimize { 1,C : used(C) }.
#show paint/2.
";
    edges(50, borders, random) + rules
}

fn maximum_cut(nodes: usize, random: &mut Rng) -> String {
    let rules = "{ left(X) } :- node(X).
cut(X,Y) :- edge(X,Y,_), left(X), not left(Y).
cut(X,Y) :- edge(X,Y,_), left(Y), not left(X).
#maximize { W,X,Y : cut(X,Y), edge(X,Y,W) }.
#show left/1.
";
    edges(nodes, 3 * nodes, random) + rules
}

/// Each job visits each of six machines once, and the last should end early.
fn job_shop(jobs: usize, random: &mut Rng) -> String {
    let tasks = lines(1..=jobs, |job| {
        let mut machines = [1, 2, 3, 4, 5, 6];
        random.shuffle(&mut machines);
        lines((1..).zip(machines), |(step, machine)| {
            format!("task(({job},{step}),{machine},{}).", random.usize(1..10))
        })
    });
    let horizon = format!("time(0..{}).\n", 7 * jobs + 30);

    let rules = "rivals(A,B) :- task(A,M,_), task(B,M,_), A < B.
{ before(A,B) } :- rivals(A,B).
before(B,A) :- rivals(A,B), not before(A,B).
before((J,S),(J,S+1)) :- task((J,S+1),_,_), S > 0.
waits(A,0) :- task(A,_,_).
waits(B,T+D) :- before(A,B), waits(A,T), task(A,_,D), time(T).
waits(A,T-1) :- waits(A,T), T > 0.
busy(T+D) :- waits(A,T), task(A,_,D).
busy(T-1) :- busy(T), T > 1.
:- busy(T), not time(T).
#minimize { 1,T : busy(T) }.
#show before/2.
";
    tasks + &horizon + rules
}

/// Each bid is for a bundle of lots, and no lot is sold twice.
fn auction(bids: usize, random: &mut Rng) -> String {
    let offers = lines(1..=bids, |bid| {
        let lots = random.usize(2..=5);
        let price = lots * 10 + random.usize(..20);
        let bundle = lines(0..lots, |_| {
            format!("wants({bid},{}).", random.usize(..bids / 2))
        });
        format!("{bundle}offers({bid},{price}).")
    });

    let rules = "{ accept(B) } :- offers(B,_).
:- wants(_,L), 2 { accept(B) : wants(B,L) }.
#maximize { P,B : accept(B), offers(B,P) }.
#show accept/1.
";
    offers + rules
}

/// Which of six sites to open, and which of them supplies each shop.
fn warehouses(shops: usize, random: &mut Rng) -> String {
    let sites = lines(1..=6, |site| {
        let rent = random.usize(30..60);
        format!("site({site},{rent},{}).", shops / 3)
    });
    let deliveries = lines(0..6 * shops, |number| {
        let fare = random.usize(1..50);
        format!("fare({},{},{fare}).", number / 6, number % 6 + 1)
    });

    let rules = "1 { supply(S,W) : site(W,_,_) } 1 :- fare(S,_,_).
:- site(W,_,Most), #count { S : supply(S,W) } > Most.
open(W) :- supply(_,W).
#minimize { R,W : open(W), site(W,R,_); F,S,W : supply(S,W), fare(S,W,F) }.
#show supply/2.
";
    sites + &deliveries + rules
}

/// Exams in six slots: first few clashes, then few exams in a row, then few in the last slot.
fn timetable(exams: usize, random: &mut Rng) -> String {
    let rules = "slot(1..6).
1 { at(E,S) : slot(S) } 1 :- node(E).
:- slot(S), #count { E : at(E,S) } > 5.
:~ edge(E,F,Students), at(E,S), at(F,S). [Students@3,E,F]
:~ edge(E,F,Students), at(E,S), at(F,T), |S-T| = 1. [Students@2,E,F]
:~ at(E,6). [1@1,E]
#show at/2.
";
    edges(exams, exams * exams / 4, random) + rules
}

/// The cheapest cables that connect every fourth node.
fn steiner_tree(nodes: usize, random: &mut Rng) -> String {
    let rules = "{ lay(X,Y) } :- edge(X,Y,_).
online(1).
online(Y) :- online(X), lay(X,Y).
online(X) :- online(Y), lay(X,Y).
:- node(X), X \\ 4 = 0, not online(X).
#minimize { W,X,Y : lay(X,Y), edge(X,Y,W) }.
#show lay/2.
";
    edges(nodes, 3 * nodes, random) + rules
}

/// Which results among sixteen players to disregard, so that none is above themselves.
fn ranking(games: usize, random: &mut Rng) -> String {
    let mut pairs = Vec::new();
    for one in 1..=16 {
        pairs.extend((1..one).map(|other| [one, other]));
    }
    random.shuffle(&mut pairs);

    let results = lines(&mut pairs[..games], |pair| {
        random.shuffle(pair);
        format!("beat({},{}).", pair[0], pair[1])
    });

    let rules = "{ upset(X,Y) } :- beat(X,Y).
above(X,Y) :- beat(X,Y), not upset(X,Y).
above(X,Z) :- above(X,Y), beat(Y,Z), not upset(Y,Z).
:- above(X,X).
#minimize { 1,X,Y : upset(X,Y) }.
#show upset/2.
";
    results + rules
}
