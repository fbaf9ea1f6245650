//! Whether a step gives the value of an aggregate, and the reasons for it.

use std::collections::BTreeSet;

use foursp::Value::{Inconsistent, True};

use super::answer::{Kind, Step};
use super::world::World;
use crate::reference::{Aggregate, Member, atom};

/// A proof goes into all the tuples of an aggregate only if there are no more than these.
const MOST_TUPLES: usize = 8;

pub fn evaluates(world: &World, step: &Step, proof: &[Step], aggregate: &Aggregate) -> bool {
    let premises: Vec<_> = step.premises_in(proof).collect();
    names(step, aggregate)
        && step.value == aggregate.value(&world.model)
        && cites_the_members(world, step, &premises, aggregate)
}

fn names(step: &Step, aggregate: &Aggregate) -> bool {
    let mut bindings = aggregate.bindings.iter();
    let has_its_bindings = bindings.all(|(variable, value)| {
        let claimed = step.bindings.get(&variable.to_string());
        claimed.is_none_or(|claimed| *claimed == value.to_string())
    });
    let text = aggregate.text.as_ref();

    step.kind == Kind::Aggregate
        && has_its_bindings
        && text.is_none_or(|text| *text == step.literal)
}

/// The premises prove an instance of each tuple that counts, and nothing else.
fn cites_the_members(
    world: &World,
    step: &Step,
    premises: &[&Step],
    aggregate: &Aggregate,
) -> bool {
    // A proof of something true has only true steps.
    let least = match step.value {
        Inconsistent => Inconsistent,
        _ => True,
    };
    let mut counted: Vec<_> = aggregate.members.iter().collect();
    counted.retain(|member| member.value(&world.model) >= least);

    let is_relevant = |premise: &&Step| counted.iter().any(|one| mentions(one, &premise.literal));
    if !premises.iter().all(is_relevant) {
        return false;
    }

    let tuples: BTreeSet<_> = counted.iter().map(|member| &member.tuple).collect();
    counted.retain(|member| is_proved(world, member, premises));
    let proved: BTreeSet<_> = counted.iter().map(|member| &member.tuple).collect();
    proved.len() >= tuples.len().min(MOST_TUPLES)
}

fn mentions(member: &Member, literal: &str) -> bool {
    let mut literals = member.present.iter().chain(&member.absent);
    literals.any(|own| atom(own) == atom(literal))
}

/// That a literal is absent has no proof, but that it is inconsistent has.
fn is_proved(world: &World, member: &Member, premises: &[&Step]) -> bool {
    let mut literals = member.present.iter().chain(&member.absent);
    literals.all(|literal| match world.value(literal) {
        True => premises.iter().any(|premise| premise.derives(literal)),
        Inconsistent => premises.iter().any(|premise| premise.spoils(literal)),
        _ => true,
    })
}
