//! One step of a plan, applied to many frames.

use super::frames::{FrameId, Frames};
use super::look_ups::LookUps;
use crate::engine::plan::{Access, Action, Rows, Scan, Step};
use crate::engine::reading::Reading;
use crate::engine::storage::{Relation, Relations, Row};
use crate::id::Id;
use crate::program::clause::{Clause, Item, Pattern};
use crate::program::term::Term;

/// The most frames that go through a stage at once. Their columns should fit the nearest cache.
pub const MOST_FRAMES: usize = 512;

/// Takes some frames, and gives out those that match its step, a batch at a time.
pub struct Stage<'s> {
    step: &'s Step,
    item: &'s Item,
    reading: Reading,
    relations: &'s Relations,
    look_ups: LookUps,
    /// For a scan, the rows that each frame has yet to try. The next frame to go on with is last.
    open: Vec<(FrameId, Rows)>,
    /// For each frame of the next batch, the frame that it extends, and in a scan the row.
    sources: Vec<FrameId>,
    rows: Vec<Row>,
    batch: Frames,
    /// Room for one frame.
    frame: Vec<Term>,
}

impl<'s> Stage<'s> {
    pub fn new(
        clause: &'s Clause,
        step: &'s Step,
        reading: Reading,
        relations: &'s Relations,
    ) -> Stage<'s> {
        Stage {
            step,
            item: &clause.items[step.item],
            reading,
            relations,
            look_ups: LookUps::default(),
            open: Vec::new(),
            sources: Vec::new(),
            rows: Vec::new(),
            batch: Frames::new(clause.frame.len()),
            frame: clause.frame.to_vec(),
        }
    }

    /// Starts on `frames`, which are then to be passed to [`Stage::next_batch`].
    pub fn take(&mut self, frames: &Frames) {
        self.open.clear();
        self.sources.clear();

        match (&self.step.action, self.item.positive()) {
            (Action::Scan(scan), _) => self.open_scans(scan, frames),
            (_, Some(pattern)) => self.test_literal(pattern, frames),
            (_, None) => self.test_each(frames),
        }
    }

    /// The next frames that match, of which there is at least one.
    pub fn next_batch(&mut self, frames: &Frames) -> Option<&Frames> {
        if let Action::Scan(scan) = &self.step.action {
            self.collect_rows(scan);
        }
        if self.sources.is_empty() {
            return None;
        }

        self.batch.copy_from(frames, &self.sources);
        self.sources.clear();
        if let Action::Scan(scan) = &self.step.action {
            let table = self.relations[scan.signed].table();
            self.batch.bind(&scan.matcher, table, &self.rows);
        }
        Some(&self.batch)
    }

    fn test_literal(&mut self, pattern: &Pattern, frames: &Frames) {
        let relation = &self.relations[pattern.signed];
        let table = relation.table();
        let end = relation.readable(self.step.horizon);

        self.look_ups.prepare(frames, &pattern.slots, table.sieve());
        if table.is_long() {
            table.warm(self.look_ups.hashes());
        }

        for (id, hash) in self.look_ups.iter() {
            let found = table.find_hashed(frames.values(id, &pattern.slots), hash);
            if found.is_some_and(|row| row.index() < end && holds(self.reading, relation, row)) {
                self.sources.push(id);
            }
        }
    }

    fn test_each(&mut self, frames: &Frames) {
        let slots: Vec<_> = self.item.slots().collect();
        let horizon = self.step.horizon;

        for id in frames.ids().iter() {
            frames.load(id, &slots, &mut self.frame);
            let outcome = self
                .reading
                .test(self.item, horizon, &self.frame, self.relations);
            if outcome == Some(true) {
                self.sources.push(id);
            }
        }
    }

    /// Finds where the rows of each frame begin.
    fn open_scans(&mut self, scan: &Scan, frames: &Frames) {
        let relation = &self.relations[scan.signed];
        let end = relation.readable(self.step.horizon);

        if let Access::Index(index, key) = &scan.access {
            let index = relation.index(*index);
            self.look_ups.prepare(frames, key, index.sieve());
            index.warm(self.look_ups.hashes());

            for (id, hash) in self.look_ups.iter() {
                let key = frames.values(id, key);
                if let Some(first) = index.first_hashed(relation.table(), key, hash) {
                    let next = first.index();
                    self.open.push((id, Rows { next, end }));
                }
            }
        } else {
            for id in frames.ids().iter() {
                self.open.push((id, Rows { next: 0, end }));
            }
        }
        self.open.reverse();
    }

    /// Goes on with the open scans until they have given a batch of rows.
    fn collect_rows(&mut self, scan: &Scan) {
        let relation = &self.relations[scan.signed];
        if let Access::Index(index, _) = scan.access {
            let index = relation.index(index);
            self.follow(relation, |row| {
                index.after(row).map_or(usize::MAX, Row::index)
            });
        } else {
            self.follow(relation, |row| row.index() + 1);
        }
    }

    /// `after` gives the position of the row to try next.
    #[inline(always)]
    fn follow(&mut self, relation: &Relation, after: impl Fn(Row) -> usize) {
        let all_hold = relation.is_untroubled();
        let one_suffices = self.step.one_match_suffices;

        // Writing to slices spares the loop a check for room in two vectors.
        self.sources.resize(MOST_FRAMES, FrameId::new(0));
        self.rows.resize(MOST_FRAMES, Row::new(0));
        let sources = &mut self.sources[..MOST_FRAMES];
        let rows = &mut self.rows[..MOST_FRAMES];

        let mut count = 0;
        while let Some((id, Rows { mut next, end })) = self.open.pop() {
            while next < end && count < MOST_FRAMES {
                let row = Row::new(next);
                next = after(row);
                if all_hold || holds(self.reading, relation, row) {
                    sources[count] = id;
                    rows[count] = row;
                    count += 1;
                    if one_suffices {
                        next = end;
                    }
                }
            }

            if next < end {
                self.open.push((id, Rows { next, end }));
                break;
            }
        }
        self.sources.truncate(count);
        self.rows.truncate(count);
    }
}

/// Whether the row is a literal that holds as a premise.
#[inline(always)]
pub fn holds(reading: Reading, relation: &Relation, row: Row) -> bool {
    relation.is_untroubled() || (relation.is_present(row) && reading.accepts(relation, row))
}
