//! Literals: what has a truth value by itself.

use std::cmp::Ordering;

use super::term::{Term, TermKind};
use crate::logic::{Value, ValueSet};
use crate::syntax::Span;

#[derive(Clone, Debug)]
pub struct Literal {
    pub sign: Sign,
    pub kind: LiteralKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum LiteralKind {
    /// A classical literal: `p(X)` or `-p(X)`.
    Atom(Term),
    /// A chain of one comparison or more: `1 < X <= 9`.
    Compare(Term, Vec<(Comparison, Term)>),
    /// `p(X) in {u, i}`
    Inspect(Term, ValueSet),
    /// `#true`, `#false`, `#unknown` or `#incons`.
    Truth(Value),
}

impl Literal {
    /// `#true` or `#false`.
    pub fn truth(holds: bool, span: Span) -> Literal {
        Literal {
            sign: Sign::Plain,
            kind: LiteralKind::Truth(Value::classical(holds)),
            span,
        }
    }

    /// The arguments of its atom, or the sides of its comparisons. It must have no pool.
    pub fn terms(&self) -> Vec<&Term> {
        match &self.kind {
            LiteralKind::Atom(atom) | LiteralKind::Inspect(atom, _) => match atom.as_atom() {
                Some((_, _, arguments)) => arguments.iter().collect(),
                None => Vec::new(),
            },
            LiteralKind::Compare(first, chain) => {
                let later = chain.iter().map(|(_, side)| side);
                [first].into_iter().chain(later).collect()
            }
            LiteralKind::Truth(_) => Vec::new(),
        }
    }

    /// It must have no pool.
    pub fn has_interval(&self) -> bool {
        self.terms().into_iter().any(Term::has_interval)
    }

    /// The names of its variables, with repeats.
    pub fn variables(&self) -> Vec<&str> {
        self.variables_within(|_| true)
    }

    pub fn variables_outside_intervals(&self) -> Vec<&str> {
        self.variables_within(|kind| !matches!(kind, TermKind::Interval(_)))
    }

    fn variables_within(&self, is_entered: fn(&TermKind) -> bool) -> Vec<&str> {
        let mut names = Vec::new();
        let mut waiting = match &self.kind {
            LiteralKind::Atom(atom) | LiteralKind::Inspect(atom, _) => vec![atom],
            LiteralKind::Compare(..) | LiteralKind::Truth(_) => self.terms(),
        };
        while let Some(term) = waiting.pop() {
            if let TermKind::Variable(name) = &term.kind {
                names.push(name.as_str());
            }
            if is_entered(&term.kind) {
                waiting.extend(term.parts());
            }
        }
        names
    }

    /// The literal with one more `not` before it.
    pub fn negated(&self) -> Literal {
        Literal {
            sign: self.sign.negated(),
            ..self.clone()
        }
    }

    /// The atom, if the literal is one with no `not`.
    pub fn plain_atom(&self) -> Option<&Term> {
        match (&self.kind, self.sign) {
            (LiteralKind::Atom(atom), Sign::Plain) => Some(atom),
            _ => None,
        }
    }
}

/// How many times `not` stands before something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    Plain,
    Not,
    NotNot,
}

impl Sign {
    /// The sign with one more `not`. Three mean the same as one.
    pub fn negated(self) -> Sign {
        match self {
            Sign::Plain | Sign::NotNot => Sign::Not,
            Sign::Not => Sign::NotNot,
        }
    }

    /// The value of something that has `value` without the sign.
    pub fn apply(self, value: Value) -> Value {
        match self {
            Sign::Plain => value,
            Sign::Not => value.default_negate(),
            Sign::NotNot => value.default_negate().default_negate(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    /// Whether it holds of two terms that stand in this order.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }

    /// The comparison that holds when this one does not.
    pub fn negated(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::Unequal,
            Comparison::Unequal => Comparison::Equal,
            Comparison::Less => Comparison::AtLeast,
            Comparison::AtMost => Comparison::Greater,
            Comparison::Greater => Comparison::AtMost,
            Comparison::AtLeast => Comparison::Less,
        }
    }

    /// The one-sided comparisons that together say the same. `!=` has none such, and stays.
    pub fn halves(self) -> &'static [Comparison] {
        match self {
            Comparison::Equal => &[Comparison::AtLeast, Comparison::AtMost],
            Comparison::Unequal => &[Comparison::Unequal],
            Comparison::Less => &[Comparison::Less],
            Comparison::AtMost => &[Comparison::AtMost],
            Comparison::Greater => &[Comparison::Greater],
            Comparison::AtLeast => &[Comparison::AtLeast],
        }
    }

    /// The same comparison with its sides exchanged.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Equal | Comparison::Unequal => self,
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
        }
    }
}
