//! How near one conjunction comes to holding, given the values of some of its variables.
//!
//! Without other variables that is plain: its items are evaluated, and some fail. With them it has
//! any number of instances, nearly all of them beside the point. The telling ones are those that
//! lack a single item, and they are found by joining the conjunction without each item in turn.

use crate::engine::{ElementAt, Probe, Probed, Reading, View};
use crate::error::Result;
use crate::explain::argument::{ElementPlace, NearMiss};
use crate::program::clause::{Clause, ClauseId, Item, Readiness};
use crate::program::term::Term;

/// Longer conjunctions are not tried without each item in turn.
const LONGEST_CONJUNCTION: usize = 24;
/// Where some instances hold, this many are looked through for those that do not.
const MOST_SIFTED: usize = 64;

/// A clause's body, or the condition of an aggregate's element.
pub struct Conjunction<'p, 'a> {
    pub view: &'p mut View<'a>,
    pub id: ClauseId,
    pub clause: &'a Clause,
    /// As in [`NearMiss`].
    pub element: Option<ElementPlace>,
    pub items: &'a [Item],
    /// The position of an item that is neither tested nor blamed.
    pub ignored: Option<usize>,
    pub frame: Vec<Term>,
    /// For each slot, whether `frame` has its value.
    pub given: Vec<bool>,
    /// How many near misses to keep.
    pub most: usize,
}

/// The instances that hold but for the item at `position`.
struct Gap {
    position: usize,
    instances: Probed,
    /// Whether more instances lack the item than can be shown. That says little.
    is_common: bool,
    /// Whether the item has variables that the others do not bind.
    is_vague: bool,
}

impl Conjunction<'_, '_> {
    /// The nearest misses of a conjunction of which no instance holds.
    pub fn nearest(&mut self) -> Result<Vec<NearMiss>> {
        if self.items.len() <= LONGEST_CONJUNCTION {
            let misses = self.lacking_one(self.most + 1)?;
            if let Some(whole) = self.in_place_of_samples(&misses)? {
                return Ok(vec![whole]);
            }
            if !misses.is_empty() {
                return Ok(misses);
            }
        }
        Ok(Vec::from_iter(self.lacking_several()?))
    }

    /// The near misses of a conjunction of which some instances may hold.
    pub fn nearest_among_others(&mut self) -> Result<Vec<NearMiss>> {
        if self.join(&self.all_items(), 1)?.frames.is_empty() {
            return self.nearest();
        }
        if self.items.len() > LONGEST_CONJUNCTION {
            return Ok(Vec::new());
        }
        self.lacking_one(MOST_SIFTED)
    }

    /// The one instance of a clause without variables.
    pub fn evaluate(&mut self) -> Result<NearMiss> {
        let mut failing = Vec::new();
        for position in 0..self.items.len() {
            let value = self.view.item_value(self.id, position, &self.frame)?;
            if !value.designated() {
                failing.push(position);
            }
        }
        Ok(self.miss(self.frame.clone(), &self.given, &failing))
    }

    /// The first literal of a lower component that fails whatever the other items do. It is a whole
    /// reason, and takes one look-up to find.
    pub fn lacking_outright(&mut self) -> Result<Option<NearMiss>> {
        for position in 0..self.items.len() {
            if let Some(miss) = self.failing_outright(position)? {
                return Ok(Some(miss));
            }
        }
        Ok(None)
    }

    /// Where many instances lack one item, a few of them say less than that nothing matches it.
    fn in_place_of_samples(&mut self, misses: &[NearMiss]) -> Result<Option<NearMiss>> {
        let [first, others @ ..] = misses else {
            return Ok(None);
        };
        if !first.is_one_of_many || others.iter().any(|other| other.failing != first.failing) {
            return Ok(None);
        }
        self.failing_outright(first.failing[0])
    }

    fn failing_outright(&mut self, position: usize) -> Result<Option<NearMiss>> {
        if !self.stands_alone(&self.items[position]) {
            return Ok(None);
        }

        let mut used = vec![false; self.items.len()];
        used[position] = true;
        let matches = self.join(&used, 1)?;
        if !matches.frames.is_empty() {
            return Ok(None);
        }
        Ok(Some(self.miss(
            self.frame.clone(),
            &self.given,
            &[position],
        )))
    }

    fn stands_alone(&self, item: &Item) -> bool {
        let Item::Literal(_, pattern) = item else {
            return false;
        };
        let schedule = self.view.schedule;
        !schedule.together(pattern.signed, self.clause.head.signed)
            && self.clause.readiness(item, &self.given) != Readiness::Waits
    }

