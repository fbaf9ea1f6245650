//! The start of a list that may be too long to show.

/// The first few things of a list, and how long the whole list is.
#[derive(Clone, Debug)]
pub struct Shortlist<T> {
    pub first: Vec<T>,
    pub total: usize,
}

impl<T> Shortlist<T> {
    /// Keeps the first `most` of `all`.
    pub fn new(all: impl ExactSizeIterator<Item = T>, most: usize) -> Shortlist<T> {
        Shortlist {
            total: all.len(),
            first: all.take(most).collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.total == 0
    }

    /// How many things are not among the first.
    pub fn left_out(&self) -> usize {
        self.total - self.first.len()
    }

    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Shortlist<U> {
        Shortlist {
            first: self.first.iter().map(convert).collect(),
            total: self.total,
        }
    }
}
