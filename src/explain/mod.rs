//! What a model says and why, as data. `render` turns it into text and pictures.

mod aggregate;
mod blocked;
pub mod conflicts;
pub mod diff;
pub mod formula;
pub mod listing;
pub mod loops;
mod misses;
pub mod picture;
mod proof;
pub mod query;
pub mod repair;
mod shortest;
mod step;
pub mod trace;

use std::sync::Arc;

use hashbrown::HashMap;
use serde::Serialize;

use crate::engine::View;
use crate::error::{Location, Result};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::ClauseId;
use crate::program::predicate::{Literal, Role};
use crate::program::spell::Speller;
use crate::program::term::{Shape, Term};
use crate::syntax::ast::Statement;
pub use blocked::Blocked;
pub(crate) use blocked::{Blocker, Link, Unknown};
pub use loops::Loop;
pub use step::{Step, StepKind};

/// Why a literal has its value. It serialises to the JSON that `foursp why` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The literal asked about.
    pub literal: String,
    /// Its value.
    pub value: Value,
    /// The loop that it lies on, if any.
    #[serde(rename = "loop")]
    pub on_loop: Option<Loop>,
    /// For an unknown literal, each rule that could conclude it or its complement.
    pub blocked: Vec<Blocked>,
    /// For any other, the proof. The last step is the answer, and every other step is used.
    pub steps: Vec<Step>,
    /// For an unknown literal: itself, then the unknown literals that block it.
    #[serde(skip)]
    pub(crate) unknowns: Vec<Unknown>,
    /// The proofs that `unknowns` cite.
    #[serde(skip)]
    pub(crate) evidence: Vec<Step>,
    /// Whether the literal stands for an instance of a constraint.
    #[serde(skip)]
    pub(crate) is_constraint: bool,
    /// Whether other automatic hypotheses might give it another value.
    #[serde(rename = "depends_on_choice")]
    pub(crate) rests_on_guess: bool,
}

/// Variables with their values, which serialise as an object.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bindings(pub Vec<(Arc<str>, String)>);

impl Bindings {
    pub fn of(
        names: &[Arc<str>],
        values: &[Term],
        terms: &crate::program::term::Terms,
    ) -> Bindings {
        let values = values.iter().map(|&term| terms.show(term));
        Bindings(names.iter().cloned().zip(values).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Serialize for Bindings {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl std::fmt::Display for Bindings {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut all = self.0.iter().enumerate();
        all.try_for_each(|(n, (name, value))| {
            write!(f, "{}{name}={value}", if n == 0 { "" } else { ", " })
        })
    }
}

pub(crate) struct Explainer<'e, 'a> {
    pub view: &'e mut View<'a>,
    texts: HashMap<StatementId, Arc<str>>,
}

impl<'e, 'a> Explainer<'e, 'a> {
    pub fn new(view: &'e mut View<'a>) -> Self {
        Explainer {
            view,
            texts: HashMap::new(),
        }
    }

    pub fn explain(&mut self, literal: &Literal) -> Result<Explanation> {
        let value = self.view.value(literal);
        let (mut steps, mut unknowns, mut evidence) = Default::default();
        if value == Value::Unknown {
            (unknowns, evidence) = self.why_not(literal)?;
        } else {
            steps = self.prove(literal)?;
        }
        Ok(Explanation {
            literal: self.view.show(literal),
            value,
            on_loop: self.loop_of(literal)?,
            blocked: unknowns
                .first()
                .map_or(Vec::new(), |unknown: &Unknown| unknown.rules.clone()),
            is_constraint: matches!(
                self.view.program.predicates[literal.signed].role,
                Role::Violation(..)
            ),
            rests_on_guess: self.view.rests_on_guess(literal.signed),
            steps,
            unknowns,
            evidence,
        })
    }

    fn location(&self, statement: StatementId) -> Location {
        self.view.program.location(statement)
    }

    fn rule_text(&mut self, statement: StatementId) -> Arc<str> {
        self.texts
            .entry(statement)
            .or_insert_with(|| self.view.program.text(statement, self.view.terms).into())
            .clone()
    }

    fn speller<'s>(
        &'s self,
        id: ClauseId,
        frame: &'s [Term],
        bound: Option<&'s [bool]>,
    ) -> Speller<'s> {
        Speller {
            program: self.view.program,
            terms: self.view.terms,
            clause: self.view.program.clause(id),
            frame,
            bound,
        }
    }

    /// The literal in the words of its `#describe`, if it has one.
    fn sentence(
        &self,
        signed: crate::program::predicate::Signed,
        arguments: &[Term],
    ) -> Option<String> {
        let (program, terms) = (self.view.program, &*self.view.terms);
        self.view
            .schedule
            .descriptions
            .iter()
            .map(|&id| program.clause(id))
            .find_map(|clause| {
                let frame = (clause.head.signed == signed)
                    .then(|| clause.unify(&clause.head, arguments, terms))??;
                let Statement::Describe(_, template) =
                    &program.written(clause.statement)?.statement
                else {
                    return None;
                };
                let value = |name: &str| {
                    let term = frame[clause.variables().find(|variable| &**variable.0 == name)?.1]?;
                    Some(if let Shape::Text(text) = terms.shape(term) {
                        text.to_owned()
                    } else {
                        terms.show(term)
                    })
                };
                // One pass, so that braces in a value stay text.
                let mut pieces = template.split('{');
                let mut sentence = pieces.next()?.to_owned();
                for piece in pieces {
                    let filled = piece
                        .split_once('}')
                        .and_then(|(name, rest)| Some(value(name)? + rest));
                    sentence.push_str(&filled.unwrap_or_else(|| format!("{{{piece}")));
                }
                Some(sentence)
            })
    }
}
