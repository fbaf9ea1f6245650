//! What an answer set has to meet, one thing at a time.

use hashbrown::HashSet;

use crate::engine::View;
use crate::program::StatementId;
use crate::program::predicate::{PredicateId, Signed};

/// Something that is asked of one literal, which `S` names.
#[derive(Clone, Copy, Debug)]
pub struct Demand<S> {
    pub subject: S,
    pub need: Need,
}

/// All but the last are the *requirements* that a core is made of. Each has a statement to cite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// The subject stands for an instance of this constraint, or of the bounds of this choice, and
    /// must not hold.
    Unviolated(StatementId),
    /// The subject, which this statement concludes, must not hold along with its complement.
    NoClash(StatementId),
    /// The subject is on an odd loop, under `not` in this rule. Its hypothesis must be borne out.
    BorneOut(StatementId),
    /// This rule has `#incons` in its body, and must not make the subject inconsistent.
    Unspoilt(StatementId),
    /// A pinned hypothesis must be borne out.
    Pinned { holds: bool, pin: StatementId },
    /// The user asks for an answer set with the subject, or without it.
    Assumed { holds: bool },
}

impl Need {
    pub fn statement(self) -> Option<StatementId> {
        match self {
            Need::Unviolated(statement)
            | Need::NoClash(statement)
            | Need::BorneOut(statement)
            | Need::Unspoilt(statement)
            | Need::Pinned { pin: statement, .. } => Some(statement),
            Need::Assumed { .. } => None,
        }
    }
}

impl<S> Demand<S> {
    /// The same need, with its literal named in another way.
    pub fn about<T>(&self, subject: T) -> Demand<T> {
        Demand {
            subject,
            need: self.need,
        }
    }
}

/// The predicates that have to be grounded even if no guess reaches them. What stays settled is
/// then consistent and stratified, so that it can be read with two values.
pub fn always_open(view: &View<'_>) -> HashSet<PredicateId> {
    let mut open = HashSet::new();
    for (signed, _) in view.program.predicates.iter() {
        if is_spoilt(view, signed) {
            open.insert(signed.predicate());
        }
    }
    for id in view.schedule.all_clauses() {
        let clause = view.program.clause(id);
        if view.schedule.has_default_cycle(clause) {
            open.insert(clause.head.signed.predicate());
        }
    }
    open
}

fn is_spoilt(view: &View<'_>, signed: Signed) -> bool {
    view.program.predicates.is_visible(signed) && view.counts(signed).inconsistent > 0
}
