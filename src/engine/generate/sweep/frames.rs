//! Many frames of one clause, stored by column.

use crate::engine::plan::Matcher;
use crate::engine::storage::{Row, Table, hash};
use crate::id::{Ids, id_type};
use crate::program::clause::Slot;
use crate::program::term::Term;

id_type! {
    /// The place of a frame among some [`Frames`].
    pub struct FrameId;
}

pub struct Frames {
    /// For each slot, its value in each frame. It is empty while the slot is free.
    columns: Vec<Vec<Term>>,
    len: usize,
}

impl Frames {
    pub fn new(slots: usize) -> Frames {
        Frames {
            columns: vec![Vec::new(); slots],
            len: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn ids(&self) -> Ids<FrameId> {
        Ids::all(self.len)
    }

    pub fn column(&self, slot: Slot) -> &[Term] {
        &self.columns[slot]
    }

    /// The values of some slots in one frame.
    #[inline(always)]
    pub fn values<'f>(
        &'f self,
        id: FrameId,
        slots: &'f [Slot],
    ) -> impl Iterator<Item = Term> + Clone + 'f {
        slots.iter().map(move |&slot| self.columns[slot][id])
    }

    /// Copies the values of some slots from one of the frames to `frame`.
    pub fn load(&self, id: FrameId, slots: &[Slot], frame: &mut [Term]) {
        for &slot in slots {
            frame[slot] = self.columns[slot][id];
        }
    }

    /// Becomes `len` frames in which only the `constants` have values.
    pub fn start(&mut self, len: usize, constants: &[(Slot, Term)]) {
        for column in &mut self.columns {
            column.clear();
        }
        for &(slot, value) in constants {
            self.columns[slot].resize(len, value);
        }
        self.len = len;
    }

    /// Becomes a copy of the `chosen` frames of `source`, which may be chosen more than once.
    pub fn copy_from(&mut self, source: &Frames, chosen: &[FrameId]) {
        for (column, values) in self.columns.iter_mut().zip(&source.columns) {
            column.clear();
            let values = &values[..];
            if !values.is_empty() {
                column.extend(chosen.iter().map(move |&id| values[id]));
            }
        }
        self.len = chosen.len();
    }

    /// Gives the free slots of `matcher` their values, from one row for each frame.
    pub fn bind(&mut self, matcher: &Matcher, table: &Table, rows: &[Row]) {
        debug_assert_eq!(rows.len(), self.len);
        for column in matcher.binds() {
            self.columns[column.slot].extend(table.column(column.position, rows));
        }
    }

    /// Appends, for each frame, the hash of the values of `key`.
    pub fn hash(&self, key: &[Slot], hashes: &mut Vec<u64>) {
        // Short keys get loops of their own, which are several times as fast.
        match *key {
            [only] => {
                let values = self.columns[only].iter();
                hashes.extend(values.map(|&value| hash([value].into_iter())));
            }
            [first, second] => {
                let pairs = self.columns[first].iter().zip(&self.columns[second]);
                hashes.extend(pairs.map(|(&one, &other)| hash([one, other].into_iter())));
            }
            _ => hashes.extend(self.ids().iter().map(|id| hash(self.values(id, key)))),
        }
        debug_assert_eq!(hashes.len(), self.len);
    }
}
