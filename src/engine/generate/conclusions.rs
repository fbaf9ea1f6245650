//! Literals that wait to be inserted together, so that the cache misses of their look-ups overlap.

use crate::engine::storage;
use crate::program::clause::Clause;
use crate::program::term::Term;

/// Conclusions of one clause, or facts of one predicate.
#[derive(Default)]
pub struct Conclusions {
    /// For each, the arguments of its head and then the values of its existential slots.
    values: Vec<Term>,
    /// Of the heads.
    hashes: Vec<u64>,
}

#[derive(Clone, Copy)]
pub struct Conclusion<'c> {
    pub head: &'c [Term],
    pub existential: &'c [Term],
    pub hash: u64,
}

/// How many values each conclusion has.
#[derive(Clone, Copy)]
pub struct Layout {
    pub arity: usize,
    pub existential: usize,
}

impl Layout {
    #[inline]
    pub fn of(clause: &Clause) -> Layout {
        Layout {
            arity: clause.head.slots.len(),
            existential: clause.existential.len(),
        }
    }

    #[inline]
    pub fn width(self) -> usize {
        self.arity + self.existential
    }
}

impl Conclusions {
    #[inline]
    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub fn hashes(&self) -> &[u64] {
        &self.hashes
    }

    #[inline(always)]
    pub fn get(&self, position: usize, layout: Layout) -> Conclusion<'_> {
        let values = &self.values[position * layout.width()..][..layout.width()];
        let (head, existential) = values.split_at(layout.arity);
        Conclusion {
            head,
            existential,
            hash: self.hashes[position],
        }
    }

    pub fn iter(&self, layout: Layout) -> impl Iterator<Item = Conclusion<'_>> {
        (0..self.len()).map(move |position| self.get(position, layout))
    }

    #[inline(always)]
    pub fn push_instance(&mut self, clause: &Clause, frame: &[Term]) {
        self.hashes.push(storage::hash(clause.head.values(frame)));
        for &slot in clause.head.slots.iter().chain(&clause.existential) {
            self.values.push(frame[slot]);
        }
    }

    #[inline]
    pub fn push_fact(&mut self, arguments: impl Iterator<Item = Term> + Clone) {
        self.hashes.push(storage::hash(arguments.clone()));
        self.values.extend(arguments);
    }

    /// Adds conclusions by the hashes of their heads. The caller fills in `width` values for each.
    pub fn make_room(&mut self, hashes: &[u64], width: usize) -> &mut [Term] {
        let start = self.values.len();
        self.hashes.extend_from_slice(hashes);
        self.values
            .resize(start + hashes.len() * width, Term::default());
        &mut self.values[start..]
    }

    #[inline]
    pub fn clear(&mut self) {
        self.values.clear();
        self.hashes.clear();
    }
}
