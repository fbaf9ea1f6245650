//! What the first round contradicts itself on.

use crate::engine::{Entry, View};

/// Two things that hold in the first round and exclude each other. They are its *sides*, and to
/// settle it is to give up one of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Contradiction {
    /// This positive literal, and its negation.
    Clash(Entry),
    /// This literal ℓ, and the hypothesis `not ℓ = t`.
    Refutation(Entry),
}

impl Contradiction {
    /// The clash on the atom of an inconsistent literal, if the first round derives both sides.
    pub fn clash(view: &View<'_>, literal: Entry) -> Option<Contradiction> {
        let atom = view.side(literal, literal.signed.positive());
        if view.in_first_round(atom) && view.in_first_round(opposite(view, atom)) {
            return Some(Contradiction::Clash(atom));
        }
        None
    }

    /// The refutation of `not literal = t`, if that is assumed and the first round derives the literal.
    pub fn refutation(view: &View<'_>, literal: Entry) -> Option<Contradiction> {
        if view.in_first_round(literal) && is_assumed_absent(view, literal) {
            return Some(Contradiction::Refutation(literal));
        }
        None
    }

    /// Those of which an inconsistent literal is a side.
    pub fn with_side(view: &View<'_>, literal: Entry) -> impl Iterator<Item = Self> + use<> {
        let both = [Self::clash(view, literal), Self::refutation(view, literal)];
        both.into_iter().flatten()
    }

    /// The sides that are literals.
    pub fn literals(self, view: &View<'_>) -> impl Iterator<Item = Entry> + use<> {
        let sides = match self {
            Contradiction::Clash(atom) => [Some(atom), Some(opposite(view, atom))],
            Contradiction::Refutation(literal) => [Some(literal), None],
        };
        sides.into_iter().flatten()
    }
}

/// The complement of an inconsistent literal.
pub fn opposite(view: &View<'_>, literal: Entry) -> Entry {
    debug_assert!(view.is_inconsistent(literal));
    view.side(literal, literal.signed.complement())
}

pub fn is_assumed_absent(view: &View<'_>, literal: Entry) -> bool {
    view.assumed(&view.literal(literal))
}
