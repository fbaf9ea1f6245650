//! Which literals to draw: all of them, or those around one.

use super::finish::finish;
use super::parts::{Cut, Picture};
use super::predicates::predicate_picture;
use super::sketch::{Conjunction, Sketch, could_be_concluded};
use super::users::users;
use super::uses::is_drawn;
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
