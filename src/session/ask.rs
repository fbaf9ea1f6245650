//! Questions about the model.

use std::ops::ControlFlow;
use std::time::Duration;

use super::Session;
use crate::error::{Diagnostic, Result};
use crate::explain::conflicts::{Conflict, conflicts};
use crate::explain::diff::{Difference, differences};
use crate::explain::listing::{self, Model, Summary};
use crate::explain::query::{self, Answer, Answers};
use crate::explain::repair::{self, Repairs};
use crate::explain::{Explainer, Explanation, formula};
use crate::logic::{Logic, Value};
use crate::program::predicate::Literal;
use crate::program::question::locate;
use crate::program::schedule::Trial;
use crate::search::rank::Criterion;
use crate::search::{self, Candidate, Outcome, Request, Search};
use crate::syntax::ast::{self, LiteralKind, Operator, Sign, TermKind};
use crate::syntax::{Fault, Span, parse};
use crate::words::counted;

impl Session {
    /// The model under the pinned hypotheses, with the others chosen automatically.
    pub fn model(&mut self) -> Result<Model> {
        listing::model(&mut self.workspace()?.view())
    }

    /// The model's counts, without spelling out its atoms.
    pub fn summary(&mut self) -> Result<Summary> {
        Ok(listing::summary(&self.workspace()?.view()))
    }

    /// Why a ground literal has its value. A number stands for that row of [`Session::conflicts`], from 1.
    pub fn why(&mut self, literal: &str) -> Result<Explanation> {
        let literal = self.target(literal)?;
        self.explain(&literal)
    }

    pub(crate) fn explain(&mut self, literal: &Literal) -> Result<Explanation> {
        Explainer::new(&mut self.workspace()?.view()).explain(literal)
    }

    /// The literal that a question is about.
    pub(crate) fn target(&mut self, text: &str) -> Result<Literal> {
        if let Ok(number) = text.trim().parse::<usize>() {
            let conflicts = self.conflicts()?;
            let missing = || {
                Diagnostic::new(format!(
                    "there is no conflict {number}: the model has {}",
                    counted(conflicts.len(), "conflict")
                ))
            };
            return Ok(number
                .checked_sub(1)
                .and_then(|row| conflicts.get(row))
                .ok_or_else(missing)?
                .target
                .clone());
        }
        let written = parse::literal(text).map_err(locate(text))?;
        // `not q` has its value because `q` has.
        let LiteralKind::Atom(atom) = &written.kind else {
            return Err(locate(text)(Fault::new(
                written.span,
                "expected a literal, such as `p(a)` or `-p(a)`",
            )));
        };
        self.program
            .ground_literal(atom, &mut self.terms)
            .map_err(locate(text))
    }

    /// The root causes of inconsistency, those that spoil most first, then the violated constraints.
    pub fn conflicts(&mut self) -> Result<Vec<Conflict>> {
        conflicts(&mut self.workspace()?.view())
    }

    pub(crate) fn has_head_cycles(&mut self) -> Result<bool> {
        let workspace = self.workspace()?;
        Ok(
            !crate::program::lint::head_cycles(workspace.program, &workspace.solution.schedule)
                .is_empty(),
        )
    }

    /// The root causes in a model that a search found, without adopting it.
    pub(crate) fn conflicts_of(&mut self, candidate: &Candidate) -> Result<Vec<Conflict>> {
        let pins = candidate
            .pins
            .iter()
            .map(|pin| (Literal::clone(&pin.literal), pin.assumed))
            .collect();
        self.workspace()?.try_out(
            &Trial {
                pins,
                ..Trial::default()
            },
            |view, _| conflicts(view),
        )
    }

    /// Searches for at most `time` for minimal changes that make a literal consistent, or, given the
    /// number of a conflict, resolve that. [`Session::repair`] makes one.
    pub fn repairs(&mut self, literal: &str, time: Duration) -> Result<Repairs> {
        let (literal, revision) = (self.target(literal)?, self.revision);
        let mut workspace = self.workspace()?;
        let mut found = repair::search(&mut workspace, &literal, time)?;
        found
            .repairs
            .iter_mut()
            .for_each(|repair| repair.revision = revision);
        Ok(found)
    }

    /// The instances of a rule body such as `departs(F,T)` that are true or inconsistent, and for a
    /// single literal also those that are false. A query without variables has exactly one answer.
    pub fn query(&mut self, body: &str) -> Result<Vec<Answer>> {
        Ok(self.answers(body, usize::MAX)?.first)
    }

