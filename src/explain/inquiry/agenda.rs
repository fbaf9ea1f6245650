//! Goes into the nodes of an argument, breadth first. An argument may be millions of steps deep,
//! so this is a flat loop over a queue: going into a node only cites others.

use std::collections::VecDeque;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::opening::{Opener, may_open};
use super::reach::Reach;
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{
    AbsenceId, Argument, Blockage, Claim, Expectation, Inference, Node, Progress, Slip, Sought,
    StepId,
};
use crate::explain::founded::Foundations;
use crate::explain::proof::Justification;
use crate::explain::why_not::{Blocking, literal_meant, predicate_meant};
use crate::id::Ids;

/// Looking for a slip reads a whole relation, so it is done for this many literals only.
const MOST_SLIP_SEARCHES: usize = 4;
/// So does looking for what nearly matches an item with variables.
const MOST_HINTS: usize = 3;

/// The work on one question.
pub struct Inquiry<'i, 'a> {
    pub view: &'i mut View<'a>,
    pub argument: Argument,
    pub reach: Reach,
    foundations: Foundations,
    /// The nodes that have been cited, and may not have been gone into.
    queue: VecDeque<Node>,
    /// How many absences have been put in the queue.
    absences_queued: usize,
    /// How many more may be followed, of each expectation.
    routine_left: usize,
    missed_left: usize,
    slip_searches: usize,
    hints_left: usize,
}

impl<'i, 'a> Inquiry<'i, 'a> {
    pub fn new(view: &'i mut View<'a>, reach: Reach) -> Inquiry<'i, 'a> {
        Inquiry {
            view,
            argument: Argument::default(),
            reach,
            foundations: Foundations::new(reach.foundations),
            queue: VecDeque::new(),
            absences_queued: 0,
            routine_left: reach.absences,
            missed_left: reach.missed,
            slip_searches: 0,
            hints_left: MOST_HINTS,
        }
    }

    /// Goes into what has been cited, and into what that cites, as far as the reach allows.
    pub fn explore(&mut self) -> Result<()> {
        self.catch_up()?;

        let mut steps_left = self.reach.steps;
        while let Some(node) = self.queue.pop_front() {
            match node {
                Node::Step(step) if steps_left > 0 || self.is_root_cause(step) => {
                    steps_left = steps_left.saturating_sub(1);
                    self.expand(step)?;
                }
                Node::Step(_) => {}
                Node::Absence(absence) => self.follow_within_reach(absence)?,
            }
        }
        Ok(())
    }

    fn follow_within_reach(&mut self, absence: AbsenceId) -> Result<()> {
        if self.is_followed(absence) {
            return Ok(());
        }
        let left = match self.argument.expectation(absence) {
            Expectation::Routine => &mut self.routine_left,
            Expectation::Missed => &mut self.missed_left,
        };
        if *left == 0 {
            return Ok(());
        }
        *left -= 1;
        self.follow(absence)
    }

    /// Whether the step is a clash or a refuted hypothesis. It makes no sense without its premises.
    pub fn is_root_cause(&self, step: StepId) -> bool {
        let inference = self.argument.inference(step);
        matches!(inference, Inference::Clash(_) | Inference::Refuted(_))
    }

    pub fn is_followed(&self, absence: AbsenceId) -> bool {
        self.argument.blockage(absence).is_some()
    }

    /// The same claim always gets the same answer.
    pub fn justify(&mut self, claim: &Claim) -> Result<Justification> {
        self.foundations
            .justify(self.view, claim, self.reach.elements)
    }

    /// Gives the claims that have just been cited their inferences, and queues the new nodes.
    pub fn catch_up(&mut self) -> Result<()> {
        while let Some(claim) = self.argument.next_to_justify().cloned() {
            self.view.budget.check()?;
            let Justification {
                inference,
                premises,
            } = self.justify(&claim)?;

            let is_leaf = premises.is_empty() && !may_open(self.view, &inference);
            let step = self.argument.justify_next(inference, premises);
            if is_leaf {
                let leaf = Progress::Expanded {
                    premises: Vec::new(),
                    opening: None,
                };
                self.argument.set_progress(step, leaf);
            } else {
                self.queue.push_back(Node::Step(step));
            }
        }

        let cited = self.argument.absences().len();
        let new = Ids::at(self.absences_queued..cited);
        self.queue.extend(new.iter().map(Node::Absence));
        self.absences_queued = cited;
        Ok(())
    }

    /// Cites the premises and the reasons of a step, unless that has been done.
    pub fn expand(&mut self, step: StepId) -> Result<()> {
        let Progress::Pending(claims) = self.argument.progress(step) else {
            return Ok(());
        };

        // A premise that is given twice is cited once.
        let mut premises = IndexSet::<_, DefaultHashBuilder>::default();
        for claim in claims.clone() {
            premises.insert(self.argument.cite(claim));
        }
        let premises = Vec::from_iter(premises);

        let mut opener = Opener {
            view: self.view,
            argument: &mut self.argument,
            foundations: &mut self.foundations,
        };
        let opening = opener.open(step, &premises)?.map(Box::new);

        self.argument
            .set_progress(step, Progress::Expanded { premises, opening });
        self.catch_up()
    }

    /// Records what blocks each rule for an absent literal.
    pub fn follow(&mut self, absence: AbsenceId) -> Result<()> {
        self.view.budget.check()?;
        let sought = self.argument.sought(absence).clone();
        let expectation = self.argument.expectation(absence);

        let mut misses = Vec::new();
        for side in sought.each_side() {
            misses.extend(self.foundations.misses(self.view, &side, expectation)?);
        }
        let mut blocking = Blocking {
            view: self.view,
            argument: &mut self.argument,
            cycles: self.foundations.cycles(),
            expectation,
            hints_left: self.hints_left,
        };
        let rules = blocking.rules(misses);
        self.hints_left = blocking.hints_left;

        let slip = if rules.is_empty() && expectation == Expectation::Missed {
            self.look_for_slip(&sought)
        } else {
            None
        };
        self.argument
            .set_blockage(absence, Blockage { rules, slip });
        self.catch_up()
    }

    fn look_for_slip(&mut self, sought: &Sought) -> Option<Slip> {
        if self.slip_searches == MOST_SLIP_SEARCHES {
            return None;
        }
        self.slip_searches += 1;
        match sought.literal() {
            Some(literal) => literal_meant(self.view, &literal),
            None => predicate_meant(self.view, sought.signed).map(Slip::Predicate),
        }
    }
}
