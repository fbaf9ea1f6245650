//! Loop formulas. The completion lets the literals of a loop L hold each other up, so L also needs
//! *external support*: some rule of R⁻(L,Π) must fire. There can be exponentially many loops, so a
//! formula is added only when the solver proposes a model that it rules out.

use super::completion::Encoding;
use super::solver::{Lit, Verdict};
use crate::budget::Interruption;
use crate::graph::Components;
use crate::ground::{Conjunction, Node, Rules, Unfounded};
use crate::syntax::ast::Sign;

/// Whether every literal of a proposed model has support from outside its loops.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Support {
    Founded,
    /// Loop formulas have been added, and the solver has to think again.
    Unfounded,
}

/// Looks for a model in which the assumptions hold and every loop has external support. A program
/// without loops needs no `finder`.
pub fn solve(
    encoding: &mut Encoding<'_>,
    mut finder: Option<&mut Unfounded>,
    assumptions: &[Lit],
) -> Result<Verdict, Interruption> {
    while encoding.circuit.solver.solve(assumptions)? == Verdict::Satisfiable {
        let support = match &mut finder {
            Some(finder) => check(encoding, finder),
            None => Support::Founded,
        };
        if support == Support::Founded {
            return Ok(Verdict::Satisfiable);
        }
    }
    Ok(Verdict::Unsatisfiable)
}

/// Checks the solver's model.
fn check(encoding: &mut Encoding<'_>, finder: &mut Unfounded) -> Support {
    let rules = &encoding.ground.rules;
    let fires = |conjunction| encoding.circuit.solver.holds(encoding.body(conjunction));
    let fires: Vec<_> = rules.conjunctions().iter().map(fires).collect();

    let in_model = rules.nodes().iter().filter(|&node| encoding.holds(node));
    let unfounded = finder.among(rules, in_model, |conjunction| fires[conjunction]);
    if unfounded.is_empty() {
        return Support::Founded;
    }

    let mut is_unfounded = vec![false; rules.nodes().len()];
    for node in unfounded {
        is_unfounded[node] = true;
    }
    let loops = loops_among(rules, &is_unfounded);

    for members in loops.members.iter() {
        if !is_unfounded[members[0]] {
            continue;
        }

        // A loop that has support from another unfounded one will fall with that.
        let external = external_support(rules, members, &loops);
        if !external.iter().any(|&conjunction| fires[conjunction]) {
            add_formula(encoding, members, &external);
        }
    }
    Support::Unfounded
}

fn loops_among(rules: &Rules, is_unfounded: &[bool]) -> Components<Node> {
    let plain = rules.dependencies().filter(|arc| arc.sign == Sign::Plain);
    let inside = plain.filter(|arc| is_unfounded[arc.head] && is_unfounded[arc.premise]);
    let arcs = inside.map(|arc| (arc.head, arc.premise));
    Components::new(rules.nodes().len(), arcs)
}

/// R⁻(L,Π): the conjunctions that have their head in the loop, and none of their premises.
fn external_support(rules: &Rules, members: &[Node], loops: &Components<Node>) -> Vec<Conjunction> {
    let mut external = Vec::new();
    for &member in members {
        for &conjunction in rules.deriving(member) {
            let mut premises = rules.positives(conjunction);
            if !premises.any(|premise| loops.together(premise, member)) {
                external.push(conjunction);
            }
        }
    }
    external
}

fn add_formula(encoding: &mut Encoding<'_>, members: &[Node], external: &[Conjunction]) {
    let bodies: Vec<_> = external.iter().map(|&one| encoding.body(one)).collect();
    let is_supported = encoding.circuit.or(bodies);

    for &member in members {
        let holds = encoding.node(member);
        encoding.circuit.require([!holds, is_supported]);
    }
}
