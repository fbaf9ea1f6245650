//! What the model records of why a literal is in it: its derivation, and the cause of its inconsistency.

use super::relation::{Reason, Support};
use super::{Entry, Instance, View};
use crate::program::StatementId;
use crate::program::clause::ClauseId;

/// How the first round derives a literal. Following derivations never leads in a circle, and that
/// of a true literal has only true premises.
#[derive(Clone, Debug)]
pub enum Derivation {
    Fact(StatementId),
    Rule(Instance),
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
        let support = *self.db[entry.signed].supports.get(entry.row as usize)?;
        Some(match support.origin() {
            Ok(id) => Derivation::Rule(self.unpack(id, support, entry)),
            Err(statement) => Derivation::Fact(statement),
        })
    }

    /// The plain fact or table row that states the literal, if there is one.
    pub fn fact(&self, entry: Entry) -> Option<StatementId> {
        self.db[entry.signed]
            .supports
            .get(entry.row as usize)?
            .origin()
            .err()
    }

    /// Why the literal's atom is inconsistent, if it is.
    pub fn inconsistency(&self, entry: Entry) -> Option<Inconsistency> {
        Some(match self.cause(entry)?.reason {
            Reason::Clash => Inconsistency::Clash,
            Reason::Refuted { negative } => Inconsistency::Refuted(self.side(
                entry,
                crate::program::predicate::Signed::of(entry.signed.predicate(), negative),
            )),
            Reason::Propagated(support) => {
                let id = support.origin().ok()?;
                let head = self.side(entry, self.program.clause(id).head.signed);
                Inconsistency::Propagated {
                    head,
                    instance: self.unpack(id, support, head),
                }
            }
        })
    }

    /// Whether `premise` was inconsistent before `head` became so. Only then may it be cited as the
    /// reason, or the explanation could go in a circle.
    pub fn is_spoilt_before(&self, premise: Entry, head: Entry) -> bool {
        let (Some(earlier), Some(later)) = (self.cause(premise), self.cause(head)) else {
            return false;
        };
        earlier.order < later.order || !self.schedule.together(premise.signed, head.signed)
    }

    fn unpack(&self, id: ClauseId, support: Support, head: Entry) -> Instance {
        let mut frame = Vec::new();
        self.restore_frame(id, support, self.arguments(head), &mut frame);
        Instance { clause: id, frame }
    }
}
