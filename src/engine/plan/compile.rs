//! Turns an order of items into the steps of a plan, and asks for the indexes that they need.

use super::estimate::BUILD_COST;
use super::keys::{Key, Setting};
use super::order::{Orderer, Placed, is_recursive};
use super::steps::{Access, Action, Matcher, Plan, Scan, Step};
use super::task::{Start, Task};
use crate::engine::storage::{Horizon, Relations};
use crate::program::clause::{Item, Pattern};
use crate::program::schedule::Schedule;
use crate::program::term::Terms;

pub struct Planner<'a> {
    pub schedule: &'a Schedule,
    pub terms: &'a Terms,
    pub relations: &'a mut Relations,
}

impl Planner<'_> {
    /// A plan for a join that will be run about `runs` times.
    pub fn plan(&mut self, task: Task<'_>, runs: usize) -> Plan {
        let mut bound = match task.given {
            Some(given) => given.to_vec(),
            None => task.start.given_slots(task.clause),
        };
        let entry = match task.start.pattern(task.clause) {
            Some(pattern) => Matcher::new(&pattern.slots, &[], &mut bound),
            None => Matcher::default(),
        };

        let orderer = Orderer::new(task, self.schedule, self.relations, self.terms);
        let order = orderer.best(&bound, runs as f64);
        let uses = Uses::new(task, &order, &bound);

        let mut steps = Vec::new();
        // Until a literal of the head's component binds a variable.
        let mut is_all_from_below = true;
        for (depth, placed) in order.iter().enumerate() {
            let item = &task.items()[placed.position];
            let action = self.action(item, task, placed.inflow, &mut bound);
            let is_recursive = is_recursive(task.clause, item, self.schedule);
            if is_recursive && action.repeats() {
                is_all_from_below = false;
            }

            steps.push(Step {
                item: placed.position,
                action,
                horizon: horizon(task, placed.position),
                one_match_suffices: !uses.is_needed_later[depth],
                is_bound_from_below: is_recursive && is_all_from_below,
            });
        }

        Plan {
            entry,
            steps,
            head_known: uses.head_known,
            bound,
        }
    }

    /// How to match `item`. This marks its slots as bound.
    fn action(&mut self, item: &Item, task: Task<'_>, inflow: f64, bound: &mut [bool]) -> Action {
        let Some(free) = item.slots().find(|&slot| !bound[slot]) else {
            return Action::Test;
        };

        let setting = Setting {
            clause: task.clause,
            items: task.items(),
            bound,
        };

        match item {
            Item::Literal(_, pattern) => {
                let key = Key::of(item, pattern, setting);
                let scan = self.scan(pattern, &key, inflow, bound);
                match scan.access {
                    Access::Index(..) if key.is_calculated() => Action::Pick(scan),
                    _ => Action::Scan(scan),
                }
            }
            Item::Inspect(pattern, _) => {
                let key = Key::of(item, pattern, setting);
                let opposite = pattern.with(pattern.signed.complement());
                Action::Inspect {
                    complement: self.scan(&opposite, &key, inflow, &mut bound.to_vec()),
                    own: self.scan(pattern, &key, inflow, bound),
                }
            }
            Item::Build { result, parts, .. } if bound[*result] => {
                Action::Split(Matcher::new(parts, &[], bound))
            }
            Item::Range { .. } | Item::Aggregate(_) => {
                bound[free] = true;
                Action::Enumerate(free)
            }
            Item::Truth(_) | Item::Undefined { .. } => unreachable!("these only test"),
            Item::Build { .. } | Item::Calculate { .. } | Item::Compare { .. } => {
                bound[free] = true;
                Action::Compute(free)
            }
        }
    }

    /// Looks rows up by `key`, unless so few frames have come that going through them all is
    /// cheaper than an index. This marks the pattern's slots as bound.
    fn scan(&mut self, pattern: &Pattern, key: &Key, inflow: f64, bound: &mut [bool]) -> Scan {
        let signed = pattern.signed;
        if !key.is_empty() {
            let relation = self.relations.get_or_create(signed, pattern.slots.len());
            // Going through all the rows would take each of their terms apart, or calculate with it.
            let look_ups = if key.leads_into_terms() {
                inflow * 2.0
            } else {
                inflow
            };
            let (index, demand) = relation.ask_for_index(&key.fields, look_ups);
            if demand >= BUILD_COST {
                // The odd rows that are picked need not have the key.
                let agreeing = if key.is_calculated() {
                    Vec::new()
                } else {
                    key.columns()
                };
                return Scan {
                    signed,
                    access: Access::Index(index, key.slots[..].into()),
                    matcher: Matcher::new(&pattern.slots, &agreeing, bound),
                };
            }
        }

        let access = match key.columns().first() {
            Some(&column) => Access::Filter(column, pattern.slots[column]),
            None => Access::Every,
        };
        Scan {
            signed,
            access,
            matcher: Matcher::new(&pattern.slots, &[], bound),
        }
    }
}

fn horizon(task: Task<'_>, position: usize) -> Horizon {
    if let Start::Item(driver) = task.start
        && position < driver
        && let Some(own) = task.items()[position].positive()
        && task
            .start
            .pattern(task.clause)
            .is_some_and(|driver| driver.signed == own.signed)
    {
        return Horizon::BeforeWave;
    }
    Horizon::ThroughWave
}

/// Where the values that each step binds are used.
struct Uses {
    /// For each step, whether a later one or the head uses a slot that it binds.
    is_needed_later: Vec<bool>,
    head_known: usize,
}

impl Uses {
    fn new(task: Task<'_>, order: &[Placed], given: &[bool]) -> Uses {
        let mut uses = Uses {
            is_needed_later: vec![false; order.len()],
            head_known: 0,
        };
        // For each slot that was not given, the step that binds it.
        let mut binders: Vec<Option<usize>> = vec![None; given.len()];

        for (depth, placed) in order.iter().enumerate() {
            for slot in task.items()[placed.position].slots() {
                match binders[slot] {
                    None if !given[slot] => binders[slot] = Some(depth),
                    Some(earlier) if earlier < depth => uses.is_needed_later[earlier] = true,
                    _ => {}
                }
            }
        }

        for &slot in &task.clause.head.slots {
            if let Some(depth) = binders[slot] {
                uses.is_needed_later[depth] = true;
                uses.head_known = uses.head_known.max(depth + 1);
            }
        }
        uses
    }
}
