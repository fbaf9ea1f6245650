//! Where each conjunction of a ground program comes from: its statement, and its bindings.

use crate::engine::reasons::Derivation;
use crate::engine::storage::{Support, Supports};
use crate::engine::walk::Instance;
use crate::ground::Conjunction;
use crate::program::clause::{Clause, ClauseId};
use crate::program::term::Term;
use crate::program::{Program, StatementId};

/// They are packed like the supports of a model, in eight bytes each.
pub struct Origins(Supports<Conjunction>);

impl Origins {
    pub(super) fn new() -> Origins {
        Origins(Supports::new())
    }

    pub(super) fn set_fact(&mut self, conjunction: Conjunction, statement: StatementId) {
        self.0.set(conjunction, Support::Fact(statement));
    }

    #[inline]
    pub(super) fn set_instance(
        &mut self,
        conjunction: Conjunction,
        id: ClauseId,
        clause: &Clause,
        frame: &[Term],
    ) {
        let values = clause.existential.iter().map(|&slot| frame[slot]);
        let instance = self.0.pack(id, values);
        self.0.set(conjunction, Support::Rule(instance));
    }

    fn get(&self, conjunction: Conjunction) -> Support {
        self.0
            .get(conjunction)
            .expect("the grounder gives each conjunction an origin")
    }

    pub fn statement(&self, conjunction: Conjunction, program: &Program) -> StatementId {
        match self.get(conjunction) {
            Support::Fact(statement) => statement,
            Support::Rule(instance) => program.clause(instance.clause).statement,
        }
    }

    /// The fact or the instance that a conjunction stands for, given the arguments of its head.
    pub fn derivation(
        &self,
        conjunction: Conjunction,
        head: &[Term],
        program: &Program,
    ) -> Derivation {
        match self.get(conjunction) {
            Support::Fact(statement) => Derivation::Fact(statement),
            Support::Rule(packed) => {
                let mut frame = Vec::new();
                self.0
                    .unpack(packed, program.clause(packed.clause), head, &mut frame);
                Derivation::Rule(Instance {
                    clause: packed.clause,
                    frame,
                })
            }
        }
    }
}
