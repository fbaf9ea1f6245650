//! What inspections and aggregates mean in a consistent model, where each is simply true or not.
//! The SAT solver's circuits and the formulas of a refutation are both made by this one walk.

use std::ops::Not;

use super::aggregate::Combination;
use super::gate::{Collection, CollectionId, Element, Gate, Guard};
use super::rules::{Node, Premise};
use crate::logic::{Value, ValueSet};
use crate::syntax::ast::Comparison;

/// A maker of Boolean formulas over a ground program that lives for `'g`.
pub trait Connectives<'g> {
    type Formula: Clone + Not<Output = Self::Formula>;

    fn collection(&self, id: CollectionId) -> &'g Collection;

    fn constant(&mut self, value: bool) -> Self::Formula;

    fn and(&mut self, all: Vec<Self::Formula>) -> Self::Formula;

    fn or(&mut self, any: Vec<Self::Formula>) -> Self::Formula;

    /// True where the model has the node.
    fn has(&mut self, node: Node) -> Self::Formula;

    /// True where the condition of an element is.
    fn condition(&mut self, premises: &[Premise]) -> Self::Formula;

    /// True where a collection that is summed comes to `bound` or more. See [`addends`].
    fn sum_reaches(&mut self, id: CollectionId, bound: i128) -> Self::Formula;
}

/// True where the gate is.
pub fn gate<'g, C: Connectives<'g>>(maker: &mut C, gate: &Gate) -> C::Formula {
    match *gate {
        Gate::Inconsistent => maker.constant(false),
        Gate::Inspect {
            literal,
            complement,
            values,
        } => inspection(maker, [literal, complement], values),
        Gate::Aggregate {
            collection,
            negated,
            ref guards,
        } => {
            let met = guards
                .iter()
                .map(|&one| guard(maker, collection, one))
                .collect();
            let all_are_met = maker.and(met);
            if negated { !all_are_met } else { all_are_met }
        }
    }
}

/// For each element of a collection, where it counts and what it weighs.
pub fn addends<'g, C: Connectives<'g>>(maker: &mut C, id: CollectionId) -> Vec<(C::Formula, i128)> {
    let elements = maker.collection(id).elements.iter();
    elements
        .map(|element| (counts(maker, element), element.weight))
        .collect()
}

/// `sides` are the literal and its complement.
fn inspection<'g, C: Connectives<'g>>(
    maker: &mut C,
    sides: [Option<Node>; 2],
    values: ValueSet,
) -> C::Formula {
    let [is_true, is_false] = sides.map(|side| match side {
        Some(node) => maker.has(node),
        None => maker.constant(false),
    });
    let is_unknown = maker.and(vec![!is_true.clone(), !is_false.clone()]);

    let mut wanted = Vec::new();
    for (value, case) in [
        (Value::True, is_true),
        (Value::False, is_false),
        (Value::Unknown, is_unknown),
    ] {
        if values.contains(value) {
            wanted.push(case);
        }
    }
    maker.or(wanted)
}

fn guard<'g, C: Connectives<'g>>(maker: &mut C, id: CollectionId, guard: Guard) -> C::Formula {
    let Guard { comparison, bound } = guard;
    match comparison {
        Comparison::AtLeast => at_least(maker, id, bound),
        Comparison::Greater => at_least(maker, id, bound + 1),
        Comparison::AtMost => !at_least(maker, id, bound + 1),
        Comparison::Less => !at_least(maker, id, bound),
        Comparison::Equal => exactly(maker, id, bound),
        Comparison::Unequal => !exactly(maker, id, bound),
    }
}

fn exactly<'g, C: Connectives<'g>>(maker: &mut C, id: CollectionId, bound: i128) -> C::Formula {
    let reaches = at_least(maker, id, bound);
    let exceeds = at_least(maker, id, bound + 1);
    maker.and(vec![reaches, !exceeds])
}

/// True where the collection's value is `bound` or more.
fn at_least<'g, C: Connectives<'g>>(maker: &mut C, id: CollectionId, bound: i128) -> C::Formula {
    let collection = maker.collection(id);
    match collection.combination {
        Combination::Sum => maker.sum_reaches(id, bound),
        Combination::Greatest => some_weight(maker, collection, |weight| weight >= bound),
        Combination::Least => !some_weight(maker, collection, |weight| weight < bound),
    }
}

/// True where a weight that passes `test` counts. The neutral one always counts.
fn some_weight<'g, C: Connectives<'g>>(
    maker: &mut C,
    collection: &Collection,
    test: impl Fn(i128) -> bool,
) -> C::Formula {
    if test(collection.neutral) {
        return maker.constant(true);
    }
    let passing = collection.elements.iter().filter(|one| test(one.weight));
    let witnesses = passing.map(|element| counts(maker, element)).collect();
    maker.or(witnesses)
}

/// True where one of the element's conditions holds.
fn counts<'g, C: Connectives<'g>>(maker: &mut C, element: &Element) -> C::Formula {
    let conditions = element.conditions.iter();
    let any = conditions
        .map(|premises| maker.condition(premises))
        .collect();
    maker.or(any)
}
