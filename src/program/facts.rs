//! The plain facts of one predicate in one source, and how one is found among them.

use std::ops::{Range, RangeInclusive};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::ids::StatementId;
use super::predicate::Signed;
use super::term::Term;
use crate::id::Id;

/// Sorting the rows costs about as much as reading them all this many times.
const MOST_SCANS: usize = 32;
const ROWS_IN_ZONE: usize = 1024;

/// A block of facts, which are kept without their syntax.
pub struct Facts {
    pub signed: Signed,
    pub arity: usize,
    /// Row after row.
    pub arguments: Vec<Term>,
    /// The statement of each row, ascending.
    pub ids: Vec<StatementId>,

    /// How many rows the searches so far have read.
    rows_read: AtomicUsize,
    /// For each zone of consecutive rows and each column, the words that its terms lie between.
    /// Terms are numbered as they come, so a new one lies in no zone, and most others in few.
    zones: OnceLock<Box<[RangeInclusive<u32>]>>,
    /// The numbers of the rows, ordered by their arguments. Most blocks never need them.
    sorted: OnceLock<Box<[u32]>>,
}

/// The terms that may stand in one column of the rows that are looked for.
pub type Spellings = Vec<Term>;

impl Facts {
    pub fn new(signed: Signed, arity: usize) -> Facts {
        Facts {
            signed,
            arity,
            arguments: Vec::new(),
            ids: Vec::new(),
            rows_read: AtomicUsize::new(0),
            zones: OnceLock::new(),
            sorted: OnceLock::new(),
        }
    }

    pub fn row(&self, row: usize) -> &[Term] {
        &self.arguments[row * self.arity..][..self.arity]
    }

    pub fn iter(&self) -> impl Iterator<Item = (StatementId, &[Term])> {
        let rows = self.ids.iter().enumerate();
        rows.map(|(row, &id)| (id, self.row(row)))
    }

    /// The statements whose rows have one of the `wanted` terms in each column, in no order.
    pub fn matching(&self, wanted: &[Spellings]) -> Vec<StatementId> {
        debug_assert_eq!(wanted.len(), self.arity);
        if self.rows_read.load(Relaxed) < MOST_SCANS * self.ids.len() {
            self.scan(wanted)
        } else {
            self.bisect(wanted)
        }
    }

    fn scan(&self, wanted: &[Spellings]) -> Vec<StatementId> {
        let mut found = Vec::new();
        for (zone, rows) in self.rows_of_zones().enumerate() {
            if !self.zone_may_have(zone, wanted) {
                continue;
            }
            self.rows_read.fetch_add(rows.len(), Relaxed);

            for row in rows {
                let mut columns = self.row(row).iter().zip(wanted);
                if columns.all(|(term, spellings)| spellings.iter().any(|one| one == term)) {
                    found.push(self.ids[row]);
                }
            }
        }
        found
    }

    fn rows_of_zones(&self) -> impl Iterator<Item = Range<usize>> {
        let count = self.ids.len();
        let starts = (0..count).step_by(ROWS_IN_ZONE);
        starts.map(move |start| start..count.min(start + ROWS_IN_ZONE))
    }

    fn zone_may_have(&self, zone: usize, wanted: &[Spellings]) -> bool {
        let zones = self.zones.get_or_init(|| self.survey_zones());
        let mut columns = zones[zone * self.arity..].iter().zip(wanted);
        columns.all(|(words, spellings)| spellings.iter().any(|term| words.contains(&term.0)))
    }

    fn survey_zones(&self) -> Box<[RangeInclusive<u32>]> {
        let mut zones = Vec::new();
        for rows in self.rows_of_zones() {
            let cells = &self.arguments[rows.start * self.arity..rows.end * self.arity];
            for column in 0..self.arity {
                let mut least = u32::MAX;
                let mut greatest = 0;
                for row in cells.chunks_exact(self.arity) {
                    least = least.min(row[column].0);
                    greatest = greatest.max(row[column].0);
                }
                zones.push(least..=greatest);
            }
        }
        zones.into()
    }

    /// Narrows the sorted rows down, column by column.
    fn bisect(&self, wanted: &[Spellings]) -> Vec<StatementId> {
        let mut stretches = vec![self.sorted_rows()];
        for (column, spellings) in wanted.iter().enumerate() {
            let cell = |row: &u32| self.row(row.index())[column].0;
            for stretch in std::mem::take(&mut stretches) {
                for term in spellings {
                    let start = stretch.partition_point(|row| cell(row) < term.0);
                    let end = stretch.partition_point(|row| cell(row) <= term.0);
                    if start < end {
                        stretches.push(&stretch[start..end]);
                    }
                }
            }
        }

        let rows = stretches.into_iter().flatten();
        rows.map(|row| self.ids[row.index()]).collect()
    }

    fn sorted_rows(&self) -> &[u32] {
        self.sorted.get_or_init(|| {
            let words = |row: &u32| self.row(row.index()).iter().map(|term| term.0);
            let mut rows: Box<[u32]> = (0..self.ids.len()).map(u32::new).collect();
            rows.sort_unstable_by(|one, other| words(one).cmp(words(other)));
            rows
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::program::predicate::PredicateId;

    #[test]
    fn zones_and_sorted_rows_find_what_reading_every_row_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut facts = Facts::new(Signed::of(PredicateId::new(0), false), 2);
        for row in 0..3 * ROWS_IN_ZONE as u32 + 5 {
            facts.ids.push(StatementId::new(row.index()));
            let arguments = [Term(row / 40), Term(random.u32(..20))];
            facts.arguments.extend(arguments);
        }

        for _ in 0..200 {
            let wanted = [vec![Term(random.u32(..80))], vec![Term(random.u32(..21))]];
            let is_wanted = |(_, row): &(_, &[Term])| *row == wanted.concat();
            let expected: Vec<_> = facts.iter().filter(is_wanted).map(|(id, _)| id).collect();

            let mut found = facts.matching(&wanted);
            found.sort_unstable();
            assert_eq!(found, expected);
        }
        assert!(facts.sorted.get().is_some());
    }
}
