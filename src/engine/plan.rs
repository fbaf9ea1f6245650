//! Orders the items of a clause by estimated cost, so that the order written does not matter.

use super::View;
use super::table::{self, Index};
use crate::program::clause::{Clause, Item, Pattern, Readiness, Slot};
use crate::program::predicate::Signed;

/// What is known when a join starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Start {
    Nothing,
    Head,
    /// The literal of this item, which the join then does not test.
    Item(u32),
    /// The global variables, for this element of this aggregate item.
    Element(u32, u32),
}

/// How to take a list of values into slots.
#[derive(Clone, Debug, Default)]
pub struct Matcher {
    pub binds: Vec<(usize, Slot)>,
    pub checks: Vec<(usize, Slot)>,
}

impl Matcher {
    /// Marks `slots` as bound. The `known` columns need no check.
    fn new(slots: &[Slot], known: &[usize], bound: &mut [bool]) -> Matcher {
        let mut matcher = Matcher::default();
        for (column, &slot) in slots
            .iter()
            .enumerate()
            .filter(|(column, _)| !known.contains(column))
        {
            let list = if std::mem::replace(&mut bound[slot], true) {
                &mut matcher.checks
            } else {
                &mut matcher.binds
            };
            list.push((column, slot));
        }
        matcher
    }
}

#[derive(Clone, Debug)]
pub struct Scan {
    pub signed: Signed,
    pub inspects: bool,
    pub key: Box<[Slot]>,
    /// For the literal, and for its complement if this is an inspection.
    pub indexes: [Option<usize>; 2],
    pub matcher: Matcher,
}

#[derive(Clone, Debug)]
pub enum Action {
    Test,
    Scan(Scan),
    /// Computes the item's one free slot, or enumerates its values.
    Bind(Slot),
    /// Takes a function term apart.
    Split(Matcher),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub item: usize,
    pub action: Action,
    /// Whether there may be more than one match.
    pub repeats: bool,
    /// Whether nothing later, and nothing in the head, uses what it binds.
    pub is_existential: bool,
    /// It reads the relation that drives the join, at an earlier item. Keeping it to rows before
    /// the wave makes each instance turn up once.
    pub before_wave: bool,
    /// It tests a literal of the head's component whose variables all got values from outside it.
    pub is_bound_from_below: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub entry: Matcher,
    pub steps: Vec<Step>,
    /// After this many steps the head is known.
    pub head_known: usize,
    /// The slots that have values at the end.
    pub bound: Vec<bool>,
}

/// What to plan.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub clause: &'a Clause,
    pub start: Start,
    /// Literals of the head's own component come last.
    pub lower_first: bool,
    /// The items to use, if not all.
    pub only: Option<&'a [bool]>,
}

pub fn items(clause: &Clause, start: Start) -> &[Item] {
    match start {
        Start::Element(item, element) => match &clause.items[item as usize] {
            Item::Aggregate(aggregate) => &aggregate.elements[element as usize].items,
            _ => &[],
        },
        _ => &clause.items,
    }
}

pub fn entry_pattern(clause: &Clause, start: Start) -> Option<&Pattern> {
    match start {
        Start::Head => Some(&clause.head),
        Start::Item(item) => clause.items[item as usize].pattern(),
        _ => None,
    }
}

/// Building an index costs about this many scans.
const BUILD_COST: f64 = 4.0;
/// A match goes on to the next step, which costs about this many rows of a scan.
const MATCH_COST: f64 = 4.0;
/// Beyond this many literals, sampling and trying each start would cost more than they save.
const SMALL_BODY: usize = 10;

