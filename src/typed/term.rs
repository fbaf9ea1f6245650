//! A ground term that can be taken apart.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::program::term::{self as interned, Shape, Terms};
use crate::value::Decimal;

/// A ground term. [`Term::kind`] takes it apart.
///
/// It prints as it does in a [`Model`](crate::Model), and is ordered as `<` orders it in a rule.
/// Terms from different calls or sessions can be compared. A clone is cheap, and keeps alive all
/// the terms that came from the same call.
#[derive(Clone)]
pub struct Term {
    pub(super) store: Arc<Terms>,
    pub(super) id: interned::Term,
}

/// The top of a [`Term`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermKind<'a> {
    /// `#inf`, which is less than every other term.
    Infimum,
    /// An integer.
    Integer(i64),
    /// A constant, such as `a` or `-a`.
    Constant {
        /// Its name, without the sign.
        name: &'a str,
        /// Whether it has a minus sign.
        negative: bool,
    },
    /// The content of a string, without quotes or escapes.
    String(&'a str),
    /// A function term, such as `f(1,a)` or `-f(1)`.
    Function {
        /// Its name, without the sign.
        name: &'a str,
        /// At least one argument.
        arguments: Vec<Term>,
        /// Whether it has a minus sign.
        negative: bool,
    },
    /// A tuple, such as `(1,a)`, `(1,)`, `()` or `-(1,a)`.
    Tuple {
        /// Any number of elements.
        elements: Vec<Term>,
        /// Whether it has a minus sign.
        negative: bool,
    },
    /// `#sup`, which is greater than every other term.
    Supremum,
    /// A number that is not whole. `2.0` is the integer 2.
    Decimal(Decimal),
}

impl Term {
    /// What kind of term this is, with its parts.
    pub fn kind(&self) -> TermKind<'_> {
        match self.shape() {
            Shape::Infimum => TermKind::Infimum,
            Shape::Integer(number) => TermKind::Integer(number),
            Shape::Decimal(number) => TermKind::Decimal(*number),
            Shape::Text(text) => TermKind::String(text),
            Shape::Supremum => TermKind::Supremum,
            Shape::Function {
                negative,
                name,
                parts,
            } => match (self.store.spelling(name), parts) {
                ("", _) => TermKind::Tuple {
                    elements: self.parts(),
                    negative,
                },
                (name, []) => TermKind::Constant { name, negative },
                (name, _) => TermKind::Function {
                    name,
                    arguments: self.parts(),
                    negative,
                },
            },
        }
    }

    /// As a table would have it: a string without its quotes, and a date as `2024-01-31`.
    pub(crate) fn as_cell(&self) -> String {
        self.store.text_of(self.id)
    }

    pub(super) fn shape(&self) -> Shape<'_> {
        self.store.shape(self.id)
    }

    pub(super) fn parts(&self) -> Vec<Term> {
        let part = |&id| Term {
            store: self.store.clone(),
            id,
        };
        self.shape().parts().iter().map(part).collect()
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.store.show(self.id))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ord for Term {
    fn cmp(&self, other: &Term) -> Ordering {
        if Arc::ptr_eq(&self.store, &other.store) {
            return self.store.compare(self.id, other.id);
        }
        self.store.compare_across(self.id, &other.store, other.id)
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Term) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        if Arc::ptr_eq(&self.store, &other.store) {
            return self.id == other.id;
        }
        self.cmp(other).is_eq()
    }
}

impl Eq for Term {}

impl Hash for Term {
    /// Ids differ from store to store, and a whole term may be endless, so this hashes its top levels.
    fn hash<H: Hasher>(&self, state: &mut H) {
        const MOST_OPENED: usize = 64;

        let mut queue = std::collections::VecDeque::from([self.id]);
        let mut opened = 0;
        while let Some(id) = queue.pop_front() {
            let shape = self.store.shape(id);
            std::mem::discriminant(&shape).hash(state);
            match shape {
                Shape::Infimum | Shape::Supremum => {}
                Shape::Integer(number) => number.hash(state),
                Shape::Decimal(number) => number.hash(state),
                Shape::Text(text) => text.hash(state),
                Shape::Function {
                    negative,
                    name,
                    parts,
                } => {
                    (negative, self.store.spelling(name), parts.len()).hash(state);
                    if !parts.is_empty() && opened < MOST_OPENED {
                        opened += 1;
                        queue.extend(parts);
                    }
                }
            }
        }
    }
}
