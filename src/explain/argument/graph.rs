//! The steps and the unknowns of an argument, in flat lists.

use super::blockage::{Blockage, UnknownId};
use super::inference::{Application, FrameId, Inference, StepId};
use crate::engine::{Entry, Instance, Literals};
use crate::graph::Lists;
use crate::id::{Id, Ids};
use crate::program::predicate::Literal;
use crate::program::term::Term;

#[derive(Default)]
pub struct Argument {
    inferences: Vec<Inference>,
    premises: Lists<StepId, StepId>,
    frames: Lists<FrameId, Term>,
    unknowns: Literals<UnknownId>,
    /// For each unknown, `None` until it has been followed.
    blockages: Vec<Option<Blockage>>,
}

/// The steps.
impl Argument {
    /// Each comes after its premises.
    pub fn steps(&self) -> Ids<StepId> {
        Ids::all(self.inferences.len())
    }

    pub fn inference(&self, step: StepId) -> &Inference {
        &self.inferences[step]
    }

    pub fn premises(&self, step: StepId) -> &[StepId] {
        self.premises.get(step)
    }

    pub fn frame(&self, application: Application) -> &[Term] {
        self.frames.get(application.frame)
    }

    /// Keeps the values of an instance for `head`, for a step that is going to apply it.
    pub fn keep_instance(&mut self, head: Entry, instance: &Instance) -> Application {
        Application {
            head,
            clause: instance.clause,
            frame: self.frames.push(instance.frame.iter().copied()),
        }
    }

    /// A premise that is given twice is cited once.
    pub fn add_step(&mut self, inference: Inference, premises: &[StepId]) -> StepId {
        debug_assert!(
            premises
                .iter()
                .all(|step| step.index() < self.inferences.len()),
            "a step comes after its premises"
        );

        let distinct = (0..premises.len()).filter(|&at| !premises[..at].contains(&premises[at]));
        self.inferences.push(inference);
        self.premises.push(distinct.map(|at| premises[at]))
    }
}

/// The unknowns.
impl Argument {
    /// In the order in which they were first cited.
    pub fn unknowns(&self) -> Ids<UnknownId> {
        self.unknowns.ids()
    }

    pub fn unknown_literal(&self, unknown: UnknownId) -> Literal {
        self.unknowns.literal(unknown)
    }

    /// What blocks the literal, if it has been followed.
    pub fn blockage(&self, unknown: UnknownId) -> Option<&Blockage> {
        self.blockages[unknown].as_ref()
    }

    /// The id of an unknown literal, which need not have been followed, and need never be.
    pub fn cite_unknown(&mut self, literal: &Literal) -> UnknownId {
        let unknown = self.unknowns.add(literal);
        self.blockages.resize_with(self.unknowns.len(), || None);
        unknown
    }

    pub fn set_blockage(&mut self, unknown: UnknownId, blockage: Blockage) {
        debug_assert!(self.blockage(unknown).is_none(), "each is followed once");
        self.blockages[unknown] = Some(blockage);
    }
}
