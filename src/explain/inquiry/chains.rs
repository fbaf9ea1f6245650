//! Finds the far end of a proof that is too long to go into, since that is where its facts and its
//! root cause are. The steps on the way are only counted, which takes no memory.

use std::collections::VecDeque;

use super::agenda::Inquiry;
use crate::engine::{Entry, Inconsistency, View};
use crate::error::Result;
use crate::explain::argument::{Claim, Node, Progress, StepId};
use crate::explain::proof::claim_about_entry;
use crate::program::clause::Item;

/// The steps at the end of a chain that are kept.
const TAIL: usize = 8;
/// Other chains than the main one get their ends too, if no more steps than this are pending.
const MOST_SIDE_CHAINS: usize = 2;

/// The part of a chain that can be passed over.
struct Middle {
    steps: usize,
    /// The first claim after it.
    end: Claim,
}

/// Adds the ends of the chains at which the inquiry stopped.
pub fn add_ends(inquiry: &mut Inquiry<'_, '_>) -> Result<()> {
    if pending(inquiry).is_empty() {
        return Ok(());
    }
    if let Some(Node::Step(top)) = inquiry.argument.top {
        descend(inquiry, top)?;
    }

    let others = pending(inquiry);
    if others.len() <= MOST_SIDE_CHAINS {
        for step in others {
            descend(inquiry, step)?;
        }
    }
    Ok(())
}

fn pending(inquiry: &Inquiry<'_, '_>) -> Vec<StepId> {
    let argument = &inquiry.argument;
    let is_pending = |&step: &StepId| matches!(argument.progress(step), Progress::Pending(_));
    argument.steps().iter().filter(is_pending).collect()
}

/// Goes down the main chain from `first`, and down both sides of a root cause.
fn descend(inquiry: &mut Inquiry<'_, '_>, first: StepId) -> Result<()> {
    let mut ahead = vec![first];
    while let Some(step) = ahead.pop() {
        if let Progress::Pending(premises) = inquiry.argument.progress(step) {
            let next = main_premise(inquiry.view, premises).map(|at| premises[at].clone());
            go_past(inquiry, step, next)?;
        }

        let argument = &inquiry.argument;
        let premises = argument.premises(step);
        if inquiry.is_root_cause(step) {
            ahead.extend(premises);
            continue;
        }
        let claims = premises.iter().map(|&premise| argument.claim(premise));
        let main = main_premise(inquiry.view, claims);
        ahead.extend(main.map(|position| premises[position]));
    }
    Ok(())
}

/// Expands a pending step, or if a long chain starts at its premise `next`, skips to its end.
fn go_past(inquiry: &mut Inquiry<'_, '_>, step: StepId, next: Option<Claim>) -> Result<()> {
    let middle = match next {
        Some(next) => middle(inquiry, next)?,
        None => None,
    };
    match middle {
        Some(Middle { steps, end }) => {
            let end = inquiry.argument.cite(end);
            let skipped = Progress::Skipped { steps, end };
            inquiry.argument.set_progress(step, skipped);
        }
        None => inquiry.expand(step)?,
    }
    inquiry.explore()
}

/// The middle of the chain that starts at `first`, unless it is too short to have one.
fn middle(inquiry: &mut Inquiry<'_, '_>, first: Claim) -> Result<Option<Middle>> {
    let mut tail = VecDeque::with_capacity(TAIL + 1);
    let mut steps = 0;

    let mut claim = first;
    loop {
        inquiry.view.budget.tick()?;
        let next = next_in_chain(inquiry, &claim)?;
        tail.push_back(claim);
        if tail.len() > TAIL {
            tail.pop_front();
            steps += 1;
        }

        match next {
            Some(next) => claim = next,
            None => break,
        }
    }

    let end = tail.pop_front().filter(|_| steps > 0);
    Ok(end.map(|end| Middle { steps, end }))
}

fn next_in_chain(inquiry: &mut Inquiry<'_, '_>, claim: &Claim) -> Result<Option<Claim>> {
    if let Claim::Inconsistent(atom) = claim {
        return Ok(spoiler(inquiry.view, *atom));
    }
    let mut premises = inquiry.justify(claim)?.premises;
    let main = main_premise(inquiry.view, &premises);
    Ok(main.map(|position| premises.swap_remove(position)))
}

/// The literal that made an atom inconsistent. To go by the engine's record, without asking whether
/// the atom is a root cause as well, is several times as fast, and leads to a root cause too.
fn spoiler(view: &View<'_>, atom: Entry) -> Option<Claim> {
    let Inconsistency::Propagated { head, instance } = view.inconsistency(atom)? else {
        return None;
    };
    for item in &view.program.clause(instance.clause).items {
        if let Item::Literal(_, pattern) = item
            && view.counts(pattern.signed).inconsistent > 0
            && let Some(premise) = view.entry_of(pattern, &instance.frame)
            && view.is_spoilt_before(premise, head)
        {
            return Some(claim_about_entry(view, premise));
        }
    }
    None
}

/// The position of the premise that trouble comes through, or else of the one that is likely to have
/// the longest proof: the first of those that a rule of the highest component derives.
fn main_premise<'c>(
    view: &View<'_>,
    premises: impl IntoIterator<Item = &'c Claim>,
) -> Option<usize> {
    let mut main = None;
    let mut highest = None;
    for (position, premise) in premises.into_iter().enumerate() {
        match premise {
            Claim::Inconsistent(_) => return Some(position),
            Claim::Derived(entry) => {
                let component = Some(view.schedule.components.of(entry.signed.predicate()));
                if component > highest && view.fact(*entry).is_none() {
                    main = Some(position);
                    highest = component;
                }
            }
            _ => {}
        }
    }
    main
}
