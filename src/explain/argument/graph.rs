//! The steps and the absences of an argument, in flat lists.

use hashbrown::DefaultHashBuilder;
use indexmap::{IndexMap, IndexSet};

use super::blockage::{AbsenceId, Blockage, Blocker, Expectation, Obstacle, Sought};
use super::inference::{Claim, Inference, StepId};
use crate::id::{Id, Ids};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Node {
    Step(StepId),
    Absence(AbsenceId),
}

/// What a node is about. An argument can start from either.
#[derive(Clone, Debug)]
pub enum Subject {
    Claim(Claim),
    Absence(Sought),
}

/// How far a step has been gone into.
pub enum Progress {
    /// Its premises are these claims, which have not been cited.
    Pending(Vec<Claim>),
    Expanded {
        premises: Vec<StepId>,
        opening: Option<Box<Opening>>,
    },
    /// A long chain leads from it to `end`, through so many `steps` that are not kept.
    Skipped { steps: usize, end: StepId },
}

/// What lies behind a hypothesis, an inspection or an aggregate, beyond its premises.
#[derive(Default)]
pub struct Opening {
    pub reasons: Vec<Node>,
    /// What keeps an aggregate from having more elements.
    pub missing: Vec<Blocker>,
}

struct Step {
    inference: Inference,
    progress: Progress,
}

struct Absence {
    expectation: Expectation,
    /// `None` until it has been followed.
    blockage: Option<Blockage>,
}

#[derive(Default)]
pub struct Argument {
    /// The node that answers the question.
    pub top: Option<Node>,
    claims: IndexSet<Claim, DefaultHashBuilder>,
    /// One for each of the claims that have been justified, which are the first ones.
    steps: Vec<Step>,
    absences: IndexMap<Sought, Absence, DefaultHashBuilder>,
}

/// The steps.
impl Argument {
    /// In the order in which they were first cited.
    pub fn steps(&self) -> Ids<StepId> {
        Ids::all(self.steps.len())
    }

    /// The id of the step that proves `claim`, or that is going to.
    pub fn cite(&mut self, claim: Claim) -> StepId {
        let (position, _) = self.claims.insert_full(claim);
        StepId::new(position)
    }

    pub fn claim(&self, step: StepId) -> &Claim {
        &self.claims[step.index()]
    }

    /// The first claim that has been cited and has no inference.
    pub fn next_to_justify(&self) -> Option<&Claim> {
        self.claims.get_index(self.steps.len())
    }

    /// Gives [`Argument::next_to_justify`] its inference.
    pub fn justify_next(&mut self, inference: Inference, premises: Vec<Claim>) -> StepId {
        self.steps.push(Step {
            inference,
            progress: Progress::Pending(premises),
        });
        StepId::new(self.steps.len() - 1)
    }

    pub fn inference(&self, step: StepId) -> &Inference {
        &self.steps[step].inference
    }

    pub fn progress(&self, step: StepId) -> &Progress {
        &self.steps[step].progress
    }

    pub fn set_progress(&mut self, step: StepId, progress: Progress) {
        self.steps[step].progress = progress;
    }

    /// Those that have been cited. The far end of a skipped chain stands for all of it.
    pub fn premises(&self, step: StepId) -> &[StepId] {
        match self.progress(step) {
            Progress::Pending(_) => &[],
            Progress::Expanded { premises, .. } => premises,
            Progress::Skipped { end, .. } => std::slice::from_ref(end),
        }
    }

    pub fn opening(&self, step: StepId) -> Option<&Opening> {
        match self.progress(step) {
            Progress::Expanded { opening, .. } => opening.as_deref(),
            _ => None,
        }
    }
}

/// The absences.
impl Argument {
    /// In the order in which they were first cited.
    pub fn absences(&self) -> Ids<AbsenceId> {
        Ids::all(self.absences.len())
    }

    /// The id of an absence, which need not have been followed, and need never be.
    pub fn cite_absence(&mut self, sought: Sought, expectation: Expectation) -> AbsenceId {
        let entry = self.absences.entry(sought);
        let id = AbsenceId::new(entry.index());
        entry.or_insert(Absence {
            expectation,
            blockage: None,
        });
        id
    }

    pub fn sought(&self, absence: AbsenceId) -> &Sought {
        let found = self.absences.get_index(absence.index());
        let (sought, _) = found.expect("an id is that of a cited absence");
        sought
    }

    pub fn expectation(&self, absence: AbsenceId) -> Expectation {
        self.absences[absence.index()].expectation
    }

    /// What blocks the literal, if it has been followed.
    pub fn blockage(&self, absence: AbsenceId) -> Option<&Blockage> {
        self.absences[absence.index()].blockage.as_ref()
    }

    pub fn set_blockage(&mut self, absence: AbsenceId, blockage: Blockage) {
        debug_assert!(self.blockage(absence).is_none(), "each is followed once");
        self.absences[absence.index()].blockage = Some(blockage);
    }
}

/// Either kind of node.
impl Argument {
    /// What a node cites, other than as a premise.
    pub fn reasons(&self, node: Node) -> Vec<Node> {
        let mut reasons = Vec::new();
        match node {
            Node::Step(step) => {
                if let Some(opening) = self.opening(step) {
                    reasons.extend(&opening.reasons);
                    reasons.extend(opening.missing.iter().filter_map(cited_by));
                }
            }
            Node::Absence(absence) => {
                for rule in self.blockage(absence).iter().flat_map(|found| &found.rules) {
                    reasons.extend(rule.blockers.iter().filter_map(cited_by));
                }
            }
        }
        reasons
    }
}

fn cited_by(blocker: &Blocker) -> Option<Node> {
    match blocker.obstacle {
        Obstacle::Absent(absence) => Some(Node::Absence(absence)),
        Obstacle::Opposed(step) | Obstacle::Shown(step) | Obstacle::Compared(step) => {
            Some(Node::Step(step))
        }
        Obstacle::Unmatched(_) | Obstacle::Evident => None,
    }
}
