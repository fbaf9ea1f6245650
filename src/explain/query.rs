//! Answers to queries such as `?- departs(F,T).`
//!
//! A query is tried out as a hidden rule, whose head has the query's variables.

use std::sync::Arc;

use serde::Serialize;

use super::audience::Audience;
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
use crate::program::term;
use crate::typed::{Exporter, Term};

/// One instance of a query, with its value.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    pub(crate) bindings: Bindings,
    /// The value of the query under these bindings.
    pub value: Value,
    /// One for each of `bindings`.
    #[serde(skip)]
    terms: Vec<Term>,
}

impl Answer {
    /// The term that `variable` stands for.
    pub fn get(&self, variable: &str) -> Option<&str> {
        let mut bindings = self.bindings.iter();
        let (_, value) = bindings.find(|&(name, _)| name == variable)?;
        Some(value)
    }

    /// As [`Answer::get`], but as a value that can be taken apart.
    pub fn term(&self, variable: &str) -> Option<&Term> {
        let (_, term) = self.terms().find(|&(name, _)| name == variable)?;
        Some(term)
    }

    /// Each variable of the query, in the order written, with the term that it stands for.
    pub fn terms(&self) -> impl Iterator<Item = (&str, &Term)> {
        let variables = self.bindings.iter().map(|(variable, _)| variable);
        variables.zip(&self.terms)
    }
}

/// A query as a hidden rule: its clauses and its head predicate.
pub(crate) type Lowered = (Ids<ClauseId>, Signed);

/// How much of a query's answers is to be spelt out.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// How many answers of each value.
    pub most: usize,
    pub audience: Audience,
}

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
    fn add(&mut self, view: &View<'_>, heads: Vec<Entry>, value: Value, wanted: Wanted) {
        self.totals.push((value, heads.len()));

        let heads = sorted(view, heads.into_iter(), wanted.most);
        let mut typed = match wanted.audience {
            Audience::Library => typed_arguments(view, &heads).into_iter(),
            Audience::Console => Vec::new().into_iter(),
        };
        for head in heads {
            let Role::Answer(variables) = &view.program.predicates[head.signed].role else {
                unreachable!("the head of a query has that role");
            };
            self.first.push(Answer {
                bindings: bindings(view, variables, view.arguments(head)),
                value,
                terms: typed.next().unwrap_or_default(),
            });
        }
    }

    /// The one answer to a query without variables.
    fn only(value: Value) -> Answers {
        let answer = Answer {
            bindings: Bindings::default(),
            value,
            terms: Vec::new(),
        };
        Answers {
            first: vec![answer],
            totals: vec![(value, 1)],
        }
    }
}

/// Where IRIs are shortened for a reader, they get their labels too.
fn bindings(view: &View<'_>, variables: &[Arc<str>], values: &[term::Term]) -> Bindings {
    if view.terms.prefixes().is_empty() {
        return Bindings::of(variables, values, view.terms);
    }
    let glossary = view.program.glossary(view.terms);
    let values = values
        .iter()
        .map(|&value| glossary.with_label(value, view.terms));
    variables.iter().cloned().zip(values).collect()
}

/// The arguments of each of `heads`, all in one store.
fn typed_arguments(view: &View<'_>, heads: &[Entry]) -> Vec<Vec<Term>> {
    let mut exporter = Exporter::new(&view.program.predicates, view.terms);
    let mut rows = Vec::with_capacity(heads.len());
    for &head in heads {
        let tickets = view.arguments(head).iter().map(|&term| exporter.term(term));
        rows.push(tickets.collect::<Vec<_>>());
    }

    let exports = exporter.finish();
    let redeem = |row: Vec<_>| row.into_iter().map(|ticket| exports.term(ticket)).collect();
    rows.into_iter().map(redeem).collect()
}

/// `opposite` is the query for the complement, whose true answers are this one's false ones.
pub(crate) fn answer(
    workspace: &mut Workspace<'_>,
    query: Lowered,
    opposite: Option<Lowered>,
    wanted: Wanted,
) -> Result<Answers> {
    let mut answers = Answers::default();

    let (clauses, head) = query;
    let failure = workspace.try_out(&asking(clauses), |view, _| {
        let inconsistent = view.inconsistent_entries(head).collect();
        answers.add(view, inconsistent, Value::Inconsistent, wanted);
        answers.add(view, view.true_entries(head).collect(), Value::True, wanted);
        value_without_answers(view, clauses, head)
    })?;

    if let Some((clauses, head)) = opposite {
        workspace.try_out(&asking(clauses), |view, _| {
            answers.add(
                view,
                view.true_entries(head).collect(),
                Value::False,
                wanted,
            );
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
