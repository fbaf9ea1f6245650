//! The other derivations of a literal, beside the one that its proof gives.

use super::agenda::Inquiry;
use crate::engine::{Entry, Reading, View};
use crate::error::Result;
use crate::explain::argument::{Application, Claim, Inference, Node, Order, StepId};
use crate::program::predicate::Literal;

/// How many derivations of one literal are gone into.
const MOST_OTHERS: usize = 100;

#[derive(Default)]
pub struct Others {
    /// The last step of each.
    pub steps: Vec<StepId>,
    /// How many were left out because their proof goes through the literal itself.
    pub circular: usize,
    /// Whether there are more than were looked at.
    pub has_more: bool,
}

/// Adds the other derivations of `literal` and of its complement to an inquiry about it.
pub fn other_derivations(inquiry: &mut Inquiry<'_, '_>, literal: &Literal) -> Result<Others> {
    let mut others = Others::default();
    for signed in [literal.signed, literal.signed.complement()] {
        if let Some(head) = inquiry.view.entry(&literal.with(signed))
            && inquiry.view.in_first_round(head)
        {
            add_others(inquiry, head, &mut others)?;
        }
    }
    Ok(others)
}

fn add_others(inquiry: &mut Inquiry<'_, '_>, head: Entry, others: &mut Others) -> Result<()> {
    let usual = inquiry.argument.cite(Claim::Derived(head));
    inquiry.explore()?;
    // The proof of a propagated literal does not give its derivation.
    let is_given =
        Order::from_roots(&inquiry.argument, inquiry.argument.top).has(Node::Step(usual));
    if !is_given {
        others.steps.push(usual);
    }

    let mut applications = applications(inquiry.view, head)?;
    others.has_more |= applications.len() > MOST_OTHERS;
    applications.truncate(MOST_OTHERS);
    if let Inference::Rule(usual) = inquiry.argument.inference(usual) {
        applications.retain(|application| application != usual);
    }

    for application in applications {
        let step = inquiry
            .argument
            .cite(Claim::DerivedBy(Box::new(application)));
        inquiry.explore()?;
        if Order::from_roots(&inquiry.argument, [Node::Step(step)]).has(Node::Step(usual)) {
            others.circular += 1;
        } else {
            others.steps.push(step);
        }
    }
    Ok(())
}

/// The first instances that derive `head`, and one more.
fn applications(view: &mut View<'_>, head: Entry) -> Result<Vec<Application>> {
    // A proof of something true has only true steps.
    let reading = if view.is_inconsistent(head) {
        Reading::FirstRound
    } else {
        Reading::True
    };

    let mut applications = Vec::new();
    let mut walk = view.instances_with_head(head, reading);
    while applications.len() <= MOST_OTHERS
        && let Some(found) = walk.next()?
    {
        let instance = found.to_instance();
        applications.push(Application { head, instance });
    }
    Ok(applications)
}

/// In how many ways the first round derives a literal, up to `most`: as a fact, and by each
/// instance of a rule.
pub fn count_derivations(view: &mut View<'_>, head: Entry, most: usize) -> Result<usize> {
    let mut count = view.fact(head).iter().count();
    let mut walk = view.instances_with_head(head, Reading::FirstRound);
    while count < most && walk.next()?.is_some() {
        count += 1;
    }
    Ok(count)
}
