//! A ground atom that can be taken apart.

use std::fmt;

use super::term::Term;
use crate::program::term::{Prefixes, Shape};

/// A ground atom, or its classical negation. It prints as it is written in a rule.
///
/// ```
/// use foursp::{Session, TermKind, Value};
///
/// let mut session = Session::new();
/// session.add(r#"dose("Ann, aged 4", mg(250)). -dose(bob, mg(10))."#)?;
///
/// let mut total = 0;
/// for (atom, value) in session.atoms()? {
///     if let ("dose", [_, amount], Value::True) = (atom.name(), &atom.arguments()[..], value)
///         && let TermKind::Function { arguments, .. } = amount.kind()
///         && let TermKind::Integer(milligrams) = arguments[0].kind()
///     {
///         assert_eq!(atom.to_string(), r#"dose("Ann, aged 4",mg(250))"#);
///         total += milligrams;
///     }
/// }
/// assert_eq!(total, 250);
/// # Ok::<(), foursp::Error>(())
/// ```
// It is kept as the term that is written in the same way, and ordered as that is.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Atom(pub(super) Term);

impl Atom {
    /// The name of its predicate, without the sign.
    pub fn name(&self) -> &str {
        match self.0.shape() {
            Shape::Function { name, .. } => self.0.store.spelling(name),
            _ => unreachable!("an atom is kept as a constant or a function term"),
        }
    }

    /// Its arguments, if it has any.
    pub fn arguments(&self) -> Vec<Term> {
        self.0.parts()
    }

    /// Whether it is `-p(…)` rather than `p(…)`.
    pub fn is_negative(&self) -> bool {
        matches!(self.0.shape(), Shape::Function { negative: true, .. })
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let store = &self.0.store;
        let arguments = self.0.shape().parts();
        f.pad(&store.show_literal(self.is_negative(), self.name(), arguments, Prefixes::NONE))
    }
}

impl fmt::Debug for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