    /// The most telling of the instances that lack just one item. It looks at `sifted` for each.
    fn lacking_one(&mut self, sifted: usize) -> Result<Vec<NearMiss>> {
        let mut gaps = Vec::new();
        for (position, item) in self.items.iter().enumerate() {
            if !spells_term(item) && self.ignored != Some(position) {
                gaps.extend(self.gap_at(position, sifted)?);
            }
        }
        // A recursive aggregate waits for the literals of its component. The others say which.
        let is_awaited = |gap: &Gap| !gap.is_vague && self.is_recursive(&self.items[gap.position]);
        if self.element.is_some() && gaps.iter().any(is_awaited) {
            gaps.retain(is_awaited);
        }

        // Without the item that ties them to the head, many instances are arbitrary ones.
        let is_arbitrary = |gap: &Gap| gap.is_common && self.is_tied(&self.items[gap.position]);
        gaps.sort_by_key(|gap| (gap.is_common, gap.is_vague, is_arbitrary(gap)));

        let mut misses = Vec::new();
        for gap in gaps {
            // A common gap is named only if nothing is nearer.
            if gap.is_common && !misses.is_empty() {
                break;
            }
            for frame in gap.instances.frames {
                misses.push(self.miss(frame, &gap.instances.bound, &[gap.position]));
            }
        }

        if misses.len() > self.most {
            misses.truncate(self.most);
            for miss in &mut misses {
                miss.is_one_of_many = true;
            }
        }
        Ok(misses)
    }

    fn is_recursive(&self, item: &Item) -> bool {
        let schedule = self.view.schedule;
        item.pattern()
            .is_some_and(|pattern| schedule.together(pattern.signed, self.clause.head.signed))
    }

    /// Whether the item has one of the variables whose values are given.
    fn is_tied(&self, item: &Item) -> bool {
        item.slots()
            .any(|slot| self.given[slot] && self.clause.constant(slot).is_none())
    }

    /// The gap at `position`, if that item is all that some instances lack.
    fn gap_at(&mut self, position: usize, sifted: usize) -> Result<Option<Gap>> {
        let items = self.items;
        let mut used = self.all_items();
        used[position] = false;
        let mut instances = self.join(&used, sifted)?;

        let is_ground = |item: &Item| item.slots().all(|slot| instances.bound[slot]);
        let is_vague = !is_ground(&items[position]);
        if is_vague && !instances.frames.is_empty() {
            // The join skipped the items that need this one's variables. If this one can hold
            // without them, then it is one of those that fails.
            for (is_used, item) in used.iter_mut().zip(items) {
                *is_used &= is_ground(item) || spells_term(item);
            }
            used[position] = true;
            if !self.join(&used, 1)?.frames.is_empty() {
                return Ok(None);
            }
        } else if self.element.is_some() {
            let holds =
                |frame: &[Term]| self.view.plain_value(&items[position], frame).designated();
            instances.frames.retain(|frame| !holds(frame));
        }

        if instances.frames.is_empty() {
            return Ok(None);
        }
        Ok(Some(Gap {
            position,
            is_common: instances.frames.len() > self.most,
            instances,
            is_vague,
        }))
    }

    /// Takes in each item that can hold along with those before it. The others fail.
    fn lacking_several(&mut self) -> Result<Option<NearMiss>> {
        let mut used = vec![false; self.items.len()];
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
        let frame = instance.frames.pop();
        Ok(frame.map(|frame| self.miss(frame, &instance.bound, &failing)))
    }

    /// An item that has not been tried, and has the values that it needs. Terms are built first.
    fn next_to_try(&self, used: &[bool], failing: &[usize], bound: &[bool]) -> Option<usize> {
        let items = self.items;
        (0..items.len())
            .filter(|&position| !used[position] && self.ignored != Some(position))
            .filter(|position| !failing.contains(position))
            .filter(|&position| self.clause.readiness(&items[position], bound) != Readiness::Waits)
            .min_by_key(|&position| !spells_term(&items[position]))
    }

    /// For each item, whether it counts.
    fn all_items(&self) -> Vec<bool> {
        let positions = 0..self.items.len();
        positions.map(|at| self.ignored != Some(at)).collect()
    }

    /// Up to `most` instances in which the `used` items hold.
    fn join(&mut self, used: &[bool], most: usize) -> Result<Probed> {
        let probe = Probe {
            clause: self.id,
            element: self
                .element
                .map(|at| ElementAt::new(at.position, at.number)),
            used,
            frame: &self.frame,
            given: &self.given,
            reading: Reading::Holds,
            most,
        };
        self.view.probe(&probe)
    }

    fn miss(&self, frame: Vec<Term>, bound: &[bool], failing: &[usize]) -> NearMiss {
        NearMiss {
            clause: self.id,
            element: self.element,
            frame,
            bound: bound.to_vec(),
            failing: failing.to_vec(),
            is_one_of_many: false,
        }
    }
}

/// Whether the item only builds or calculates an argument of another.
fn spells_term(item: &Item) -> bool {
    item.result().is_some()
}
