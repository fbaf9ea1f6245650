//! What the model records of why a literal is in it: its derivation, and the cause of its
//! inconsistency.

use super::storage::{Entry, PackedInstance, Reason, Support};
use super::view::View;
use super::walk::Instance;
use crate::program::clause::ClauseId;
use crate::program::term::Term;
use crate::program::{Program, StatementId};

/// How the first round derives a literal. Following derivations never leads in a circle, and that
/// of a true literal has only true premises.
#[derive(Clone, Debug)]
pub enum Derivation {
    Fact(StatementId),
    Rule(Instance),
}

impl Derivation {
    pub fn statement(&self, program: &Program) -> StatementId {
        match self {
            Derivation::Fact(statement) => *statement,
            Derivation::Rule(instance) => program.clause(instance.clause).statement,
        }
    }
}

/// Why an atom is inconsistent.
#[derive(Clone, Debug)]
pub enum Inconsistency {
    /// The first round derives both of its literals.
    Clash,
    /// The hypothesis on this one of its literals is not borne out.
    Refuted(Entry),
    /// This instance for one of its literals has an inconsistent body, and the rule has no true one.
    Propagated { head: Entry, instance: Instance },
}

impl View<'_> {
    /// How the first round derives the literal, if it does.
    pub fn derivation(&self, entry: Entry) -> Option<Derivation> {
        let derivation = match self.support(entry)? {
            Support::Fact(statement) => Derivation::Fact(statement),
            Support::Rule(packed) => Derivation::Rule(self.instance(packed, entry)),
        };
        Some(derivation)
    }

    /// The plain fact or table row that states the literal, if there is one.
    pub fn fact(&self, entry: Entry) -> Option<StatementId> {
        match self.support(entry)? {
            Support::Fact(statement) => Some(statement),
            Support::Rule(_) => None,
        }
    }

    /// The fact or rule that derives the literal, if the first round does.
    pub fn deriving_statement(&self, entry: Entry) -> Option<StatementId> {
        match self.support(entry)? {
            Support::Fact(statement) => Some(statement),
            Support::Rule(packed) => Some(self.program.clause(packed.clause).statement),
        }
    }

    /// Why the literal's atom is inconsistent, if it is.
    pub fn inconsistency(&self, entry: Entry) -> Option<Inconsistency> {
        let inconsistency = match self.relations.cause(entry)?.reason {
            Reason::Clash => Inconsistency::Clash,
            Reason::Refuted(signed) => Inconsistency::Refuted(self.side(entry, signed)),
            Reason::Propagated(packed) => {
                let head = self.side(entry, self.program.clause(packed.clause).head.signed);
                let instance = self.instance(packed, head);
                Inconsistency::Propagated { head, instance }
            }
        };
        Some(inconsistency)
    }

    /// The clause of [`Inconsistency::Propagated`], without the cost of its instance.
    pub fn propagating_clause(&self, entry: Entry) -> Option<ClauseId> {
        match self.relations.cause(entry)?.reason {
            Reason::Propagated(packed) => Some(packed.clause),
            Reason::Clash | Reason::Refuted(_) => None,
        }
    }

    /// Whether `premise` was inconsistent before `head` became so. Only then may it be cited as the
    /// reason, or the explanation could go in a circle.
    pub fn is_spoilt_before(&self, premise: Entry, head: Entry) -> bool {
        let (Some(earlier), Some(later)) =
            (self.relations.cause(premise), self.relations.cause(head))
        else {
            return false;
        };
        // Orders are counted within a component, and a premise from outside it is from a lower one.
        earlier.order < later.order || !self.schedule.together(premise.signed, head.signed)
    }

    #[inline]
    pub(super) fn support(&self, entry: Entry) -> Option<Support> {
        self.relations[entry.signed].support(entry.row)
    }

    fn instance(&self, packed: PackedInstance, head: Entry) -> Instance {
        let mut frame = Vec::new();
        self.unpack(packed, head, &mut frame);
        Instance {
            clause: packed.clause,
            frame,
        }
    }

    /// Fills `frame` with an instance that concludes `head`.
    #[inline]
    pub(super) fn unpack(&self, packed: PackedInstance, head: Entry, frame: &mut Vec<Term>) {
        let relation = &self.relations[head.signed];
        let clause = self.program.clause(packed.clause);
        relation
            .supports()
            .unpack(packed, clause, relation.arguments(head.row), frame);
    }

    /// Packs the instance `frame` of clause `id`, in the relation of its head.
    #[inline]
    pub(super) fn pack(&mut self, id: ClauseId, frame: &[Term]) -> PackedInstance {
        let clause = self.program.clause(id);
        let values = clause.existential.iter().map(|&slot| frame[slot]);
        self.relation_mut(clause.head.signed).repack(id, values)
    }
}
