//! What correction has made of the rows of a relation.

use super::slots::Row;
use super::support::PackedInstance;
use crate::id::{Id, id_type};
use crate::program::predicate::Signed;

/// Where a literal of the model stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// While a component is corrected, this means true so far.
    True,
    /// It has lost its support, and another is being looked for. No finished model has this.
    Doubted,
    Inconsistent,
    /// An edit has taken it out of the model. Its row waits in case it comes back.
    Absent,
}

/// Why an atom is inconsistent.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    Clash,
    /// The hypothesis on this one of its two literals is wrong.
    Refuted(Signed),
    /// The instance was packed by the relation of its head.
    Propagated(PackedInstance),
}

#[derive(Clone, Copy, Debug)]
pub struct Cause {
    pub reason: Reason,
    /// Its place among the causes of its component. A cause cites only earlier ones.
    pub order: u32,
    /// Whether retraction had left one of its literals without support. If so, the causes before
    /// this one may rest on that, and an edit that gives it a support has to look at them again.
    pub was_unfounded: bool,
}

id_type! {
    /// An inconsistent atom of one predicate. The relations of both signs give it the same id.
    pub struct Spoilt;
}

/// A standing in four bytes: one of the first three constants, or more for an inconsistent literal.
type Mark = u32;
const TRUE: Mark = 0;
const DOUBTED: Mark = 1;
const ABSENT: Mark = 2;
const FIRST_SPOILT: Mark = 3;

pub struct Marks {
    /// A row beyond the end is true, so a relation without trouble has none.
    by_row: Vec<Mark>,
    /// The row of each inconsistent atom.
    spoilt: Vec<Row>,
    absent: usize,
}

impl Marks {
    pub const fn new() -> Marks {
        Marks {
            by_row: Vec::new(),
            spoilt: Vec::new(),
            absent: 0,
        }
    }

    /// Whether no row has ever been anything but true.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.by_row.is_empty()
    }

    #[inline]
    fn mark(&self, row: Row) -> Mark {
        self.by_row.get(row.index()).copied().unwrap_or(TRUE)
    }

    #[inline]
    pub fn standing(&self, row: Row) -> Standing {
        match self.mark(row) {
            TRUE => Standing::True,
            DOUBTED => Standing::Doubted,
            ABSENT => Standing::Absent,
            _ => Standing::Inconsistent,
        }
    }

    /// The row's atom, if that is inconsistent.
    #[inline]
    pub fn spoilt_atom(&self, row: Row) -> Option<Spoilt> {
        let position = self.mark(row).checked_sub(FIRST_SPOILT)?;
        Some(Spoilt::new(position.index()))
    }

    #[inline]
    pub fn absent_rows(&self) -> usize {
        self.absent
    }

    #[inline]
    pub fn is_present(&self, row: Row) -> bool {
        self.absent == 0 || self.mark(row) != ABSENT
    }

    pub fn inconsistent_rows(&self) -> &[Row] {
        &self.spoilt
    }

    #[inline]
    pub fn doubt(&mut self, row: Row) {
        debug_assert_eq!(self.standing(row), Standing::True);
        self.set(row, DOUBTED);
    }

    #[inline]
    pub fn trust(&mut self, row: Row) {
        debug_assert_eq!(self.standing(row), Standing::Doubted);
        self.set(row, TRUE);
    }

    #[inline]
    pub fn spoil(&mut self, row: Row) {
        debug_assert_ne!(self.standing(row), Standing::Inconsistent);
        self.revive(row);
        self.set(row, FIRST_SPOILT + u32::new(self.spoilt.len()));
        self.spoilt.push(row);
    }

    /// Makes an atom's literal true, and returns its row. The last atom gets the id that it had.
    pub fn unspoil(&mut self, atom: Spoilt) -> Row {
        let row = self.spoilt.swap_remove(atom.index());
        if let Some(&moved) = self.spoilt.get(atom.index()) {
            self.set(moved, FIRST_SPOILT + atom.0);
        }
        self.set(row, TRUE);
        row
    }

    pub fn remove(&mut self, row: Row) {
        debug_assert!(matches!(
            self.standing(row),
            Standing::True | Standing::Doubted
        ));
        self.set(row, ABSENT);
        self.absent += 1;
    }

    /// Makes the row true if it is absent.
    #[inline]
    pub fn revive(&mut self, row: Row) {
        if !self.is_present(row) {
            self.set(row, TRUE);
            self.absent -= 1;
        }
    }

    #[inline]
    fn set(&mut self, row: Row, mark: Mark) {
        if self.by_row.len() <= row.index() {
            self.make_room(row.index() + 1);
        }
        self.by_row[row] = mark;
    }

    #[cold]
    fn make_room(&mut self, rows: usize) {
        // With some to spare, since correction often goes on row by row.
        let size = rows + rows.min(1024);
        if size <= 2 * self.by_row.len() {
            self.by_row.resize(size, TRUE);
            return;
        }

        // An edit marks the last rows of a long relation. New memory is zero without being written
        // to, so the rows before them take neither time nor room.
        let mut longer = vec![TRUE; size];
        longer[..self.by_row.len()].copy_from_slice(&self.by_row);
        self.by_row = longer;
    }
}
