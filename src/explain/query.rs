//! Answers to queries such as `?- departs(F,T).`

use serde::Serialize;

use super::Bindings;
use crate::engine::Workspace;
use crate::engine::{Entry, View};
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
        self.bindings
            .0
            .iter()
            .find(|(name, _)| &**name == variable)
            .map(|(_, value)| value.as_str())
    }
}

/// A query as a hidden rule: its clauses and its head predicate.
pub(crate) type Lowered = (Ids<ClauseId>, Signed);

#[derive(Default)]
pub(crate) struct Answers {
    /// Inconsistent ones first, then true, then false.
    pub first: Vec<Answer>,
    /// How many there are of each of the four values.
    pub totals: [usize; 4],
}

impl Answers {
    fn add(
        &mut self,
        view: &View<'_>,
        signed: Signed,
        rows: Vec<Entry>,
        value: Value,
        most: usize,
    ) {
        let Role::Answer(names) = &view.program.predicates[signed].role else {
            return;
        };
        self.totals[value as usize] += rows.len();
        let answer = |entry: Entry| Answer {
            bindings: Bindings(
                names
                    .iter()
                    .cloned()
                    .zip(
                        view.arguments(entry)
                            .iter()
                            .map(|&term| view.terms.show(term)),
                    )
                    .collect(),
            ),
            value,
        };
        self.first.extend(
            super::listing::sorted(view, rows.into_iter(), most)
                .into_iter()
                .map(answer),
        );
    }
}

/// `opposite` is the query for the complement, whose true answers are this one's false ones.
pub(crate) fn answer(
    workspace: &mut Workspace<'_>,
    query: Lowered,
    opposite: Option<Lowered>,
    most: usize,
) -> Result<Answers> {
    let mut answers = Answers::default();
    let (clauses, signed) = query;
    let program = workspace.program;
    let as_written = workspace.try_out(
        &Trial {
            query: clauses.clone(),
            ..Trial::default()
        },
        |view, _| {
            answers.add(
                view,
                signed,
                view.inconsistent_entries(signed).collect(),
                Value::Inconsistent,
                most,
            );
            answers.add(
                view,
                signed,
                view.true_entries(signed).collect(),
                Value::True,
                most,
            );
            // A query without variables that does not hold is still either false or unknown.
            let mut best = Value::False;
            for (id, clause) in clauses
                .iter()
                .map(|id| (id, program.clause(id)))
                .filter(|(_, clause)| clause.head.signed == signed)
            {
                let mut value = if clause.is_ground
                    || clause
                        .items
                        .iter()
                        .all(|item| matches!(item, Item::Aggregate(_) | Item::Compare { .. }))
                {
                    Value::True
                } else {
                    Value::Unknown
                };
                for item in (0..clause.items.len()).filter(|_| clause.is_ground) {
                    value = value.min(view.item_value(id, item, &clause.frame)?);
                }
                best = best.max(if value == Value::True {
                    Value::False
                } else {
                    value
                });
            }
            Ok(best)
        },
    )?;
    if let Some((clauses, signed)) = opposite {
        workspace.try_out(
            &Trial {
                query: clauses,
                ..Trial::default()
            },
            |view, _| {
                answers.add(
                    view,
                    signed,
                    view.true_entries(signed).collect(),
                    Value::False,
                    most,
                );
                Ok(())
            },
        )?;
    }
    if answers.first.is_empty() && program.predicates[signed].arity == 0 {
        answers.totals[as_written as usize] = 1;
        answers.first.push(Answer {
            bindings: Bindings::default(),
            value: as_written,
        });
    }
    Ok(answers)
}
