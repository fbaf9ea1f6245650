//! The whole model, spelt out, excerpted or counted.

use super::atoms::{Group, groups, is_listed};
use super::constraints::violations;
use super::costs::cost;
use super::hypotheses::hypotheses;
use super::model::{Model, Summary, Violation};
use crate::engine::View;
use crate::error::Result;
use crate::logic::Value;
use crate::program::predicate::Role;
use crate::value::Decimal;

pub fn model(view: &mut View<'_>) -> Result<Model> {
    let mut model = Model {
        violated: violations(view, Value::True, usize::MAX),
        in_doubt: violations(view, Value::Inconsistent, usize::MAX),
        hypotheses: hypotheses(view)?,
        ..Model::default()
    };
    for total in cost(view)? {
        model.push_cost(total);
    }
    for group in groups(view, usize::MAX)? {
        model.atoms_mut(group.value).extend(group.atoms);
    }
    Ok(model)
}

/// As much of a model as a table can show.
pub struct Excerpt {
    pub summary: Summary,
    pub groups: Vec<Group>,
    /// The first instances of each constraint.
    pub violated: Vec<Violation>,
    pub in_doubt: Vec<Violation>,
    pub cost: Vec<Decimal>,
}

/// Enough for a table of `rows` rows, and one more atom of each group.
pub fn excerpt(view: &View<'_>, rows: usize) -> Result<Excerpt> {
    Ok(Excerpt {
        summary: summary(view),
        groups: groups(view, rows.saturating_add(1))?,
        violated: violations(view, Value::True, rows),
        in_doubt: violations(view, Value::Inconsistent, rows),
        cost: cost(view)?,
    })
}

/// Counts what [`model`] would list, in time that depends only on the number of predicates.
pub fn summary(view: &View<'_>) -> Summary {
    let mut summary = Summary::default();
    for (positive, predicate) in view.program.predicates.iter() {
        let negative = positive.complement();
        let counts = view.counts(positive);
        if is_listed(view, positive) {
            summary.true_atoms += counts.true_literals;
        }
        if is_listed(view, negative) {
            summary.false_atoms += view.counts(negative).true_literals;
        }

        let conflicts = match predicate.role {
            Role::Violation(..) => {
                summary.violated += counts.true_literals;
                summary.in_doubt += counts.inconsistent;
                counts.true_literals
            }
            Role::Visible => {
                summary.inconsistent_atoms += counts.inconsistent;
                counts.inconsistent
            }
            _ => 0,
        };
        if conflicts > 0 && view.rests_on_guess(positive) {
            summary.depends_on_choice = true;
        }
    }
    summary
}
