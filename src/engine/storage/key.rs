//! What an index finds rows by: some columns, parts of the function terms in them, or what is
//! calculated from those.

use crate::program::term::{Name, Term, Terms, Undefined};
use crate::syntax::ast::Operator;

/// One value of a key, as a row gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    At(Path),
    Constant(Term),
    /// It has two operands, or one that stands for both.
    Calculated(Operator, Vec<Field>),
}

impl Field {
    pub fn column(column: usize) -> Field {
        let parts = Vec::new();
        Field::At(Path { column, parts })
    }

    /// The column that it is, if it is a whole one.
    pub fn as_column(&self) -> Option<usize> {
        let path = self.as_path().filter(|path| path.parts.is_empty())?;
        Some(path.column)
    }

    pub fn as_path(&self) -> Option<&Path> {
        match self {
            Field::At(path) => Some(path),
            Field::Constant(_) | Field::Calculated(..) => None,
        }
    }

    pub fn is_calculated(&self) -> bool {
        matches!(self, Field::Calculated(..))
    }

    /// This recurses on the depth of a written term, which the parser bounds.
    pub fn value(&self, row: &[Term], terms: &mut Terms) -> Result<Term, Undefined> {
        match self {
            Field::At(path) => Ok(path.follow(row, terms)),
            Field::Constant(term) => Ok(*term),
            Field::Calculated(operator, operands) => {
                let left = operands[0].value(row, terms)?;
                let right = match operands.get(1) {
                    Some(other) => other.value(row, terms)?,
                    None => left,
                };
                terms.calculate(*operator, left, right)
            }
        }
    }
}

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
