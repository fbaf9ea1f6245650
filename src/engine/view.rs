//! A model together with all that it takes to read it.

use super::plan::{JoinCache, Planner};
use super::storage::{Pair, Relation, Relations};
use super::totals::{Counts, Foreseen, Outlooks};
use super::warnings::{Place, Warnings};
use crate::budget::{Budget, Stop};
use crate::error::{Diagnostic, Error, Location, Result};
use crate::program::predicate::{PredicateId, Signed};
use crate::program::schedule::Schedule;
use crate::program::term::Terms;
use crate::program::{Program, StatementId};
use crate::syntax::{Fault, Span};
use crate::words::number;

/// A model, as the rest of the crate sees it. No public method changes a literal's value. Some
/// take `&mut self` all the same, since a join builds indexes and terms as it needs them.
///
/// Values are read in `read.rs`, supports and causes in `reasons.rs`, and rule instances in `walk.rs`.
pub struct View<'a> {
    pub program: &'a Program,
    pub schedule: &'a Schedule,
    pub terms: &'a mut Terms,
    pub budget: &'a mut Budget,
    pub(super) relations: &'a mut Relations,
    pub(super) scratch: &'a mut Scratch,
}

/// What the engine keeps beside the relations, and could do without.
#[derive(Default)]
pub struct Scratch {
    pub joins: JoinCache,
    pub totals: Counts,
    pub outlooks: Outlooks,
    /// Only during a first round whose hypotheses were chosen.
    pub foreseen: Option<Foreseen>,
    pub warnings: Warnings,
}

impl Scratch {
    /// Plans name the indexes of relations, and totals count their rows, so neither outlives them.
    pub fn forget_relations(&mut self) {
        self.joins.clear();
        self.forget_totals();
    }

    pub fn forget_totals(&mut self) {
        if !self.totals.is_empty() {
            self.totals = Counts::default();
        }
        self.outlooks.forget();
    }
}

impl View<'_> {
    /// For when the literals of recursive aggregates have changed.
    #[inline]
    pub(super) fn forget_outlooks(&mut self) {
        self.budget.free(self.scratch.outlooks.forget());
    }

    /// Counts `count` things of `words` terms each against the budget, and blames `statement` if
    /// they are too many.
    #[inline]
    pub fn store(&mut self, count: usize, words: usize, statement: StatementId) -> Result<()> {
        let stored = self.budget.store(count, words);
        stored.map_err(|stop| self.stopped(stop, statement))
    }

    /// The literals and statements there are, which no path through the data can outnumber.
    pub fn data_size(&self) -> usize {
        self.relations.size() + self.program.statement_count()
    }

    #[inline(always)]
    pub(super) fn relation_mut(&mut self, signed: Signed) -> &mut Relation {
        let arity = self.program.predicates[signed].arity;
        self.relations.get_or_create(signed, arity)
    }

    /// Puts `pair` in place of a predicate's relations, and returns those.
    pub(super) fn replace_relations(&mut self, predicate: PredicateId, pair: Pair) -> Pair {
        self.scratch.forget_relations();
        self.relations.replace(predicate, pair)
    }

    #[inline(always)]
    pub(super) fn planning(&mut self) -> (&mut JoinCache, Planner<'_>) {
        let planner = Planner {
            schedule: self.schedule,
            terms: self.terms,
            relations: self.relations,
        };
        (&mut self.scratch.joins, planner)
    }

    /// The place of a statement that the user wrote.
    pub(super) fn place_to_report(&self, statement: StatementId) -> Option<Location> {
        if statement == StatementId::QUESTION {
            return None;
        }
        Some(self.program.location(statement))
    }

    /// Tells whoever watches that the work is at `statement`, and asks the budget whether to go on.
    #[cold]
    pub(super) fn check_in(&mut self, statement: StatementId) -> Result<()> {
        self.budget.report_place(self.place_to_report(statement));
        self.budget
            .check_join()
            .map_err(|stop| self.stopped(stop, statement))
    }

    /// Warns once of each place.
    pub(super) fn warn(
        &mut self,
        statement: StatementId,
        span: Span,
        fault: impl FnOnce(&Terms) -> Fault,
    ) {
        let warning = || self.program.locate(statement, fault(self.terms));
        self.scratch
            .warnings
            .warn(Place { statement, span }, warning);
    }

    /// The error for a computation that was stopped while it worked on `statement`.
    #[cold]
    pub(super) fn stopped(&self, stop: Stop, statement: StatementId) -> Error {
        const BOUND: &str = "bound the rule, as in `X < 1000`";
        const RAISE: &str = "raise the limit with `--max-literals N` or `:set max-literals N`";
        let about = |message: String| -> Diagnostic { self.program.about(statement, message) };

        let diagnostic = match stop {
            Stop::Interrupted(why) => return why.into(),
            Stop::Size => {
                let limit = number(self.budget.limit());
                about(format!(
                    "this rule was still growing at the limit of {limit} literals"
                ))
                .hint(format!("{BOUND}, or {RAISE}"))
            }
            Stop::Idle => {
                let tries = number(self.budget.idle_limit());
                about(format!(
                    "this rule tried {tries} combinations without concluding anything new"
                ))
                .hint(format!("let its literals share variables, or {RAISE}"))
            }
            Stop::Memory => {
                let stored = number(self.budget.stored());
                about(format!(
                    "this rule was still growing when memory ran short, at {stored} literals"
                ))
                .hint(format!("{BOUND}, or allow more memory"))
            }
        };
        Error::TooLarge(Box::new(diagnostic))
    }
}
