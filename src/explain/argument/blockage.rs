//! What keeps an unknown literal from being concluded.

use std::rc::Rc;

use super::inference::StepId;
use crate::engine::Entry;
use crate::id::id_type;
use crate::program::StatementId;
use crate::program::clause::ClauseId;
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

id_type! {
    /// An unknown literal that an argument cites.
    pub struct UnknownId;
}

/// Why nothing concludes a literal.
pub struct Blockage {
    /// Every rule whose head could be the literal.
    pub rules: Vec<BlockedRule>,
    /// If there is no such rule, what the user may have meant.
    pub slip: Option<Slip>,
}

/// A rule that does not fire for the literal.
pub struct BlockedRule {
    pub statement: StatementId,
    /// At least one from each conjunction.
    pub blockers: Vec<Blocker>,
}

/// An item of a body that fails.
pub struct Blocker {
    /// The instance that it fails in.
    pub miss: Rc<NearMiss>,
    /// Its place among the clause's items.
    pub position: usize,
    pub obstacle: Obstacle,
}

/// An instance of a clause in which all items hold, other than those that are `failing`.
pub struct NearMiss {
    pub clause: ClauseId,
    pub frame: Vec<Term>,
    /// For each slot, whether `frame` has its value. A variable that only a failing item could
    /// have bound has none.
    pub bound: Vec<bool>,
    /// Places among the clause's items.
    pub failing: Vec<usize>,
}

/// Why an item fails.
pub enum Obstacle {
    /// Its literal is unknown too.
    Unknown(UnknownId),
    /// It is a literal, and this step proves the complement.
    Opposed(StepId),
    /// This step shows that it fails, as a proof of `p` does for `not p`.
    Shown(StepId),
    /// It still has variables, and no values of them make it hold.
    Unmatched(Hint),
    /// It fails on its face, as `1 > 2` does.
    Evident,
}

/// What comes close to an item that nothing matches.
pub enum Hint {
    /// Its predicate is defined nowhere, and this one has a similar name.
    Predicate(Signed),
    /// Literals of the model that differ from it in one argument. There may be none.
    Nearest(Vec<Entry>),
}

/// What a literal that no rule concludes may be a slip for.
pub enum Slip {
    Literal(Literal),
    /// One with a similar name and another arity.
    Predicate(Signed),
}
