//! A clause is one conjunction of a rule, with its head. Terms are flattened: every argument is a
//! slot of a frame, and function terms and arithmetic are items that relate slots, in whichever
//! direction a join needs.

use std::sync::Arc;

use super::StatementId;
use super::predicate::{Literal, Signed};
use super::term::{Name, Term, Terms};
use crate::id::{Ids, id_type, with_ids};
use crate::logic::{Value, ValueSet};
use crate::syntax::Span;
use crate::syntax::ast::{Comparison, Function, Operator, Sign};

id_type! {
    pub struct ClauseId;
}

id_type! {
    /// A place in a clause's frame, which holds one term.
    pub struct Slot;
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub signed: Signed,
    pub slots: Box<[Slot]>,
}

impl Pattern {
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
    Inspect(Pattern, ValueSet),
    Truth(Value),
    Compare {
        comparison: Comparison,
        sides: [Slot; 2],
        span: Span,
    },
    Build {
        result: Slot,
        name: Name,
        parts: Box<[Slot]>,
    },
    /// A unary operator has its operand twice.
    Calculate {
        result: Slot,
        operator: Operator,
        operands: [Slot; 2],
        span: Span,
    },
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
    pub text: Arc<str>,
    pub span: Span,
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

#[derive(Clone, Debug)]
pub struct Element {
    pub tuple: Box<[Slot]>,
    pub items: Box<[Item]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SlotKind {
    Constant,
    Variable(Arc<str>, Span),
    Anonymous(Span),
    /// The result of a `Build`, `Calculate` or `Range`.
    Computed,
}

/// The construct that a clause comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Fact,
    Rule,
    Choice,
    Disjunction,
    Constraint,
    /// The bounds of a choice.
    Bounds,
    /// It defines another hidden predicate.
    Helper,
    /// No rule: the head is the literal of a hypothesis.
    Pin(bool),
    /// No rule: the head is a pattern to be matched, as in `#describe`.
    Pattern,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub head: Pattern,
    pub items: Box<[Item]>,
    pub slots: Box<[SlotKind]>,
    /// The constants, with filler in the other slots.
    pub frame: Box<[Term]>,
    /// The slots that the head does not show, which a support must therefore keep.
    pub existential: Box<[Slot]>,
    pub statement: StatementId,
    /// The statement's clauses. Those with the same head are the conjunctions of one rule.
    pub siblings: Ids<ClauseId>,
    pub form: Form,
    pub is_ground: bool,
}

/// What an item can do, given the slots that have values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Readiness {
    Waits,
    Tests,
    Binds,
}

impl Item {
    pub fn pattern(&self) -> Option<&Pattern> {
        match self {
            Item::Literal(_, pattern) | Item::Inspect(pattern, _) => Some(pattern),
            _ => None,
        }
    }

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
        let elements = if let Item::Aggregate(aggregate) = self {
            &aggregate.elements[..]
        } else {
            &[]
        };
        [self]
            .into_iter()
            .chain(elements.iter().flat_map(|element| element.items.iter()))
    }

    /// Whether the item needs the final values of its literals, and so a lower stratum.
    pub fn inspects(&self) -> bool {
        matches!(self, Item::Inspect(..) | Item::Aggregate(_))
    }

    /// Every slot that has a value once the item has run.
    pub fn slots(&self) -> impl Iterator<Item = Slot> + '_ {
        let (main, guards): (&[Slot], &[(Comparison, Slot)]) = match self {
            Item::Literal(_, pattern) | Item::Inspect(pattern, _) => (&pattern.slots, &[]),
            Item::Truth(_) => (&[], &[]),
            Item::Compare { sides: pair, .. }
            | Item::Calculate { operands: pair, .. }
            | Item::Range { ends: pair, .. } => (pair, &[]),
            Item::Build { parts, .. } => (parts, &[]),
            Item::Aggregate(aggregate) => (&aggregate.globals, &aggregate.guards),
        };
        main.iter()
            .copied()
            .chain(guards.iter().map(|guard| guard.1))
            .chain(self.result())
    }
}

impl Clause {
    pub fn is_rule(&self) -> bool {
        !matches!(self.form, Form::Pin(_) | Form::Pattern)
    }

    pub fn constants(&self) -> Vec<bool> {
        self.slots
            .iter()
            .map(|kind| *kind == SlotKind::Constant)
            .collect()
    }

