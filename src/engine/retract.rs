//! The paper's *retract*, as maintenance of an unfounded set: supports are source pointers, and
//! only the literals that hang on a broken one are looked at again.

use super::correct::Correction;
use super::join::{Reading, Start};
use super::relation::{Mark, Reason};
use super::{Entry, View};
use crate::error::Result;
use crate::program::clause::{ClauseId, Item};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

impl View<'_> {
    /// Finds new supports for the shaken literals and those that rest on them. Where there is
    /// none, the shaken literal becomes inconsistent, and propagation reaches the rest.
    pub(super) fn retract(&mut self, correction: &mut Correction) -> Result<()> {
        let mut doubted = std::mem::take(&mut correction.shaken);
        doubted.retain(|&entry| self.mark(entry) == Mark::TRUE && !self.is_supported(entry));
        doubted.retain(|&entry| self.doubt(entry));
        let shaken = doubted.len();

        let mut next = 0;
        while let Some(&entry) = doubted.get(next) {
            self.consequences(entry, Reading::FirstRound, |view, id, head, frame| {
                if view.mark(head) == Mark::TRUE
                    && view.loses_support(head, id, frame)
                    && view.doubt(head)
                {
                    doubted.push(head);
                }
            })?;
            next += 1;
        }

        let mut restored = Vec::new();
        for &entry in &doubted {
            if self.mark(entry) == Mark::DOUBTED && self.find_support(entry)? {
                self.relation_mut(entry.signed)
                    .set_mark(entry.row, Mark::TRUE);
                restored.push(entry);
            }
            while let Some(entry) = restored.pop() {
                self.consequences(entry, Reading::True, |view, id, head, frame| {
                    if view.mark(head) == Mark::DOUBTED {
                        view.support_by(head, id, frame);
                        view.relation_mut(head.signed)
                            .set_mark(head.row, Mark::TRUE);
                        restored.push(head);
                    }
                })?;
            }
        }

        for &entry in &doubted[..shaken] {
            if self.mark(entry) == Mark::DOUBTED {
                let (arguments, broken) = (
                    self.db.arguments(entry).to_vec(),
                    self.db[entry.signed].supports[entry.row as usize],
                );
                self.spoil(
                    entry.signed,
                    &arguments,
                    Reason::Propagated(broken),
                    correction,
                );
            }
        }
        Ok(())
    }

    fn mark(&self, entry: Entry) -> Mark {
        self.db[entry.signed].mark(entry.row)
    }

    /// Returns whether the literal was not doubted before.
    fn doubt(&mut self, entry: Entry) -> bool {
        let was_true = self.mark(entry) == Mark::TRUE;
        self.relation_mut(entry.signed)
            .set_mark(entry.row, Mark::DOUBTED);
        was_true
    }

    /// Calls `each` for the heads in its own component that `entry` helps to derive.
    #[inline]
    fn consequences(
        &mut self,
        entry: Entry,
        reading: Reading,
        mut each: impl FnMut(&mut Self, ClauseId, Entry, &[Term]),
    ) -> Result<()> {
        for found in self
            .schedule
            .recursive
            .candidates(entry.signed, self.db.arguments(entry))
            .iter()
        {
            let clause = self.program.clause(found.clause);
            if clause.items[found.item as usize].positive().is_none() {
                continue;
            }
            let mut join = self.join(found.clause, Start::Item(found.item), reading, 1);
            join.heads_only = true;
            join.enter(self.db.arguments(entry));
            while join.next(self)? {
                if let Some(row) = self.db[clause.head.signed]
                    .table
                    .find(clause.head.values(join.frame()))
                {
                    each(
                        self,
                        found.clause,
                        Entry {
                            signed: clause.head.signed,
                            row,
                        },
                        join.frame(),
                    );
                }
            }
            self.recycle(join);
        }
        Ok(())
    }

    /// Whether `head` loses its support along with this instance, which has a doubted premise.
    #[inline]
    fn loses_support(&mut self, head: Entry, id: ClauseId, frame: &[Term]) -> bool {
        let (relation, existential) = (&self.db[head.signed], &self.program.clause(id).existential);
        let support = relation.supports[head.row as usize];
        let is_the_support = || {
            relation
                .unpack(support, existential.len())
                .eq(existential.iter().map(|&slot| frame[slot]))
        };
        // The join gives one instance for each head, which need not be the one that supports it.
        support.origin() == Ok(id) && (is_the_support() || !self.is_supported(head))
    }

    /// Whether every premise of the literal's support is still true.
    pub(super) fn is_supported(&mut self, entry: Entry) -> bool {
        let support = self.db[entry.signed].supports[entry.row as usize];
        let Ok(id) = support.origin() else {
            return true;
        };
        let mut frame = std::mem::take(&mut self.db.scratch);
        self.restore_frame(id, support, self.db.arguments(entry), &mut frame);
        let intact = self.program.clause(id).items.iter().all(|item| {
            let Item::Literal(sign, pattern) = item else {
                return true;
            };
            let relation = &self.db[pattern.signed];
            let mark = relation
                .has_marks()
                .then(|| relation.table.find(pattern.values(&frame)))
                .flatten()
                .map_or(Mark::TRUE, |row| relation.mark(row));
            mark == Mark::TRUE || (mark == Mark::DOUBTED && *sign != Sign::Plain)
        });
        self.db.scratch = frame;
        intact
    }

    /// Gives the literal another support, whose premises are true, if any rule has one.
    pub(super) fn find_support(&mut self, entry: Entry) -> Result<bool> {
        for found in self
            .schedule
            .heads
            .candidates(entry.signed, self.db.arguments(entry))
            .iter()
        {
            let is_own =
                self.db[entry.signed].supports[entry.row as usize].origin() == Ok(found.clause);
            if is_own && self.program.clause(found.clause).existential.is_empty() {
                // That is the broken support itself; if a premise comes back, so does this.
                continue;
            }
            let mut join = self.join(found.clause, Start::Head, Reading::True, 1);
            join.enter(self.db.arguments(entry));
            let supports = join.next(self)?;
            if supports {
                self.support_by(entry, found.clause, join.frame());
            }
            self.recycle(join);
            if supports {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn support_by(&mut self, entry: Entry, id: ClauseId, frame: &[Term]) {
        let support = self.pack(id, frame);
        self.relation_mut(entry.signed).supports[entry.row as usize] = support;
    }
}