impl View<'_> {
    pub(super) fn plan(&mut self, task: Task<'_>, runs: f64) -> Plan {
        let Task { clause, start, .. } = task;
        let items = items(clause, start);
        let mut bound = clause.constants();
        if let Start::Element(item, _) = start
            && let Item::Aggregate(aggregate) = &clause.items[item as usize]
        {
            aggregate
                .globals
                .iter()
                .for_each(|&slot| bound[slot] = true);
        }
        let entry = entry_pattern(clause, start)
            .map(|pattern| Matcher::new(&pattern.slots, &[], &mut bound))
            .unwrap_or_default();

        // With nothing bound, the first literal matters most, so each is tried in that place.
        let literals = (0..items.len()).filter(|&item| items[item].positive().is_some());
        let try_each = start == Start::Nothing
            && !task.lower_first
            && (2..=SMALL_BODY).contains(&literals.clone().count());
        let firsts = [None]
            .into_iter()
            .chain(literals.filter(|_| try_each).map(Some));
        let orders = firsts.map(|first| self.order(task, bound.clone(), runs, first));
        let order = orders
            .min_by(|one, other| one.0.total_cmp(&other.0))
            .map(|best| best.1)
            .unwrap_or_default();

        let (mut steps, mut below) = (Vec::new(), true);
        let mut bound_at = vec![0; bound.len()];
        for (item, inflow) in order {
            items[item]
                .slots()
                .filter(|&slot| !bound[slot])
                .for_each(|slot| bound_at[slot] = steps.len() + 1);
            let action = self.action(&items[item], &mut bound, inflow);
            let repeats = matches!(
                (&action, &items[item]),
                (Action::Scan(_), _) | (Action::Bind(_), Item::Range { .. } | Item::Aggregate(_))
            );
            let driver = entry_pattern(clause, start)
                .filter(|_| matches!(start, Start::Item(driver) if item < driver as usize));
            let before_wave = driver
                .zip(items[item].positive())
                .is_some_and(|(driver, own)| driver.signed == own.signed);
            let recursive = items[item]
                .positive()
                .is_some_and(|own| self.schedule.together(own.signed, clause.head.signed));
            below &= !(recursive && repeats);
            steps.push(Step {
                item,
                action,
                repeats,
                is_existential: true,
                before_wave,
                is_bound_from_below: recursive && below,
            });
        }
        let later_uses = steps
            .iter()
            .enumerate()
            .flat_map(|(depth, step)| items[step.item].slots().map(move |slot| (depth + 1, slot)));
        let uses: Vec<_> = later_uses
            .chain(clause.head.slots.iter().map(|&slot| (usize::MAX, slot)))
            .collect();
        for (depth, slot) in uses.into_iter().filter(|&(_, slot)| bound_at[slot] > 0) {
            steps[bound_at[slot] - 1].is_existential &= depth == bound_at[slot];
        }
        let head_known = clause
            .head
            .slots
            .iter()
            .map(|&slot| bound_at[slot])
            .max()
            .unwrap_or(0);
        Plan {
            entry,
            steps,
            head_known,
            bound,
        }
    }

    /// A greedy order and its cost: each item with the number of frames expected to reach it.
    fn order(
        &self,
        task: Task<'_>,
        mut bound: Vec<bool>,
        mut inflow: f64,
        mut first: Option<usize>,
    ) -> (f64, Vec<(usize, f64)>) {
        let Task {
            clause,
            start,
            lower_first,
            only,
        } = task;
        let items = items(clause, start);
        let mut waiting: Vec<_> = (0..items.len())
            .filter(|&item| start != Start::Item(item as u32) && only.is_none_or(|only| only[item]))
            .collect();
        let for_head_only = only_for_head(items, &waiting, bound.len());
        let sample = items.len() <= 2 * SMALL_BODY;
        let (mut cost, mut order) = (0.0, Vec::new());
        loop {
            let mut best: Option<((u8, f64), f64, usize)> = None;
            waiting.retain(|&item| match clause.readiness(&items[item], &bound) {
                Readiness::Waits => true,
                Readiness::Tests => {
                    order.push((item, inflow));
                    cost += MATCH_COST * inflow;
                    false
                }
                Readiness::Binds => {
                    let (fan_out, price) =
                        self.estimate(clause, &items[item], &bound, inflow, sample);
                    let recursive = || {
                        items[item].positive().is_some_and(|own| {
                            self.schedule.together(own.signed, clause.head.signed)
                        })
                    };
                    // Arithmetic for the head waits, so that it cannot overflow in an instance that fails.
                    let class = if first == Some(item) {
                        0
                    } else if for_head_only[item] {
                        3
                    } else {
                        1 + u8::from(lower_first && recursive())
                    };
                    let shows_in_head = items[item]
                        .slots()
                        .any(|slot| !bound[slot] && clause.head.slots.contains(&slot));
                    let merit = (class, price * if shows_in_head { 0.99 } else { 1.0 });
                    if best.is_none_or(|(other, ..)| merit < other) {
                        best = Some((merit, fan_out, item));
                    }
                    true
                }
            });
            let Some(((_, price), fan_out, item)) = best else {
                return (cost, order);
            };
            waiting.retain(|&other| other != item);
            items[item].slots().for_each(|slot| bound[slot] = true);
            order.push((item, inflow));
            (cost, inflow, first) = (cost + price, (inflow * fan_out).min(1e100), None);
        }
    }

    /// The matches that a binding item has for one frame, and its cost for `inflow` frames.
    fn estimate(
        &self,
        clause: &Clause,
        item: &Item,
        bound: &[bool],
        inflow: f64,
        sample: bool,
    ) -> (f64, f64) {
        if let Item::Range { ends, .. } = item {
            let end = |n: usize| {
                self.terms
                    .as_integer(clause.frame[ends[n]])
                    .filter(|_| clause.constants()[ends[n]])
            };
            let size = end(0).zip(end(1)).map_or(16.0, |(low, high)| {
                (high as f64 - low as f64 + 1.0).max(1.0)
            });
            return (size, inflow * (1.0 + MATCH_COST * size));
        }
        let Some(pattern) = item.pattern() else {
            return (1.0, 0.0);
        };
        let relation = &self.db[pattern.signed];
        let rows = f64::from(relation.len()).max(1.0);
        let columns = bound_columns(pattern, bound);
        if columns.is_empty() {
            return (rows, inflow * (1.0 + MATCH_COST * rows));
        }
        let indexed = relation
            .index(&columns)
            .and_then(|index| relation.indexes[index].fan_out());
        let guess = || {
            rows.powf(1.0 - columns.len() as f64 / pattern.slots.len() as f64)
                .min(rows / 2.0)
                .max(1.0)
        };
        let fan_out = indexed.unwrap_or_else(|| {
            if sample {
                sampled_fan_out(&relation.table, &columns)
            } else {
                guess()
            }
        });
        (
            fan_out,
            inflow * (1.0 + MATCH_COST * fan_out)
                + if indexed.is_some() {
                    0.0
                } else {
                    rows * inflow.min(BUILD_COST)
                },
        )
    }

    fn action(&mut self, item: &Item, bound: &mut [bool], inflow: f64) -> Action {
        let Some(free) = item.slots().find(|&slot| !bound[slot]) else {
            return Action::Test;
        };
        if let Some(pattern) = item.pattern() {
            let mut columns = bound_columns(pattern, bound);
            if inflow < BUILD_COST && self.db[pattern.signed].index(&columns).is_none() {
                columns.clear();
            }
            let sides = [
                Some(pattern.signed),
                matches!(item, Item::Inspect(..)).then(|| pattern.signed.complement()),
            ];
            let indexes = sides.map(|signed| {
                let relation = self.relation_mut(signed.filter(|_| !columns.is_empty())?);
                Some(relation.index(&columns).unwrap_or_else(|| {
                    relation.indexes.push(Index::new(columns[..].into()));
                    relation.indexes.len() - 1
                }))
            });
            let key = columns
                .iter()
                .map(|&column| pattern.slots[column])
                .collect();
            return Action::Scan(Scan {
                signed: pattern.signed,
                inspects: item.inspects(),
                key,
                indexes,
                matcher: Matcher::new(&pattern.slots, &columns, bound),
            });
        }
        match item {
            Item::Build { result, parts, .. } if bound[*result] => {
                Action::Split(Matcher::new(parts, &[], bound))
            }
            _ => {
                bound[free] = true;
                Action::Bind(free)
            }
        }
    }
}