    /// The one definition of which items bind variables, for safety and for joins alike.
    pub fn readiness(&self, item: &Item, bound: &[bool]) -> Readiness {
        let all = |slots: &[Slot]| slots.iter().all(|&slot| bound[slot]);
        if item.slots().all(|slot| bound[slot]) {
            return Readiness::Tests;
        }
        let binds = match item {
            Item::Literal(sign, _) => *sign == Sign::Plain,
            Item::Inspect(_, values) => !values.contains(Value::Unknown),
            Item::Truth(_) => false,
            Item::Compare {
                comparison, sides, ..
            } => *comparison == Comparison::Equal && (bound[sides[0]] || bound[sides[1]]),
            Item::Build { result, parts, .. } => bound[*result] || all(parts),
            Item::Range { ends, .. } => all(ends),
            Item::Calculate { operands, .. } if all(operands) => true,
            Item::Calculate {
                result,
                operator,
                operands,
                ..
            } => {
                // A product with zero cannot be divided back.
                let factor = |&slot: &Slot| {
                    self.slots[slot] == SlotKind::Constant && self.frame[slot] != Term::ZERO
                };
                bound[*result]
                    && match operator {
                        Operator::Negate => true,
                        Operator::Add | Operator::Subtract => {
                            bound[operands[0]] || bound[operands[1]]
                        }
                        Operator::Multiply => operands.iter().any(factor),
                        _ => false,
                    }
            }
            Item::Aggregate(aggregate) => {
                let mut free = aggregate.guards.iter().filter(|guard| !bound[guard.1]);
                all(&aggregate.globals)
                    && !aggregate.negated
                    && matches!(
                        (free.next(), free.next()),
                        (Some((Comparison::Equal, _)), None)
                    )
            }
        };
        if binds {
            Readiness::Binds
        } else {
            Readiness::Waits
        }
    }

    /// Marks every slot that `items` can give a value.
    pub fn bind_all<'a>(&self, items: impl Iterator<Item = &'a Item>, bound: &mut [bool]) {
        let mut waiting: Vec<_> = items.collect();
        loop {
            let before = waiting.len();
            waiting.retain(|item| {
                let waits = self.readiness(item, bound) == Readiness::Waits;
                item.slots()
                    .filter(|_| !waits)
                    .for_each(|slot| bound[slot] = true);
                waits
            });
            if waiting.len() == before {
                return;
            }
        }
    }

    /// The slots that get values by matching `pattern` with `arguments`, or `None` if they cannot
    /// match. Arithmetic matches any value.
    pub fn unify(
        &self,
        pattern: &Pattern,
        arguments: &[Term],
        terms: &Terms,
    ) -> Option<Vec<Option<Term>>> {
        let constants = self.slots.iter().zip(&self.frame);
        let mut frame: Vec<_> = constants
            .map(|(kind, &term)| (*kind == SlotKind::Constant).then_some(term))
            .collect();
        let assign = |frame: &mut [Option<Term>], slots: &[Slot], values: &[Term]| {
            slots
                .iter()
                .zip(values)
                .all(|(&slot, &value)| *frame[slot].get_or_insert(value) == value)
                .then_some(())
        };
        assign(&mut frame, &pattern.slots, arguments)?;
        // An outer term comes after its parts.
        for item in self
            .items
            .iter()
            .flat_map(Item::with_nested)
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
        {
            match (item, item.result().and_then(|slot| frame[slot])) {
                (Item::Build { name, parts, .. }, Some(value)) => {
                    assign(&mut frame, parts, terms.parts(value, *name, parts.len())?)?
                }
                (Item::Range { ends, .. }, Some(value)) => {
                    let [low, high] =
                        ends.map(|end| frame[end].and_then(|end| terms.as_integer(end)));
                    (low.unwrap_or(i64::MIN)..=high.unwrap_or(i64::MAX))
                        .contains(&terms.as_integer(value)?)
                        .then_some(())?;
                }
                _ => {}
            }
        }
        Some(frame)
    }

    /// The variables of the clause's own scope, in the order written.
    pub fn variables(&self) -> impl Iterator<Item = (&Arc<str>, Slot)> {
        with_ids(&self.slots).filter_map(|(slot, kind)| match kind {
            SlotKind::Variable(name, _)
                if self.head.slots.contains(&slot) || self.existential.contains(&slot) =>
            {
                Some((name, slot))
            }
            _ => None,
        })
    }
}
