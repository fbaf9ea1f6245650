//! Makes an edit, and checks what it puts in force: constants, clauses, then strata.

use hashbrown::HashMap;

use super::backlog::Backlog;
use super::builder::Context;
use super::clause::ClauseId;
use super::edit::{Delta, Edit};
use super::ids::StatementId;
use super::source::Written;
use super::store::{MOST_ERRORS, Program};
use super::term::{Term, Terms};
use super::{constants, prefixes, reduce, strata};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::id::Ids;
use crate::syntax::ast::Statement;

/// What checking an edit has overwritten, to be put back if the edit fails. The model at hand
/// names clauses by their ids, so making equal ones again would not do.
#[derive(Default)]
struct Journal {
    constants: Option<HashMap<Term, Term>>,
    lowerings: Vec<Lowering>,
}

struct Lowering {
    statement: StatementId,
    clauses: Ids<ClauseId>,
    lowered_with: Option<u32>,
}

impl Program {
    /// Makes the edit and says what that did, or changes nothing.
    pub fn apply(&mut self, edit: &Edit, terms: &mut Terms, budget: &Budget) -> Result<Delta> {
        let mut delta = self.switch(edit);
        let mut journal = Journal::default();
        if let Err(error) = self.check(&mut delta, &mut journal, terms, budget) {
            self.roll_back(journal);
            self.switch(&edit.inverse());
            return Err(error);
        }

        self.update_index(&delta, terms);
        self.update_backlog(edit, &delta);
        Ok(delta)
    }

    fn update_backlog(&mut self, edit: &Edit, delta: &Delta) {
        let backlog = &mut self.backlog;
        for (&source, &place) in delta.left.sources.iter().zip(&delta.former_places) {
            backlog.move_source(source, Some(place), None);
        }
        for &source in &delta.entered.sources {
            backlog.move_source(source, None, self.outline.place(source));
        }
        for &statement in edit.dropped.iter().chain(&edit.restored) {
            backlog.toggle(statement);
        }
        backlog.is_sweeping |= delta.reordered || delta.constants_changed;
    }

    /// To be called when a model has caught up with all edits.
    pub fn clear_backlog(&mut self) {
        self.backlog = Backlog::default();
    }

    /// Whether the program may differ from that of the last model.
    pub fn has_backlog(&self) -> bool {
        !self.backlog.is_empty()
    }

