//! What `solve` answers.

use std::sync::Arc;

use crate::error::Location;
use crate::explain::Bindings;
use crate::explain::conflicts::ConflictKind;
use crate::explain::diff::Difference;
use crate::explain::listing::Model;
use crate::explain::refutation::{Argument, Finding, Name, Need};
use crate::search::results::Ending;

/// An answer set, or the reason why there is none. It serialises as the answer of `foursp solve`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Solved {
    /// This one is now the current model.
    Found(AnswerSet),
    /// There is none.
    Impossible(Refutation),
    /// The program has none once its disjunctions are shifted. It has a head cycle, so as clingo
    /// reads it there may be one.
    ImpossibleIfShifted(Refutation),
    /// The time ran out, or the search was cancelled.
    Undecided(Ending),
}

/// A consistent model that violates no constraint.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnswerSet {
    /// The model.
    pub model: Model,
    /// Whether no answer set with the same assumptions costs less.
    pub proved_best: bool,
    /// If something was assumed, how it differs from the model that was current before.
    pub changes: Vec<Difference>,
    pub(crate) assumed: Vec<Finding>,
    pub(crate) nearness: Nearness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nearness {
    /// No other answer set that is as good changes fewer atoms.
    Proved,
    Unproved,
}

/// Why there is no answer set.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refutation {
    /// Requirements that cannot be met together, given what was assumed.
    pub core: Vec<Requirement>,
    /// Whether none of them can be left out. It is false only if the time ran out.
    pub minimal: bool,
    /// The lines with the facts and rules that the argument uses, those of the core included.
    pub sources: Vec<Location>,
    /// Those facts and rules as a program that has no answer set, with the assumptions as constraints.
    pub program: String,
    /// The assumptions that play a part.
    pub(crate) assumed: Vec<Finding>,
    /// The sources that are not in the core.
    pub(crate) behind: Vec<Source>,
    /// Its demands are the core, followed by the assumptions.
    pub(crate) argument: Argument,
}

/// A member of a core.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Requirement {
    /// The conflict that a model has if it fails this requirement.
    pub kind: ConflictKind,
    /// The literal that it is about, or the text of the constraint.
    pub literal: String,
    /// The constraint, the choice or the hypothesis; otherwise a rule that the literal is in.
    pub source: Location,
    pub(crate) bindings: Bindings,
    pub(crate) need: Need,
    pub(crate) subject: Name,
    pub(crate) statement: Arc<str>,
}

impl Requirement {
    /// For an instance of a constraint or of a choice's bounds, each variable with its value.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.bindings.iter()
    }
}

/// A fact or a rule behind a core.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub text: String,
    pub location: Location,
    /// If it states facts, those that count.
    pub facts: Vec<Name>,
}

/// How much freedom a choice leaves.
pub(crate) enum Latitude {
    /// Some answer sets have its literal, and some do not.
    Free,
    /// They all agree, since what this refutation assumes is impossible.
    Forced(Box<Refutation>),
}
