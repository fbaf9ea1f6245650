//! Inspections and aggregates need final values, so none may lie on a cycle of predicates.

use std::collections::VecDeque;

use super::Program;
use super::clause::{Clause, Item, Written};
use super::predicate::{PredicateId, Signed};
use crate::error::{Error, Result};
use crate::graph::{Components, Lists};
use crate::words::joined;

/// From the head's predicate to each predicate of the body.
pub fn arcs(clause: &Clause) -> impl Iterator<Item = (PredicateId, PredicateId)> + Clone {
    let patterns = clause
        .items
        .iter()
        .flat_map(Item::with_nested)
        .filter_map(Item::pattern);
    patterns.map(|pattern| (clause.head.signed.predicate(), pattern.signed.predicate()))
}

pub fn check(program: &Program) -> Result<()> {
    let arcs: Vec<_> = program
        .active_clauses()
        .flat_map(|(_, clause)| arcs(clause))
        .collect();
    let components = Components::new(program.predicates.len(), arcs.iter().copied());
    let mut reported = Vec::new();
    let mut errors = Vec::new();
    for (_, clause) in program.active_clauses() {
        let head = clause.head.signed.predicate();
        for item in clause.items.iter().filter(|item| item.inspects()) {
            let mut inspected = item
                .with_nested()
                .filter_map(Item::pattern)
                .map(|pattern| pattern.signed.predicate());
            let Some(culprit) = inspected.find(|&other| components.together(head, other)) else {
                continue;
            };
            if reported.contains(&components.of(head)) || errors.len() > super::MOST_ERRORS {
                continue;
            }
            reported.push(components.of(head));
            let cycle = cycle(program, &arcs, head, culprit);
            errors.push(match item {
                Item::Aggregate(aggregate) => {
                    let what = if aggregate.written == Written::Conditional {
                        "a conditional literal"
                    } else {
                        "an aggregate"
                    };
                    let fault = crate::syntax::Fault::new(
                        aggregate.span,
                        format!("recursion through {what} is not supported: {cycle}"),
                    );
                    program.locate(
                        clause.statement,
                        fault.hint(
                            "let it range over predicates that do not depend on this rule's head",
                        ),
                    )
                }
                _ => program
                    .about(
                        clause.statement,
                        format!(
                            "an inspection lies on a cycle, so the program has no strata: {cycle}"
                        ),
                    )
                    .hint("an inspection needs a final value; on a cycle, use `not` instead"),
            });
        }
    }
    if errors.is_empty() {
        Ok(())
    } else {
        Err(Error::Input(errors))
    }
}

/// A shortest cycle through the arc from `head` to `inspected`, in words.
fn cycle(
    program: &Program,
    arcs: &[(PredicateId, PredicateId)],
    head: PredicateId,
    inspected: PredicateId,
) -> String {
    let users = Lists::group(
        program.predicates.len(),
        arcs.iter().map(|&(from, to)| (to, from)),
    );
    let mut towards_head = vec![None; program.predicates.len()];
    let mut queue = VecDeque::from([head]);
    while let Some(predicate) = queue.pop_front() {
        for &user in users.get(predicate) {
            if user != head && towards_head[user].is_none() {
                towards_head[user] = Some(predicate);
                queue.push_back(user);
            }
        }
    }
    let path = [head]
        .into_iter()
        .chain(std::iter::successors(Some(inspected), |&from| {
            towards_head[from]
        }));
    let visible = path
        .map(|predicate| Signed::of(predicate, false))
        .filter(|&signed| program.predicates.is_visible(signed));
    let mut names: Vec<_> = visible
        .map(|signed| program.predicates.signature(signed))
        .collect();
    if names.len() > 12 {
        names.splice(6..names.len() - 5, ["…".to_owned()]);
    }
    joined(names, " → ")
}
