//! One recursive aggregate on its way into a ground program.

use crate::engine::grounding::grounder::{ELEMENT_WORDS, Grounder};
use crate::engine::grounding::numbering::Nodes;
use crate::engine::recursion::Recursive;
use crate::engine::totals::Tuple;
use crate::engine::view::View;
use crate::error::Result;
use crate::ground::{Collection, Gate, Grounded, Guard, Premise};
use crate::program::builder::weights_too_fine;
use crate::program::clause::Item;
use crate::program::term::Term;
use crate::syntax::ast::{Comparison, Function};

/// The terms of a tuple, and the conditions under which it counts.
type GroundTuple = (Box<[Term]>, Vec<Vec<Premise>>);

/// The grounding of one aggregate.
pub struct Wiring<'w, 'a, N> {
    pub grounder: &'w mut Grounder<N>,
    pub view: &'w mut View<'a>,
    pub recursive: Recursive<'a>,
    /// The instance of the rule.
    pub frame: &'w [Term],
}

impl<N: Nodes> Wiring<'_, '_, N> {
    /// How ties are broken depends on the shape of the circuit, so that must not depend on rows.
    pub fn sorted_tuples(&mut self) -> Result<Vec<Tuple>> {
        let tuples = self.view.sorted_tuples(self.recursive, self.frame)?;
        let conditions = tuples.iter().map(|tuple| tuple.conditions.len()).sum();
        self.view
            .store(conditions, ELEMENT_WORDS, self.recursive.clause.statement)?;
        Ok(tuples)
    }

    pub fn collection(&self, function: Function, tuples: Vec<GroundTuple>) -> Result<Collection> {
        let Recursive {
            clause, aggregate, ..
        } = self.recursive;
        let too_fine = || {
            self.view
                .program
                .locate(clause.statement, weights_too_fine(aggregate.span))
        };
        Ok(Collection::new(function, tuples, self.view.terms).ok_or_else(too_fine)?)
    }

    pub fn at_least(&mut self, bound: usize, collection: Collection, negated: bool) -> Grounded {
        let collection = self.grounder.ground.add_collection(collection);
        self.grounder.gate(Gate::Aggregate {
            collection,
            negated,
            guards: vec![Guard {
                comparison: Comparison::AtLeast,
                bound: bound as i128,
            }],
        })
    }

    /// The premises for some items, unless those can never hold.
    pub fn premises(&mut self, items: &[Item], frame: &[Term]) -> Result<Option<Vec<Premise>>> {
        let mut premises = Vec::new();
        let id = self.recursive.id;
        let may_hold = self
            .grounder
            .add_premises(self.view, id, items, frame, &mut premises)?;
        Ok(Some(premises).filter(|_| may_hold))
    }
}
