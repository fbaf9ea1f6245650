//! The completion lets the literals of a loop L hold each other up, so L also needs *external
//! support*: some rule of R⁻(L,Π) must fire. There can be exponentially many loops, so the solver is
//! given the rules that they are made of, and watches over them as it goes.

use super::solver::{Lit, Loops, Member};
use crate::graph::Components;
use crate::ground::{Conjunction, Node, Rules};
use crate::syntax::ast::Sign;

/// `holds` and `fires` give the literals of the nodes and of the conjunctions.
pub fn of(rules: &Rules, holds: impl Fn(Node) -> Lit, fires: impl Fn(Conjunction) -> Lit) -> Loops {
    let plain = || rules.dependencies().filter(|arc| arc.sign == Sign::Plain);
    let arcs = plain().map(|arc| (arc.head, arc.premise));
    let components = Components::new(rules.nodes().len(), arcs);

    let mut loops = Loops::default();
    let mut members: Vec<Option<Member>> = vec![None; rules.nodes().len()];
    for arc in plain().filter(|arc| components.together(arc.head, arc.premise)) {
        members[arc.head].get_or_insert_with(|| loops.add_member(holds(arc.head)));
    }

    for conjunction in rules.conjunctions().iter() {
        let head = rules.head(conjunction);
        if let Some(member) = members[head] {
            let premises = rules.positives(conjunction);
            let inner = premises.filter(|&premise| components.together(premise, head));
            let inner = inner.filter_map(|premise| members[premise]);
            loops.add_support(member, fires(conjunction), inner);
        }
    }
    loops
}
