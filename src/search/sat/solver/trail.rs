//! The literals that hold so far, in the order in which they came to, each with its reason.

use super::literal::{Lit, Variable};
use crate::ground::Truth;
use crate::id::{Id, id_type};

id_type! {
    /// A clause of three or more literals.
    pub struct ClauseId;
}

id_type! {
    pub struct LimitId;
}

id_type! {
    /// A set of literals that has been found to have no external support.
    pub struct UnfoundedId;
}

/// Why a literal holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// It was decided or assumed. At level 0, where nobody asks why, it was required.
    Decision,
    /// A clause has only it and this literal, which is false.
    Pair(Lit),
    Clause(ClauseId),
    Limit(LimitId),
    Unfounded(UnfoundedId),
}

/// A literal with a reason for it. As an error it is a conflict: the literal is false.
#[derive(Clone, Copy)]
pub struct Implication {
    pub literal: Lit,
    pub reason: Reason,
}

#[derive(Clone, Copy)]
struct Origin {
    level: u32,
    reason: Reason,
}

/// Each decision opens a *level*. What holds at level 0 holds for good.
#[derive(Clone, Default)]
pub struct Trail {
    /// For each literal.
    values: Vec<Truth>,
    /// For each variable that has a value.
    origins: Vec<Origin>,
    literals: Vec<Lit>,
    /// Where in `literals` each level but 0 starts.
    starts: Vec<usize>,
}

impl Trail {
    pub fn add_variable(&mut self) -> Variable {
        let variable = Variable::new(self.origins.len());
        self.values.extend([Truth::Open; 2]);
        self.origins.push(Origin {
            level: 0,
            reason: Reason::Decision,
        });
        variable
    }

    /// Whether every variable has a value.
    pub fn is_complete(&self) -> bool {
        self.literals.len() == self.origins.len()
    }

    pub fn values(&self) -> &[Truth] {
        &self.values
    }

    #[inline]
    pub fn value(&self, literal: Lit) -> Truth {
        self.values[literal]
    }

    #[inline]
    pub fn is_true(&self, literal: Lit) -> bool {
        self.values[literal] == Truth::True
    }

    #[inline]
    pub fn is_false(&self, literal: Lit) -> bool {
        self.values[literal] == Truth::False
    }

    #[inline]
    pub fn is_open(&self, literal: Lit) -> bool {
        self.values[literal] == Truth::Open
    }

    #[inline]
    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    #[inline]
    pub fn level(&self) -> usize {
        self.starts.len()
    }

    /// The level at which the literal got its value.
    #[inline]
    pub fn level_of(&self, literal: Lit) -> usize {
        self.origins[literal.variable()].level.index()
    }

    /// How a true literal came to hold.
    #[inline]
    pub fn implication(&self, literal: Lit) -> Implication {
        debug_assert!(self.is_true(literal));
        let reason = self.origins[literal.variable()].reason;
        Implication { literal, reason }
    }

    /// How many literals hold at `level` and below.
    pub fn len_at(&self, level: usize) -> usize {
        let next_start = self.starts.get(level).copied();
        next_start.unwrap_or(self.literals.len())
    }

    pub fn open_level(&mut self) {
        self.starts.push(self.literals.len());
    }

    /// Makes an open literal true.
    #[inline]
    pub fn assign(&mut self, literal: Lit, reason: Reason) {
        debug_assert!(self.is_open(literal));
        self.values[literal] = Truth::True;
        self.values[!literal] = Truth::False;
        self.origins[literal.variable()] = Origin {
            level: u32::new(self.level()),
            reason,
        };
        self.literals.push(literal);
    }

    /// Makes a literal true, unless it is false.
    #[inline]
    pub fn imply(&mut self, literal: Lit, reason: Reason) -> Result<(), Implication> {
        match self.value(literal) {
            Truth::True => {}
            Truth::Open => self.assign(literal, reason),
            Truth::False => return Err(Implication { literal, reason }),
        }
        Ok(())
    }

    /// Forgets the levels above `level`.
    pub fn backtrack(&mut self, level: usize) {
        let kept = self.len_at(level);
        for literal in self.literals.drain(kept..) {
            self.values[literal] = Truth::Open;
            self.values[!literal] = Truth::Open;
        }
        self.starts.truncate(level);
    }
}
