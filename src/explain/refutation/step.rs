//! An argument with its literals and rules spelt out, so that it outlives the model.

use std::sync::Arc;

use super::demand::Need;
use super::formula::Tally;
use crate::error::Location;
use crate::explain::Bindings;
use crate::syntax::ast::Function;

#[derive(Clone, Debug, Default)]
pub struct Argument {
    /// Each cites only earlier ones.
    pub steps: Vec<Step>,
}

impl Argument {
    /// Whether it ends in a contradiction. If that was too far to go, it has only the first steps.
    pub fn is_complete(&self) -> bool {
        self.steps.last().is_some_and(Step::is_contradiction)
    }

    /// How many times it splits into cases.
    pub fn splits(&self) -> usize {
        let steps = self.steps.iter();
        steps
            .filter(|step| matches!(step.reason, Reason::Supposed))
            .count()
    }
}

/// A literal, and the user's words for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub literal: String,
    /// From `#describe`.
    pub sentence: Option<String>,
}

/// That every answer set has a literal, or that none has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub name: Name,
    pub holds: bool,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub reason: Reason,
    /// A contradiction has none.
    pub findings: Vec<Finding>,
    pub premises: Vec<Premise>,
    /// The statements that it applies.
    pub citations: Vec<Citation>,
    /// What the premises make of the statement's one count or sum, were the findings wrong.
    pub tally: Option<(Function, Tally)>,
    /// How many cases are open around it.
    pub depth: usize,
}

/// A finding that a step rests on.
#[derive(Clone, Debug)]
pub struct Premise {
    /// The position of the step that it is from.
    pub step: usize,
    pub finding: Finding,
}

impl Step {
    pub fn is_fact(&self) -> bool {
        matches!(self.reason, Reason::Fact | Reason::Domain)
    }

    /// The positions of the steps that it rests on, in order, given its own.
    pub fn cited(&self, position: usize) -> Vec<usize> {
        if let Reason::Refuted(supposition) = self.reason {
            return vec![supposition, position - 1];
        }
        let mut cited: Vec<_> = self.premises.iter().map(|premise| premise.step).collect();
        cited.sort_unstable();
        cited.dedup();
        cited
    }

    pub fn is_contradiction(&self) -> bool {
        self.findings.is_empty()
    }
}

#[derive(Clone, Debug)]
pub enum Reason {
    Fact,
    /// A fact that only gives a variable its range, as `digit(1..9).` does.
    Domain,
    /// A rule's body holds, and so does its head.
    Fires,
    /// This head does not hold, so the rule's body must not either.
    Denied(Name),
    /// Every rule for the literal is blocked.
    Blocked,
    /// This literal holds, and only one way to derive it is left.
    Needed(Name),
    /// The literals of this loop have no external support. The citations are its R⁻.
    Loop(Vec<Name>),
    /// The demand about this literal leaves no other way. Several instances of one constraint
    /// can make one step. The positions are among the demands.
    Demanded {
        need: Need,
        subject: Name,
        positions: Vec<usize>,
    },
    /// It opens a case.
    Supposed,
    /// The case that the step at this position opened has just ended in a contradiction.
    Refuted(usize),
}

/// A statement, as a step applies it.
#[derive(Clone, Debug)]
pub struct Citation {
    pub text: Arc<str>,
    pub source: Location,
    /// Those of the instance, if the step is about just one.
    pub bindings: Bindings,
    /// If the rule has no instance for the literal: the items that nothing satisfies, as far as
    /// they were looked for.
    pub lacking: Option<Vec<String>>,
}
