//! What an index finds rows by: some columns, or parts of the function terms in them.

use crate::program::term::{Name, Term, Terms};

/// A place in a row. In `p(a, f(b, g(c)))`, the path to `c` is column 1, then part 1 of `f/2`, then
/// part 0 of `g/1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub column: usize,
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub name: Name,
    pub arity: usize,
    pub position: usize,
}

impl Path {
    /// A row with no such place gets some term all the same. A join checks the shape itself.
    pub fn follow(&self, row: &[Term], terms: &Terms) -> Term {
        let mut term = row[self.column];
        for part in &self.parts {
            match terms.parts(term, part.name, part.arity) {
                Some(parts) => term = parts[part.position],
                None => return Term::INFIMUM,
            }
        }
        term
    }
}
