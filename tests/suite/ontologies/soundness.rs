//! If an ontology is true in some world, so is all that the library concludes from it.

use fastrand::Rng;
use foursp::Session;
use proptest::prelude::*;

use super::harness::{answers, ontology};
use super::worlds::{World, is_within};
use crate::property::for_all;
use crate::support::session;

struct Case {
    world: World,
    axioms: String,
}

impl Case {
    fn new(seed: u64) -> Case {
        let mut random = Rng::with_seed(seed);
        let world = World::random(&mut random);
        let axioms = world.true_axioms(random.usize(10..50), &mut random);
        Case { world, axioms }
    }

    /// The first conclusion that is false in the world, or else how many there are.
    fn judge(&self, session: &mut Session) -> Result<usize, String> {
        let world = &self.world;
        let mut count = 0;
        for query in [
            "unsatisfiable(A)",
            "impossible(A)",
            "isa(A,B)",
            "instanceOf(A,B)",
            "sameAs(A,B)",
            "holds(A,P,B)",
        ] {
            for answer in answers(session, query).split_whitespace() {
                let is_true = match answer.split(',').collect::<Vec<_>>()[..] {
                    [empty] => world.set(empty) == 0,
                    [part, whole] => is_within(world.set(part), world.set(whole)),
                    [subject, property, value] => world.holds(subject, property, value),
                    _ => unreachable!("no query has more variables"),
                };
                if !is_true {
                    return Err(format!("{query} for {answer}"));
                }
                count += 1;
            }
        }
        Ok(count)
    }
}

#[test]
fn nothing_false_follows_from_true_axioms() {
    let mut conclusions = 0;
    for_all(300, any::<u64>().no_shrink(), |seed| {
        let case = Case::new(seed);
        match case.judge(&mut ontology(&case.axioms)) {
            Ok(count) => conclusions += count,
            Err(wrong) => panic!("{wrong} is false in a model of\n{}", case.axioms),
        }
    });
    assert!(conclusions > 2000, "{conclusions}");
}

#[test]
fn the_usual_mistakes_would_be_caught() {
    for mistake in [
        // A universal restriction feeds a common witness.
        "owl_implies(W,D) :- owl_is(X,only(P,D)), owl_is(X,some(P,C)), owl_link(some(P,C),P,W).",
        // A functional property merges two of them.
        "owl_implies(C,D) :- owl_is(X,max(1,P,owl:Thing)), owl_is(X,some(P,C)), owl_is(X,some(P,D)).",
    ] {
        let is_caught = |seed| {
            let case = Case::new(seed);
            let mut session = ontology(&case.axioms);
            session.add(mistake).unwrap();
            case.judge(&mut session).is_err()
        };
        assert!((0..100).any(is_caught), "{mistake}");
    }
}

#[test]
fn the_axioms_that_a_proof_cites_are_enough() {
    let mut proofs = 0;
    for_all(40, any::<u64>().no_shrink(), |seed| {
        let mut whole = ontology(&Case::new(seed).axioms);
        for answer in whole.query("isa(C,D)").unwrap().iter().take(2) {
            let [class, superclass] = ["C", "D"].map(|variable| answer.get(variable).unwrap());
            let goal = format!("isa({class},{superclass})");
            let why = serde_json::to_value(whole.why(&goal).unwrap()).unwrap();

            let mut text =
                format!("#include <owl>. triple(({class};{superclass}),rdf:type,owl:Class).");
            for axiom in why["axioms"].as_array().unwrap() {
                text += &format!("\n{}.", axiom["literal"].as_str().unwrap());
            }
            let mut part = session(&text);
            let follows = |part: &mut Session, goal: &str| {
                part.why(goal).unwrap().value == foursp::Value::True
            };
            assert!(
                follows(&mut part, &goal) || follows(&mut part, &format!("unsatisfiable({class})")),
                "{goal}\n{text}"
            );
            proofs += 1;
        }
    });
    assert!(proofs > 30, "{proofs}");
}
