//! A model's atoms, constraints and hypotheses as values, in an order that depends only on them.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::Bindings;
use crate::engine::table::Row;
use crate::engine::{Entry, View};
use crate::error::{Location, Result};
use crate::logic::Value;
use crate::program::predicate::{Literal, Role, Signed};

/// One model. Atoms have no sign, and unknown ones are left out. `#show` filters the true and the
/// false ones. It serialises to the JSON that `foursp run` prints.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Model {
    /// The atoms that are true.
    #[serde(rename = "true")]
    pub true_atoms: Vec<String>,
    /// The atoms whose negation is true.
    #[serde(rename = "false")]
    pub false_atoms: Vec<String>,
    /// The atoms that are inconsistent.
    #[serde(rename = "inconsistent")]
    pub inconsistent_atoms: Vec<String>,
    /// The instances of constraints whose body is true.
    pub violated: Vec<Violation>,
    /// Those whose body is inconsistent.
    pub in_doubt: Vec<Violation>,
    /// The hypotheses that give this model.
    pub hypotheses: Vec<Hypothesis>,
    /// The total of `#minimize` and `:~` at each priority, highest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cost: Vec<i128>,
}

/// How many atoms a [`Model`] would list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// True atoms.
    #[serde(rename = "true")]
    pub true_atoms: usize,
    /// False atoms.
    #[serde(rename = "false")]
    pub false_atoms: usize,
    /// Inconsistent atoms.
    #[serde(rename = "inconsistent")]
    pub inconsistent_atoms: usize,
    /// Violated instances of constraints.
    pub violated: usize,
    /// Instances of constraints that are in doubt.
    pub in_doubt: usize,
    /// Whether other automatic hypotheses might avoid an inconsistency or a violation.
    pub depends_on_choice: bool,
}

impl Summary {
    pub(crate) fn has_conflicts(&self) -> bool {
        self.inconsistent_atoms + self.violated > 0
    }
}

/// An instance of a constraint.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Violation {
    /// The constraint, or the choice rule whose bounds are meant.
    pub constraint: Arc<str>,
    /// Where it stands.
    pub source: Location,
    pub(crate) bindings: Bindings,
}

/// A hypothesis, and how it came out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Hypothesis {
    /// The literal under `not`.
    pub literal: Arc<str>,
    /// The value assumed for `not literal`: t or f.
    pub assumed: Value,
    /// The value that `not literal` has in the model: the assumed one, or i.
    pub value: Value,
    /// Whether the user gave it.
    pub pinned: bool,
    /// Whether it is wrong itself, rather than spoilt by other trouble.
    #[serde(skip)]
    pub(crate) is_refuted: bool,
}

/// The atoms of one predicate with one value.
pub(crate) struct Group {
    pub value: Value,
    pub predicate: String,
    pub total: usize,
    /// The first ones.
    pub atoms: Vec<String>,
}

