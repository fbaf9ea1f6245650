//! Changes to a program. Each is checked as a whole, and can be taken back.

use super::builder::Context;
use super::source::{SourceId, StatementId};
use super::term::Terms;
use super::{MOST_ERRORS, Program, constants, reduce, strata};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::syntax::ast::Statement;

#[derive(Clone, Debug, Default)]
pub struct Edit {
    pub added: Vec<SourceId>,
    pub removed: Vec<SourceId>,
    pub dropped: Vec<StatementId>,
    pub restored: Vec<StatementId>,
}

impl Edit {
    pub fn inverse(&self) -> Edit {
        let Edit {
            added,
            removed,
            dropped,
            restored,
        } = self.clone();
        Edit {
            added: removed,
            removed: added,
            dropped: restored,
            restored: dropped,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.added.is_empty()
            && self.removed.is_empty()
            && self.dropped.is_empty()
            && self.restored.is_empty()
    }
}

impl Program {
    /// Makes the edit, or changes nothing.
    pub fn apply(&mut self, edit: &Edit, terms: &mut Terms, budget: &Budget) -> Result<()> {
        self.switch(edit);
        let outcome = self.check(edit, terms, budget);
        if outcome.is_err() {
            let inverse = edit.inverse();
            self.switch(&inverse);
            // The program was sound before, so this only lowers again what new constants changed.
            self.check(&inverse, terms, &Budget::unlimited())?;
        }
        outcome
    }

    fn switch(&mut self, edit: &Edit) {
        edit.added
            .iter()
            .for_each(|&id| self.sources[id].active = true);
        edit.removed
            .iter()
            .for_each(|&id| self.sources[id].active = false);
        self.dropped.extend(&edit.dropped);
        for id in &edit.restored {
            self.dropped.remove(id);
        }
    }

    /// The active sources that are `roots`, or that they or the sorted `statements` brought in.
    pub fn with_descendants(
        &self,
        mut roots: Vec<SourceId>,
        statements: &[StatementId],
    ) -> Vec<SourceId> {
        // A source comes after its parent.
        for (id, source) in crate::id::with_ids(&self.sources).filter(|(_, source)| source.active) {
            if source.parent.is_some_and(|parent| {
                statements.binary_search(&parent).is_ok() || roots.contains(&self.source_id(parent))
            }) && !roots.contains(&id)
            {
                roots.push(id);
            }
        }
        roots
    }

    fn check(&mut self, edit: &Edit, terms: &mut Terms, budget: &Budget) -> Result<()> {
        let whole = edit
            .added
            .iter()
            .chain(&edit.removed)
            .flat_map(|&id| &self.sources[id].written);
        let single = edit
            .dropped
            .iter()
            .chain(&edit.restored)
            .filter_map(|&id| self.written(id));
        let touches_constants = whole
            .chain(single)
            .any(|written| matches!(written.statement, Statement::Const(..)));
        let mut touched: Vec<_> = edit
            .added
            .iter()
            .copied()
            .chain(edit.restored.iter().map(|&id| self.source_id(id)))
            .collect();
        if touches_constants {
            let constants = constants::evaluate(self, terms)?;
            if constants != self.constants {
                self.constants = constants;
                self.constants_version += 1;
                touched = self
                    .active_sources()
                    .into_iter()
                    .map(|(id, _)| id)
                    .collect();
            }
        }
        touched.dedup();
        self.lower(&touched, terms, budget)?;
        if self.inspects
            && touched
                .iter()
                .any(|&id| !self.sources[id].written.is_empty())
        {
            strata::check(self)?;
        }
        Ok(())
    }

    /// Makes the clauses that are missing or out of date in `sources`.
    pub fn lower(
        &mut self,
        sources: &[SourceId],
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<()> {
        let Program {
            predicates,
            constants,
            clauses,
            dropped,
            constants_version,
            inspects,
            ..
        } = self;
        let mut errors = Vec::new();
        for &id in sources {
            let source = &mut self.sources[id];
            let mut faults = Vec::new();
            for written in &mut source.written {
                if written.lowered_with == Some(*constants_version)
                    || dropped.contains(&written.id)
                    || faults.len() > MOST_ERRORS
                {
                    continue;
                }
                budget.check()?;
                let mut cx = Context {
                    terms,
                    predicates,
                    constants,
                    statement: written.id,
                    written: Some(&written.statement),
                    clauses: Vec::new(),
                };
                if let Err(fault) = reduce::statement(&written.statement, written.span, &mut cx) {
                    faults.push(fault);
                    continue;
                }
                *inspects |= cx
                    .clauses
                    .iter()
                    .any(|clause| clause.items.iter().any(|item| item.inspects()));
                (written.clauses, written.lowered_with) =
                    (super::append(clauses, cx.clauses), Some(*constants_version));
            }
            errors.extend(faults.into_iter().map(|fault| source.locate(fault)));
        }
        if errors.is_empty() {
            Ok(())
        } else {
            Err(Error::Input(errors))
        }
    }
}
