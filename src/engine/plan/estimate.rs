//! Guesses how many matches an item will have, and what finding them will cost. The unit of cost
//! is one row of a scan.

use super::keys::{Key, Setting};
use crate::engine::storage::{self, Field, Relation, Relations, Row, Table};
use crate::id::Id;
use crate::program::clause::{Clause, Item, Slot, SlotKind};
use crate::program::term::Terms;

/// Building an index costs about this many scans.
pub const BUILD_COST: f64 = 4.0;
/// A match goes on to the next step, which costs about this much.
pub const MATCH_COST: f64 = 4.0;

/// For an interval whose ends are not known yet.
const TYPICAL_INTERVAL: f64 = 16.0;
const SAMPLE_SIZE: usize = 256;

pub struct Estimate {
    /// The matches for one frame.
    pub fan_out: f64,
    /// The cost for all the frames that reach the item.
    pub cost: f64,
}

pub struct Estimator<'a> {
    pub clause: &'a Clause,
    pub items: &'a [Item],
    pub relations: &'a Relations,
    pub terms: &'a Terms,
    /// Whether to look at rows, which in a very long body costs more than it saves.
    pub takes_samples: bool,
}

impl Estimator<'_> {
    /// For an item that binds some slots, when `inflow` frames reach it.
    pub fn estimate(&self, item: &Item, bound: &[bool], inflow: f64) -> Estimate {
        let matching = |fan_out: f64| Estimate {
            fan_out,
            cost: inflow * (1.0 + MATCH_COST * fan_out),
        };

        if let Item::Range { ends, .. } = item {
            return matching(self.interval_size(*ends));
        }
        let Some(pattern) = item.pattern() else {
            return Estimate {
                fan_out: 1.0,
                cost: 0.0,
            };
        };

        let relation = &self.relations[pattern.signed];
        let rows = relation.len().max(1) as f64;
        let setting = Setting {
            clause: self.clause,
            items: self.items,
            bound,
        };
        let key = Key::of(item, pattern, setting);
        if key.is_empty() {
            return matching(rows);
        }
        if let Some(fan_out) = indexed_fan_out(relation, &key) {
            return matching(fan_out);
        }

        // Without an index, each frame takes a scan, until it is cheaper to build one.
        let mut estimate = if key.is_calculated() {
            // Sampling would have to make terms.
            matching(rows.sqrt())
        } else if self.takes_samples {
            matching(sampled_fan_out(relation.table(), &key, self.terms))
        } else {
            let free_share = 1.0 - key.columns().len() as f64 / pattern.slots.len() as f64;
            matching(rows.powf(free_share).min(rows / 2.0).max(1.0))
        };
        estimate.cost += rows * inflow.min(BUILD_COST);
        estimate
    }

    fn interval_size(&self, ends: [Slot; 2]) -> f64 {
        let constant = |slot: Slot| match self.clause.slots[slot] {
            SlotKind::Constant => self.terms.as_integer(self.clause.frame[slot]),
            _ => None,
        };
        match ends.map(constant) {
            [Some(low), Some(high)] => (high as f64 - low as f64 + 1.0).max(1.0),
            _ => TYPICAL_INTERVAL,
        }
    }
}

fn indexed_fan_out(relation: &Relation, key: &Key) -> Option<f64> {
    relation.index(relation.index_on(&key.fields)?).fan_out()
}

/// How many rows share a row's key, judged by how often keys collide in a sample.
fn sampled_fan_out(table: &Table, key: &Key, terms: &Terms) -> f64 {
    let paths = || key.fields.iter().filter_map(Field::as_path);
    let size = table.len().min(SAMPLE_SIZE);
    let mut keys = Vec::with_capacity(size);
    for number in 0..size {
        let values = table.row(Row::new(number * table.len() / size));
        keys.push(storage::hash(
            paths().map(|path| path.follow(values, terms)),
        ));
    }
    keys.sort_unstable();

    let mut collisions = 0;
    for same in keys.chunk_by(|one, other| one == other) {
        collisions += same.len() * (same.len() - 1);
    }
    let pairs = (size * size).max(1);
    1.0 + collisions as f64 * table.len() as f64 / pairs as f64
}
