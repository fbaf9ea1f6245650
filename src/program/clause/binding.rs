//! Which items give variables their values: one definition, for safety and for joins alike.

use super::item::{Aggregate, Flaw, Item, Slot};
use super::whole::{Clause, SlotKind};
use crate::logic::Value;
use crate::program::term::Term;
use crate::syntax::ast::{Comparison, Operator, Sign};

/// What an item can do, given the slots that have values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Readiness {
    Waits,
    /// All its slots have values.
    Tests,
    /// It can give values to those of its slots that have none.
    Binds,
}

impl Clause {
    /// For each slot, whether it has a value before any item has run.
    pub fn constants(&self) -> Vec<bool> {
        let is_constant = |kind: &SlotKind| *kind == SlotKind::Constant;
        self.slots.iter().map(is_constant).collect()
    }

    pub fn readiness(&self, item: &Item, bound: &[bool]) -> Readiness {
        if item.slots().all(|slot| bound[slot]) {
            Readiness::Tests
        } else if self.can_bind(item, bound) {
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
                if self.readiness(item, bound) == Readiness::Waits {
                    return true;
                }
                for slot in item.slots() {
                    bound[slot] = true;
                }
                false
            });

            if waiting.len() == before {
                return;
            }
        }
    }

    /// Lets each `not not N = aggregate` give `N` its value, by leaving out the `not not`. That
    /// changes nothing as long as the aggregate is not recursive.
    pub fn uncover_assignments(&mut self) {
        for item in &mut self.items {
            if let Item::Aggregate(aggregate) = item
                && aggregate.shape.sign == Sign::NotNot
                && aggregate
                    .guards
                    .iter()
                    .any(|&(one, _)| one == Comparison::Equal)
            {
                aggregate.shape.sign = Sign::Plain;
                aggregate.shape.flaw = Some(Flaw::AssignsUnderNot);
            }
        }
    }

    fn can_bind(&self, item: &Item, bound: &[bool]) -> bool {
        match item {
            Item::Literal(sign, _) => *sign == Sign::Plain,
            // The atoms that are unknown are without number.
            Item::Inspect(_, values) => !values.contains(Value::Unknown),
            Item::Truth(_) | Item::Undefined { .. } => false,
            Item::Compare {
                comparison, sides, ..
            } => *comparison == Comparison::Equal && any_bound(sides, bound),
            Item::Build { result, parts, .. } => bound[*result] || all_bound(parts, bound),
            Item::Range { ends, .. } => all_bound(ends, bound),
            Item::Calculate {
                result,
                operator,
                operands,
                ..
            } => {
                all_bound(operands, bound)
                    || (bound[*result] && self.can_be_solved(*operator, operands, bound))
            }
            Item::Aggregate(aggregate) => is_assignment(aggregate, bound),
        }
    }

    /// Whether an operation's result tells the value of the operand that has none.
    fn can_be_solved(&self, operator: Operator, operands: &[Slot], bound: &[bool]) -> bool {
        // A product with zero cannot be divided back.
        let is_factor = |&slot: &Slot| self.constant(slot).is_some_and(|term| term != Term::ZERO);

        match operator {
            Operator::Negate => true,
            Operator::Add | Operator::Subtract => any_bound(operands, bound),
            Operator::Multiply | Operator::Multiple => operands.iter().any(is_factor),
            _ => false,
        }
    }
}

/// Whether it reads `X = #count { … }`, where only `X` has no value.
fn is_assignment(aggregate: &Aggregate, bound: &[bool]) -> bool {
    if aggregate.shape.sign != Sign::Plain || !all_bound(&aggregate.globals, bound) {
        return false;
    }

    let mut free = aggregate.guards.iter().filter(|(_, slot)| !bound[*slot]);
    matches!(free.next(), Some((Comparison::Equal, _))) && free.next().is_none()
}

fn all_bound(slots: &[Slot], bound: &[bool]) -> bool {
    slots.iter().all(|&slot| bound[slot])
}

fn any_bound(slots: &[Slot], bound: &[bool]) -> bool {
    slots.iter().any(|&slot| bound[slot])
}
