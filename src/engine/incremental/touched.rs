//! The atoms whose inconsistency an edit may have caused or ended.

use crate::engine::storage::{Entry, Literals};
use crate::engine::view::View;
use crate::logic::Value;
use crate::program::clause::{Clause, Item};
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;

pub struct Touched {
    /// By their positive literals.
    pub atoms: Literals<usize>,
    /// Whether any body in the component can be inconsistent so far. If not, only a new conflict
    /// can bring trouble, and it does not matter which instances came or went.
    pub is_troubled: bool,
}

impl Touched {
    pub fn new(view: &View<'_>, component: &[PredicateId]) -> Touched {
        let has_inconsistent = |signed: Signed| view.counts(signed).inconsistent > 0;
        let may_be_inconsistent = |item: &Item| match item {
            Item::Truth(value) => *value == Value::Inconsistent,
            _ => item
                .pattern()
                .is_some_and(|pattern| has_inconsistent(pattern.signed)),
        };

        let mut own = component
            .iter()
            .map(|&predicate| Signed::of(predicate, false));
        let clauses = view.schedule.clauses_of(component);
        let items = clauses.flat_map(|id| &view.program.clause(id).items);
        Touched {
            atoms: Literals::default(),
            is_troubled: own.any(has_inconsistent)
                || items.flat_map(Item::with_nested).any(may_be_inconsistent),
        }
    }

    /// The literal has come into the first round, or left it, or its hypothesis has changed.
    pub fn changed(&mut self, signed: Signed, arguments: &[Term]) {
        self.atoms
            .intern(signed.positive(), arguments.iter().copied());
    }

    /// The literal has another support, or may have lost an instance.
    pub fn affected(&mut self, view: &View<'_>, entry: Entry) {
        if self.is_troubled {
            self.changed(entry.signed, view.arguments(entry));
        }
    }

    /// This instance has come or gone, or may have another value.
    pub fn head_of(&mut self, clause: &Clause, frame: &[Term]) {
        if self.is_troubled {
            self.atoms
                .intern(clause.head.signed.positive(), clause.head.values(frame));
        }
    }
}
