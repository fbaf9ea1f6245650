//! Whether a step gives the value of a recursive aggregate. One that claims it to hold has to cite a
//! derivation for each literal that it counts, so that nothing can hold by counting itself.

use foursp::Value::{False, Inconsistent, True};

use super::answer::Step;
use super::world::World;
use crate::reference::{Body, Leaf};

/// A step with so many premises may have left out others.
const MOST_PREMISES: usize = 8;

pub fn evaluates(world: &World, step: &Step, premises: &[&Step], body: Body<'_>) -> bool {
    let members = &body.aggregate.members;
    let is_relevant = |premise: &&Step| members.iter().any(|one| one.mentions(&premise.literal));
    let actual = body.value(&world.model, world.hypotheses);

    premises.iter().all(is_relevant)
        && match step.value {
            True => is_derived(world, premises, body),
            Inconsistent => {
                actual == Inconsistent && premises.iter().any(|one| one.spoils(&one.literal))
            }
            _ => actual == False && step.value == False,
        }
}

/// Whether it holds in the first round, by the literals that are cited.
fn is_derived(world: &World, premises: &[&Step], body: Body<'_>) -> bool {
    let is_abridged = premises.len() >= MOST_PREMISES;
    body.holds(&|leaf| match leaf {
        Leaf::Literal(literal) if !is_abridged => premises.iter().any(|one| one.derives(literal)),
        _ => world.leaf_holds_at_first(body, leaf),
    })
}
