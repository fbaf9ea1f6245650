//! An inspection needs a final value, so none may lie on a cycle of predicates. Nor may an
//! aggregate that is not convex.

use std::collections::VecDeque;

use super::clause::{Clause, Flaw, Item};
use super::predicate::{PredicateId, Predicates, Signed};
use super::{MOST_ERRORS, Program};
use crate::error::{Diagnostic, Error, Result};
use crate::graph::{Components, Lists};
use crate::syntax::{Fault, Span};
use crate::words::joined;

/// From the head's predicate to each predicate of the body.
pub fn arcs(clause: &Clause) -> impl Iterator<Item = (PredicateId, PredicateId)> + Clone {
    let head = clause.head.signed.predicate();
    let used = clause.items.iter().flat_map(predicates_of);
    used.map(move |predicate| (head, predicate))
}

fn predicates_of(item: &Item) -> impl Iterator<Item = PredicateId> + Clone {
    let patterns = item.with_nested().filter_map(Item::pattern);
    patterns.map(|pattern| pattern.signed.predicate())
}

/// Refuses a program that has no strata, with one error for each component that is to blame.
pub fn check(program: &Program) -> Result<()> {
    let clauses = || program.active_clauses().map(|(_, clause)| clause);
    let all_arcs: Vec<_> = clauses().flat_map(arcs).collect();
    let components = Components::new(program.predicates.len(), all_arcs.iter().copied());

    let mut reported = Vec::new();
    let mut errors = Vec::new();
    for clause in clauses() {
        let head = clause.head.signed.predicate();
        for item in &clause.items {
            let mut needy = item
                .needing_strata()
                .map(|pattern| pattern.signed.predicate());
            let on_cycle = needy.find(|&other| components.together(head, other));
            let Some(inspected) = on_cycle else {
                continue;
            };
            if reported.contains(&components.of(head)) || errors.len() > MOST_ERRORS {
                continue;
            }

            reported.push(components.of(head));
            let cycle = shortest_cycle(program.predicates.len(), &all_arcs, head, inspected);
            let cycle = in_words(&cycle, &program.predicates);
            errors.push(refusal(program, clause, item, &cycle));
        }
    }

    if errors.is_empty() {
        return Ok(());
    }
    Err(Error::Input(errors))
}

fn refusal(program: &Program, clause: &Clause, item: &Item, cycle: &str) -> Diagnostic {
    if let Some(aggregate) = item.aggregate()
        && let Some(flaw) = aggregate.shape.flaw
    {
        return program.locate(clause.statement, flaw.refusal(aggregate.span, cycle));
    }

    let message = format!("an inspection lies on a cycle, so the program has no strata: {cycle}");
    let hint = "an inspection needs a final value; on a cycle, use `not` instead";
    program.about(clause.statement, message).hint(hint)
}

impl Flaw {
    /// For the aggregate at `span`. `evidence` shows the cycle, or the flaw.
    pub fn refusal(self, span: Span, evidence: &str) -> Fault {
        let (what, hint) = match self {
            Flaw::Unequal => (
                "an aggregate with `!=`",
                "it is not convex; one rule with `<` and one with `>` are, but may have fewer answer sets",
            ),
            Flaw::BothSigns => (
                "a `#sum` with weights of both signs",
                "it is not convex; keep to one sign, or to predicates that do not depend on this rule's head",
            ),
            Flaw::Inconsistent => (
                "an element with `#incons`",
                "write `#incons` in the body of a rule",
            ),
            Flaw::AssignsUnderNot => (
                "an assignment under `not not`",
                "give the variable its values elsewhere in the body",
            ),
        };
        let message = format!("recursion through {what} is not supported: {evidence}");
        Fault::new(span, message).hint(hint)
    }
}

/// From `head` to `inspected`, and from there by the fewest arcs back to `head`.
fn shortest_cycle(
    predicates: usize,
    arcs: &[(PredicateId, PredicateId)],
    head: PredicateId,
    inspected: PredicateId,
) -> Vec<PredicateId> {
    let users = Lists::group(predicates, arcs.iter().map(|&(from, to)| (to, from)));

    let mut towards_head = vec![None; predicates];
    let mut queue = VecDeque::from([head]);
    while let Some(predicate) = queue.pop_front() {
        for &user in users.get(predicate) {
            if user != head && towards_head[user].is_none() {
                towards_head[user] = Some(predicate);
                queue.push_back(user);
            }
        }
    }

    let mut cycle = vec![head];
    let mut next = Some(inspected);
    while let Some(predicate) = next {
        cycle.push(predicate);
        next = towards_head[predicate];
    }
    cycle
}

/// The user's predicates on a cycle, without the middle of a long one.
fn in_words(cycle: &[PredicateId], predicates: &Predicates) -> String {
    const FIRST: usize = 6;
    const LAST: usize = 5;

    let mut names = Vec::new();
    for &predicate in cycle {
        let signed = Signed::of(predicate, false);
        if predicates.is_visible(signed) {
            names.push(predicates.signature(signed));
        }
    }

    if names.len() > FIRST + 1 + LAST {
        names.splice(FIRST..names.len() - LAST, ["…".to_owned()]);
    }
    joined(names, " → ")
}
