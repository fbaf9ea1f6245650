//! Tells whether new clauses put an inspection on a cycle, by looking only at their surroundings.
//!
//! A new cycle passes through the head of a new clause. So it lies wholly among the predicates
//! that those heads depend on, and also among those that depend on them. Either set will do,
//! and for a rule at the top or the bottom of a large program, one of the two is small.

use hashbrown::HashMap;

use super::clause::{Clause, ClauseId, Item};
use super::ids::StatementId;
use super::predicate::PredicateId;
use crate::graph::Components;
use crate::id::{Id, Ids};

/// The clauses by the predicates that they define and read, whether or not they are in force.
#[derive(Default)]
pub struct Dependencies {
    /// Whether any clause so far needs strata. In most programs none does.
    inspects: bool,
    /// How many clauses the lists cover. They are filled only when a question needs them.
    listed: usize,
    defining: HashMap<PredicateId, Vec<ClauseId>>,
    reading: HashMap<PredicateId, Vec<ClauseId>>,
}

#[derive(Clone, Copy)]
enum Direction {
    ToBodies,
    ToHeads,
}

/// Some predicates, numbered from 0, and the clauses that led to them.
#[derive(Default)]
struct Region {
    predicates: Vec<PredicateId>,
    numbers: HashMap<PredicateId, usize>,
    clauses: Vec<ClauseId>,
}

fn predicates_in(item: &Item) -> impl Iterator<Item = PredicateId> {
    let patterns = item.with_nested().filter_map(Item::pattern);
    patterns.map(|pattern| pattern.signed.predicate())
}

fn body_of(clause: &Clause) -> impl Iterator<Item = PredicateId> {
    clause.items.iter().flat_map(predicates_in)
}

impl Dependencies {
    /// Takes note of a clause that is being added.
    pub fn notice(&mut self, clause: &Clause) {
        if !self.inspects && clause.statement != StatementId::QUESTION {
            let inspecting = clause.items.iter().filter(|item| item.inspects());
            let mut needy = inspecting.flat_map(Item::needing_strata);
            self.inspects = needy.next().is_some();
        }
    }

    pub fn needs_strata(&self) -> bool {
        self.inspects
    }

    /// For when a clause that may be listed has gone.
    pub fn forget_lists(&mut self) {
        *self = Dependencies {
            inspects: self.inspects,
            ..Dependencies::default()
        };
    }

    /// Lists the clauses that have been added since the last call.
    pub fn catch_up(&mut self, clauses: &[Clause]) {
        for id in Ids::<ClauseId>::at(self.listed..clauses.len()).iter() {
            let clause = &clauses[id];
            if clause.statement == StatementId::QUESTION || body_of(clause).next().is_none() {
                continue;
            }
            let head = clause.head.signed.predicate();
            self.defining.entry(head).or_default().push(id);
            for predicate in body_of(clause) {
                self.reading.entry(predicate).or_default().push(id);
            }
        }
        self.listed = clauses.len();
    }

    /// Whether an inspection lies on a cycle of clauses in force, given that none did without `new`.
    pub fn closes_a_cycle(
        &self,
        new: &[ClauseId],
        clauses: &[Clause],
        is_in_force: impl Fn(ClauseId) -> bool,
    ) -> bool {
        debug_assert_eq!(self.listed, clauses.len());
        let heads: Vec<_> = new
            .iter()
            .map(|id| &clauses[id.index()])
            .filter(|clause| body_of(clause).next().is_some())
            .map(|clause| clause.head.signed.predicate())
            .collect();

        // Doubling the allowance costs a few times the smaller region, whichever that is.
        let mut steps = 16 + heads.len();
        loop {
            for direction in [Direction::ToHeads, Direction::ToBodies] {
                if let Some(region) = self.region(&heads, direction, steps, clauses, &is_in_force) {
                    return region.inspects_a_cycle(clauses);
                }
            }
            steps *= 2;
        }
    }

    /// All that `start` leads to in one direction, unless that takes more than `steps` clauses.
    fn region(
        &self,
        start: &[PredicateId],
        direction: Direction,
        mut steps: usize,
        clauses: &[Clause],
        is_in_force: impl Fn(ClauseId) -> bool,
    ) -> Option<Region> {
        let lists = match direction {
            Direction::ToBodies => &self.defining,
            Direction::ToHeads => &self.reading,
        };
        let mut region = Region::default();
        region.extend(start.iter().copied());

        let mut next = 0;
        while let Some(predicate) = region.predicates.get(next) {
            next += 1;
            for &id in lists.get(predicate).into_iter().flatten() {
                steps = steps.checked_sub(1)?;
                if !is_in_force(id) {
                    continue;
                }
                region.clauses.push(id);
                match direction {
                    Direction::ToBodies => region.extend(body_of(&clauses[id])),
                    Direction::ToHeads => region.extend([clauses[id].head.signed.predicate()]),
                }
            }
        }

        region.clauses.sort_unstable();
        region.clauses.dedup();
        Some(region)
    }
}

impl Region {
    fn extend(&mut self, predicates: impl IntoIterator<Item = PredicateId>) {
        for predicate in predicates {
            if !self.numbers.contains_key(&predicate) {
                self.numbers.insert(predicate, self.predicates.len());
                self.predicates.push(predicate);
            }
        }
    }

    fn inspects_a_cycle(&self, clauses: &[Clause]) -> bool {
        let mut arcs = Vec::new();
        let mut inspecting = Vec::new();
        for &id in &self.clauses {
            let head = self.numbers[&clauses[id].head.signed.predicate()];
            let arc_to = |body: PredicateId| Some((head, *self.numbers.get(&body)?));
            arcs.extend(body_of(&clauses[id]).filter_map(arc_to));

            let needy = clauses[id].items.iter().flat_map(Item::needing_strata);
            inspecting.extend(needy.filter_map(|pattern| arc_to(pattern.signed.predicate())));
        }

        let components = Components::new(self.predicates.len(), arcs);
        inspecting
            .iter()
            .any(|&(head, body)| components.together(head, body))
    }
}
