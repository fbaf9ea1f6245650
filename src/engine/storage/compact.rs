//! Edits leave withdrawn rows and replaced supports behind. Copying what is left, once that is
//! less than the waste, keeps memory level at a constant cost for each edit.

use super::journal::AtomState;
use super::marks::Reason;
use super::relations::{Pair, Relations};
use super::support::{PackedInstance, Support};
use crate::program::Program;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;

/// Less waste than this is not worth rebuilding the indexes for.
const LEAST_WASTE: usize = 1024;

impl Relations {
    pub fn needs_compacting(&self, predicate: PredicateId) -> bool {
        let sides = self.sides(predicate);
        let waste: usize = sides.iter().map(|side| side.waste()).sum();
        let literals: usize = sides.iter().map(|side| side.count()).sum();
        waste > LEAST_WASTE.max(literals)
    }

    /// Changes no value, support or cause, but the rows and the indexes are new.
    pub fn compact(&mut self, predicate: PredicateId, program: &Program) {
        let old = self.replace(predicate, Pair::default());
        let signs = Signed::both(predicate);

        for side in old.relations() {
            let literals = side.rows().map(|row| side.arguments(row));
            let hypotheses = side.hypotheses().into_iter().flat_map(|fixed| fixed.iter());
            for arguments in literals.chain(hypotheses.map(|(arguments, _)| arguments)) {
                self.copy_atom(&old, signs[0], arguments, program);
            }
        }
        for (signed, side) in signs.into_iter().zip(old.relations()) {
            let arity = program.predicates[signed].arity;
            self.get_or_create(signed, arity).inherit_from(side);
        }
    }

    fn copy_atom(&mut self, old: &Pair, positive: Signed, arguments: &[Term], program: &Program) {
        let mut state = AtomState::of(old.relations(), arguments);
        let present = AtomState::of(self.sides(positive.predicate()), arguments);
        let has_pin = |state: &AtomState| state.fixed.iter().any(Option::is_some);
        if state.value() == present.value() && has_pin(&state) == has_pin(&present) {
            return;
        }

        let mut repack = |instance: &mut PackedInstance| {
            let clause = program.clause(instance.clause);
            let signed = clause.head.signed;
            let values = old
                .side(signed)
                .supports()
                .existential_values(*instance, clause);
            let supports = self.get_or_create(signed, arguments.len()).supports_mut();
            *instance = supports.pack(instance.clause, values);
        };
        for support in &mut state.supports {
            if let Some(Support::Rule(instance)) = support {
                repack(instance);
            }
        }
        if let Some(cause) = &mut state.cause
            && let Reason::Propagated(instance) = &mut cause.reason
        {
            repack(instance);
        }

        self.set_state(positive, arguments, state);
    }
}
