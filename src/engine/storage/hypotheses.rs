//! The hypotheses on one relation that are fixed before its literals are known: the pinned ones,
//! and those on a cycle through `not`. Any other is whatever the first round bears out.

use super::table::Table;
use crate::program::term::Term;

/// The hypothesis on one literal ℓ.
#[derive(Clone, Copy, Debug)]
pub struct Fixed {
    /// The value of `not ℓ`.
    pub assumed: bool,
    /// Whether a tie or an odd loop left it open.
    pub is_guess: bool,
}

pub struct Hypotheses {
    literals: Table,
    /// One for each row of `literals`. A hypothesis that was unpinned leaves `None`.
    values: Vec<Option<Fixed>>,
    /// Whether every literal of the first round is here, so that `not` of any other holds.
    is_complete: bool,
}

impl Hypotheses {
    pub fn new(arity: usize) -> Hypotheses {
        Hypotheses {
            literals: Table::new(arity),
            values: Vec::new(),
            is_complete: false,
        }
    }

    pub fn literals(&self) -> &Table {
        &self.literals
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[Term], Fixed)> {
        let rows = self.literals.rows().iter();
        rows.filter_map(|row| Some((self.literals.row(row), self.values[row]?)))
    }

    #[inline]
    pub fn get(&self, arguments: impl Iterator<Item = Term> + Clone) -> Option<Fixed> {
        let row = self.literals.find(arguments)?;
        self.values[row]
    }

    pub fn set(&mut self, arguments: &[Term], fixed: Option<Fixed>) {
        let inserted = self.literals.insert(arguments);
        if inserted.is_new {
            self.values.push(fixed);
        } else {
            self.values[inserted.row] = fixed;
        }
    }

    #[inline]
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    pub fn declare_complete(&mut self) {
        self.is_complete = true;
    }
}
