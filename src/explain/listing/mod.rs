//! A model's atoms, constraints, hypotheses and costs, in an order that depends only on them.

mod atoms;
mod constraints;
mod costs;
mod hypotheses;
mod model;
mod order;
mod whole;

pub(crate) use atoms::{Group, atom_text, conclusions, is_listed};
pub(crate) use constraints::{constraints, violation};
pub(crate) use costs::{cost_places, costs};
pub(crate) use hypotheses::{
    Dormant, dormant_hypotheses, hypotheses, hypothesis, hypothesis_literals, pinned_hypotheses,
};
pub use model::{Hypothesis, Model, Summary, Violation};
pub(crate) use order::{first_in_order, predicates_where, sorted};
pub(crate) use whole::{Excerpt, excerpt, model, summary};
