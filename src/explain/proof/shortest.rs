//! The engine keeps the first support that it finds. For a reader the smallest proof is better, so
//! this looks for it near the question, with Knuth's generalisation of Dijkstra's algorithm: gather
//! the ways to derive the goal and their premises, then settle the literals, smallest proof first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use indexmap::IndexSet;

use super::grounds::{Stance, grounds};
use crate::engine::{Derivation, Entry, Instance, Reading, View};
use crate::error::Result;
use crate::explain::argument::GroundItem;
use crate::graph::Lists;
use crate::id::{Id, id_type, with_ids};
use crate::logic::Value;
use crate::program::clause::Item;

/// The instances that one explanation may weigh. Beyond them, the engine's supports serve.
const MOST_INSTANCES: usize = 4000;

id_type! {
    struct WayId;
}

id_type! {
    /// A literal whose smallest proof a search is looking for.
    struct GoalId;
}

/// The smallest proofs that have been found for one explanation.
#[derive(Default)]
pub struct Shortest {
    /// Each cites only literals that are in here too, or are facts.
    settled: HashMap<Entry, Settled>,
    weighed: usize,
}

struct Settled {
    instance: Instance,
    /// The steps of the proof, as a tree.
    size: u64,
}

/// A true instance, as a way to derive its head.
struct Way {
    head: Entry,
    instance: Instance,
    /// The premises that are not settled yet.
    waiting_for: usize,
    /// The steps of its proof, without those premises.
    size: u64,
}

/// The literals below a goal, and the ways to derive them.
#[derive(Default)]
struct Region {
    goals: IndexSet<Entry, hashbrown::DefaultHashBuilder>,
    ways: Vec<Way>,
    /// Which way waits for which literal.
    waits: Vec<(GoalId, WayId)>,
}

impl Region {
    /// Of a region that has only the goal's own ways: if one needs no search and none of the others
    /// could be smaller, keeps that alone. Returns whether it did.
    fn keep_unbeatable_way(&mut self) -> bool {
        // A premise takes one step at least.
        let least_size = |way: &Way| way.size.saturating_add(way.waiting_for as u64);
        let ways = self.ways.iter().enumerate();
        let best = ways.min_by_key(|(_, way)| (least_size(way), way.waiting_for));
        let Some((position, Way { waiting_for: 0, .. })) = best else {
            return false;
        };

        self.ways = vec![self.ways.swap_remove(position)];
        self.waits.clear();
        true
    }
}

impl Shortest {
    /// The instance to derive `goal` by, if one with true premises is known to be small.
    pub fn instance(&mut self, view: &mut View<'_>, goal: Entry) -> Result<Option<&Instance>> {
        if self.may_weigh() && !self.settled.contains_key(&goal) {
            let region = self.explore(view, goal)?;
            self.settle(region);

            if !self.settled.contains_key(&goal) && !view.is_inconsistent(goal) {
                // The engine's support will be used, and no later search may lead back into it.
                self.weighed = MOST_INSTANCES;
            }
        }
        Ok(self.settled.get(&goal).map(|settled| &settled.instance))
    }

    fn may_weigh(&self) -> bool {
        self.weighed < MOST_INSTANCES
    }

    /// Gathers the ways to derive `goal` and their premises, breadth first.
    fn explore(&mut self, view: &mut View<'_>, goal: Entry) -> Result<Region> {
        let mut region = Region::default();
        region.goals.insert(goal);

        let mut next = 0;
        while self.may_weigh()
            && let Some(&head) = region.goals.get_index(next)
        {
            next += 1;

            // The engine's own support goes first, so that it wins ties and is never cut off.
            if let Some(Derivation::Rule(support)) = view.derivation(head)
                && view.instance_value(support.clause, &support.frame)? == Value::True
            {
                self.weigh(view, &mut region, head, support)?;
            }

            let mut walk = view.instances_with_head(head, Reading::True);
            while let Some(found) = walk.next()? {
                let instance = found.to_instance();
                self.weigh(found.view, &mut region, head, instance)?;
                if !self.may_weigh() {
                    // A later rule may be the short one, so each still has one instance weighed.
                    walk.skip_clause();
                }
            }

            if head == goal && region.keep_unbeatable_way() {
                break;
            }
        }
        Ok(region)
    }

