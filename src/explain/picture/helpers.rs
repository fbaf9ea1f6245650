//! Looks through the predicates that `not p(X,_)` and disjunctive heads are reduced to, so that an
//! arc leads to what the user wrote. The last literal of a helper's rule is the one it stands for.

use super::uses::MOST_INSTANCES;
use crate::engine::{Reading, View};
use crate::error::Result;
use crate::program::Program;
use crate::program::clause::{Clause, Pattern};
use crate::program::predicate::{Literal, Role, Signed};

pub fn is_helper(program: &Program, signed: Signed) -> bool {
    matches!(
        program.predicates[signed].role,
        Role::Some(_) | Role::Picked | Role::Other
    )
}

/// The literal that a helper's clause stands for, and its position.
pub fn essence(clause: &Clause) -> Option<(usize, &Pattern)> {
    let mut items = clause.items.iter().enumerate().rev();
    items.find_map(|(position, item)| Some((position, item.positive()?)))
}

/// The literals to draw for one in a body. That is itself, unless it is a helper.
pub fn literals_behind(view: &mut View<'_>, literal: Literal) -> Result<Vec<Literal>> {
    let mut found = Vec::new();
    let mut open = vec![literal.clone()];
    while let Some(next) = open.pop() {
        if !is_helper(view.program, next.signed) {
            found.push(next);
            continue;
        }

        let mut walk = view.instances_with_head(&next, Reading::Graph);
        while open.len() + found.len() < MOST_INSTANCES
            && let Some(instance) = walk.next()?
        {
            if let Some((_, pattern)) = essence(instance.clause) {
                open.push(pattern.ground(instance.frame));
            }
        }
    }
    found.sort_unstable_by(|one, other| view.compare(one, other));

    // Where no atom matches `p(a,_)`, that text of the user's shows what is lacking.
    let role = &view.program.predicates[literal.signed].role;
    if found.is_empty() && matches!(role, Role::Some(_)) {
        found.push(literal);
    }
    Ok(found)
}

/// The predicates to draw for one in a body.
pub fn predicates_behind(view: &View<'_>, signed: Signed) -> Vec<Signed> {
    let mut found = Vec::new();
    let mut open = vec![signed];
    while let Some(next) = open.pop() {
        if !is_helper(view.program, next) {
            found.push(next);
            continue;
        }

        for id in view.schedule.clauses(next.predicate()) {
            if let Some((_, pattern)) = essence(view.program.clause(id))
                && !open.contains(&pattern.signed)
            {
                open.push(pattern.signed);
            }
        }
    }
    found
}
