//! Whether a support still derives its literal in the first round, and whether another could.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use crate::engine::join::item_holds;
use crate::engine::reading::Reading;
use crate::engine::retract::set_support;
use crate::engine::storage::{Entry, Support};
use crate::engine::view::View;
use crate::error::Result;
use crate::program::clause::{Clause, Item};
use crate::program::term::Term;

pub type Entries = IndexSet<Entry, DefaultHashBuilder>;

/// How many other instances to try for a literal, and how many supports to follow from each,
/// before it is simply withdrawn and derived again.
const MOST_ALTERNATIVES: usize = 4;
const MOST_ANCESTORS: usize = 32;

/// Whether the rule instance that supports the literal has an item that fails in the first round.
pub fn has_broken_support(view: &mut View<'_>, entry: Entry) -> Result<bool> {
    let Some(Support::Rule(instance)) = view.support(entry) else {
        return Ok(false);
    };
    let mut frame = Vec::new();
    view.unpack(instance, entry, &mut frame);

    for position in 0..view.program.clause(instance.clause).items.len() {
        if !item_holds(
            view,
            instance.clause,
            position,
            &mut frame,
            Reading::FirstRound,
        )? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Gives the literal a support that is seen, after a short look, to rest neither on the literal
/// itself nor on a `suspect`. That spares all that hangs on it. Returns whether there was one.
pub fn switch_support(view: &mut View<'_>, entry: Entry, suspects: &Entries) -> Result<bool> {
    let mut walk = view.instances_with_head(entry, Reading::FirstRound);
    for _ in 0..MOST_ALTERNATIVES {
        let Some(found) = walk.next()? else {
            break;
        };
        let is_unsafe = |ancestor: Entry| ancestor == entry || suspects.contains(&ancestor);
        if !may_rest_on(found.view, found.clause, found.frame, is_unsafe) {
            set_support(found.view, entry, found.id, found.frame);
            return Ok(true);
        }
    }
    Ok(false)
}

/// Follows the supports below an instance, as far as they stay in its component.
fn may_rest_on(
    view: &View<'_>,
    clause: &Clause,
    frame: &[Term],
    is_unsafe: impl Fn(Entry) -> bool,
) -> bool {
    let mut ancestors = Vec::new();
    push_own_premises(view, clause, frame, &mut ancestors);

    let mut frame = Vec::new();
    for _ in 0..MOST_ANCESTORS {
        let Some(ancestor) = ancestors.pop() else {
            return false;
        };
        if is_unsafe(ancestor) {
            return true;
        }
        if let Some(Support::Rule(instance)) = view.support(ancestor) {
            view.unpack(instance, ancestor, &mut frame);
            push_own_premises(
                view,
                view.program.clause(instance.clause),
                &frame,
                &mut ancestors,
            );
        }
    }
    !ancestors.is_empty()
}

fn push_own_premises(view: &View<'_>, clause: &Clause, frame: &[Term], premises: &mut Vec<Entry>) {
    for pattern in clause.items.iter().filter_map(Item::positive) {
        if view.schedule.together(pattern.signed, clause.head.signed) {
            premises.extend(view.entry_of(pattern, frame));
        }
    }
}
