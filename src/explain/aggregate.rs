//! The step of a proof that says what an aggregate or a conditional literal comes to.

use super::proof::Claim;
use super::{Bindings, Explainer, Step, StepKind};

use crate::engine::{Entry, View};
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{Aggregate, ClauseId, Form, Item, SlotKind, Written};
use crate::program::predicate::Literal;
use crate::program::spell::Speller;
use crate::program::term::Term;
use crate::syntax::ast::{Function, Sign};
use crate::words::{joined, some_of};

/// The elements that a proof names and goes into.
const MOST_ELEMENTS: usize = 8;

/// An element, by its best instance.
struct Member {
    value: Value,
    name: String,
    cited: Vec<Entry>,
    /// The literals that it has under `not`.
    absent: Vec<Literal>,
}

impl Member {
    fn new(
        view: &View<'_>,
        id: ClauseId,
        written: Written,
        tuple: &[Term],
        items: &[Item],
        frame: &[Term],
    ) -> Member {
        let speller = Speller {
            program: view.program,
            terms: view.terms,
            clause: view.program.clause(id),
            frame,
            bound: None,
        };
        let value = view.condition_value(items, frame);
        // The element of a conditional literal ends with the negation of that literal.
        let name = match (written, tuple, items.last()) {
            (Written::Conditional, _, Some(Item::Literal(sign, pattern))) => {
                format!(
                    "{}{}",
                    if *sign == Sign::Not { "" } else { "not " },
                    speller.pattern(pattern)
                )
            }
            (
                Written::Conditional,
                _,
                Some(&Item::Compare {
                    comparison,
                    sides,
                    span,
                }),
            ) => speller.item(&Item::Compare {
                comparison: comparison.negated(),
                sides,
                span,
            }),
            (Written::Literals, [first, ..], _) | (_, [first], _) => view.terms.show(*first),
            _ => format!(
                "({})",
                joined(tuple.iter().map(|&term| view.terms.show(term)), ",")
            ),
        };
        let literals = items
            .iter()
            .filter(|item| matches!(item, Item::Literal(..)))
            .filter_map(Item::pattern);
        Member {
            name: name
                + if value == Value::True {
                    ""
                } else {
                    " (inconsistent)"
                },
            cited: literals
                .filter_map(|pattern| view.entry_of(pattern, frame))
                .collect(),
            absent: items
                .iter()
                .filter_map(Item::default)
                .map(|pattern| pattern.ground(frame))
                .collect(),
            value,
        }
    }
}

impl Explainer<'_, '_> {
    pub(super) fn aggregate(
        &mut self,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<(Step, Vec<Claim>)> {
        let mut best = hashbrown::HashMap::<Box<[Term]>, Member>::new();
        let mut elements = self.view.aggregate_elements(id, item, aggregate, frame);
        while let Some(found) = elements.next()? {
            let tuple = found.tuple();
            let items = &found.element.items;
            let member = Member::new(
                found.view,
                id,
                aggregate.written,
                &tuple,
                items,
                found.frame,
            );
            if best
                .get(&tuple)
                .is_none_or(|known| member.value > known.value)
            {
                best.insert(tuple, member);
            }
        }
        drop(elements);
        let mut members: Vec<_> = best.into_iter().collect();
        members.sort_by(|one, other| self.view.terms.compare_rows(&one.0, &other.0));
        let mut members: Vec<_> = members.into_iter().map(|(_, member)| member).collect();
        members.sort_by_key(|member| member.value);

        let (clause, value) = (
            self.view.program.clause(id),
            self.view.aggregate_value(id, item, aggregate, frame)?,
        );
        let text = if clause.form == Form::Bounds {
            "the choice is out of bounds"
        } else {
            &aggregate.text
        };
        let mut step = Step::new(StepKind::Aggregate, text.to_owned(), value);
        let is_used = |slot| {
            aggregate.globals.contains(&slot)
                || aggregate.guards.iter().any(|guard| guard.1 == slot)
        };
        step.bindings = Bindings(
            clause
                .variables()
                .filter(|&(_, slot)| is_used(slot))
                .map(|(name, slot)| (name.clone(), self.view.terms.show(frame[slot])))
                .collect(),
        );

        let totals = self.view.aggregate_totals(id, item, aggregate, frame)?;
        let totals = [totals.sure, totals.all].map(|total| self.view.terms.show(total));
        let left_out = self.left_out(id, aggregate, frame);
        let names: Vec<_> = left_out
            .iter()
            .map(|literal| self.view.show(literal))
            .collect();
        let unchosen = if names.is_empty() {
            String::new()
        } else {
            format!("; not chosen: {}", some_of(&names, MOST_ELEMENTS / 2))
        };
        step.detail_mut().reading = Some(reading(aggregate, &members, totals) + &unchosen);
        step.detail_mut().absent = left_out
            .into_iter()
            .chain(
                members
                    .iter()
                    .flat_map(|member| member.absent.iter().cloned()),
            )
            .take(2 * MOST_ELEMENTS)
            .collect();

        // A proof of something true has only true steps.
        let cited = members
            .iter()
            .filter(|member| value == Value::Inconsistent || member.value == Value::True);
        let cited = cited.take(MOST_ELEMENTS).flat_map(|member| &member.cited);
        Ok((
            step,
            cited
                .filter_map(|&entry| self.claim(&self.view.literal(entry)))
                .collect(),
        ))
    }

    /// The atoms that the elements could match, had they been chosen.
    fn left_out(&self, id: ClauseId, aggregate: &Aggregate, frame: &[Term]) -> Vec<Literal> {
        let view = &*self.view;
        let is_fixed = |slot| {
            view.program.clause(id).slots[slot] == SlotKind::Constant
                || aggregate.globals.contains(&slot)
        };
        let mut found = Vec::new();
        for pattern in aggregate
            .elements
            .iter()
            .flat_map(|element| &element.items)
            .filter_map(Item::positive)
        {
            let is_choice = view
                .schedule
                .clauses(pattern.signed.predicate())
                .any(|id| view.program.clause(id).form == Form::Choice);
            if !is_choice {
                continue;
            }
            let rows = view.fixed_hypotheses(pattern.signed).filter(|row| {
                !view
                    .value_of(pattern.signed, row.iter().copied())
                    .designated()
            });
            let matching = rows.filter(|row| {
                pattern
                    .slots
                    .iter()
                    .zip(*row)
                    .all(|(&slot, &term)| !is_fixed(slot) || frame[slot] == term)
            });
            found.extend(matching.map(|row| Literal::new(pattern.signed, row)));
        }
        found.sort_unstable_by(|one, other| view.compare(one, other));
        found.dedup();
        found
    }
}

fn reading(aggregate: &Aggregate, members: &[Member], [sure, all]: [String; 2]) -> String {
    let from = some_of(
        &members
            .iter()
            .map(|member| &member.name)
            .collect::<Vec<_>>(),
        MOST_ELEMENTS,
    );
    let noun = match aggregate.function {
        Function::Count => "count",
        Function::Sum | Function::SumPositive => "sum",
        Function::Min => "minimum",
        Function::Max => "maximum",
    };
    match aggregate.written {
        Written::Conditional if members.is_empty() => "it holds for every instance".to_owned(),
        Written::Conditional => format!("it lacks {from}"),
        _ if members.is_empty() => format!("{noun} is {sure}, as no element holds"),
        _ if sure == all => format!("{noun} is {sure}, from {from}"),
        _ => format!(
            "{noun} is {sure} without the inconsistent elements and {all} with them, from {from}"
        ),
    }
}
