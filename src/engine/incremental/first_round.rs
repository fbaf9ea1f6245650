//! Brings a component's first round up to date.
//!
//! Supports are source pointers, so a deletion concerns only the literals that hang on a broken
//! one. Those are withdrawn, and derived again where they can be. Then whatever is new is joined
//! with the rules that read it, one literal at a time.

use std::collections::VecDeque;

use super::supports::{Entries, has_broken_support, switch_support};
use super::touched::Touched;
use crate::engine::join::Join;
use crate::engine::plan::Start;
use crate::engine::reading::Reading;
use crate::engine::step::{Mode, Wanted, check_cost};
use crate::engine::storage::{Entry, Support};
use crate::engine::view::View;
use crate::error::Result;
use crate::id::Id;
use crate::program::clause::ClauseId;
use crate::program::predicate::{Literal, Role};
use crate::program::term::Term;

pub struct FirstRound {
    pub touched: Touched,
    /// The literals whose supports are broken, then all that hang on those.
    suspects: Entries,
    /// Literals that have come into the first round, and have yet to be joined.
    news: VecDeque<Entry>,
}

// What goes.
impl FirstRound {
    pub fn new(touched: Touched) -> FirstRound {
        FirstRound {
            touched,
            suspects: Entries::default(),
            news: VecDeque::new(),
        }
    }

    /// The literal has lost an instance, which may have been its support.
    pub fn check_support(&mut self, view: &mut View<'_>, entry: Entry) -> Result<()> {
        self.touched.affected(view, entry);
        if has_broken_support(view, entry)? {
            self.lose_support(view, entry)?;
        }
        Ok(())
    }

    pub fn lose_support(&mut self, view: &mut View<'_>, entry: Entry) -> Result<()> {
        self.touched.affected(view, entry);
        if !self.suspects.contains(&entry) && !switch_support(view, entry, &self.suspects)? {
            self.suspects.insert(entry);
        }
        Ok(())
    }

    /// Withdraws the suspects and all that hangs on them, then derives again what can be.
    pub fn withdraw_suspects(&mut self, view: &mut View<'_>) -> Result<()> {
        let mut next = 0;
        while let Some(&premise) = self.suspects.get_index(next) {
            for dependent in self.dependents(view, premise)? {
                self.lose_support(view, dependent)?;
            }
            next += 1;
        }

        let suspects = std::mem::take(&mut self.suspects);
        for &entry in &suspects {
            self.touched.changed(entry.signed, view.arguments(entry));
            view.relations.withdraw(entry);
        }

        for &entry in &suspects {
            let mut walk = view.instances_with_head(entry, Reading::FirstRound);
            if let Some(found) = walk.next()? {
                self.derive(found.view, found.id, found.frame)?;
            }
        }
        Ok(())
    }

    /// The literals whose supports have `premise`.
    fn dependents(&mut self, view: &mut View<'_>, premise: Entry) -> Result<Vec<Entry>> {
        // Where there is trouble, an instance that is no support may still be a cause or a rescue.
        let reading = if self.touched.is_troubled {
            Reading::Holds
        } else {
            Reading::FirstRound
        };

        let mut dependents = Vec::new();
        let mut walk = view.instances_with_premise(premise, reading);
        while let Some(found) = walk.next()? {
            self.touched.head_of(found.clause, found.frame);
            if let Some(head) = found.view.entry_of(&found.clause.head, found.frame)
                && found.is_support_of(head)
            {
                dependents.push(head);
            }
        }
        Ok(dependents)
    }
}

// What comes.
impl FirstRound {
    /// A fact is the best of supports, so it replaces any other.
    pub fn state(&mut self, view: &mut View<'_>, literal: &Literal, fact: Support) {
        let is_new = view
            .entry(literal)
            .is_none_or(|entry| !view.in_first_round(entry));
        let entry = view
            .relations
            .derive(literal.signed, &literal.arguments, fact);
        self.touched.changed(literal.signed, &literal.arguments);
        if is_new {
            self.news.push_back(entry);
        }
    }

    /// Concludes the head of an instance that holds in the first round.
    pub fn derive(&mut self, view: &mut View<'_>, id: ClauseId, frame: &[Term]) -> Result<()> {
        let clause = view.program.clause(id);
        if view
            .entry_of(&clause.head, frame)
            .is_some_and(|head| view.in_first_round(head))
        {
            return Ok(());
        }

        let head = clause.head.ground(frame);
        if matches!(view.program.predicates[head.signed].role, Role::Cost) {
            check_cost(view, clause.statement, &head.arguments);
        }
        let support = Support::Rule(view.pack(id, frame));
        let entry = view.relations.derive(head.signed, &head.arguments, support);
        self.touched.changed(head.signed, &head.arguments);
        self.news.push_back(entry);
        view.store(1, head.arguments.len(), clause.statement)
    }

    /// Draws the conclusions of a clause that is new.
    pub fn apply(&mut self, view: &mut View<'_>, id: ClauseId) -> Result<()> {
        self.join(view, id, Start::Nothing, None)
    }

    /// Joins the new literals with the component's rules, until nothing more follows.
    pub fn saturate(&mut self, view: &mut View<'_>) -> Result<()> {
        let program = view.program;
        let recursive = &view.schedule.recursive;
        while let Some(premise) = self.news.pop_front() {
            for reader in recursive
                .candidates(premise.signed, view.arguments(premise))
                .iter()
            {
                let position = reader.item.index();
                debug_assert!(
                    program.clause(reader.clause).items[position]
                        .positive()
                        .is_some()
                );
                self.join(view, reader.clause, Start::Item(position), Some(premise))?;
            }
        }
        Ok(())
    }

    fn join(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        start: Start,
        driver: Option<Entry>,
    ) -> Result<()> {
        for &reading in self.readings() {
            let mut join = Join::new(
                view,
                id,
                start,
                Mode::computing(reading, Wanted::EveryHead),
                1,
            );
            if let Some(driver) = driver {
                join.enter_at(driver, view);
            }
            while join.next(view)? {
                self.take(view, reading, id, join.frame())?;
            }
            join.finish(view);
        }
        Ok(())
    }

    /// The readings in which to look for new instances.
    pub fn readings(&self) -> &'static [Reading] {
        if self.touched.is_troubled {
            &[Reading::FirstRound, Reading::Holds]
        } else {
            &[Reading::FirstRound]
        }
    }

    /// Takes in a new instance. One that merely holds may be inconsistent, and is left to correction.
    pub fn take(
        &mut self,
        view: &mut View<'_>,
        reading: Reading,
        id: ClauseId,
        frame: &[Term],
    ) -> Result<()> {
        if reading == Reading::FirstRound {
            return self.derive(view, id, frame);
        }
        self.touched.head_of(view.program.clause(id), frame);
        Ok(())
    }
}
