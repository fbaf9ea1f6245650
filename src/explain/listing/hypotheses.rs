//! The hypotheses that give a model.

use serde::Serialize;

use super::model::Hypothesis;
use crate::engine::View;
use crate::error::Result;
use crate::logic::Value;
use crate::program::lint::dormant_pins;
use crate::program::predicate::{Literal, Role};

/// A hypothesis that the user wrote, and that no rule has a default literal for.
#[derive(Serialize)]
pub struct Dormant {
    pub literal: String,
    pub assumed: Value,
}

/// The literals that have a hypothesis, in order.
pub fn hypothesis_literals(view: &mut View<'_>) -> Result<Vec<Literal>> {
    let mut literals = view.default_literals(view.schedule.all_clauses(), |_| true)?;
    literals.extend(pinned_literals(view).cloned());

    let mut literals: Vec<_> = literals.into_iter().collect();
    literals.sort_unstable_by(|one, other| view.compare(one, other));
    Ok(literals)
}

/// The hypothesis on `literal`, unless it belongs to a reduction.
pub fn hypothesis(view: &View<'_>, literal: &Literal) -> Option<Hypothesis> {
    let role = &view.program.predicates[literal.signed].role;
    if !matches!(role, Role::Visible | Role::Some(_)) {
        return None;
    }

    let is_assumed_absent = view.assumed(literal);
    let is_derived = view
        .entry(literal)
        .is_some_and(|entry| view.in_first_round(entry));
    Some(Hypothesis {
        literal: view.show(literal).into(),
        assumed: Value::classical(is_assumed_absent),
        value: view.value(literal).default_negate(),
        pinned: view.schedule.pin(literal).is_some(),
        is_refuted: is_assumed_absent == is_derived,
    })
}

/// Every hypothesis, pinned or automatic.
pub fn hypotheses(view: &mut View<'_>) -> Result<Vec<Hypothesis>> {
    let literals = hypothesis_literals(view)?;
    Ok(literals
        .iter()
        .filter_map(|literal| hypothesis(view, literal))
        .collect())
}

/// Those that the user gave for a ground literal.
pub fn pinned_hypotheses(view: &View<'_>) -> Vec<Hypothesis> {
    let mut literals: Vec<_> = pinned_literals(view).collect();
    literals.sort_unstable_by(|one, other| view.compare(one, other));
    literals
        .into_iter()
        .filter_map(|literal| hypothesis(view, literal))
        .collect()
}

pub fn dormant_hypotheses(view: &View<'_>) -> Vec<Dormant> {
    let mut dormant = Vec::new();
    for id in dormant_pins(view.program, view.schedule) {
        if let Some((literal, assumed)) = view.program.hypothesis(id, view.terms) {
            let assumed = Value::classical(assumed);
            dormant.push(Dormant { literal, assumed });
        }
    }
    dormant
}

fn pinned_literals<'a>(view: &View<'a>) -> impl Iterator<Item = &'a Literal> + use<'a> {
    view.schedule.pins.values().flat_map(|pins| pins.keys())
}
