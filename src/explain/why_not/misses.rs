//! How near a conjunction comes to holding for a given head.
//!
//! Without variables that is plain: its items are evaluated, and some fail. With variables it has
//! any number of instances, nearly all of them beside the point. The telling ones are those that
//! lack a single item, and they are found by joining the body without each item in turn.

use crate::engine::{Partial, View};
use crate::error::Result;
use crate::explain::argument::NearMiss;
use crate::explain::instance::speller;
use crate::program::clause::{Clause, ClauseId, Item, Readiness};
use crate::program::predicate::Literal;
use crate::program::spell::Speller;

const MOST_MISSES: usize = 3;
/// Longer bodies are not tried without each item in turn.
const LONGEST_BODY: usize = 24;

/// The nearest misses of a clause that does not hold for `head`. There are none if the clause's
/// head cannot be that literal. `questions_so_far` tells the join whether an index will pay.
pub fn near_misses(
    view: &mut View<'_>,
    id: ClauseId,
    head: &Literal,
    questions_so_far: usize,
) -> Result<Vec<NearMiss>> {
    let clause = view.program.clause(id);
    if clause
        .unify(&clause.head, &head.arguments, view.terms)
        .is_none()
    {
        return Ok(Vec::new());
    }

    let mut probe = Probe {
        view,
        id,
        clause,
        head,
        questions_so_far,
    };
    if clause.is_ground {
        return Ok(vec![probe.evaluate()?]);
    }
    if clause.items.len() <= LONGEST_BODY {
        let misses = probe.lacking_one()?;
        if !misses.is_empty() {
            return Ok(misses);
        }
    }
    probe.lacking_several()
}

/// Spells a near miss, with its unbound variables by their names.
pub fn spell_miss<'s>(view: &'s View<'_>, miss: &'s NearMiss) -> Speller<'s> {
    Speller {
        bound: Some(&miss.bound),
        ..speller(view, miss.clause, &miss.frame)
    }
}

/// Tries parts of one clause for one head.
struct Probe<'p, 'a> {
    view: &'p mut View<'a>,
    id: ClauseId,
    clause: &'a Clause,
    head: &'p Literal,
    questions_so_far: usize,
}

/// The instances that hold but for the item at `position`.
struct Gap {
    position: usize,
    /// Up to one more than can be shown.
    instances: Partial,
    /// Whether the item has variables that the others do not bind.
    is_vague: bool,
}

impl Gap {
    /// An item that many instances lack says little.
    fn is_common(&self) -> bool {
        self.instances.frames.len() > MOST_MISSES
    }
}

impl Probe<'_, '_> {
    /// The one instance of a clause without variables.
    fn evaluate(&mut self) -> Result<NearMiss> {
        let mut failing = Vec::new();
        for position in 0..self.clause.items.len() {
            let value = self
                .view
                .item_value(self.id, position, &self.clause.frame)?;
            if !value.designated() {
                failing.push(position);
            }
        }
        Ok(NearMiss {
            clause: self.id,
            frame: self.clause.frame.to_vec(),
            bound: self.clause.constants(),
            failing,
        })
    }

    /// The most telling of the instances that lack just one item.
    fn lacking_one(&mut self) -> Result<Vec<NearMiss>> {
        let mut gaps = Vec::new();
        for (position, item) in self.clause.items.iter().enumerate() {
            if !spells_term(item) {
                gaps.extend(self.gap_at(position)?);
            }
        }
        gaps.sort_by_key(|gap| (gap.is_common(), gap.is_vague));

        let mut misses = Vec::new();
        for gap in gaps {
            // A common gap is named only if nothing is nearer.
            if gap.is_common() && !misses.is_empty() {
                break;
            }
            misses.extend(self.misses(gap.instances, &[gap.position]));
        }
        misses.truncate(MOST_MISSES);
        Ok(misses)
    }

    /// The gap at `position`, if that item is all that some instances lack.
    fn gap_at(&mut self, position: usize) -> Result<Option<Gap>> {
        let items = &self.clause.items;
        let mut used = vec![true; items.len()];
        used[position] = false;
        let instances = self.join(&used, MOST_MISSES + 1)?;
        if instances.frames.is_empty() {
            return Ok(None);
        }

        let is_ground = |item: &Item| item.slots().all(|slot| instances.bound[slot]);
        let is_vague = !is_ground(&items[position]);
        if is_vague {
            // The join skipped the items that need this one's variables. If this one can hold
            // without them, then it is one of those that fails.
            for (is_used, item) in used.iter_mut().zip(items) {
                *is_used = is_ground(item) || spells_term(item);
            }
            used[position] = true;
            if !self.join(&used, 1)?.frames.is_empty() {
                return Ok(None);
            }
        }

        Ok(Some(Gap {
            position,
            instances,
            is_vague,
        }))
    }

    /// Takes in each item that can hold along with those before it. The others fail.
    fn lacking_several(&mut self) -> Result<Vec<NearMiss>> {
        let mut used = vec![false; self.clause.items.len()];
        let mut failing = Vec::new();
        let mut instance = self.join(&used, 1)?;

        while let Some(position) = self.next_to_try(&used, &failing, &instance.bound) {
            used[position] = true;
            let extended = self.join(&used, 1)?;
            if extended.frames.is_empty() {
                used[position] = false;
                failing.push(position);
            } else {
                instance = extended;
            }
        }

        failing.sort_unstable();
        Ok(self.misses(instance, &failing))
    }

    /// An item that has not been tried, and has the values that it needs. Terms are built first.
    fn next_to_try(&self, used: &[bool], failing: &[usize], bound: &[bool]) -> Option<usize> {
        let items = &self.clause.items;
        (0..items.len())
            .filter(|position| !used[*position] && !failing.contains(position))
            .filter(|&position| self.clause.readiness(&items[position], bound) != Readiness::Waits)
            .min_by_key(|&position| !spells_term(&items[position]))
    }

    /// Up to `most` instances in which the `used` items hold.
    fn join(&mut self, used: &[bool], most: usize) -> Result<Partial> {
        self.view
            .partial_instances(self.id, self.head, used, most, self.questions_so_far)
    }

    fn misses(&self, instances: Partial, failing: &[usize]) -> Vec<NearMiss> {
        let miss = |frame| NearMiss {
            clause: self.id,
            frame,
            bound: instances.bound.clone(),
            failing: failing.to_vec(),
        };
        instances.frames.into_iter().map(miss).collect()
    }
}

/// Whether the item only builds or calculates an argument of another.
fn spells_term(item: &Item) -> bool {
    item.result().is_some()
}