fn bound_columns(pattern: &Pattern, bound: &[bool]) -> Vec<usize> {
    (0..pattern.slots.len())
        .filter(|&column| bound[pattern.slots[column]])
        .collect()
}

/// Which items only compute terms that no other item reads.
fn only_for_head(items: &[Item], used: &[usize], slots: usize) -> Vec<bool> {
    let (mut read, mut only) = (vec![false; slots], vec![false; items.len()]);
    // An item comes after those that compute its operands.
    for &item in used.iter().rev() {
        only[item] = items[item].result().is_some_and(|result| !read[result]);
        items[item]
            .slots()
            .filter(|_| !only[item])
            .for_each(|slot| read[slot] = true);
    }
    only
}

/// How many rows share a row's key, judged by how often keys collide in a sample.
fn sampled_fan_out(table: &table::Table, columns: &[usize]) -> f64 {
    let size = table.len().min(256);
    let rows = (0..size)
        .map(|n| table.row((u64::from(n) * u64::from(table.len()) / u64::from(size)) as u32));
    let mut keys: Vec<_> = rows
        .map(|row| table::hash(columns.iter().map(|&column| row[column])))
        .collect();
    keys.sort_unstable();
    let collisions: usize = keys
        .chunk_by(|one, other| one == other)
        .map(|run| run.len() * (run.len() - 1))
        .sum();
    1.0 + collisions as f64 * f64::from(table.len()) / f64::from(size * size).max(1.0)
}
