//! The members of a conjunction, over slots.

use std::sync::Arc;

use crate::id::id_type;
use crate::logic::{Value, ValueSet};
use crate::program::predicate::{Literal, Signed};
use crate::program::term::{Name, Term};
use crate::syntax::Span;
use crate::syntax::ast::{Comparison, Function, Operator, Sign};

id_type! {
    /// A place in a clause's frame, which holds one term.
    pub struct Slot;
}

/// A classical literal whose arguments are slots.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub signed: Signed,
    pub slots: Box<[Slot]>,
}

impl Pattern {
    /// The same arguments under another predicate or sign.
    pub fn with(&self, signed: Signed) -> Pattern {
        Pattern {
            signed,
            slots: self.slots.clone(),
        }
    }

    pub fn values<'a>(&'a self, frame: &'a [Term]) -> impl Iterator<Item = Term> + Clone + 'a {
        self.slots.iter().map(|&slot| frame[slot])
    }

    pub fn ground(&self, frame: &[Term]) -> Literal {
        Literal {
            signed: self.signed,
            arguments: self.values(frame).collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Item {
    Literal(Sign, Pattern),
    /// `pattern in values`
    Inspect(Pattern, ValueSet),
    /// `#true`, `#incons` and the like.
    Truth(Value),
    Compare {
        comparison: Comparison,
        sides: [Slot; 2],
        span: Span,
    },
    /// `result = name(parts)`
    Build {
        result: Slot,
        name: Name,
        parts: Box<[Slot]>,
    },
    /// `result = left operator right`. A unary operator has its operand twice.
    Calculate {
        result: Slot,
        operator: Operator,
        operands: [Slot; 2],
        span: Span,
    },
    /// Holds where a `Calculate` of these would have no result.
    Undefined {
        operator: Operator,
        operands: [Slot; 2],
    },
    /// `result = low..high`
    Range {
        result: Slot,
        ends: [Slot; 2],
        span: Span,
    },
    Aggregate(Box<Aggregate>),
}

#[derive(Clone, Debug)]
pub struct Aggregate {
    pub function: Function,
    pub negated: bool,
    /// Each says: the aggregate's value compares so to this slot.
    pub guards: Vec<(Comparison, Slot)>,
    pub elements: Vec<Element>,
    /// The slots of the surrounding clause that the elements use.
    pub globals: Vec<Slot>,
    pub written: Written,
    pub shape: Shape,
    pub text: Arc<str>,
    pub span: Span,
}

/// What matters of an aggregate only if it ranges over its own component.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// As written. Over lower components, `not not` makes no difference.
    pub sign: Sign,
    /// Whether it may have a *floor*: a bound that more tuples can only help to meet.
    pub has_floor: bool,
    /// Whether it may have a *ceiling*: a bound that more tuples can only break.
    pub has_ceiling: bool,
    pub flaw: Option<Flaw>,
}

/// What keeps an aggregate from being recursive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It has a bound with `!=`.
    Unequal,
    /// It is a sum with positive and negative weights.
    BothSigns,
    /// An element has `#incons`.
    Inconsistent,
    /// It is written under `not not`, and yet has to give a variable its value.
    AssignsUnderNot,
}

/// The construct that an aggregate stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Written {
    Tuples,
    /// Plain braces. The first term of a tuple is the atom.
    Literals,
    /// A conditional literal, as "there are no counterexamples".
    Conditional,
}

/// `tuple : items` in an aggregate. No item is an aggregate itself.
#[derive(Clone, Debug)]
pub struct Element {
    pub tuple: Box<[Slot]>,
    pub items: Box<[Item]>,
    /// In a counterexample to `ℓ : c`, the positions of `not ℓ`. It is there to say that ℓ has to
    /// be derived, and so stands for no default literal.
    pub demands: Box<[usize]>,
}

impl Item {
    pub fn pattern(&self) -> Option<&Pattern> {
        match self {
            Item::Literal(_, pattern) | Item::Inspect(pattern, _) => Some(pattern),
            _ => None,
        }
    }

    /// The literal, if the item is one with no `not`.
    pub fn positive(&self) -> Option<&Pattern> {
        match self {
            Item::Literal(Sign::Plain, pattern) => Some(pattern),
            _ => None,
        }
    }

    /// The literal under `not` or `not not`.
    pub fn default(&self) -> Option<&Pattern> {
        match self {
            Item::Literal(Sign::Not | Sign::NotNot, pattern) => Some(pattern),
            _ => None,
        }
    }

    /// The slot that the item computes, if it only spells out a term.
    pub fn result(&self) -> Option<Slot> {
        match self {
            Item::Build { result, .. }
            | Item::Calculate { result, .. }
            | Item::Range { result, .. } => Some(*result),
            _ => None,
        }
    }

    /// The item, and those inside it if it is an aggregate.
    pub fn with_nested(&self) -> impl Iterator<Item = &Item> + Clone {
        let elements: &[Element] = match self {
            Item::Aggregate(aggregate) => &aggregate.elements,
            _ => &[],
        };
        let nested = elements.iter().flat_map(|element| element.items.iter());
        [self].into_iter().chain(nested)
    }

    /// Whether the item reads the final values of those of its literals that are lower.
    pub fn inspects(&self) -> bool {
        matches!(self, Item::Inspect(..) | Item::Aggregate(_))
    }

    /// Every slot that has a value once the item has run.
    pub fn slots(&self) -> impl Iterator<Item = Slot> + '_ {
        let inputs: &[Slot] = match self {
            Item::Literal(_, pattern) | Item::Inspect(pattern, _) => &pattern.slots,
            Item::Truth(_) => &[],
            Item::Compare { sides, .. } => sides,
            Item::Build { parts, .. } => parts,
            Item::Calculate { operands, .. } | Item::Undefined { operands, .. } => operands,
            Item::Range { ends, .. } => ends,
            Item::Aggregate(aggregate) => &aggregate.globals,
        };
        let guards: &[_] = match self {
            Item::Aggregate(aggregate) => &aggregate.guards,
            _ => &[],
        };

        let bounds = guards.iter().map(|&(_, bound)| bound);
        inputs.iter().copied().chain(bounds).chain(self.result())
    }
}
