//! Reads literals, values and hypotheses from a model.

use std::cmp::Ordering;

use super::storage::{Entry, Standing};
use super::view::View;
use crate::logic::Value;
use crate::program::clause::{Item, Pattern};
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

/// How many literals of one signed predicate are in the model.
#[derive(Clone, Copy, Debug)]
pub struct Counts {
    pub true_literals: usize,
    pub inconsistent: usize,
}

impl Counts {
    pub fn total(self) -> usize {
        self.true_literals + self.inconsistent
    }
}

// The literals of the model.
impl View<'_> {
    pub fn entry(&self, literal: &Literal) -> Option<Entry> {
        self.relations
            .find(literal.signed, literal.arguments.iter().copied())
    }

    #[inline]
    pub fn entry_of(&self, pattern: &Pattern, frame: &[Term]) -> Option<Entry> {
        self.relations.find_pattern(pattern, frame)
    }

    #[inline]
    pub fn arguments(&self, entry: Entry) -> &[Term] {
        self.relations.arguments(entry)
    }

    pub fn literal(&self, entry: Entry) -> Literal {
        Literal::new(entry.signed, self.arguments(entry))
    }

    /// The same atom under the given sign. An inconsistent one has both; any other stays as it is.
    pub fn side(&self, entry: Entry, signed: Signed) -> Entry {
        if entry.signed == signed {
            return entry;
        }
        self.relations.complement(entry).unwrap_or(entry)
    }

    pub fn counts(&self, signed: Signed) -> Counts {
        let relation = &self.relations[signed];
        let inconsistent = relation.inconsistent_rows().len();
        Counts {
            true_literals: relation.count() - inconsistent,
            inconsistent,
        }
    }

    /// The literals of the model that have this predicate and sign, in no order.
    pub fn entries(&self, signed: Signed) -> impl Iterator<Item = Entry> + Clone + '_ {
        self.relations[signed]
            .rows()
            .map(move |row| Entry { signed, row })
    }

    pub fn true_entries(&self, signed: Signed) -> impl Iterator<Item = Entry> + '_ {
        let relation = &self.relations[signed];
        let rows = relation
            .rows()
            .filter(|&row| relation.standing(row) == Standing::True);
        rows.map(move |row| Entry { signed, row })
    }

    pub fn inconsistent_entries(&self, signed: Signed) -> impl Iterator<Item = Entry> + '_ {
        let rows = self.relations[signed].inconsistent_rows();
        rows.iter().map(move |&row| Entry { signed, row })
    }

    pub fn show(&self, literal: &Literal) -> String {
        self.program
            .predicates
            .show(literal.signed, &literal.arguments, self.terms)
    }

    pub fn show_entry(&self, entry: Entry) -> String {
        self.program
            .predicates
            .show(entry.signed, self.arguments(entry), self.terms)
    }

    /// An order that depends on the literals alone.
    pub fn compare(&self, one: &Literal, other: &Literal) -> Ordering {
        let predicates = &self.program.predicates;
        predicates.compare_literals(
            (one.signed, &one.arguments),
            (other.signed, &other.arguments),
            self.terms,
        )
    }

    pub fn compare_entries(&self, one: Entry, other: Entry) -> Ordering {
        let literal = |entry: Entry| (entry.signed, self.arguments(entry));
        self.program
            .predicates
            .compare_literals(literal(one), literal(other), self.terms)
    }
}

// Values.
impl View<'_> {
    pub fn value(&self, literal: &Literal) -> Value {
        self.value_of(literal.signed, literal.arguments.iter().copied())
    }

    #[inline]
    pub fn value_of(&self, signed: Signed, arguments: impl Iterator<Item = Term> + Clone) -> Value {
        self.relations.value(signed, arguments)
    }

    #[inline]
    pub fn is_inconsistent(&self, entry: Entry) -> bool {
        self.relations.standing(entry) == Standing::Inconsistent
    }

    /// True or inconsistent.
    pub fn entry_value(&self, entry: Entry) -> Value {
        Value::of(true, self.is_inconsistent(entry))
    }

    pub fn in_first_round(&self, entry: Entry) -> bool {
        self.relations[entry.signed].in_first_round(entry.row)
    }

    /// The value of an item in an instance that a join found, unless the item is an aggregate.
    pub fn plain_value(&self, item: &Item, frame: &[Term]) -> Value {
        let value_of = |pattern: &Pattern| self.value_of(pattern.signed, pattern.values(frame));
        match item {
            Item::Literal(sign, pattern) => sign.apply(value_of(pattern)),
            Item::Inspect(pattern, values) => Value::classical(values.contains(value_of(pattern))),
            Item::Truth(value) => *value,
            Item::Compare {
                comparison, sides, ..
            } => {
                let order = self.terms.compare(frame[sides[0]], frame[sides[1]]);
                Value::classical(comparison.holds(order))
            }
            // These only spell out terms, which the join has done.
            Item::Build { .. }
            | Item::Calculate { .. }
            | Item::Undefined { .. }
            | Item::Range { .. } => Value::True,
            Item::Aggregate(_) => Value::True,
        }
    }

    /// The value of the condition of an aggregate's element.
    pub fn condition_value(&self, items: &[Item], frame: &[Term]) -> Value {
        let values = items.iter().map(|item| self.plain_value(item, frame));
        values.min().unwrap_or(Value::True)
    }
}

// Hypotheses.
impl View<'_> {
    /// The value assumed for `not literal`.
    pub fn assumed(&self, literal: &Literal) -> bool {
        self.relations[literal.signed].assumed(literal.arguments.iter().copied())
    }

    /// Whether the hypothesis on `literal` is automatic and could have gone the other way.
    pub fn is_guess(&self, literal: &Literal) -> bool {
        let fixed = self.relations[literal.signed].fixed(literal.arguments.iter().copied());
        fixed.is_some_and(|fixed| fixed.is_guess)
    }

    /// Whether other automatic hypotheses could give the predicate's atoms other values.
    pub fn rests_on_guess(&self, signed: Signed) -> bool {
        self.relations[signed.positive()].rests_on_guess()
    }

    /// The arguments of the literals whose hypotheses were fixed before the first round: the pinned
    /// ones, and on a cycle through `not` at least the guessed ones.
    pub fn fixed_hypotheses(&self, signed: Signed) -> impl Iterator<Item = &[Term]> {
        let hypotheses = self.relations[signed].hypotheses().into_iter();
        hypotheses
            .flat_map(|fixed| fixed.iter())
            .map(|(arguments, _)| arguments)
    }
}