impl View<'_> {
    /// The positive sides of the predicates that have rows and whose role is `wanted`, by name.
    pub(crate) fn predicates_where(&self, wanted: impl Fn(&Role) -> bool) -> Vec<Signed> {
        let has_rows =
            |signed: Signed| self.db[signed].len() + self.db[signed.complement()].len() > 0;
        let mut all: Vec<_> = self
            .program
            .predicates
            .iter()
            .filter(|(signed, predicate)| has_rows(*signed) && wanted(&predicate.role))
            .map(|(signed, _)| signed)
            .collect();
        all.sort_unstable_by(|&one, &other| self.program.predicates.compare(one, other));
        all
    }

    /// The constraints that have instances, in the order written.
    pub(crate) fn constraints(&self) -> Vec<Signed> {
        let mut all = self.predicates_where(|role| matches!(role, Role::Violation(..)));
        all.sort_unstable();
        all
    }

    /// The first `most` of `rows`, in the order on terms.
    pub(crate) fn sorted(&self, signed: Signed, mut rows: Vec<Row>, most: usize) -> Vec<Entry> {
        let table = &self.db[signed].table;
        let order =
            |one: &Row, other: &Row| self.terms.compare_rows(table.row(*one), table.row(*other));
        if rows.len() > most {
            rows.select_nth_unstable_by(most, order);
            rows.truncate(most);
        }
        rows.sort_unstable_by(order);
        rows.into_iter().map(|row| Entry { signed, row }).collect()
    }

    /// Whether a model lists the literals of `signed` that are true.
    pub(crate) fn is_listed(&self, signed: Signed) -> bool {
        match self.program.predicates[signed].role {
            Role::Visible => self.schedule.shows(signed),
            Role::Shown => !signed.is_negative(),
            _ => false,
        }
    }

    /// The entry as a model lists it: without its sign.
    pub(crate) fn atom_text(&self, entry: Entry) -> String {
        match (
            &self.program.predicates[entry.signed].role,
            self.db.arguments(entry),
        ) {
            (Role::Shown, [term]) => self.terms.show(*term),
            (_, arguments) => {
                self.program
                    .predicates
                    .show(entry.signed.positive(), arguments, self.terms)
            }
        }
    }

    pub(crate) fn summary(&self) -> Summary {
        let mut summary = Summary::default();
        for (signed, predicate) in self.program.predicates.iter() {
            let relation = &self.db[signed];
            let spoilt = relation.inconsistent.len();
            let sound = |signed: Signed| self.db[signed].len() as usize - spoilt;
            let before = summary.inconsistent_atoms + summary.violated;
            match predicate.role {
                Role::Violation(..) => {
                    (summary.violated, summary.in_doubt) =
                        (summary.violated + sound(signed), summary.in_doubt + spoilt)
                }
                Role::Visible => summary.inconsistent_atoms += spoilt,
                _ => {}
            }
            summary.true_atoms += if self.is_listed(signed) {
                sound(signed)
            } else {
                0
            };
            summary.false_atoms += if self.is_listed(signed.complement()) {
                sound(signed.complement())
            } else {
                0
            };
            summary.depends_on_choice |=
                relation.rests_on_guess && summary.inconsistent_atoms + summary.violated > before;
        }
        summary
    }

    /// Inconsistent atoms, then true, then false, with at most `most` spelt out in each group.
    pub(crate) fn groups(&self, most: usize) -> Result<Vec<Group>> {
        let predicates = self.predicates_where(|role| matches!(role, Role::Visible | Role::Shown));
        let mut groups = Vec::new();
        for value in [Value::Inconsistent, Value::True, Value::False] {
            for &positive in &predicates {
                let signed = if value == Value::False {
                    positive.complement()
                } else {
                    positive
                };
                let visible = self.program.predicates.is_visible(signed);
                let rows = match value {
                    Value::Inconsistent if visible => self.db[signed].inconsistent.clone(),
                    Value::True | Value::False if self.is_listed(signed) => {
                        self.db[signed].true_rows().collect()
                    }
                    _ => Vec::new(),
                };
                if !rows.is_empty() {
                    let predicate = if visible {
                        self.program.predicates.signature(positive)
                    } else {
                        "#show".to_owned()
                    };
                    let total = rows.len();
                    let atoms = self.sorted(signed, rows, most).into_iter().map(|entry| {
                        self.budget
                            .check()
                            .map(|()| self.atom_text(entry))
                            .map_err(Into::into)
                    });
                    groups.push(Group {
                        value,
                        predicate,
                        total,
                        atoms: atoms.collect::<Result<_>>()?,
                    });
                }
            }
        }
        Ok(groups)
    }

    pub(crate) fn violation(&self, entry: Entry) -> Option<Violation> {
        let Role::Violation(statement, names) = &self.program.predicates[entry.signed].role else {
            return None;
        };
        let values = self
            .db
            .arguments(entry)
            .iter()
            .map(|&term| self.terms.show(term));
        let bindings = Bindings(names.iter().cloned().zip(values).collect());
        Some(Violation {
            constraint: self.program.text(*statement, self.terms).into(),
            source: self.program.location(*statement),
            bindings,
        })
    }

    /// The first `most` instances of each constraint whose body has `value`.
    pub(crate) fn violations(&self, value: Value, most: usize) -> Vec<Violation> {
        let entries = self.constraints().into_iter().flat_map(|signed| {
            let relation = &self.db[signed];
            self.sorted(
                signed,
                if value == Value::True {
                    relation.true_rows().collect()
                } else {
                    relation.inconsistent.clone()
                },
                most,
            )
        });
        entries.filter_map(|entry| self.violation(entry)).collect()
    }

    /// The priority and weight of each cost. clingo ignores those that are not integers.
    pub(crate) fn costs(&self) -> impl Iterator<Item = (Entry, i64, i64)> + '_ {
        let entries = self
            .predicates_where(|role| *role == Role::Cost)
            .into_iter()
            .flat_map(|signed| (0..self.db[signed].len()).map(move |row| Entry { signed, row }));
        entries.filter_map(|entry| {
            Some((
                entry,
                self.terms.as_integer(self.db.arguments(entry)[0])?,
                self.terms.as_integer(self.db.arguments(entry)[1])?,
            ))
        })
    }

    /// The literals that have a hypothesis, in order.
    pub(crate) fn hypothesis_literals(&mut self) -> Result<Vec<Literal>> {
        let mut literals = self.default_literals(self.schedule.all_clauses(), |_| true)?;
        literals.extend(
            self.schedule
                .pins
                .values()
                .flat_map(|pins| pins.keys().cloned()),
        );
        let mut literals: Vec<_> = literals.into_iter().collect();
        literals.sort_unstable_by(|one, other| self.compare(one, other));
        Ok(literals)
    }

    /// The hypothesis on `literal`, unless it belongs to a reduction.
    pub(crate) fn hypothesis(&self, literal: &Literal) -> Option<Hypothesis> {
        matches!(
            self.program.predicates[literal.signed].role,
            Role::Visible | Role::Some(_)
        )
        .then(|| Hypothesis {
            literal: self.show(literal).into(),
            assumed: Value::classical(self.assumed(literal)),
            value: self.value(literal).default_negate(),
            pinned: self.schedule.pin(literal).is_some(),
            is_refuted: self.assumed(literal)
                == self
                    .entry(literal)
                    .is_some_and(|entry| self.in_first_round(entry)),
        })
    }

    pub(crate) fn pinned_hypotheses(&self) -> Vec<Hypothesis> {
        let mut literals: Vec<_> = self
            .schedule
            .pins
            .values()
            .flat_map(|pins| pins.keys())
            .collect();
        literals.sort_unstable_by(|one, other| self.compare(one, other));
        literals
            .into_iter()
            .filter_map(|literal| self.hypothesis(literal))
            .collect()
    }

    pub(crate) fn hypotheses(&mut self) -> Result<Vec<Hypothesis>> {
        Ok(self
            .hypothesis_literals()?
            .iter()
            .filter_map(|literal| self.hypothesis(literal))
            .collect())
    }

    pub(crate) fn cost(&self) -> Vec<i128> {
        let mut levels = BTreeMap::new();
        self.costs().for_each(|(_, priority, weight)| {
            *levels.entry(priority).or_insert(0) += i128::from(weight)
        });
        levels.into_values().rev().collect()
    }

    pub(crate) fn model(&mut self) -> Result<Model> {
        let mut model = Model {
            violated: self.violations(Value::True, usize::MAX),
            in_doubt: self.violations(Value::Inconsistent, usize::MAX),
            hypotheses: self.hypotheses()?,
            cost: self.cost(),
            ..Model::default()
        };
        for group in self.groups(usize::MAX)? {
            model.atoms_mut(group.value).extend(group.atoms);
        }
        Ok(model)
    }
}

impl Model {
    pub(crate) fn atoms_mut(&mut self, value: Value) -> &mut Vec<String> {
        match value {
            Value::True => &mut self.true_atoms,
            Value::False => &mut self.false_atoms,
            _ => &mut self.inconsistent_atoms,
        }
    }
}
