//! The items of a clause as text, with values in place of the variables that have them.

use super::Program;
use super::clause::{Clause, Item, Pattern, Slot, SlotKind};
use super::predicate::Role;
use super::term::{Term, Terms};
use crate::syntax::ast::Operator;
use crate::syntax::print;

pub struct Speller<'a> {
    pub program: &'a Program,
    pub terms: &'a Terms,
    pub clause: &'a Clause,
    pub frame: &'a [Term],
    /// The slots that have values, if not all do.
    pub bound: Option<&'a [bool]>,
}

impl Speller<'_> {
    fn value(&self, slot: Slot) -> Option<Term> {
        self.bound
            .is_none_or(|bound| bound[slot])
            .then(|| self.frame[slot])
    }

    fn definition(&self, slot: Slot) -> Option<&Item> {
        self.clause
            .items
            .iter()
            .flat_map(Item::with_nested)
            .find(|item| item.result() == Some(slot))
    }

    pub fn slot(&self, slot: Slot) -> String {
        self.value(slot)
            .map_or_else(|| self.expression(slot).0, |value| self.terms.show(value))
    }

    /// The slot with its arithmetic spelt out: `2+1` rather than `3`.
    fn expression(&self, slot: Slot) -> (String, Option<Operator>) {
        let text = match (
            &self.clause.slots[slot],
            self.definition(slot),
            self.value(slot),
        ) {
            (
                _,
                Some(Item::Calculate {
                    operator, operands, ..
                }),
                _,
            ) => {
                let unary = matches!(
                    operator,
                    Operator::Negate | Operator::Complement | Operator::Absolute
                );
                let operands: Vec<_> = operands[usize::from(unary)..]
                    .iter()
                    .map(|&slot| self.expression(slot))
                    .collect();
                return (operator.write(&operands), Some(*operator));
            }
            (_, Some(Item::Range { ends, .. }), _) => {
                format!("{}..{}", self.slot(ends[0]), self.slot(ends[1]))
            }
            (_, _, Some(value)) => self.terms.show(value),
            (_, Some(Item::Build { name, parts, .. }), _) => {
                print::call(self.terms.spelling(*name), &self.slots(parts))
            }
            (SlotKind::Variable(name, _), ..) => name.to_string(),
            _ => "_".to_owned(),
        };
        (text, None)
    }

    fn slots(&self, slots: &[Slot]) -> Vec<String> {
        slots.iter().map(|&slot| self.slot(slot)).collect()
    }

    pub fn pattern(&self, pattern: &Pattern) -> String {
        self.program
            .predicates
            .show_parts(pattern.signed, &self.slots(&pattern.slots))
    }

    pub fn item(&self, item: &Item) -> String {
        match item {
            Item::Literal(_, pattern)
                if let Role::Skip(chosen) = self.program.predicates[pattern.signed].role =>
            {
                format!("choosing {}", self.pattern(&pattern.with(chosen)))
            }
            Item::Literal(sign, pattern) => format!("{sign}{}", self.pattern(pattern)),
            Item::Inspect(pattern, values) => format!("{} in {values}", self.pattern(pattern)),
            Item::Truth(value) => value.constant().to_owned(),
            Item::Compare {
                comparison, sides, ..
            } => {
                format!(
                    "{} {comparison} {}",
                    self.expression(sides[0]).0,
                    self.expression(sides[1]).0
                )
            }
            Item::Aggregate(aggregate) => aggregate.text.to_string(),
            Item::Build { result, .. }
            | Item::Calculate { result, .. }
            | Item::Range { result, .. } => match self.value(*result) {
                Some(value) => format!(
                    "{} = {}",
                    self.terms.show(value),
                    self.expression(*result).0
                ),
                None => self.expression(*result).0,
            },
        }
    }

    /// The conjunction, without the items that only spell out terms.
    pub fn body(&self) -> String {
        crate::words::joined(
            self.clause
                .items
                .iter()
                .filter(|item| item.result().is_none())
                .map(|item| self.item(item)),
            ", ",
        )
    }

    pub fn bindings(&self) -> Vec<(std::sync::Arc<str>, String)> {
        self.clause
            .variables()
            .filter_map(|(name, slot)| Some((name.clone(), self.terms.show(self.value(slot)?))))
            .collect()
    }
}