    /// Adds an instance to the region, and those of its premises that need a search too.
    fn weigh(
        &mut self,
        view: &mut View<'_>,
        region: &mut Region,
        head: Entry,
        instance: Instance,
    ) -> Result<()> {
        let way = WayId::new(region.ways.len());
        let mut waiting_for = 0;
        let mut size: u64 = 1;

        for premise in premises(view, &instance)? {
            match premise {
                Some(premise) if is_free(view, premise, head) => {}
                Some(premise) if let Some(settled) = self.settled.get(&premise) => {
                    size = size.saturating_add(settled.size);
                }
                Some(premise) if view.fact(premise).is_none() => {
                    let (goal, _) = region.goals.insert_full(premise);
                    region.waits.push((GoalId::new(goal), way));
                    waiting_for += 1;
                }
                _ => size = size.saturating_add(1),
            }
        }

        self.weighed += 1;
        region.ways.push(Way {
            head,
            instance,
            waiting_for,
            size,
        });
        Ok(())
    }

    /// Of the ways whose premises are settled, the smallest is the best for its head.
    fn settle(&mut self, mut region: Region) {
        let waiting = Lists::group(region.goals.len(), region.waits.iter().copied());

        let mut ready = BinaryHeap::new();
        for (id, way) in with_ids::<WayId, _>(&region.ways) {
            if way.waiting_for == 0 {
                ready.push(Reverse((way.size, id)));
            }
        }

        while let Some(Reverse((size, id))) = ready.pop() {
            let head = region.ways[id].head;
            if self.settled.contains_key(&head) {
                continue;
            }
            let instance = region.ways[id].instance.clone();
            self.settled.insert(head, Settled { instance, size });

            let goal = region.goals.get_index_of(&head);
            let goal = GoalId::new(goal.expect("each way is for one of the goals"));
            for &user in waiting.get(goal) {
                let way = &mut region.ways[user];
                way.waiting_for -= 1;
                way.size = way.size.saturating_add(size);
                if way.waiting_for == 0 {
                    ready.push(Reverse((way.size, user)));
                }
            }
        }
    }
}

/// Bookkeeping is not shown, so it adds nothing to a proof. Unless it is of a lower component, it is
/// searched all the same, lest its proof lead back to `head`.
fn is_free(view: &View<'_>, premise: Entry, head: Entry) -> bool {
    view.program.is_bookkeeping(premise.signed)
        && !view.schedule.together(premise.signed, head.signed)
}

/// One for each step under an instance, with its literal if it is a derivation. Those that a
/// recursive aggregate cites are among them, since they must not lead back to the head.
fn premises(view: &mut View<'_>, instance: &Instance) -> Result<Vec<Option<Entry>>> {
    let mut premises = Vec::new();
    let clause = view.program.clause(instance.clause);
    for (position, item) in clause.items.iter().enumerate() {
        if has_own_step(item) {
            let pattern = item.positive();
            premises.push(pattern.and_then(|pattern| view.entry_of(pattern, &instance.frame)));
        }
        if view.recursive(instance.clause, position).is_some() {
            let mut grounds = grounds(view, &GroundItem::of(instance, position), Stance::Holds)?;
            grounds.keep_enough();
            premises.extend(grounds.derived().map(Some));
        }
    }
    Ok(premises)
}

/// Facts, hypotheses, inspections and aggregates do. Comparisons and arithmetic do not.
fn has_own_step(item: &Item) -> bool {
    matches!(
        item,
        Item::Literal(..) | Item::Inspect(..) | Item::Aggregate(_)
    )
}
