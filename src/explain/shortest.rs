//! The engine keeps the first support that it finds. For a reader the smallest proof is better, so
//! this looks for it near the question, with Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use crate::engine::{Derivation, Reading};
use crate::engine::{Entry, View};
use crate::error::Result;
use crate::graph::Lists;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Item};
use crate::program::term::Term;

/// The instances that one explanation may weigh. Beyond them, the engine's supports serve.
const MOST_INSTANCES: usize = 4000;

struct Way {
    head: usize,
    clause: ClauseId,
    frame: Vec<Term>,
    missing: usize,
    size: u64,
}

#[derive(Default)]
pub struct Shortest {
    /// Each cites only literals that are in here too, or are facts.
    best: HashMap<Entry, (u64, ClauseId, Vec<Term>)>,
    weighed: usize,
}

impl Shortest {
    /// The instance to derive `goal` by, if one with true premises is known to be small.
    pub fn instance(
        &mut self,
        view: &mut View<'_>,
        goal: Entry,
    ) -> Result<Option<(ClauseId, Vec<Term>)>> {
        if self.weighed < MOST_INSTANCES && !self.best.contains_key(&goal) {
            self.search(view, goal)?;
            if !self.best.contains_key(&goal) && !view.is_inconsistent(goal) {
                // The engine's support will be used, and no later search may lead back into it.
                self.weighed = MOST_INSTANCES;
            }
        }
        Ok(self
            .best
            .get(&goal)
            .map(|(_, clause, frame)| (*clause, frame.clone())))
    }

    fn search(&mut self, view: &mut View<'_>, goal: Entry) -> Result<()> {
        let (mut literals, mut numbers) = (vec![goal], HashMap::<Entry, usize>::from([(goal, 0)]));
        let (mut ways, mut uses) = (Vec::<Way>::new(), Vec::new());
        let mut next = 0;
        while let Some(&entry) = literals.get(next).filter(|_| self.weighed < MOST_INSTANCES) {
            let mut weigh = |view: &mut View<'_>, clause: ClauseId, frame: &[Term]| {
                let mut way = Way {
                    head: next,
                    clause,
                    frame: frame.to_vec(),
                    missing: 0,
                    size: 1,
                };
                for item in &view.program.clause(clause).items {
                    match item
                        .positive()
                        .and_then(|pattern| view.entry_of(pattern, frame))
                    {
                        Some(premise) if let Some(known) = self.best.get(&premise) => {
                            way.size = way.size.saturating_add(known.0)
                        }
                        Some(premise) if view.fact(premise).is_none() => {
                            let number = *numbers.entry(premise).or_insert(literals.len());
                            literals.extend((number == literals.len()).then_some(premise));
                            uses.push((number as u32, ways.len()));
                            way.missing += 1;
                        }
                        _ => {
                            way.size = way.size.saturating_add(u64::from(
                                item.pattern().is_some() || matches!(item, Item::Aggregate(_)),
                            ))
                        }
                    }
                }
                ways.push(way);
                self.weighed += 1;
                self.weighed < MOST_INSTANCES
            };

            // The engine's own support goes first, so that it wins ties and is never cut off.
            if let Some(Derivation::Rule(own)) = view.derivation(entry)
                && view.instance_value(own.clause, &own.frame)? == Value::True
            {
                weigh(view, own.clause, &own.frame);
            }
            let mut walk = view.instances_with_head(entry, Reading::True);
            while let Some(found) = walk.next()? {
                if !weigh(found.view, found.id, found.frame) {
                    break;
                }
            }
            next += 1;
        }

        let users = Lists::group(literals.len(), uses.into_iter());
        let mut ready: BinaryHeap<_> = ways
            .iter()
            .enumerate()
            .filter(|(_, way)| way.missing == 0)
            .map(|(n, way)| Reverse((way.size, n)))
            .collect();
        while let Some(Reverse((size, n))) = ready.pop() {
            let head = ways[n].head;
            if self.best.contains_key(&literals[head]) {
                continue;
            }
            self.best.insert(
                literals[head],
                (size, ways[n].clause, std::mem::take(&mut ways[n].frame)),
            );
            for &user in users.get(head as u32) {
                let way = &mut ways[user];
                (way.missing, way.size) = (way.missing - 1, way.size.saturating_add(size));
                ready.extend((way.missing == 0).then_some(Reverse((way.size, user))));
            }
        }
        Ok(())
    }
}