    /// The mistakes in statements that will never be in force, since others beside them did not parse.
    pub(super) fn check_only(
        &mut self,
        runs: &[Ids<StatementId>],
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<()> {
        let mut journal = Journal::default();

        // The prefixes that they declare hold for them.
        let declared = prefixes::as_constants(&self.bind_prefixes(self.written_in(runs))?, terms);
        journal.constants = Some(self.constants.clone());
        self.constants.extend(declared);
        self.constants_version += 1;

        let outcome = self.lower(runs, &mut journal, terms, budget);
        self.roll_back(journal);
        outcome
    }

    fn check(
        &mut self,
        delta: &mut Delta,
        journal: &mut Journal,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<()> {
        if self.may_change_constants(delta) {
            let constants = constants::evaluate(self, terms)?;
            if constants != self.constants {
                journal.constants = Some(std::mem::replace(&mut self.constants, constants));
                self.constants_version += 1;
                delta.constants_changed = true;
            }
        }

        if !delta.constants_changed {
            self.lower(&delta.entered.runs, journal, terms, budget)?;
            return self.check_strata(&delta.entered.runs);
        }
        let everything = self.all_runs();
        self.lower(&everything, journal, terms, budget)?;
        self.check_strata(&everything)
    }

    fn may_change_constants(&self, delta: &Delta) -> bool {
        let is_definition = |written: &Written| {
            matches!(
                written.statement,
                Statement::Const(..) | Statement::Prefix(_)
            )
        };
        (delta.reordered && !self.constants.is_empty())
            || self.written_in(&delta.entered.runs).any(is_definition)
            || self.written_in(&delta.left.runs).any(is_definition)
    }

    /// Makes the clauses that are missing or out of date.
    fn lower(
        &mut self,
        runs: &[Ids<StatementId>],
        journal: &mut Journal,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<()> {
        let version = Some(self.constants_version);
        let mut errors = Vec::new();
        for &run in runs {
            let source = self.source_id(run.start());
            for position in self.sources[source].written_positions(run) {
                let written = &self.sources[source].all_written()[position];
                if written.lowered_with == version || errors.len() > MOST_ERRORS {
                    continue;
                }
                budget.check()?;

                let mut cx = Context {
                    terms,
                    predicates: &mut self.predicates,
                    constants: &self.constants,
                    statement: written.id,
                    written: Some(&written.statement),
                    clauses: Vec::new(),
                };
                if let Err(fault) = reduce::statement(&written.statement, written.span, &mut cx) {
                    errors.push(self.sources[source].locate(fault));
                    continue;
                }
                journal.lowerings.push(Lowering {
                    statement: written.id,
                    clauses: written.clauses,
                    lowered_with: written.lowered_with,
                });

                let clauses = cx.clauses;
                let clauses = self.append(clauses);
                let written = self.sources[source].written_mut(position);
                written.clauses = clauses;
                written.lowered_with = version;
            }
        }

        if errors.is_empty() {
            Ok(())
        } else {
            Err(Error::Input(errors))
        }
    }

    /// Checks that the program, which had strata without the statements of `runs`, still has.
    fn check_strata(&mut self, runs: &[Ids<StatementId>]) -> Result<()> {
        if !self.dependencies.needs_strata() {
            return Ok(());
        }
        let new: Vec<_> = self
            .written_in(runs)
            .flat_map(|written| written.clauses.iter())
            .collect();
        if new.is_empty() {
            return Ok(());
        }

        let is_small_change = new.len() < self.clauses.len() / 2;
        if is_small_change {
            self.dependencies.catch_up(&self.clauses);
            let is_in_force = |id| self.is_clause_in_force(id);
            if !self
                .dependencies
                .closes_a_cycle(&new, &self.clauses, is_in_force)
            {
                return Ok(());
            }
        }
        // This one also puts the cycle into words.
        strata::check(self)
    }

    /// New constants leave old clauses behind, and so does an edit that fails.
    fn is_clause_in_force(&self, id: ClauseId) -> bool {
        let statement = self.clause(id).statement;
        self.is_in_force(statement)
            && self
                .written(statement)
                .is_some_and(|written| written.clauses.contains(id))
    }

    fn roll_back(&mut self, journal: Journal) {
        if let Some(constants) = journal.constants {
            self.constants = constants;
            self.constants_version -= 1;
        }
        for old in journal.lowerings {
            let source = self.source_id(old.statement);
            let source = &mut self.sources[source];
            let position = source.written_position(old.statement);
            let written = source.written_mut(position);
            written.clauses = old.clauses;
            written.lowered_with = old.lowered_with;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::program::edit::Statements;

    #[derive(Default)]
    struct Bench {
        program: Program,
        terms: Terms,
    }

    impl Bench {
        fn adding(&mut self, text: &str) -> Edit {
            self.program.adding(text, &mut self.terms)
        }

        /// What entered, and after a `/` what left.
        fn apply(&mut self, edit: &Edit) -> String {
            let budget = Budget::unlimited();
            let delta = self.program.apply(edit, &mut self.terms, &budget).unwrap();
            let texts = |statements: &Statements| -> String {
                let ids = statements.runs.iter().flat_map(|run| run.iter());
                ids.map(|id| self.program.text(id, &self.terms)).collect()
            };
            format!("{}/{}", texts(&delta.entered), texts(&delta.left))
        }
    }

    #[test]
    fn an_edit_says_what_came_into_force_and_what_left() {
        let mut bench = Bench::default();
        let add = bench.adding("a. b :- a. c.");
        assert_eq!(bench.apply(&add), "a.b :- a.c./");

        let second = bench.program.numbered().nth(1).unwrap();
        let drop = bench.program.dropping(vec![second]);
        assert_eq!(bench.apply(&drop), "/b :- a.");

        let reset = bench.program.removing(|_| true);
        assert_eq!(bench.apply(&reset), "/a.c.");
        assert_eq!(bench.apply(&reset.inverse()), "a.c./");
        assert_eq!(bench.apply(&drop.inverse()), "b :- a./");
    }
}
