//! Tells apart the steps of a proof that uses the OWL library, so that it can be shown as its axioms.
//!
//! A step of the library's is left out, and its premises take its place. It stays as a *milestone*
//! where the proof branches, moves on to another class, or comes back to it.

use super::spelling::Spelling;
use super::step::{Part, Step};
use crate::engine::Entry;
use crate::explain::argument::{Inference, StepId};
use crate::explain::ontology::axiom;
use crate::program::clause::Form;
use crate::program::term::Term;

/// The predicates that make a claim about their first argument.
const CLAIMS: [&str; 3] = ["owl_is", "owl_holds", "sameAs"];

/// What choosing milestones needs to know of a step.
#[derive(Clone, Copy, Default)]
struct Traits {
    /// What it makes a claim about.
    subject: Option<Term>,
    /// Whether it is of a predicate that users ask about.
    is_result: bool,
    /// The steps at or below it that are the user's own, counted as often as they are used.
    grounds: usize,
    users: usize,
    /// Whether it would be a milestone if it had a sentence and more than one axiom.
    is_turning_point: bool,
}

impl Spelling<'_, '_> {
    /// `steps` are all that have been spelt.
    pub fn tell_parts(&self, steps: &mut [Step]) {
        let mut traits = Vec::<Traits>::with_capacity(steps.len());
        for (step, &id) in steps.iter_mut().zip(&self.order.steps) {
            let Some((entry, part)) = self.part(id) else {
                traits.push(Traits {
                    grounds: 1,
                    ..Traits::default()
                });
                continue;
            };
            let below = step.premises.iter().map(|&premise| traits[premise].grounds);
            let grounds = match part {
                Part::Bookkeeping => 0,
                Part::Inference => below.fold(0, usize::saturating_add),
                _ => 1,
            };
            traits.push(self.traits(entry, grounds));
            step.detail_mut().part = match part {
                Part::Inference if grounds == 0 => Part::Presumption,
                other => other,
            };
        }

        for (position, step) in steps.iter_mut().enumerate().rev() {
            if !matches!(step.detail().part, Part::Inference) {
                continue;
            }
            let own = traits[position];
            if (own.is_turning_point || own.users > 1)
                && own.grounds > 1
                && step.detail().sentence.is_some()
            {
                step.detail_mut().part = Part::Milestone;
            }
            mark_premises(step, own, &mut traits);
        }
    }

    /// The part that a step plays, and its literal, unless it has nothing to do with the library.
    fn part(&self, id: StepId) -> Option<(Entry, Part)> {
        let view = &*self.view;
        let (entry, statement, form) = match self.argument.inference(id) {
            Inference::Fact { entry, statement } => (*entry, *statement, Form::Fact),
            Inference::Rule(application) => {
                let clause = view.program.clause(application.instance.clause);
                (application.head, clause.statement, clause.form)
            }
            _ => return None,
        };

        let part = if view.program.is_bookkeeping(entry.signed) {
            Part::Bookkeeping
        } else if view.program.is_in_library(statement) {
            Part::Inference
        } else if form == Form::Fact {
            Part::Axiom(axiom(
                view.program,
                view.terms,
                entry.signed,
                view.arguments(entry),
            )?)
        } else {
            return None;
        };
        Some((entry, part))
    }

    fn traits(&self, entry: Entry, grounds: usize) -> Traits {
        let program = self.view.program;
        let is_claim = CLAIMS.contains(&&*program.predicates[entry.signed].name);
        let first = self.view.arguments(entry).first().copied();
        Traits {
            subject: first.filter(|_| is_claim),
            is_result: !is_claim && !program.is_internal(entry.signed),
            grounds,
            ..Traits::default()
        }
    }
}

/// Tells the premises of one of the library's steps how it uses them.
fn mark_premises(step: &Step, own: Traits, traits: &mut [Traits]) {
    let mut claims = step.premises.clone();
    claims.retain(|&premise| traits[premise].subject.is_some() && traits[premise].grounds > 0);

    let goes_straight_on = match claims[..] {
        [only] => own.is_result || traits[only].subject == own.subject,
        _ => false,
    };
    // A turning point that has no words is stood in for by the step before it.
    let needs_stand_in = own.is_turning_point && step.detail().sentence.is_none();

    for claim in claims {
        traits[claim].users += 1;
        traits[claim].is_turning_point |= !goes_straight_on || needs_stand_in;
    }
}
