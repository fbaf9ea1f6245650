//! Proves a claim, depth first. A proof may be millions of steps deep, so the stack is explicit.

use hashbrown::HashMap;

use super::claims::claim_about;
use super::justify::{Justification, justify};
use super::shortest::Shortest;
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{Argument, Claim, Inference, StepId};
use crate::explain::conflicts::Roots;
use crate::program::predicate::Literal;

/// The proof of a literal's value. Its last step is the answer, and every other step is used. It has
/// no steps if the literal is unknown.
pub fn prove(view: &mut View<'_>, literal: &Literal) -> Result<Argument> {
    let mut argument = Argument::default();
    if let Some(claim) = claim_about(view, literal) {
        Prover::default().prove(view, &mut argument, claim)?;
    }
    Ok(argument)
}

/// Adds proofs to one argument, in such a way that they share their steps.
#[derive(Default)]
pub struct Prover {
    proved: HashMap<Claim, StepId>,
    shortest: Shortest,
    roots: Roots,
}

enum Task {
    Prove(Claim),
    /// Add the step for a claim whose premises have been proved.
    Conclude {
        claim: Claim,
        inference: Inference,
        premise_count: usize,
    },
}

impl Prover {
    /// Adds the steps that `goal` still needs, and returns its own.
    pub fn prove(
        &mut self,
        view: &mut View<'_>,
        argument: &mut Argument,
        goal: Claim,
    ) -> Result<StepId> {
        let mut tasks = vec![Task::Prove(goal)];
        // Each claim that is done leaves its step here, until the claim that cites it is concluded.
        let mut done = Vec::new();

        while let Some(task) = tasks.pop() {
            match task {
                Task::Prove(claim) if let Some(&step) = self.proved.get(&claim) => done.push(step),
                Task::Prove(claim) => {
                    view.budget.check()?;
                    let Justification {
                        inference,
                        premises,
                    } = justify(view, argument, &mut self.shortest, &mut self.roots, &claim)?;

                    tasks.push(Task::Conclude {
                        claim,
                        inference,
                        premise_count: premises.len(),
                    });
                    tasks.extend(premises.into_iter().rev().map(Task::Prove));
                }
                Task::Conclude {
                    claim,
                    inference,
                    premise_count,
                } => {
                    let first_premise = done.len() - premise_count;
                    let step = argument.add_step(inference, &done[first_premise..]);
                    self.proved.insert(claim, step);

                    done.truncate(first_premise);
                    done.push(step);
                }
            }
        }

        debug_assert_eq!(done.len(), 1, "every other step has been cited");
        Ok(done[0])
    }
}
