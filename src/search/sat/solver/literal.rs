//! Variables and their literals.

use crate::id::{Id, id_type};

id_type! {
    pub struct Variable;
}

id_type! {
    /// A variable or its negation. The two are neighbours, so that a list can have a place for each.
    pub struct Lit;
}

impl Variable {
    /// True where the variable is.
    #[inline]
    pub fn literal(self) -> Lit {
        Lit::new(2 * self.index())
    }
}

impl Lit {
    #[inline]
    pub fn variable(self) -> Variable {
        Variable(self.0 / 2)
    }

    /// The literal which says that this one has `value`.
    #[inline]
    pub fn is(self, value: bool) -> Lit {
        if value { self } else { !self }
    }
}

impl std::ops::Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}
