//! The plain facts of one predicate in one source, and how one is found among them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::ids::StatementId;
use super::predicate::Signed;
use super::term::Term;
use crate::id::Id;

/// Sorting the rows costs about as much as reading them all this many times.
const MOST_SCANS: usize = 8;

/// A block of facts, which are kept without their syntax.
pub struct Facts {
    pub signed: Signed,
    pub arity: usize,
    /// Row after row.
    pub arguments: Vec<Term>,
    /// The statement of each row, ascending.
    pub ids: Vec<StatementId>,

    /// How often a row has been looked for.
    searches: AtomicUsize,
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
            searches: AtomicUsize::new(0),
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
        if self.searches.fetch_add(1, Relaxed) < MOST_SCANS {
            self.scan(wanted)
        } else {
            self.bisect(wanted)
        }
    }

    fn scan(&self, wanted: &[Spellings]) -> Vec<StatementId> {
        let mut found = Vec::new();
        for (id, row) in self.iter() {
            let mut columns = row.iter().zip(wanted);
            if columns.all(|(term, spellings)| spellings.iter().any(|one| one == term)) {
                found.push(id);
            }
        }
        found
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
