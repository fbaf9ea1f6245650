//! The best way to show that the first round derives a literal that ends up inconsistent.

use super::contradiction::Contradiction;
use crate::engine::{Entry, Found, Instance, Reading, View};
use crate::error::Result;
use crate::program::StatementId;

/// An instance that derives an inconsistent literal from true premises, if there is one and the
/// literal is a side of a contradiction. To look for one at every step would slow a long proof.
pub fn true_instance(view: &mut View<'_>, literal: Entry) -> Result<Option<Instance>> {
    if Contradiction::with_side(view, literal).next().is_none() {
        return Ok(None);
    }
    let mut walk = view.instances_with_head(literal, Reading::True);
    Ok(walk.next()?.map(|found| found.to_instance()))
}

/// The statement to name for a literal, if the first round derives it: a fact, or else the first
/// rule with true premises, or without recursion, or of any kind. Which support the engine came
/// upon makes no difference.
pub fn source(view: &mut View<'_>, literal: Entry) -> Result<Option<StatementId>> {
    if !view.in_first_round(literal) || view.fact(literal).is_some() || has_one_rule(view, literal)
    {
        return Ok(view.deriving_statement(literal));
    }
    if let Some(instance) = true_instance(view, literal)? {
        return Ok(Some(view.program.clause(instance.clause).statement));
    }

    let mut first = None;
    let mut walk = view.instances_with_head(literal, Reading::FirstRound);
    while let Some(found) = walk.next()? {
        if !is_recursive(&found) {
            return Ok(Some(found.clause.statement));
        }
        first = first.or(Some(found.clause.statement));
        walk.skip_clause();
    }
    Ok(first)
}

fn has_one_rule(view: &View<'_>, literal: Entry) -> bool {
    let heads = &view.schedule.heads;
    heads
        .candidates(literal.signed, view.arguments(literal))
        .len()
        == 1
}

fn is_recursive(found: &Found<'_, '_>) -> bool {
    let head = found.clause.head.signed;
    let mut premises = found.clause.positives();
    premises.any(|premise| found.view.schedule.together(premise.signed, head))
}
