//! What the supports of one relation have counted.
//!
//! A support names its premises by its frame, but not the elements of a recursive aggregate. Some
//! of those may have come later, from the very literal that it supports.

use std::sync::Arc;

use hashbrown::HashMap;

use super::entry::Entry;
use super::slots::Row;

/// The literals of its own component by which an aggregate came to hold. The heads that one
/// aggregate gives share it.
pub type Witness = Arc<[Entry]>;

/// By the row of a head, and the position of an aggregate in the clause that supports it.
#[derive(Default)]
pub struct Witnesses(HashMap<Row, Vec<(usize, Witness)>>);

impl Witnesses {
    pub fn get(&self, row: Row, position: usize) -> Option<&Witness> {
        let mut all = self.0.get(&row)?.iter();
        all.find_map(|(at, witness)| Some(witness).filter(|_| *at == position))
    }

    pub fn add(&mut self, row: Row, position: usize, witness: Witness) {
        self.0.entry(row).or_default().push((position, witness));
    }

    /// For a head that gets another support.
    pub fn clear(&mut self, row: Row) {
        self.0.remove(&row);
    }
}
