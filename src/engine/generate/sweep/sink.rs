//! The end of a sweep, where frames become conclusions.

use super::frames::Frames;
use super::look_ups::LookUps;
use crate::engine::generate::conclusions::Conclusions;
use crate::engine::storage::Table;
use crate::program::clause::{Clause, Slot};

/// Once nearly all of a batch is new, this many batches are kept without being looked up.
const BATCHES_TRUSTED: usize = 15;

pub struct Sink<'s> {
    head: &'s [Slot],
    /// Those of the head, and then the existential ones.
    slots: Vec<Slot>,
    /// The rows of the head's relation.
    known: &'s Table,
    look_ups: LookUps,
    trusted_batches: usize,
    /// The conclusions that the model lacks, and perhaps some that it has.
    pub fresh: Conclusions,
}

impl<'s> Sink<'s> {
    pub fn new(clause: &'s Clause, known: &'s Table) -> Sink<'s> {
        Sink {
            head: &clause.head.slots,
            slots: [&clause.head.slots[..], &clause.existential[..]].concat(),
            known,
            look_ups: LookUps::default(),
            trusted_batches: 0,
            fresh: Conclusions::default(),
        }
    }

    /// Leaves out the heads that the model has, which spares the one core that inserts. Where
    /// nearly all are new that is work done twice, so then only some batches are looked up.
    pub fn take(&mut self, frames: &Frames) {
        self.look_ups.prepare(frames, self.head, None);

        if self.trusted_batches > 0 {
            self.trusted_batches -= 1;
            self.keep(frames);
            return;
        }

        self.known.warm(self.look_ups.hashes());
        self.look_ups.retain(|id, hash| {
            let head = frames.values(id, self.head);
            self.known.find_hashed(head, hash).is_none()
        });
        if self.look_ups.hashes().len() > frames.len() * 7 / 8 {
            self.trusted_batches = BATCHES_TRUSTED;
        }
        self.keep(frames);
    }

    /// Adds the conclusions of the frames that are left in `look_ups`.
    fn keep(&mut self, frames: &Frames) {
        let width = self.slots.len();
        let room = self.fresh.make_room(self.look_ups.hashes(), width);

        for (position, &slot) in self.slots.iter().enumerate() {
            let column = frames.column(slot);
            for (values, &id) in room.chunks_exact_mut(width).zip(self.look_ups.frames()) {
                values[position] = column[id];
            }
        }
    }
}
