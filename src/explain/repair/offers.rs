//! The actions that would break a proof.

use super::outcome::Action;
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{Argument, Inference};
use crate::explain::proof::{Assumption, Origin, prove};
use crate::explain::why_not::why_not;
use crate::logic::Value;
use crate::program::clause::Form;
use crate::program::predicate::{Literal, Role};

/// For how many absent literals it is asked whether a choice could supply them.
const MOST_ABSENT: usize = 12;

pub struct Offer {
    pub action: Action,
    pub doubts: Doubt,
}

/// What an action calls into question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    Hypothesis,
    Fact,
    Rule,
}

pub fn is_constraint(view: &View<'_>, target: &Literal) -> bool {
    matches!(
        view.program.predicates[target.signed].role,
        Role::Violation(..)
    )
}

/// Whether `target` is inconsistent, or is an instance of a constraint that is violated.
pub fn is_troubled(view: &View<'_>, target: &Literal) -> bool {
    match view.value(target) {
        Value::Inconsistent => true,
        Value::True => is_constraint(view, target),
        Value::False | Value::Unknown => false,
    }
}

/// The actions that would break the proof of `target`. Premises come first, so the root cause's own
/// facts are tried before a long chain.
pub fn offers(view: &mut View<'_>, target: &Literal) -> Result<Vec<Offer>> {
    let proof = prove(view, target)?;

    // Where the proof needs a literal to be absent, another choice may supply it.
    let mut offers = Vec::new();
    for literal in needed_absent(view, &proof) {
        if view.value(&literal) == Value::Unknown {
            offers.extend(choices_against(view, &literal)?);
        }
    }

    for step in proof.steps().iter() {
        offers.extend(breaking(view, proof.inference(step)));
    }
    Ok(offers)
}

/// The first literals whose absence `proof` relies on.
fn needed_absent(view: &View<'_>, proof: &Argument) -> Vec<Literal> {
    let mut absent = Vec::new();
    for step in proof.steps().iter() {
        match proof.inference(step) {
            Inference::Aggregate(tally) => absent.extend_from_slice(&tally.absent),
            Inference::Hypothesis(literal) => {
                let assumption = Assumption::on(view, literal);
                if assumption.assumed && !assumption.is_choice {
                    absent.push(assumption.literal);
                }
            }
            _ => {}
        }
        if absent.len() >= MOST_ABSENT {
            break;
        }
    }
    absent.truncate(MOST_ABSENT);
    absent
}

/// The reversals of the choices that keep an unknown literal from being concluded.
fn choices_against(view: &mut View<'_>, literal: &Literal) -> Result<Vec<Offer>> {
    let argument = why_not(view, literal)?;

    let mut offers = Vec::new();
    for step in argument.steps().iter() {
        if let Inference::Hypothesis(under_not) = argument.inference(step) {
            let assumption = Assumption::on(view, under_not);
            if assumption.is_choice {
                offers.extend(flip(assumption));
            }
        }
    }
    Ok(offers)
}

/// The action that takes one step of a proof away, if there is one.
fn breaking(view: &View<'_>, inference: &Inference) -> Option<Offer> {
    match inference {
        Inference::Fact { statement, .. } => Some(Offer {
            action: Action::Drop(*statement),
            doubts: Doubt::Fact,
        }),
        Inference::Rule(application) | Inference::Propagated(application) => {
            let clause = view.program.clause(application.clause);
            Some(Offer {
                action: Action::Drop(clause.statement),
                doubts: match clause.form {
                    Form::Fact => Doubt::Fact,
                    _ => Doubt::Rule,
                },
            })
        }
        Inference::Hypothesis(literal) => flip(Assumption::on(view, literal)),
        _ => None,
    }
}

/// A forced hypothesis would only be refuted if it were flipped.
fn flip(assumption: Assumption) -> Option<Offer> {
    if assumption.origin == Origin::Forced {
        return None;
    }
    Some(Offer {
        action: Action::Pin(assumption.literal, !assumption.assumed),
        doubts: Doubt::Hypothesis,
    })
}
