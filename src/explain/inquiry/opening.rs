//! The reasons for the steps that rest on a literal's value, rather than on a rule: forced
//! hypotheses, inspections and aggregates.

use hashbrown::HashSet;

use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{
    Argument, Expectation, GroundItem, Inference, Node, Obstacle, Opening, Shortfall, Sides,
    Sought, StepId, Tally,
};
use crate::explain::founded::Foundations;
use crate::explain::proof::{Assumption, Origin, claim_about, claim_about_entry};
use crate::explain::why_not::{Blocking, cited_misses};
use crate::program::predicate::{Literal, Role};

/// Whether a step with this inference can have reasons.
pub fn may_open(view: &View<'_>, inference: &Inference) -> bool {
    match inference {
        Inference::Hypothesis(literal) => {
            // The helpers of choices and disjunctive heads have no rules that a user would know.
            let role = &view.program.predicates[literal.signed].role;
            !matches!(role, Role::Skip(_) | Role::Other)
                && Assumption::on(view, literal).origin == Origin::Forced
        }
        Inference::Inspection(_) | Inference::Aggregate(_) => true,
        _ => false,
    }
}

/// The absence that shows a literal to be unknown.
pub fn unknown(view: &View<'_>, literal: &Literal) -> Sought {
    let heads = &view.schedule.heads;
    let against = heads.candidates(literal.signed.complement(), &literal.arguments);
    Sought {
        // With no rule for the complement, this is the node that a body would cite.
        sides: if against.is_empty() {
            Sides::Own
        } else {
            Sides::Both
        },
        ..Sought::own(literal)
    }
}

pub struct Opener<'o, 'a> {
    pub view: &'o mut View<'a>,
    pub argument: &'o mut Argument,
    pub foundations: &'o mut Foundations,
}

impl<'a> Opener<'_, 'a> {
    /// Cites the reasons for a step, other than its `premises`.
    pub fn open(&mut self, step: StepId, premises: &[StepId]) -> Result<Option<Opening>> {
        let inference = self.argument.inference(step);
        if !may_open(self.view, inference) {
            return Ok(None);
        }

        let mut opening = match inference {
            Inference::Hypothesis(literal) => self.hypothesis(&literal.clone())?,
            Inference::Inspection(at) => self.inspection(&at.inspected(self.view.program)),
            Inference::Aggregate(tally) => self.aggregate(&Leads::of(self.view, tally))?,
            _ => Opening::default(),
        };

        let mut seen = HashSet::<_>::from_iter(premises.iter().copied().map(Node::Step));
        opening.reasons.retain(|&reason| seen.insert(reason));
        Ok(Some(opening))
    }

    fn hypothesis(&mut self, literal: &Literal) -> Result<Opening> {
        let mut opening = Opening::default();
        if self.foundations.is_founded(self.view, literal)? {
            opening.reasons.push(self.presence_or_lack(literal));
        }
        Ok(opening)
    }

    /// An inspection reads a lower component, so its reason cannot lead back to it.
    fn inspection(&mut self, literal: &Literal) -> Opening {
        let reason = match claim_about(self.view, literal) {
            Some(claim) => Node::Step(self.argument.cite(claim)),
            None => {
                let sought = unknown(self.view, literal);
                Node::Absence(self.argument.cite_absence(sought, Expectation::Routine))
            }
        };
        Opening {
            reasons: vec![reason],
            missing: Vec::new(),
        }
    }

    fn aggregate(&mut self, leads: &Leads) -> Result<Opening> {
        let mut opening = Opening::default();
        for literal in &leads.literals {
            opening.reasons.push(self.presence_or_lack(literal));
        }

        let misses = cited_misses(self.view, &leads.at, leads.shortfall)?;
        opening.missing = self.blocking().blockers(&misses, leads.shortfall);

        // An atom that was not chosen may be what a near miss lacks, and is shown there.
        let is_missed = |absence| {
            let mut obstacles = opening.missing.iter().map(|blocker| &blocker.obstacle);
            obstacles.any(|one| matches!(*one, Obstacle::Absent(other) if other == absence))
        };
        opening
            .reasons
            .retain(|&reason| !matches!(reason, Node::Absence(one) if is_missed(one)));
        Ok(opening)
    }

    /// Why the model has the literal, or why it has not.
    fn presence_or_lack(&mut self, literal: &Literal) -> Node {
        if let Some(entry) = self.view.entry(literal) {
            return Node::Step(self.argument.cite(claim_about_entry(self.view, entry)));
        }
        match self.blocking().lack_of(literal) {
            Obstacle::Opposed(step) => Node::Step(step),
            Obstacle::Absent(absence) => Node::Absence(absence),
            _ => unreachable!("a literal that the model lacks is opposed or absent"),
        }
    }

    fn blocking(&mut self) -> Blocking<'_, 'a> {
        Blocking {
            view: self.view,
            argument: self.argument,
            cycles: self.foundations.cycles(),
            expectation: Expectation::Routine,
            hints_left: 0,
        }
    }
}

/// What there is to ask about an aggregate, beyond the literals that make its elements.
struct Leads {
    /// Those of instances that repeat a tuple, and those that the elements have under `not`.
    literals: Vec<Literal>,
    at: GroundItem,
    shortfall: Shortfall,
}

impl Leads {
    fn of(view: &View<'_>, tally: &Tally) -> Leads {
        let repeated = tally.repeated.iter().map(|&entry| view.literal(entry));
        let mut literals = Vec::from_iter(repeated);
        literals.extend_from_slice(&tally.denied);
        Leads {
            literals,
            at: tally.at.clone(),
            shortfall: tally.shortfall,
        }
    }
}
