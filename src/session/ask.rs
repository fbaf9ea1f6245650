//! Questions about the model.

use super::state::Session;
use crate::error::{Diagnostic, Result};
use crate::explain::conflicts::{Conflict, conflicts};
use crate::explain::listing::{self, Model, Summary};
use crate::explain::query::{self, Answer, Answers, Wanted};
use crate::explain::{Audience, formula};
use crate::logic::{Logic, Value};
use crate::program::lint;
use crate::program::predicate::Literal;
use crate::program::question::{locate, located};
use crate::syntax::ast::{self, LiteralKind, Operator, TermKind};
use crate::syntax::lexer::Lexer;
use crate::syntax::{Fault, Span, hints, parse};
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

    /// The root causes of inconsistency, those that spoil most first, then the violated constraints.
    pub fn conflicts(&mut self) -> Result<Vec<Conflict>> {
        conflicts(&mut self.workspace()?.view())
    }

    /// The literal that a question is about.
    pub(crate) fn target(&mut self, text: &str) -> Result<Literal> {
        if let Ok(number) = text.trim().parse() {
            return self.target_of_conflict(number);
        }

        let text = &*self.without_labels(text)?;

        // Any `not` is passed over: `not q` has its value because `q` has.
        let written = parse::literal(text).map_err(locate(text))?;
        self.warn_of_arithmetic(text);
        let LiteralKind::Atom(atom) = &written.kind else {
            let message = "expected a literal, such as `p(a)` or `-p(a)`";
            return Err(locate(text)(Fault::new(written.span, message)));
        };
        self.program
            .ground_literal(atom, &mut self.terms)
            .map_err(locate(text))
    }

    /// A question gets the warning that a rule would, for `2024-12-25` or `7.5/2`.
    pub(super) fn warn_of_arithmetic(&mut self, text: &str) {
        let lexemes: Vec<_> = Lexer::new(text).collect();
        if let Some(warning) = hints::doubtful_arithmetic(text, &lexemes) {
            self.warnings.push(located(warning, text));
        }
    }

    fn target_of_conflict(&mut self, number: usize) -> Result<Literal> {
        let conflicts = self.conflicts()?;
        let Some(conflict) = number.checked_sub(1).and_then(|row| conflicts.get(row)) else {
            let count = counted(conflicts.len(), "conflict");
            let message = format!("there is no conflict {number}: the model has {count}");
            return Err(Diagnostic::new(message).into());
        };
        Ok(conflict.target.clone())
    }

    /// The instances of a rule body such as `departs(F,T)` that are true or inconsistent, and for a
    /// single literal also those that are false. A query without variables has exactly one answer.
    pub fn query(&mut self, body: &str) -> Result<Vec<Answer>> {
        let wanted = Wanted {
            most: usize::MAX,
            audience: Audience::Library,
        };
        Ok(self.answers(body, wanted)?.first)
    }

    /// The first answers to a query, and how many there are.
    pub(crate) fn answers(&mut self, text: &str, wanted: Wanted) -> Result<Answers> {
        let text = self.without_labels(text)?;
        self.with_queries(|session| session.lower_and_answer(&text, wanted))
    }

    /// Runs `ask`, which makes no edit, and forgets the clauses of the queries that it has lowered.
    pub(super) fn with_queries<T>(&mut self, ask: impl FnOnce(&mut Session) -> T) -> T {
        let first_clause = self.program.next_clause();
        let outcome = ask(self);
        self.program.forget_query(first_clause);
        self.solution.forget_plans();
        outcome
    }

    fn lower_and_answer(&mut self, text: &str, wanted: Wanted) -> Result<Answers> {
        let body = parse::query(text, self.dialect.unwrap_or_default()).map_err(locate(text))?;
        self.warn_of_arithmetic(text);
        let whole = Span::new(0, text.len());
        let mut lower = |body: &ast::Body| {
            self.program
                .query(body, whole, &mut self.terms)
                .map_err(locate(text))
        };
        let query = lower(&body)?;
        let opposite = match complement(&body) {
            Some(body) => Some(lower(&body)?),
            None => None,
        };

        self.solve()?;
        let (clauses, _) = query;
        let schedule = &self.solution.schedule;
        let warnings = lint::check_query(&self.program, schedule, &mut self.terms, clauses, text);
        self.warnings.extend(warnings);

        query::answer(&mut self.last_workspace(), query, opposite, wanted)
    }

    /// The value of a ground formula with `-`, `not`, `and`, `or` and `->`. The letters t, f, u and i
    /// are truth values, unless the program defines an atom of that name.
    pub fn evaluate(&mut self, formula: &str, logic: Logic) -> Result<Value> {
        let parsed = parse::formula(formula).map_err(locate(formula))?;
        self.solve()?;
        let mut value_of = |atom: &ast::Term| self.value_in_formula(atom);
        formula::evaluate(&parsed, logic, &mut value_of).map_err(locate(formula))
    }

    fn value_in_formula(&mut self, atom: &ast::Term) -> Result<Value, Fault> {
        let literal = self.program.ground_literal(atom, &mut self.terms)?;
        let is_defined = self
            .solution
            .schedule
            .is_defined(literal.signed.predicate());
        match Value::parse(&atom.to_string()) {
            Some(truth_value) if !is_defined => Ok(truth_value),
            _ => Ok(self.last_workspace().view().value(&literal)),
        }
    }
}

/// The body with `-ℓ` for `ℓ`, if that is its only item apart from comparisons.
fn complement(body: &ast::Body) -> Option<ast::Body> {
    let mut body = body.clone();
    let [conjunction] = &mut body[..] else {
        return None;
    };
    let mut items = conjunction.iter_mut().filter(|item| !is_comparison(item));
    let (Some(ast::Item::Literal(literal)), None) = (items.next(), items.next()) else {
        return None;
    };

    // That one of several atoms is false does not make the query false.
    let stands_for_several = |kind: &TermKind| {
        matches!(
            kind,
            TermKind::Anonymous | TermKind::Pool(_) | TermKind::Interval(_)
        )
    };
    let atom = literal.plain_atom()?;
    if atom.any(&stands_for_several) {
        return None;
    }

    let negation = TermKind::Operation(Operator::Negate, vec![atom.clone()]);
    literal.kind = LiteralKind::Atom(ast::Term::new(negation, atom.span).ok()?);
    Some(body)
}

fn is_comparison(item: &ast::Item) -> bool {
    matches!(item, ast::Item::Literal(literal) if matches!(literal.kind, LiteralKind::Compare(..)))
}
