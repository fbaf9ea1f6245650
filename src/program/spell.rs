//! The items of a clause as text, with values in place of the variables that have them.

use std::sync::Arc;

use super::Program;
use super::clause::{Aggregate, Clause, Form, Item, Pattern, Slot, SlotKind};
use super::predicate::{Role, Signed};
use super::term::{Term, Terms};
use super::wording;
use crate::syntax::ast::Operator;
use crate::syntax::print;
use crate::words::joined;

pub struct Speller<'a> {
    pub program: &'a Program,
    pub terms: &'a Terms,
    pub clause: &'a Clause,
    pub frame: &'a [Term],
    /// The slots that have values, if not all do.
    pub bound: Option<&'a [bool]>,
}

impl Speller<'_> {
    /// What an aggregate of the clause claims. The user wrote none for the bounds of a choice.
    pub fn aggregate(&self, aggregate: &Aggregate) -> String {
        match self.clause.form {
            Form::Bounds => wording::OUT_OF_BOUNDS.to_owned(),
            _ => aggregate.text.to_string(),
        }
    }

    /// The conjunction, without the items that only spell out terms.
    pub fn body(&self) -> String {
        let items = self.clause.items.iter();
        let written = items.filter(|item| item.result().is_none());
        joined(written.map(|item| self.item(item)), ", ")
    }

    /// The variables that have values, in the order written.
    pub fn bindings(&self) -> Vec<(Arc<str>, String)> {
        let mut bindings = Vec::new();
        for (name, slot) in self.clause.variables() {
            if let Some(value) = self.value(slot) {
                bindings.push((name.clone(), self.terms.show(value)));
            }
        }
        bindings
    }

    pub fn item(&self, item: &Item) -> String {
        match item {
            Item::Literal(sign, pattern) => match self.program.predicates[pattern.signed].role {
                Role::Skip(chosen) => wording::choosing(&self.pattern(&pattern.with(chosen))),
                _ => format!("{sign}{}", self.pattern(pattern)),
            },
            Item::Inspect(pattern, values) => format!("{} in {values}", self.pattern(pattern)),
            Item::Truth(value) => value.constant().to_owned(),
            Item::Compare {
                comparison, sides, ..
            } => {
                let [left, right] = sides.map(|side| self.expression(side));
                format!("{left} {comparison} {right}")
            }
            Item::Aggregate(aggregate) => aggregate.text.to_string(),
            Item::Undefined { operator, operands } => {
                wording::undefined(&self.operation(*operator, *operands))
            }
            Item::Build { result, .. }
            | Item::Calculate { result, .. }
            | Item::Range { result, .. } => {
                let expression = self.expression_by(Some(item), *result);
                match self.value(*result) {
                    Some(value) => format!("{} = {expression}", self.terms.show(value)),
                    None => expression,
                }
            }
        }
    }

    /// What a conditional literal lacks, where `item` holds and is an [`Item::Undefined`].
    pub fn lacking_value(&self, item: &Item) -> Option<String> {
        let Item::Undefined { operator, operands } = *item else {
            return None;
        };
        Some(wording::value_for(&self.operation(operator, operands)))
    }

    /// Whether it is an `@` function whose value no comparison or other call shows.
    pub fn is_outermost_call(&self, item: &Item) -> bool {
        let is_call = |item: &Item| {
            matches!(
                item,
                Item::Calculate {
                    operator: Operator::Call(_),
                    ..
                }
            )
        };
        let shows_it = |other: &Item| {
            (is_call(other) || matches!(other, Item::Compare { .. }))
                && other.result() != item.result()
                && other.slots().any(|slot| Some(slot) == item.result())
        };
        is_call(item) && !self.clause.items.iter().any(shows_it)
    }

    pub fn pattern(&self, pattern: &Pattern) -> String {
        let arguments = self.slots(&pattern.slots);
        let predicates = &self.program.predicates;
        predicates.show_parts(pattern.signed, &arguments)
    }

    /// The slot's value, or if it has none, what was written for it.
    pub fn slot(&self, slot: Slot) -> String {
        match self.value(slot) {
            Some(value) => self.terms.show(value),
            None => self.expression(slot),
        }
    }

    fn slots(&self, slots: &[Slot]) -> Vec<String> {
        slots.iter().map(|&slot| self.slot(slot)).collect()
    }

    /// The slot with its arithmetic spelt out: `2+1` rather than `3`.
    fn expression(&self, slot: Slot) -> String {
        self.expression_by(self.definition(slot), slot)
    }

    fn expression_by(&self, definition: Option<&Item>, slot: Slot) -> String {
        match (definition, self.value(slot)) {
            (
                Some(&Item::Calculate {
                    operator, operands, ..
                }),
                _,
            ) => self.operation(operator, operands),
            (Some(&Item::Range { ends, .. }), _) => {
                let [low, high] = ends.map(|end| self.slot(end));
                format!("{low}..{high}")
            }
            (_, Some(value)) => self.terms.show(value),
            (Some(Item::Build { name, parts, .. }), None) => {
                print::call(self.terms.spelling(*name), &self.slots(parts))
            }
            (_, None) => match &self.clause.slots[slot] {
                SlotKind::Variable(name, _) => name.to_string(),
                _ => "_".to_owned(),
            },
        }
    }

    fn operation(&self, operator: Operator, [left, right]: [Slot; 2]) -> String {
        // An operand's own operator decides whether it needs brackets.
        let operand = |slot| match self.definition(slot) {
            Some(Item::Calculate { operator, .. }) => (self.expression(slot), Some(*operator)),
            _ => (self.expression(slot), None),
        };

        match operator {
            Operator::Negate | Operator::Complement | Operator::Absolute => {
                operator.write(&[operand(left)])
            }
            Operator::Call(call) if call.arity == 1 => operator.write(&[operand(left)]),
            Operator::Call(call) if call.arity > 2 => {
                let tuple = self.expression(right);
                let inside = tuple
                    .strip_prefix('(')
                    .and_then(|rest| rest.strip_suffix(')'));
                operator.write(&[operand(left), (inside.unwrap_or(&tuple).to_owned(), None)])
            }
            _ => operator.write(&[operand(left), operand(right)]),
        }
    }

    fn value(&self, slot: Slot) -> Option<Term> {
        match self.bound {
            Some(bound) if !bound[slot] => None,
            _ => Some(self.frame[slot]),
        }
    }

    /// The item that computes the slot. The interval between a variable's limits was never written.
    fn definition(&self, slot: Slot) -> Option<&Item> {
        if self.clause.slots[slot] != SlotKind::Computed {
            return None;
        }
        let mut items = self.clause.items.iter().flat_map(Item::with_nested);
        items.find(|item| item.result() == Some(slot))
    }
}

/// A literal as users see it, with the place that tells one constraint's instances from another's.
pub fn distinct_name(
    program: &Program,
    signed: Signed,
    arguments: &[Term],
    terms: &Terms,
) -> String {
    let name = program.predicates.show(signed, arguments, terms);
    match program.predicates[signed].role {
        Role::Violation(statement, _) => wording::placed(&name, &program.location(statement)),
        _ => name,
    }
}
