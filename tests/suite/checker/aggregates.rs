//! Whether a step gives the value of an aggregate, and the reasons for it.

use std::collections::BTreeSet;

use foursp::Value::{Inconsistent, True};

use super::answer::{Kind, Repeat, Step};
use super::patterns::matches;
use super::recursion;
use super::world::World;
use crate::ast::{Relation, Symbol, Variable};
use crate::reference::{Aggregate, Guard, Member};

/// A proof goes into all the tuples of an aggregate only if there are no more than these.
const MOST_TUPLES: usize = 8;

pub fn evaluates(world: &World, step: &Step, proof: &[Step], aggregate: &Aggregate) -> bool {
    let premises: Vec<_> = step.premises_in(proof).collect();
    let has_its_value = || match aggregate.body() {
        Some(body) => recursion::evaluates(world, step, &premises, body),
        None => {
            step.value == aggregate.value(&world.model)
                && cites_the_members(world, step, &premises, aggregate)
        }
    };
    names(step, aggregate)
        && has_its_value()
        && counts_the_repeats(world, step, aggregate)
        && step
            .missing
            .iter()
            .all(|missing| is_in_a_condition(&missing.by, aggregate))
}

/// Each tuple that is said to repeat has just so many instances that hold.
fn counts_the_repeats(world: &World, step: &Step, aggregate: &Aggregate) -> bool {
    step.repeats.iter().all(|Repeat { tuple, instances }| {
        let bare = tuple
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        let members = aggregate.members.iter();
        let same = members.filter(|member| member.tuple == bare.unwrap_or(tuple));
        let holding = same.filter(|member| member.value(&world.model) >= Inconsistent);
        *instances > 1 && holding.count() == *instances
    })
}

fn is_in_a_condition(item: &str, aggregate: &Aggregate) -> bool {
    aggregate.members.iter().any(|member| {
        let (pattern, literals) = match item.strip_prefix("not ") {
            Some(pattern) => (pattern, &member.absent),
            None => (item, &member.present),
        };
        // A conditional literal `not a : b` has `not not a` in its counterexamples.
        let (pattern, literals) = match pattern.strip_prefix("not ") {
            Some(pattern) => (pattern, &member.present),
            None => (pattern, literals),
        };
        literals.iter().any(|literal| matches(pattern, literal))
    })
}

/// The instance of `V = #count { … }` for the value that the step gives `V`. The reference has only
/// the instances for totals that could come about, and a blocker may be about another.
pub fn as_assigned(step: &Step, aggregate: &Aggregate) -> Option<Aggregate> {
    let (variable, _) = aggregate.text.as_ref()?.split_once(" = ")?;
    let [Guard::Right(Relation::Equal, _)] = aggregate.guards[..] else {
        return None;
    };
    let total = match step.bindings.get(variable)?.as_str() {
        "#inf" => Symbol::Infimum,
        "#sup" => Symbol::Supremum,
        number => Symbol::Number(number.parse().ok()?),
    };

    let mut assigned = aggregate.clone();
    assigned.guards = vec![Guard::Right(Relation::Equal, total)];
    assigned
        .bindings
        .insert(Variable(variable.parse().ok()?), total);
    Some(assigned)
}

pub fn names(step: &Step, aggregate: &Aggregate) -> bool {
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

    let is_relevant = |premise: &&Step| counted.iter().any(|one| one.mentions(&premise.literal));
    if !premises.iter().all(is_relevant) {
        return false;
    }

    let tuples: BTreeSet<_> = counted.iter().map(|member| &member.tuple).collect();
    counted.retain(|member| is_proved(world, member, premises));
    let proved: BTreeSet<_> = counted.iter().map(|member| &member.tuple).collect();
    proved.len() >= tuples.len().min(MOST_TUPLES)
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
