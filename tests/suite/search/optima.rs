//! The best answer sets of programs that have too many choices to try them all.

use std::ops::RangeInclusive;

use fastrand::Rng;
use foursp::{Candidate, Ending, Search};

use crate::support::{AMPLE_TIME, found, literals_and_violations, session};

/// Choices that cost nothing when left alone, and that keep a search from trying every model.
const BALLAST: &str = "{ spare(1..30) }. :- spare(X).\n";

/// The models of a search that must end in a proof.
fn proved(text: &str, count: usize) -> Vec<Candidate> {
    let (best, outcome) = found(&mut session(text), &Search::best(count).time(AMPLE_TIME));
    assert_eq!(outcome.ending, Ending::Complete, "{text}");
    best
}

/// The costs of each, which must be an answer set.
fn costs(best: &[Candidate]) -> Vec<Vec<i128>> {
    assert!(best.iter().all(|candidate| candidate.score[0] == 0));
    best.iter().map(|one| one.score[1..].to_vec()).collect()
}

#[test]
fn one_drop_among_ten_thousand_is_proved() {
    let text = "m(1..10000). { drop(X) } :- m(X). keep(X) :- m(X), not drop(X).
        p :- keep(1). -p :- keep(2). #minimize { 1,X : drop(X) }. #show drop/1.";
    assert_eq!(costs(&proved(text, 1)), [[1]]);
    assert_eq!(costs(&proved(text, 3)), [[1], [1], [2]]);
}

#[test]
fn a_floor_that_takes_many_cores_is_reached() {
    let text = "pair(1..500). { drop(N,(a;b)) } :- pair(N).
        :- pair(N), not drop(N,a), not drop(N,b).
        #minimize { N,a : drop(N,a); 100,N,b : drop(N,b) }.";
    let least: i128 = (1..=500).map(|weight| weight.min(100)).sum();
    assert_eq!(costs(&proved(text, 1)), [[least]]);
}

#[test]
fn a_proof_ends_on_the_same_models_every_time() {
    // Every tree with the fewest edges is as good as another.
    let text = "node(1..7). { edge(X,Y) } :- node(X), node(Y), X != Y.
        reached(1). reached(Y) :- reached(X), edge(X,Y). :- node(X), not reached(X).
        #minimize { 1,X,Y : edge(X,Y) }.";
    let models = || {
        let best = proved(text, 4);
        assert_eq!(costs(&best), [[6]; 4]);
        let all = best.iter().map(|one| literals_and_violations(&one.model));
        all.collect::<Vec<_>>()
    };

    let first = models();
    for _ in 0..5 {
        assert_eq!(models(), first);
    }
}

/// A road that may be built.
struct Road {
    from: usize,
    to: usize,
    length: i128,
    /// What building it costs at each priority, the highest first.
    prices: [i128; 2],
}

const TOWNS: usize = 6;
const ROADS: usize = 12;
const TOTAL_LENGTH: RangeInclusive<i128> = 8..=25;

fn network(roads: &[Road]) -> String {
    let mut text = BALLAST.to_owned();
    for (number, road) in roads.iter().enumerate() {
        let Road {
            from,
            to,
            length,
            prices: [high, low],
        } = road;
        text += &format!("road({number},{from},{to},{length}). price({number},{high},{low}).\n");
    }

    let (least, most) = TOTAL_LENGTH.into_inner();
    text + &format!(
        "{{ build(R) }} :- road(R,_,_,_).
        reached(0). reached(B) :- reached(A), road(R,A,B,_), build(R).
        :- not reached(1). :- not reached(2).
        :- not {least} #sum {{ L,R : build(R), road(R,_,_,L) }} {most}.
        #minimize {{ H@2,R : build(R), price(R,H,_); L@1,R : build(R), price(R,_,L) }}."
    )
}

/// What it costs to build just these roads, if they will do.
fn cost_of(built: &[&Road]) -> Option<Vec<i128>> {
    let mut is_reached = [false; TOWNS];
    is_reached[0] = true;
    for _ in 0..TOWNS {
        for road in built {
            is_reached[road.to] |= is_reached[road.from];
        }
    }

    let length = built.iter().map(|road| road.length).sum();
    if !is_reached[1] || !is_reached[2] || !TOTAL_LENGTH.contains(&length) {
        return None;
    }
    let total = |level: usize| built.iter().map(|road| road.prices[level]).sum();
    Some(vec![total(0), total(1)])
}

#[test]
fn the_best_with_loops_sums_and_priorities_are_those_of_brute_force() {
    let mut random = Rng::with_seed(1);
    let mut checked = 0;
    for _ in 0..100 {
        let road = |_| Road {
            from: random.usize(..TOWNS),
            to: random.usize(..TOWNS),
            length: random.i128(-2..9),
            prices: [random.i128(0..3), random.i128(-9..30)],
        };
        let roads: Vec<_> = (0..ROADS).map(road).collect();

        let mut expected = Vec::new();
        for subset in 0..1 << ROADS {
            let numbers = (0..ROADS).filter(|number| subset >> number & 1 == 1);
            let built: Vec<_> = numbers.map(|number| &roads[number]).collect();
            expected.extend(cost_of(&built));
        }
        expected.sort_unstable();

        let count = random.usize(1..6);
        if expected.len() >= count {
            let text = network(&roads);
            assert_eq!(costs(&proved(&text, count)), expected[..count], "{text}");

            let (optimal, _) = found(&mut session(&text), &Search::answer_sets().optimal());
            let ties = expected.iter().filter(|&cost| *cost == expected[0]);
            assert_eq!(optimal.len(), ties.count(), "{text}");
            assert!(optimal.iter().all(|one| one.model.cost == expected[0]));
            checked += 1;
        }
    }
    assert!(checked > 30, "{checked}");
}
