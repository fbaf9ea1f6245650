//! The names of the atoms and constraints that a model of a space can list, prepared once and in
//! order, so that listing a model takes neither printing nor sorting.

use hashbrown::HashSet;

use super::projection;
use super::status::{Cost, Possible, Status};
use crate::budget::Interruption;
use crate::engine::Entry;
use crate::explain::listing::{self, Model, Violation};
use crate::ground::Rounds;
use crate::logic::Value;
use crate::program::clause::Form;
use crate::program::predicate::{Role, Signed};
use crate::value::Decimal;

/// A literal, or a term of `#show`.
pub struct Listed {
    /// Without its sign.
    pub atom: String,
    pub is_negative: bool,
    /// Whether it is listed where it is true.
    pub is_shown: bool,
    /// Whether it is listed where it is inconsistent: each of the program's atoms is, once.
    stands_for_atom: bool,
    /// Whether `#project` names it.
    pub is_named: bool,
    /// Whether it is a term of `#show`.
    pub is_term: bool,
    pub status: Status,
}

impl Listed {
    /// With its sign.
    pub fn literal(&self) -> String {
        let sign = if self.is_negative { "-" } else { "" };
        format!("{sign}{}", self.atom)
    }
}

/// An instance of a constraint, or of the bounds of a choice.
pub struct Constraint {
    violation: Violation,
    pub is_bounds: bool,
    /// That of the hidden literal which holds where the instance is violated.
    pub status: Status,
}

pub struct Catalogue {
    pub literals: Vec<Listed>,
    pub constraints: Vec<Constraint>,
    /// The highest priority first. None is empty.
    pub cost_levels: Vec<Vec<Cost>>,
    /// Whether `#project` names any possible literal.
    pub has_projection: bool,
}

impl Catalogue {
    pub fn new(possible: Possible<'_, '_>) -> Result<Catalogue, Interruption> {
        let named = projection::named_literals(possible.view);
        let mut catalogue = Catalogue {
            literals: Vec::new(),
            constraints: Vec::new(),
            cost_levels: possible.cost_levels(),
            has_projection: !named.is_empty(),
        };

        let can_be_listed = |role: &Role| matches!(role, Role::Visible | Role::Shown);
        for predicate in listing::predicates_where(possible.view, can_be_listed) {
            possible.view.budget.check()?;
            catalogue.add_literals(possible, predicate, &named);
            catalogue.add_literals(possible, predicate.complement(), &named);
        }
        for constraint in listing::constraints(possible.view) {
            catalogue.add_instances(possible, constraint);
        }
        Ok(catalogue)
    }

    fn add_literals(&mut self, possible: Possible<'_, '_>, signed: Signed, named: &HashSet<Entry>) {
        let view = possible.view;
        let is_shown = listing::is_listed(view, signed);
        let is_negative = signed.is_negative();
        let is_term = !view.program.predicates.is_visible(signed);
        let stands_for_atom = !is_term && !is_negative;

        for entry in possible.sorted(signed) {
            let status = possible.status(entry);
            if status == Status::ALWAYS_TRUE && !is_shown {
                continue;
            }
            self.literals.push(Listed {
                atom: listing::atom_text(view, entry),
                is_negative,
                is_shown,
                stands_for_atom,
                is_term,
                is_named: named.contains(&entry),
                status,
            });
        }
    }

    fn add_instances(&mut self, possible: Possible<'_, '_>, constraint: Signed) {
        let view = possible.view;
        let mut clauses = view.schedule.clauses(constraint.predicate());
        let is_bounds = clauses.any(|id| view.program.clause(id).form == Form::Bounds);

        for entry in possible.sorted(constraint) {
            let violation = listing::violation(view, entry);
            self.constraints.push(Constraint {
                violation: violation.expect("the predicate is a constraint's"),
                is_bounds,
                status: possible.status(entry),
            });
        }
    }

    /// The literals that answer sets are projected on. As in clingo, they are those of `#project`,
    /// or else those that are shown and do not start with `_`.
    pub fn projected(&self) -> impl Iterator<Item = &Listed> {
        self.literals.iter().filter(|listed| {
            if self.has_projection {
                return listed.is_named;
            }
            listed.is_shown && (listed.is_negative || !listed.atom.starts_with('_'))
        })
    }

    /// Whether some atom is inconsistent in every model, or some constraint violated in every one.
    pub fn has_settled_conflict(&self) -> bool {
        let is_spoilt = |listed: &Listed| {
            listed.stands_for_atom && listed.status == Status::Settled(Value::Inconsistent)
        };
        let is_violated = |constraint: &Constraint| constraint.status == Status::ALWAYS_TRUE;
        self.literals.iter().any(is_spoilt) || self.constraints.iter().any(is_violated)
    }

    /// The model that `rounds` has computed, as yet without its hypotheses.
    pub fn read(&self, rounds: &Rounds<'_>) -> Model {
        let mut model = Model::default();

        for listed in &self.literals {
            let list = match listed.status.value(rounds) {
                Value::True if listed.is_shown && listed.is_negative => &mut model.false_atoms,
                Value::True if listed.is_shown => &mut model.true_atoms,
                Value::Inconsistent if listed.stands_for_atom => &mut model.inconsistent_atoms,
                _ => continue,
            };
            list.push(listed.atom.clone());
        }

        for constraint in &self.constraints {
            let list = match constraint.status.value(rounds) {
                Value::True => &mut model.violated,
                Value::Inconsistent => &mut model.in_doubt,
                Value::False | Value::Unknown => continue,
            };
            list.push(constraint.violation.clone());
        }

        for level in &self.cost_levels {
            let is_paid = |cost: &&Cost| cost.status.value(rounds).designated();
            let paid = level.iter().filter(is_paid);
            let total = paid.map(|cost| i128::from(cost.weight)).sum();
            let total = Decimal::new(total, level[0].places);
            model.push_cost(total.expect("it has no more places than a weight"));
        }
        model
    }
}
