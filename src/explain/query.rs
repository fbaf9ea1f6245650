//! Answers to queries such as `?- departs(F,T).`
//!
//! A query is tried out as a hidden rule, whose head has the query's variables.

use serde::Serialize;

use super::bindings::Bindings;
use super::instance::body_value;
use super::listing::sorted;
use crate::engine::{Entry, View, Workspace};
use crate::error::Result;
use crate::id::Ids;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Item};
use crate::program::predicate::{Role, Signed};
use crate::program::schedule::Trial;

/// One instance of a query, with its value.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    pub(crate) bindings: Bindings,
    /// The value of the query under these bindings.
    pub value: Value,
}

impl Answer {
    /// The term that `variable` stands for.
    pub fn get(&self, variable: &str) -> Option<&str> {
        let mut bindings = self.bindings.iter();
        let (_, value) = bindings.find(|&(name, _)| name == variable)?;
        Some(value)
    }
}

/// A query as a hidden rule: its clauses and its head predicate.
pub(crate) type Lowered = (Ids<ClauseId>, Signed);

#[derive(Default)]
pub(crate) struct Answers {
    /// The first few of each value: inconsistent ones, then true, then false.
    pub first: Vec<Answer>,
    /// How many there are of each value.
    totals: Vec<(Value, usize)>,
}

impl Answers {
    /// How many answers there are with this value.
    pub fn total(&self, value: Value) -> usize {
        let found = self.totals.iter().find(|&&(own, _)| own == value);
        found.map_or(0, |&(_, total)| total)
    }

    /// Takes the literals of a hidden rule's head as the answers that have `value`.
    fn add(&mut self, view: &View<'_>, heads: Vec<Entry>, value: Value, most: usize) {
        self.totals.push((value, heads.len()));

        for head in sorted(view, heads.into_iter(), most) {
            let Role::Answer(variables) = &view.program.predicates[head.signed].role else {
                unreachable!("the head of a query has that role");
            };
            let bindings = Bindings::of(variables, view.arguments(head), view.terms);
            self.first.push(Answer { bindings, value });
        }
    }

    /// The one answer to a query without variables.
    fn only(value: Value) -> Answers {
        let bindings = Bindings::default();
        Answers {
            first: vec![Answer { bindings, value }],
            totals: vec![(value, 1)],
        }
    }
}

/// Up to `most` answers of each value. `opposite` is the query for the complement, whose true
/// answers are this one's false ones.
pub(crate) fn answer(
    workspace: &mut Workspace<'_>,
    query: Lowered,
    opposite: Option<Lowered>,
    most: usize,
) -> Result<Answers> {
    let mut answers = Answers::default();

    let (clauses, head) = query;
    let failure = workspace.try_out(&asking(clauses), |view, _| {
        let inconsistent = view.inconsistent_entries(head).collect();
        answers.add(view, inconsistent, Value::Inconsistent, most);
        answers.add(view, view.true_entries(head).collect(), Value::True, most);
        value_without_answers(view, clauses, head)
    })?;

    if let Some((clauses, head)) = opposite {
        workspace.try_out(&asking(clauses), |view, _| {
            answers.add(view, view.true_entries(head).collect(), Value::False, most);
            Ok(())
        })?;
    }

    let has_variables = workspace.program.predicates[head].arity > 0;
    if answers.first.is_empty() && !has_variables {
        return Ok(Answers::only(failure));
    }
    Ok(answers)
}

fn asking(query: Ids<ClauseId>) -> Trial {
    Trial {
        query,
        ..Trial::default()
    }
}

/// A query without variables that does not hold is still either false or unknown: as in any body,
/// the best of its conjunctions decides.
fn value_without_answers(
    view: &mut View<'_>,
    clauses: Ids<ClauseId>,
    head: Signed,
) -> Result<Value> {
    let is_two_valued = |item: &Item| matches!(item, Item::Aggregate(_) | Item::Compare { .. });

    let mut best = Value::False;
    for id in clauses.iter() {
        let clause = view.program.clause(id);
        if clause.head.signed != head {
            // It defines a helper.
            continue;
        }

        let value = if clause.is_ground {
            body_value(view, id, &clause.frame)?
        } else if clause.items.iter().all(is_two_valued) {
            Value::False
        } else {
            Value::Unknown
        };
        // A true conjunction gives an answer, unless its arithmetic is undefined.
        if value != Value::True {
            best = best.max(value);
        }
    }
    Ok(best)
}