    pub(crate) fn answers(&mut self, text: &str, most: usize) -> Result<Answers> {
        let body = parse::query(text, self.dialect.unwrap_or_default()).map_err(locate(text))?;
        let mut lower = |body: &ast::Body| {
            self.program
                .query(body, Span::new(0, text.len()), &mut self.terms)
                .map_err(locate(text))
        };
        let (query, opposite) = (
            lower(&body)?,
            complement(&body).as_ref().map(lower).transpose()?,
        );
        query::answer(&mut self.workspace()?, query, opposite, most)
    }

    /// The value of a ground formula with `-`, `not`, `and`, `or` and `->`. The letters t, f, u and i
    /// are truth values, unless the program defines an atom of that name.
    pub fn evaluate(&mut self, formula: &str, logic: Logic) -> Result<Value> {
        let parsed = parse::formula(formula).map_err(locate(formula))?;
        self.workspace()?;
        let mut atom = |atom: &ast::Term| {
            let literal = self.program.ground_literal(atom, &mut self.terms)?;
            let constant = Value::parse(&atom.to_string()).filter(|_| {
                !self
                    .solution
                    .schedule
                    .is_defined(literal.signed.predicate())
            });
            Ok(constant.unwrap_or_else(|| self.last_workspace().view().value(&literal)))
        };
        formula::evaluate(&parsed, logic, &mut atom).map_err(locate(formula))
    }

    /// The atoms whose values differ from those of the model computed before this one.
    pub fn diff(&mut self) -> Result<Vec<Difference>> {
        Ok(self.differences(usize::MAX)?.unwrap_or_default().0)
    }

    /// The first `most` differences and their number, unless this is the first model.
    pub(crate) fn differences(&mut self, most: usize) -> Result<Option<(Vec<Difference>, usize)>> {
        self.workspace()?;
        let previous = self.previous.take();
        let found = previous
            .as_ref()
            .map(|previous| differences(&self.last_workspace().view(), previous, &[], most));
        self.previous = previous;
        Ok(found)
    }

    /// Calls `each` with the models that `search` asks for, as they are found. The current model stays.
    pub fn search(
        &mut self,
        search: &Search,
        mut each: impl FnMut(Candidate) -> ControlFlow<()>,
    ) -> Result<Outcome> {
        let criteria = search
            .ranking
            .iter()
            .map(|text| Criterion::parse(text, &self.program))
            .collect::<Result<_>>()?;
        self.workspace()?;
        let mut probabilities = Vec::new();
        for (text, probability) in &search.probabilities {
            let written = parse::literal(text).map_err(locate(text))?;
            let refuse = |message: &str| {
                Err(locate(text)(
                    Fault::new(written.span, message).hint("write it as in `not broken(_) = 0.9`"),
                ))
            };
            let (LiteralKind::Atom(atom), Sign::Not, 0.0..=1.0) =
                (&written.kind, written.sign, *probability)
            else {
                return refuse("expected a default literal and a probability from 0 to 1");
            };
            for pattern in self
                .program
                .patterns(atom, &mut self.terms)
                .map_err(locate(text))?
            {
                if !self.solution.schedule.has_defaults(pattern.head.signed) {
                    return refuse("no rule has this default literal");
                }
                probabilities.push((pattern, *probability));
            }
        }
        // As with pins, a ground literal beats a pattern.
        probabilities.sort_by_key(|(pattern, _)| pattern.is_ground);
        search::run(
            &mut self.workspace()?.view(),
            &Request {
                search,
                probabilities,
                criteria,
            },
            &mut each,
        )
    }
}

/// The body with `-ℓ` for `ℓ`, if that is its only item apart from comparisons.
fn complement(body: &ast::Body) -> Option<ast::Body> {
    let mut body = body.clone();
    let [conjunction] = &mut body[..] else {
        return None;
    };
    let mut items = conjunction.iter_mut().filter(|item| {
        !matches!(
            item,
            ast::Item::Literal(ast::Literal {
                kind: LiteralKind::Compare(..),
                ..
            })
        )
    });
    let (Some(ast::Item::Literal(literal)), None) = (items.next(), items.next()) else {
        return None;
    };
    let atom = literal.plain_atom().filter(|atom| {
        !atom.any(&|kind| {
            matches!(
                kind,
                TermKind::Anonymous | TermKind::Pool(_) | TermKind::Interval(_)
            )
        })
    })?;
    literal.kind = LiteralKind::Atom(
        ast::Term::new(
            TermKind::Operation(Operator::Negate, vec![atom.clone()]),
            atom.span,
        )
        .ok()?,
    );
    Some(body)
}
