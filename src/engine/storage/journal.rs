//! What an edit in place has overwritten, atom by atom. Exchanging a journal with the relations
//! takes the edit back, and exchanging it again makes the edit again.

use hashbrown::HashMap;

use super::hypotheses::Fixed;
use super::literals::Literals;
use super::marks::Cause;
use super::relation::Relation;
use super::support::Support;
use crate::engine::totals::{AggregateInstance, Totals};
use crate::logic::Value;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;

/// All that a model knows of one atom. The pairs have its positive literal first.
#[derive(Clone, Copy)]
pub struct AtomState {
    pub(super) supports: [Option<Support>; 2],
    pub(super) fixed: [Option<Fixed>; 2],
    pub(super) cause: Option<Cause>,
}

impl AtomState {
    /// `sides` are the positive and the negative relation of the atom's predicate.
    pub fn of(sides: [&Relation; 2], arguments: &[Term]) -> AtomState {
        let rows = sides.map(|side| side.get(arguments));
        let support = |side: usize| sides[side].support(rows[side]?);
        AtomState {
            supports: [support(0), support(1)],
            fixed: sides.map(|side| side.fixed(arguments.iter().copied())),
            cause: rows[0].and_then(|row| sides[0].cause_at(row)),
        }
    }

    pub fn value(&self) -> Value {
        if self.cause.is_some() {
            return Value::Inconsistent;
        }
        Value::of(self.supports[0].is_some(), self.supports[1].is_some())
    }

    /// How many of the atom's two literals are in the model.
    pub fn literals(&self) -> usize {
        match self.value() {
            Value::Unknown => 0,
            Value::True | Value::False => 1,
            Value::Inconsistent => 2,
        }
    }

    /// Whether no rule could tell the two apart.
    pub fn reads_like(&self, other: &AtomState) -> bool {
        let is_derived = |state: &AtomState, side: usize| state.supports[side].is_some();
        let assumed = |state: &AtomState, side: usize| match state.fixed[side] {
            Some(fixed) => fixed.assumed,
            None => !is_derived(state, side),
        };

        self.cause.is_some() == other.cause.is_some()
            && (0..2).all(|side| {
                is_derived(self, side) == is_derived(other, side)
                    && assumed(self, side) == assumed(other, side)
            })
    }
}

#[derive(Default)]
pub struct Journal {
    /// By their positive literals.
    pub(super) atoms: Literals<usize>,
    /// One for each of `atoms`.
    pub(super) states: Vec<AtomState>,
    /// Whether each of these predicates rested on a guess.
    pub(super) guesses: Vec<(PredicateId, bool)>,
    /// The totals that each relation kept, if any.
    pub(super) totals: HashMap<(Signed, AggregateInstance), Option<Totals>>,
}

impl Journal {
    /// Each atom by its positive literal, with the state that the relations do not have at present.
    pub fn iter(&self) -> impl Iterator<Item = (Signed, &[Term], &AtomState)> {
        self.states
            .iter()
            .enumerate()
            .map(|(atom, state)| (self.atoms.signed(atom), self.atoms.arguments(atom), state))
    }
}
