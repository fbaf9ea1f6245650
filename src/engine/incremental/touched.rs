//! The atoms whose inconsistency an edit may have caused or ended.

use crate::engine::storage::{Entry, Literals};
use crate::engine::view::View;
use crate::program::clause::Clause;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::schedule::Feature;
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
        let schedule = view.schedule;
        let inputs = schedule.inputs(view.program, component);
        let mut predicates = component.iter().copied().chain(inputs);
        let has_inconsistent = |one| view.counts(Signed::of(one, false)).inconsistent > 0;
        Touched {
            atoms: Literals::default(),
            is_troubled: predicates.any(has_inconsistent)
                || schedule.has_feature(component, Feature::Inconsistent),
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
