//! The tuples of a recursive aggregate that are cited, and what is cited for each.

use std::cmp::Reverse;

use crate::engine::{Condition, Entry, Tuple};
use crate::explain::argument::{Claim, Shortfall};
use crate::program::predicate::Literal;

pub struct Grounds {
    /// The tuples that count. Any that have `needed` shares between them are enough.
    pub parts: Vec<Part>,
    pub needed: i128,
    /// What keeps the others from counting, if that matters.
    pub others: Vec<Cited>,
    /// How it matters that there are no further tuples.
    pub shortfall: Shortfall,
}

pub struct Part {
    /// Its one condition is that which is cited.
    pub tuple: Tuple,
    pub share: i128,
    pub cited: Cited,
}

#[derive(Default)]
pub struct Cited {
    pub claims: Vec<Claim>,
    /// The literals that are cited for being absent.
    pub lacking: Vec<Literal>,
}

impl Cited {
    pub fn has_inconsistency(&self) -> bool {
        let mut claims = self.claims.iter();
        claims.any(|claim| matches!(claim, Claim::Inconsistent(_)))
    }
}

impl Grounds {
    fn all_cited(&self) -> impl Iterator<Item = &Cited> {
        self.parts
            .iter()
            .map(|part| &part.cited)
            .chain(&self.others)
    }

    pub fn has_inconsistency(&self) -> bool {
        self.all_cited().any(Cited::has_inconsistency)
    }

    /// The literals whose derivations it cites.
    pub fn derived(&self) -> impl Iterator<Item = Entry> {
        let claims = self.all_cited().flat_map(|cited| &cited.claims);
        claims.filter_map(|claim| match *claim {
            Claim::Derived(entry) => Some(entry),
            _ => None,
        })
    }

    /// Keeps only as many parts as are needed, the largest first.
    pub fn keep_enough(&mut self) {
        self.parts.sort_by_key(|part| Reverse(part.share));
        let mut lacking = self.needed;
        self.parts.retain(|part| {
            let is_needed = lacking > 0;
            lacking -= part.share;
            is_needed
        });
    }
}

pub fn part(tuple: &Tuple, condition: &Condition, cited: Cited) -> Part {
    Part {
        tuple: Tuple {
            terms: tuple.terms.clone(),
            weight: tuple.weight,
            conditions: vec![condition.clone()],
        },
        share: 1,
        cited,
    }
}

/// Grounds that need every one of the parts, and nothing else.
pub fn all_of(parts: Vec<Part>) -> Grounds {
    Grounds {
        needed: parts.iter().map(|part| part.share).sum(),
        parts,
        others: Vec::new(),
        shortfall: Shortfall::Irrelevant,
    }
}
