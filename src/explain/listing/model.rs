//! A model as the library and JSON give it.

use std::sync::Arc;

use serde::Serialize;

use crate::error::Location;
use crate::explain::Bindings;
use crate::logic::Value;
use crate::value::Decimal;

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
    /// Each of [`Model::exact_cost`] without its fraction. They are equal if the weights are whole.
    #[serde(skip)]
    pub cost: Vec<i128>,
    /// The total of `#minimize` and `:~` at each priority, highest first.
    #[serde(rename = "cost", skip_serializing_if = "Vec::is_empty")]
    pub exact_cost: Vec<Decimal>,
}

impl Model {
    /// Adds the total of the next priority.
    pub(crate) fn push_cost(&mut self, total: Decimal) {
        self.cost.push(total.truncated());
        self.exact_cost.push(total);
    }

    /// The list of the atoms that have `value`.
    pub(crate) fn atoms_mut(&mut self, value: Value) -> &mut Vec<String> {
        match value {
            Value::True => &mut self.true_atoms,
            Value::False => &mut self.false_atoms,
            _ => &mut self.inconsistent_atoms,
        }
    }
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
