//! Which literals to draw: all of them, or those around one.

use super::finish::finish;
use super::parts::{Cut, Picture};
use super::predicates::predicate_picture;
use super::sketch::{Conjunction, MOST_INSTANCES, Node, Premise, Sketch};
use super::uses::{is_drawn, use_of};
use crate::engine::{Reading, View};
use crate::error::Result;
use crate::explain::conflicts::conflicts;
use crate::explain::listing::predicates_where;
use crate::program::predicate::{Literal, Signed};

/// A literal and its complement always fit.
const LEAST_ROOM: usize = 2;

/// The whole ground graph, if it has at most `most` literals; otherwise something useful that has.
pub fn whole_picture(view: &mut View<'_>, most: usize) -> Result<Picture> {
    let mut sketch = Sketch::new(most);
    add_derived_literals(view, &mut sketch);
    add_heads(view, &mut sketch)?;
    if !sketch.is_cut {
        sketch.descend(view)?;
    }
    if !sketch.is_cut {
        return finish(view, &sketch, &[]);
    }

    let conflicts = conflicts(view)?;
    let Some(worst) = conflicts.first() else {
        return Ok(Picture {
            cut: Some(Cut::OnlyPredicates { most }),
            ..predicate_picture(view, most)
        });
    };
    Ok(Picture {
        cut: Some(Cut::FirstConflict {
            most,
            conflicts: conflicts.len(),
        }),
        ..neighbourhood(view, &worst.target, most)?
    })
}

/// Adds the literals of the first round, until one finds no room.
fn add_derived_literals(view: &View<'_>, sketch: &mut Sketch) {
    for positive in predicates_where(view, |_| true) {
        if !is_drawn(view.program, positive) {
            continue;
        }
        for signed in Signed::both(positive.predicate()) {
            for entry in view.entries(signed) {
                if view.in_first_round(entry) && sketch.add(&view.literal(entry)).is_none() {
                    return;
                }
            }
        }
    }
}

/// Adds the heads of the rules, whether or not they fire, until one finds no room.
fn add_heads(view: &mut View<'_>, sketch: &mut Sketch) -> Result<()> {
    for id in view.schedule.all_clauses() {
        let head = &view.program.clause(id).head;
        if !is_drawn(view.program, head.signed) {
            continue;
        }
        let mut walk = view.clause_instances(id, Reading::Graph);
        while !sketch.is_cut
            && let Some(found) = walk.next()?
        {
            sketch.add(&head.ground(found.frame));
        }
    }
    Ok(())
}

/// What the literal and its complement depend on, nearest first, and what uses them directly.
pub fn neighbourhood(view: &mut View<'_>, literal: &Literal, most: usize) -> Result<Picture> {
    let room = most.max(LEAST_ROOM);
    let mut sketch = Sketch::new(room);
    let mut centre = vec![sketch.nodes.add(literal)];
    let complement = literal.with(literal.signed.complement());
    if could_be_concluded(view, &complement)? {
        centre.push(sketch.nodes.add(&complement));
    }
    let users = users(view, &sketch, &centre)?;

    // Up to a quarter of the room is kept for the users.
    let kept = users.len().min(room / 4);
    sketch.room = (room - kept).max(LEAST_ROOM);
    sketch.descend(view)?;
    sketch.room = room;

    for user in users {
        if let Some(head) = sketch.add(&user.head) {
            sketch.conjunctions.insert(Conjunction {
                head,
                premises: vec![user.premise],
                is_whole: false,
            });
        }
    }

    let mut picture = finish(view, &sketch, &centre)?;
    if sketch.is_cut {
        picture.cut = Some(Cut::Nearest {
            drawn: sketch.nodes.len(),
            centre: view.show(literal),
        });
    }
    Ok(picture)
}

/// Whether a fact or a rule instance has `literal` as its head.
fn could_be_concluded(view: &mut View<'_>, literal: &Literal) -> Result<bool> {
    if view
        .entry(literal)
        .is_some_and(|entry| view.in_first_round(entry))
    {
        return Ok(true);
    }
    let mut walk = view.instances_with_head(literal, Reading::Graph);
    Ok(walk.next()?.is_some())
}

/// A rule instance that has a literal of the centre in its body.
struct User {
    head: Literal,
    premise: Premise,
}

fn users(view: &mut View<'_>, sketch: &Sketch, centre: &[Node]) -> Result<Vec<User>> {
    let literals: Vec<_> = centre
        .iter()
        .map(|&node| sketch.nodes.literal(node))
        .collect();

    let mut users = Vec::new();
    for id in view.schedule.all_clauses() {
        let clause = view.program.clause(id);
        if !is_drawn(view.program, clause.head.signed) {
            continue;
        }

        for (position, item) in clause.items.iter().enumerate() {
            let Some((kind, pattern)) = use_of(item) else {
                continue;
            };
            let Some(side) = literals.iter().position(|one| one.signed == pattern.signed) else {
                continue;
            };
            let node = centre[side];

            let mut walk =
                view.clause_instances_with_item(id, position, &literals[side], Reading::Graph);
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
    Ok(users)
}
