//! The atoms whose values differ between a model and the one that it displaced.

use serde::Serialize;

use crate::engine::View;
use crate::engine::relation::{EMPTY, Relation};
use crate::engine::solution::Displaced;
use crate::logic::Value;
use crate::program::predicate::{Literal, Role, Signed};
use crate::program::term::Term;

/// An atom that changed its value. For an instance of a constraint, t means violated.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// The atom.
    pub atom: String,
    /// Its old value.
    pub before: Value,
    /// Its new value.
    pub after: Value,
    #[serde(rename = "constraint", skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_constraint: bool,
}

fn value(pair: [&Relation; 2], arguments: &[Term]) -> Value {
    let [holds, opposed] = pair.map(|relation| relation.table.get(arguments).is_some());
    Value::of(holds, opposed)
}

impl View<'_> {
    /// The first `most` differences other than on `except`, and how many there are. Changes to and
    /// from inconsistent come first.
    pub(crate) fn differences(
        &self,
        displaced: &Displaced,
        except: &[Literal],
        most: usize,
    ) -> (Vec<Difference>, usize) {
        let mut found = Vec::new();
        for (&predicate, old) in &displaced.relations {
            let signs = Signed::both(predicate);
            if !matches!(
                self.program.predicates[signs[0]].role,
                Role::Visible | Role::Violation(..)
            ) {
                continue;
            }
            let (old, new) = (
                [0, 1].map(|side| old[side].as_deref().unwrap_or(&EMPTY)),
                signs.map(|signed| &self.db[signed]),
            );
            let relations = [old[0], old[1], new[0], new[1]];
            for (position, relation) in relations.iter().enumerate() {
                let rows = (0..relation.len()).map(|row| relation.table.row(row));
                let unseen = rows.filter(|arguments| {
                    relations[..position]
                        .iter()
                        .all(|earlier| earlier.table.get(arguments).is_none())
                });
                let values = unseen.map(|arguments| {
                    (
                        signs[0],
                        arguments,
                        value(old, arguments),
                        value(new, arguments),
                    )
                });
                found.extend(values.filter(|(.., before, after)| before != after));
            }
        }
        found.retain(|&(signed, arguments, ..)| {
            except
                .iter()
                .all(|except| (except.signed.positive(), &*except.arguments) != (signed, arguments))
        });
        let order = |one: &(Signed, &[Term], Value, Value),
                     other: &(Signed, &[Term], Value, Value)| {
            let [first, second] = [one, other].map(|change| {
                (
                    change.3 != Value::Inconsistent,
                    change.2 != Value::Inconsistent,
                )
            });
            first.cmp(&second).then_with(|| {
                self.program.predicates.compare_literals(
                    (one.0, one.1),
                    (other.0, other.1),
                    self.terms,
                )
            })
        };
        let total = found.len();
        if total > most {
            found.select_nth_unstable_by(most, order);
            found.truncate(most);
        }
        found.sort_unstable_by(order);
        let describe = |(signed, arguments, before, after)| {
            let atom = self.program.predicates.show(signed, arguments, self.terms);
            match self.program.predicates[signed].role {
                Role::Violation(statement, _) => Difference {
                    atom: format!("{atom} at {}", self.program.location(statement)),
                    before,
                    after,
                    is_constraint: true,
                },
                _ => Difference {
                    atom,
                    before,
                    after,
                    is_constraint: false,
                },
            }
        };
        (found.into_iter().map(describe).collect(), total)
    }
}
