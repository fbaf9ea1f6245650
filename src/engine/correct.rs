//! The paper's *interlace* and *correct*, without its rounds. Inconsistency only ever grows, so
//! the order does not change the result, and each inconsistent literal is joined just once.

use std::collections::VecDeque;

use hashbrown::HashMap;

use super::join::{Reading, Start};
use super::relation::{Cause, Mark, Reason, Support};
use super::{Entry, View};
use crate::error::Result;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{ClauseId, Item};
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

#[derive(Default)]
pub(super) struct Correction {
    /// Inconsistent literals whose consequences are still to be drawn.
    queue: VecDeque<Entry>,
    order: u32,
    /// True literals whose support has an inconsistent premise.
    pub shaken: Vec<Entry>,
    /// Heads that a rule with an inconsistent conjunction kept true by another, and whether they
    /// wait in `rechecks`. Rechecking only when all else is done keeps a wide rule from going quadratic.
    rescued: HashMap<(StatementId, Entry), bool>,
    rechecks: Vec<(ClauseId, Entry, Support)>,
    head: Vec<Term>,
}

impl View<'_> {
    /// Takes a component from its first round to its final values. `conflicts` are that round's
    /// clashes and refuted hypotheses. Each is followed to the end before the next, so one that
    /// only echoes an earlier one is recorded as propagated.
    pub(super) fn correct(&mut self, component: &[PredicateId], conflicts: &[Entry]) -> Result<()> {
        let mut correction = Correction::default();
        self.interlace_underived(component, &mut correction);
        for id in self.schedule.clauses_of(component) {
            self.propagate_from_below(id, &mut correction)?;
        }
        self.settle(&mut correction)?;
        let mut echoes = Vec::new();
        for &entry in conflicts {
            if self.db[entry.signed].is_inconsistent(entry.row) {
                echoes.push(entry);
            } else {
                let arguments = self.db.arguments(entry).to_vec();
                self.spoil(
                    entry.signed,
                    &arguments,
                    self.conflict(entry).0,
                    &mut correction,
                );
                self.settle(&mut correction)?;
            }
        }
        echoes.into_iter().try_for_each(|entry| self.promote(entry))
    }

    /// `not ℓ = f` is refuted where the first round lacks ℓ.
    fn interlace_underived(&mut self, component: &[PredicateId], correction: &mut Correction) {
        let mut refuted = Vec::new();
        for signed in component.iter().copied().flat_map(Signed::both) {
            let relation = &self.db[signed];
            let Some(fixed) = &relation.assumptions else {
                continue;
            };
            let denied = (0..fixed.literals.len())
                .filter(|&row| !fixed.values[row as usize].assumed)
                .map(|row| fixed.literals.row(row));
            refuted.extend(
                denied
                    .filter(|arguments| relation.table.get(arguments).is_none())
                    .map(|arguments| (signed, arguments.to_vec())),
            );
        }
        refuted.sort_by(|one, other| {
            self.program.predicates.compare_literals(
                (one.0, &one.1),
                (other.0, &other.1),
                self.terms,
            )
        });
        for (signed, arguments) in refuted {
            if self.value_of(signed, arguments.iter().copied()) != Value::Inconsistent {
                self.spoil(
                    signed,
                    &arguments,
                    Reason::Refuted {
                        negative: signed.is_negative(),
                    },
                    correction,
                );
            }
        }
    }

    /// What is wrong with a literal of the first round, and the one or two literals whose derivations show it.
    fn conflict(&self, entry: Entry) -> (Reason, Entry, Option<Entry>) {
        let (signed, opposite) = (
            entry.signed.complement(),
            &self.db[entry.signed.complement()],
        );
        let opposite = opposite
            .table
            .get(self.db.arguments(entry))
            .filter(|&row| row < opposite.first)
            .map(|row| Entry { signed, row });
        let refuted = |entry: Entry| {
            (
                Reason::Refuted {
                    negative: entry.signed.is_negative(),
                },
                entry,
                None,
            )
        };
        match opposite {
            // In `p :- not -p. -p.`, the hypothesis is to blame rather than the rules.
            Some(opposite) if self.assumes_absent(opposite, entry) => refuted(entry),
            Some(opposite) if self.assumes_absent(entry, opposite) => refuted(opposite),
            Some(_) => (Reason::Clash, entry, opposite),
            None => refuted(entry),
        }
    }

    /// Whether the support of `entry` has `not absent`.
    fn assumes_absent(&self, entry: Entry, absent: Entry) -> bool {
        let support = self.db[entry.signed].supports[entry.row as usize];
        let Some(id) = support
            .origin()
            .ok()
            .filter(|_| self.db[absent.signed].assumptions.is_some())
        else {
            return false;
        };
        let mut frame = Vec::new();
        self.restore_frame(id, support, self.db.arguments(entry), &mut frame);
        self.program.clause(id).items.iter().any(|item| matches!(item, Item::Literal(Sign::Not, pattern) if self.entry_of(pattern, &frame) == Some(absent)))
    }

    /// A conflict that propagation reached first is a cause all the same if true premises give it.
    fn promote(&mut self, entry: Entry) -> Result<()> {
        let Some(cause) = self.db[entry.signed].mark(entry.row).cause() else {
            return Ok(());
        };
        if !matches!(
            self.db[entry.signed.positive()].causes[cause].reason,
            Reason::Propagated(_)
        ) {
            return Ok(());
        }
        let (reason, derived, opposite) = self.conflict(entry);
        for side in [derived].into_iter().chain(opposite) {
            if !self.is_supported(side) && !self.find_support(side)? {
                return Ok(());
            }
        }
        self.relation_mut(entry.signed.positive()).causes[cause].reason = reason;
        Ok(())
    }

    fn propagate_from_below(&mut self, id: ClauseId, correction: &mut Correction) -> Result<()> {
        let clause = self.program.clause(id);
        let may_be_inconsistent = |item: &Item| match item {
            Item::Truth(value) => *value == Value::Inconsistent,
            Item::Literal(_, pattern) => !self.db[pattern.signed].inconsistent.is_empty(),
            _ => false,
        };
        // Constants and aggregates have no rows to drive a join, and a ground clause needs none.
        let mut undriven = clause
            .items
            .iter()
            .filter(|item| clause.is_ground || !matches!(item, Item::Literal(..)));
        if undriven.any(|item| item.with_nested().any(may_be_inconsistent)) {
            let mut join = self.join(id, Start::Nothing, Reading::Holds, 1);
            join.reports = true;
            while join.next(self)? {
                if self.instance_value(id, join.frame())? == Value::Inconsistent {
                    self.strike(id, join.frame(), correction)?;
                }
            }
            self.recycle(join);
            return Ok(());
        }
        for (position, item) in clause
            .items
            .iter()
            .enumerate()
            .filter(|_| !clause.is_ground)
        {
            if let Item::Literal(_, pattern) = item
                && !self.schedule.together(pattern.signed, clause.head.signed)
            {
                let count = self.db[pattern.signed].inconsistent.len();
                self.propagate(
                    id,
                    position as u32,
                    count,
                    |view, n| Entry {
                        signed: pattern.signed,
                        row: view.db[pattern.signed].inconsistent[n],
                    },
                    correction,
                )?;
            }
        }
        Ok(())
    }

    /// Strikes the instances of a clause that have one of `count` inconsistent literals at `item`.
    #[inline]
    fn propagate(
        &mut self,
        id: ClauseId,
        item: u32,
        count: usize,
        driver: impl Fn(&Self, usize) -> Entry,
        correction: &mut Correction,
    ) -> Result<()> {
        if count == 0 {
            return Ok(());
        }
        let mut join = self.join(id, Start::Item(item), Reading::Holds, count);
        (join.heads_only, join.reports) = (true, true);
        for n in 0..count {
            join.enter(self.db.arguments(driver(self, n)));
            while join.next(self)? {
                self.strike(id, join.frame(), correction)?;
            }
        }
        self.recycle(join);
        Ok(())
    }

    fn settle(&mut self, correction: &mut Correction) -> Result<()> {
        loop {
            while let Some(entry) = correction.queue.pop_front() {
                for found in self
                    .schedule
                    .recursive
                    .candidates(entry.signed, self.db.arguments(entry))
                    .iter()
                {
                    self.propagate(found.clause, found.item, 1, |_, _| entry, correction)?;
                }
            }
            if !correction.rechecks.is_empty() {
                for (id, entry, instance) in std::mem::take(&mut correction.rechecks) {
                    correction
                        .rescued
                        .insert((self.program.clause(id).statement, entry), false);
                    let arguments = self.db.arguments(entry).to_vec();
                    if !self.db[entry.signed].is_inconsistent(entry.row)
                        && !self.rescues(id, entry, &arguments, correction)?
                    {
                        self.spoil(
                            entry.signed,
                            &arguments,
                            Reason::Propagated(instance),
                            correction,
                        );
                    }
                }
            } else if !correction.shaken.is_empty() {
                self.retract(correction)?;
            } else {
                return Ok(());
            }
        }
    }

    /// A conjunction is inconsistent. So is its head, unless the same rule has a true one.
    fn strike(&mut self, id: ClauseId, frame: &[Term], correction: &mut Correction) -> Result<()> {
        let clause = self.program.clause(id);
        let signed = clause.head.signed;
        let row = self.db[signed].table.find(clause.head.values(frame));
        let mark = row.map(|row| self.db[signed].mark(row));
        if mark.is_some_and(|mark| mark.cause().is_some()) {
            return Ok(());
        }
        let mut head = std::mem::take(&mut correction.head);
        head.clear();
        head.extend(clause.head.values(frame));
        let mut stands = false;
        if let Some(entry) = row
            .filter(|_| mark == Some(Mark::TRUE))
            .map(|row| Entry { signed, row })
        {
            let key = (clause.statement, entry);
            let waits = correction.rescued.get(&key).copied();
            stands = waits.is_some() || self.rescues(id, entry, &head, correction)?;
            if waits == Some(false) {
                correction.rechecks.push((id, entry, self.pack(id, frame)));
            }
            if stands {
                correction.rescued.insert(key, waits.is_some());
            }
        }
        if !stands {
            let instance = self.pack(id, frame);
            self.spoil(signed, &head, Reason::Propagated(instance), correction);
            self.store(
                1 + usize::from(row.is_none()),
                head.len() + 2,
                clause.statement,
            )?;
        }
        correction.head = head;
        Ok(())
    }

    /// Whether the rule of clause `id` has a conjunction for `head` that is true so far.
    fn rescues(
        &mut self,
        id: ClauseId,
        head: Entry,
        arguments: &[Term],
        correction: &mut Correction,
    ) -> Result<bool> {
        for sibling in self.program.clause(id).siblings.iter() {
            let clause = self.program.clause(sibling);
            let has_one_instance = sibling == id && clause.existential.is_empty();
            if clause.head.signed == head.signed
                && !has_one_instance
                && !self.instances(sibling, Start::Head, Reading::True, arguments, |_, _| {
                    Ok(false)
                })?
            {
                correction
                    .shaken
                    .extend((!self.is_supported(head)).then_some(head));
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn pack(&mut self, id: ClauseId, frame: &[Term]) -> Support {
        let clause = self.program.clause(id);
        self.relation_mut(clause.head.signed)
            .pack(id, clause.existential.iter().map(|&slot| frame[slot]))
    }

    /// Makes an atom inconsistent.
    pub(super) fn spoil(
        &mut self,
        signed: Signed,
        arguments: &[Term],
        reason: Reason,
        correction: &mut Correction,
    ) {
        let causes = &mut self.relation_mut(signed.positive()).causes;
        let mark = Mark::inconsistent(causes.len());
        causes.push(Cause {
            reason,
            order: correction.order,
        });
        correction.order += 1;
        for signed in [signed, signed.complement()] {
            let is_read = !self.schedule.recursive.all(signed).is_empty();
            let relation = self.relation_mut(signed);
            let (row, _) = relation.table.insert(arguments);
            relation.set_mark(row, mark);
            relation.inconsistent.push(row);
            correction
                .queue
                .extend(is_read.then_some(Entry { signed, row }));
        }
    }
}
