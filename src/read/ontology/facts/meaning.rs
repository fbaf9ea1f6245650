//! A term, with what has to be known of it beside.

use super::omissions::Omission;
use crate::read::{Handle, Sink};

/// What a node of the graph comes to.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub term: Handle,
    pub depth: usize,
    /// How many terms it has when it is written out. It may be far more than it takes in memory.
    pub size: usize,
    pub gaps: Gaps,
}

/// What the library cannot use of a class, in each of the two places where one can stand.
#[derive(Clone, Copy, Default)]
pub struct Gaps {
    /// As a superclass, of which something is said to be a member.
    pub given: Option<Omission>,
    /// As a subclass, whose members are to be recognised.
    pub needed: Option<Omission>,
}

impl Gaps {
    pub fn both(omission: Omission) -> Gaps {
        Gaps {
            given: Some(omission),
            needed: Some(omission),
        }
    }

    /// Those of the complement.
    pub fn swapped(self) -> Gaps {
        Gaps {
            given: self.needed,
            needed: self.given,
        }
    }

    pub fn either(self) -> Option<Omission> {
        self.given.or(self.needed)
    }
}

impl Meaning {
    pub fn plain(term: Handle) -> Meaning {
        Meaning {
            term,
            depth: 1,
            size: 1,
            gaps: Gaps::default(),
        }
    }

    /// `name(parts)`, with the gaps of its parts.
    pub fn compound(name: &str, parts: &[Meaning], sink: &mut dyn Sink) -> Meaning {
        let terms: Vec<_> = parts.iter().map(|part| part.term).collect();
        let mut whole = Meaning::plain(sink.compound(name, &terms));
        for part in parts {
            whole.depth = whole.depth.max(part.depth + 1);
            whole.size = whole.size.saturating_add(part.size);
            whole.gaps.given = whole.gaps.given.or(part.gaps.given);
            whole.gaps.needed = whole.gaps.needed.or(part.gaps.needed);
        }
        whole
    }

    /// `members` in order, in a balanced tree of `name(_,_)`, so that a long list is not deep.
    pub fn tree(name: &str, members: &[Meaning], sink: &mut dyn Sink) -> Option<Meaning> {
        if let [] | [_] = members {
            return members.first().copied();
        }
        let (left, right) = members.split_at(members.len() / 2);
        let halves = [
            Meaning::tree(name, left, sink)?,
            Meaning::tree(name, right, sink)?,
        ];
        Some(Meaning::compound(name, &halves, sink))
    }
}
