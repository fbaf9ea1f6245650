//! The rule instances that have a literal of a picture's centre in their bodies.

use super::helpers::{essence, is_helper};
use super::sketch::{Node, Premise, Sketch};
use super::uses::{MOST_INSTANCES, is_drawn, use_of};
use crate::engine::{Reading, View};
use crate::error::Result;
use crate::program::clause::ClauseId;
use crate::program::predicate::Literal;

pub struct User {
    pub head: Literal,
    pub premise: Premise,
}

/// A literal of the centre, or a helper that stands for it.
struct Used {
    literal: Literal,
    node: Node,
}

pub fn users(view: &mut View<'_>, sketch: &Sketch, centre: &[Node]) -> Result<Vec<User>> {
    let mut used = Vec::new();
    for &node in centre {
        let literal = sketch.nodes.literal(node);
        used.push(Used { literal, node });
    }

    let mut users = Vec::new();
    while !used.is_empty() {
        let mut found = Vec::new();
        for id in view.schedule.all_clauses() {
            add_users_in(view, id, &used, &mut found)?;
        }

        // The users of a helper count as those of what it stands for.
        used.clear();
        for user in found {
            if is_helper(view.program, user.head.signed) {
                used.push(Used {
                    literal: user.head,
                    node: user.premise.node,
                });
            } else {
                users.push(user);
            }
        }
    }
    Ok(users)
}

fn add_users_in(
    view: &mut View<'_>,
    id: ClauseId,
    used: &[Used],
    users: &mut Vec<User>,
) -> Result<()> {
    let program = view.program;
    let clause = program.clause(id);
    let counts = |position| {
        if is_helper(program, clause.head.signed) {
            return essence(clause).is_some_and(|(own, _)| own == position);
        }
        is_drawn(program, clause.head.signed)
    };

    for (position, item) in clause.items.iter().enumerate() {
        let Some((kind, pattern)) = use_of(item) else {
            continue;
        };
        for &Used { ref literal, node } in used {
            if literal.signed != pattern.signed || !counts(position) {
                continue;
            }

            let mut walk = view.clause_instances_with_item(id, position, literal, Reading::Graph);
            while let Some(found) = walk.next()? {
                users.push(User {
                    head: clause.head.ground(found.frame),
                    premise: Premise { kind, node },
                });
                if users.len() >= MOST_INSTANCES {
                    break;
                }
            }
        }
    }
    Ok(())
}
