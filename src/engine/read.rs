//! Reads values, supports and hypotheses from a model.

use hashbrown::HashSet;

use super::join::{Reading, Start};
use super::relation::{Cause, Support};
use super::{Entry, View};
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Item, Pattern, SlotKind};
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

impl View<'_> {
    pub fn arguments(&self, entry: Entry) -> &[Term] {
        self.db.arguments(entry)
    }

    pub fn counts(&self, signed: Signed) -> Counts {
        let inconsistent = self.db[signed].inconsistent.len();
        Counts {
            true_literals: self.db[signed].len() as usize - inconsistent,
            inconsistent,
        }
    }

    /// The literals of the model that have this predicate and sign.
    pub fn entries(&self, signed: Signed) -> impl Iterator<Item = Entry> + Clone + '_ {
        (0..self.db[signed].len()).map(move |row| Entry { signed, row })
    }

    pub fn true_entries(&self, signed: Signed) -> impl Iterator<Item = Entry> + '_ {
        self.db[signed]
            .true_rows()
            .map(move |row| Entry { signed, row })
    }

    pub fn inconsistent_entries(&self, signed: Signed) -> impl Iterator<Item = Entry> + '_ {
        self.db[signed]
            .inconsistent
            .iter()
            .map(move |&row| Entry { signed, row })
    }

    pub fn is_inconsistent(&self, entry: Entry) -> bool {
        self.db[entry.signed].is_inconsistent(entry.row)
    }

    /// True or inconsistent.
    pub fn entry_value(&self, entry: Entry) -> Value {
        Value::of(true, self.is_inconsistent(entry))
    }

    pub fn compare_entries(&self, one: Entry, other: Entry) -> std::cmp::Ordering {
        let literal = |entry: Entry| (entry.signed, self.arguments(entry));
        self.program
            .predicates
            .compare_literals(literal(one), literal(other), self.terms)
    }

    /// Whether other automatic hypotheses could give the predicate's atoms other values.
    pub fn rests_on_guess(&self, signed: Signed) -> bool {
        self.db[signed.positive()].rests_on_guess
    }

    /// The arguments of the literals whose hypotheses were fixed before the first round: the pinned
    /// ones, and on a cycle through `not` at least the guessed ones.
    pub fn fixed_hypotheses(&self, signed: Signed) -> impl Iterator<Item = &[Term]> {
        let fixed = self.db[signed].assumptions.iter();
        fixed.flat_map(|fixed| (0..fixed.literals.len()).map(|row| fixed.literals.row(row)))
    }

    #[inline]
    pub fn value_of(&self, signed: Signed, arguments: impl Iterator<Item = Term> + Clone) -> Value {
        let relation = &self.db[signed];
        match relation.table.find(arguments.clone()) {
            Some(row) => Value::of(true, relation.is_inconsistent(row)),
            None => Value::of(
                false,
                self.db[signed.complement()].table.find(arguments).is_some(),
            ),
        }
    }

    pub fn value(&self, literal: &Literal) -> Value {
        self.value_of(literal.signed, literal.arguments.iter().copied())
    }

    pub fn entry(&self, literal: &Literal) -> Option<Entry> {
        self.db[literal.signed]
            .table
            .get(&literal.arguments)
            .map(|row| Entry {
                signed: literal.signed,
                row,
            })
    }

    #[inline]
    pub fn entry_of(&self, pattern: &Pattern, frame: &[Term]) -> Option<Entry> {
        self.db[pattern.signed]
            .table
            .find(pattern.values(frame))
            .map(|row| Entry {
                signed: pattern.signed,
                row,
            })
    }

    pub fn literal(&self, entry: Entry) -> Literal {
        Literal::new(entry.signed, self.db.arguments(entry))
    }

    pub fn show(&self, literal: &Literal) -> String {
        self.program
            .predicates
            .show(literal.signed, &literal.arguments, self.terms)
    }

    pub fn show_entry(&self, entry: Entry) -> String {
        self.program
            .predicates
            .show(entry.signed, self.db.arguments(entry), self.terms)
    }

    pub fn compare(&self, one: &Literal, other: &Literal) -> std::cmp::Ordering {
        self.program.predicates.compare_literals(
            (one.signed, &one.arguments),
            (other.signed, &other.arguments),
            self.terms,
        )
    }

    pub fn in_first_round(&self, entry: Entry) -> bool {
        entry.row < self.db[entry.signed].first
    }

    /// The fact or rule that derived the literal, if the first round did.
    pub fn deriving_statement(&self, entry: Entry) -> Option<crate::program::StatementId> {
        let support = self.db[entry.signed].supports.get(entry.row as usize)?;
        Some(
            support
                .origin()
                .map_or_else(|fact| fact, |id| self.program.clause(id).statement),
        )
    }

    /// Why the literal is inconsistent, if it is.
    pub fn cause(&self, entry: Entry) -> Option<Cause> {
        self.db[entry.signed]
            .mark(entry.row)
            .cause()
            .map(|cause| self.db[entry.signed.positive()].causes[cause])
    }

    /// The same atom under the given sign; an inconsistent one has both.
    pub fn side(&self, entry: Entry, signed: Signed) -> Entry {
        let row = (signed != entry.signed)
            .then(|| self.db[signed].table.get(self.db.arguments(entry)))
            .flatten();
        row.map_or(entry, |row| Entry { signed, row })
    }

    /// The value assumed for `not literal`.
    pub fn assumed(&self, literal: &Literal) -> bool {
        self.db[literal.signed].assumed(
            literal.arguments.iter().copied(),
            self.entry(literal).map(|entry| entry.row),
        )
    }

    /// Whether the hypothesis on `literal` is automatic and could have gone the other way.
    pub fn is_guess(&self, literal: &Literal) -> bool {
        self.db[literal.signed]
            .assumption(literal.arguments.iter().copied())
            .is_some_and(|fixed| fixed.guessed)
    }

    /// Fills `frame` with the instance of clause `id` that `support` stands for.
    #[inline]
    pub fn restore_frame(
        &self,
        id: ClauseId,
        support: Support,
        head: &[Term],
        frame: &mut Vec<Term>,
    ) {
        let clause = self.program.clause(id);
        frame.clear();
        frame.extend(clause.frame.iter().copied());
        clause
            .head
            .slots
            .iter()
            .zip(head)
            .for_each(|(&slot, &value)| frame[slot] = value);
        let existential = self.db[clause.head.signed].unpack(support, clause.existential.len());
        clause
            .existential
            .iter()
            .zip(existential)
            .for_each(|(&slot, value)| frame[slot] = value);
    }

    /// The value of an item of an instance that a join found, unless it is an aggregate.
    pub fn plain_value(&self, item: &Item, frame: &[Term]) -> Value {
        match item {
            Item::Literal(sign, pattern) => {
                sign.apply(self.value_of(pattern.signed, pattern.values(frame)))
            }
            Item::Inspect(pattern, values) => Value::classical(
                values.contains(self.value_of(pattern.signed, pattern.values(frame))),
            ),
            Item::Truth(value) => *value,
            Item::Compare {
                comparison, sides, ..
            } => Value::classical(
                comparison.holds(self.terms.compare(frame[sides[0]], frame[sides[1]])),
            ),
            _ => Value::True,
        }
    }

    pub fn condition_value(&self, items: &[Item], frame: &[Term]) -> Value {
        items
            .iter()
            .map(|item| self.plain_value(item, frame))
            .min()
            .unwrap_or(Value::True)
    }

    pub fn item_value(&mut self, id: ClauseId, item: usize, frame: &[Term]) -> Result<Value> {
        match &self.program.clause(id).items[item] {
            Item::Aggregate(aggregate) => self.aggregate_value(id, item, aggregate, frame),
            other => Ok(self.plain_value(other, frame)),
        }
    }

    /// The value of an instance that holds: inconsistent if any item is, and otherwise true.
    pub fn instance_value(&mut self, id: ClauseId, frame: &[Term]) -> Result<Value> {
        for item in 0..self.program.clause(id).items.len() {
            if self.item_value(id, item, frame)? == Value::Inconsistent {
                return Ok(Value::Inconsistent);
            }
        }
        Ok(Value::True)
    }

    /// The literals under `not` in the ground instances of `clauses`, for the `wanted` relations.
    /// One without variables counts as written; the others count where the rest of the body holds.
    pub fn default_literals(
        &mut self,
        clauses: impl Iterator<Item = ClauseId>,
        wanted: impl Fn(Signed) -> bool,
    ) -> Result<HashSet<Literal>> {
        let mut found = HashSet::new();
        for id in clauses {
            let clause = self.program.clause(id);
            let defaults = clause
                .items
                .iter()
                .filter_map(Item::default)
                .filter(|pattern| wanted(pattern.signed));
            let (ground, open): (Vec<_>, Vec<_>) = defaults.partition(|pattern| {
                pattern
                    .slots
                    .iter()
                    .all(|&slot| clause.slots[slot] == SlotKind::Constant)
            });
            found.extend(ground.iter().map(|pattern| pattern.ground(&clause.frame)));
            if !open.is_empty() {
                self.instances(id, Start::Nothing, Reading::Positive, &[], |view, frame| {
                    let before = found.len();
                    found.extend(open.iter().map(|pattern| pattern.ground(frame)));
                    view.store(found.len() - before, 12, clause.statement)
                        .map(|()| true)
                })?;
            }
        }
        self.budget.release(found.len(), 12);
        Ok(found)
    }
}
