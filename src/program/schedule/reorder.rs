//! Keeps the order of components as arcs come and go, looking only at their surroundings.
//!
//! A new arc may put a head at or below its body. Either the head must then rise, with those of
//! its readers that are in the way, or the body must sink, with its inputs. Both are tried with a
//! growing allowance, and the cheaper is done. If the one meets the other, the arc has closed a
//! cycle. An arc that goes can split only its own component.

use std::collections::{BTreeMap, BTreeSet};

use hashbrown::{HashMap, HashSet};

use super::arcs::{Arc, Arcs};
use super::order::{Order, Stage};
use crate::graph::Components;
use crate::id::with_ids;
use crate::program::predicate::PredicateId;

const FIRST_ALLOWANCE: usize = 16;

/// The components that have been moved, merged or split, as they were before.
#[derive(Default)]
pub struct FormerOrder {
    components: Vec<FormerComponent>,
    /// The former leader of each of their members.
    leaders: HashMap<PredicateId, PredicateId>,
}

struct FormerComponent {
    members: Vec<PredicateId>,
    level: i64,
}

impl FormerOrder {
    /// Keeps a component that is about to change, unless it is the result of a change.
    fn keep(&mut self, order: &Order, stage: Stage) {
        if self.leaders.contains_key(&stage.leader) {
            return;
        }
        let members = order.members(stage);
        self.leaders
            .extend(members.iter().map(|&member| (member, stage.leader)));
        self.components.push(FormerComponent {
            members: members.to_vec(),
            level: stage.level,
        });
    }

    /// Whether the two were in one component, before it came to be `order`.
    pub fn together(&self, order: &Order, one: PredicateId, other: PredicateId) -> bool {
        match self.leaders.get(&one) {
            Some(leader) => self.leaders.get(&other) == Some(leader),
            None => order.together(one, other),
        }
    }

    /// The predicates whose component has other members in `order`.
    pub fn regrouped(&self, order: &Order) -> Vec<PredicateId> {
        let mut regrouped = Vec::new();
        for FormerComponent { members, .. } in &self.components {
            if !order.has_component(members) {
                regrouped.extend(members);
            }
        }
        regrouped
    }

    pub fn restore(self, order: &mut Order) {
        for component in self.components {
            order.set(&component.members, component.level);
        }
    }
}

/// Takes the `removed` arcs out of the graph, puts the `added` ones in, and mends the order.
pub fn reorder(order: &mut Order, arcs: &mut Arcs, removed: &[Arc], added: &[Arc]) -> FormerOrder {
    let mut reordering = Reordering {
        order,
        arcs,
        former: FormerOrder::default(),
    };
    reordering.remove(removed);
    for &arc in added {
        reordering.add(arc);
    }
    reordering.former
}

struct Reordering<'r> {
    order: &'r mut Order,
    arcs: &'r mut Arcs,
    former: FormerOrder,
}

impl Reordering<'_> {
    fn remove(&mut self, removed: &[Arc]) {
        let mut weakened = BTreeSet::new();
        for &arc in removed {
            self.arcs.remove(arc);
            let is_inner = arc.head != arc.body && self.order.together(arc.head, arc.body);
            if is_inner && !self.arcs.contains(arc) {
                weakened.insert(self.order.of(arc.head).leader);
            }
        }
        for leader in weakened {
            self.split(self.order.of(leader));
        }
    }

    /// Gives each strongly connected part of a component a level of its own.
    fn split(&mut self, stage: Stage) {
        let members = self.order.members(stage).to_vec();
        let numbers: HashMap<_, usize> = with_ids(&members)
            .map(|(number, &member)| (member, number))
            .collect();

        let mut inner_arcs = Vec::new();
        for (head, &member) in members.iter().enumerate() {
            let bodies = self.arcs.bodies(member).filter_map(|one| numbers.get(&one));
            inner_arcs.extend(bodies.map(|&body| (head, body)));
        }
        let parts = Components::new(members.len(), inner_arcs).members;
        if parts.len() == 1 {
            return;
        }

        self.former.keep(self.order, stage);
        for (part, level) in parts.iter().zip(stage.level..) {
            let part: Vec<_> = part.iter().map(|&number| members[number]).collect();
            self.order.set(&part, level);
        }
        self.make_room(&members, Direction::Up);
    }

    fn add(&mut self, arc: Arc) {
        self.arcs.add(arc);
        let head = self.order.of(arc.head);
        let body = self.order.of(arc.body);
        if head == body || head.level > body.level {
            return;
        }

        // Doubling the allowance costs a few times the cheaper move, whichever that is.
        let mut allowance = FIRST_ALLOWANCE;
        while !self.try_to_pass(head, body, Direction::Up, allowance)
            && !self.try_to_pass(body, head, Direction::Down, allowance)
        {
            allowance *= 2;
        }
    }

    /// Moves `start` beyond `goal`, or merges the two. Returns false, having changed nothing, if
    /// that takes more steps than allowed.
    fn try_to_pass(
        &mut self,
        start: Stage,
        goal: Stage,
        direction: Direction,
        steps: usize,
    ) -> bool {
        let mut shift = Shift::new(self.order, self.arcs, direction);
        shift.goal = Some(goal);
        shift.steps_left = steps;
        shift.require(start, direction.beyond(goal.level));
        if shift.spread().is_none() {
            return false;
        }

        let cycle = shift.leading_to(goal);
        if cycle.is_empty() {
            self.move_all(shift.levels);
        } else {
            self.merge(goal, &cycle, direction);
        }
        true
    }

    /// The `others` join `goal`, which lies in `direction` from them.
    fn merge(&mut self, goal: Stage, others: &[Stage], direction: Direction) {
        self.former.keep(self.order, goal);
        let mut moved = Vec::new();
        for &other in others {
            self.former.keep(self.order, other);
            moved.extend(self.order.members(other));
            self.order.absorb(goal, other);
        }
        self.make_room(&moved, direction);
    }

    /// Moves the neighbours of predicates that have moved in `direction` out of their way.
    fn make_room(&mut self, moved: &[PredicateId], direction: Direction) {
        let mut shift = Shift::new(self.order, self.arcs, direction);
        for &predicate in moved {
            shift.push_neighbours(predicate, self.order.of(predicate).level);
        }
        shift.spread();
        self.move_all(shift.levels);
    }

    fn move_all(&mut self, levels: BTreeMap<Stage, i64>) {
        for (stage, level) in levels {
            self.former.keep(self.order, stage);
            self.order.set_level(stage, level);
        }
    }
}

#[derive(Clone, Copy)]
enum Direction {
    /// Towards the readers.
    Up,
    Down,
}

impl Direction {
    /// The next level.
    fn beyond(self, level: i64) -> i64 {
        match self {
            Direction::Up => level + 1,
            Direction::Down => level - 1,
        }
    }

    fn falls_short(self, level: i64, required: i64) -> bool {
        match self {
            Direction::Up => level < required,
            Direction::Down => level > required,
        }
    }
}

/// A plan to move components in one direction, each as little as it must.
struct Shift<'s> {
    order: &'s Order,
    arcs: &'s Arcs,
    direction: Direction,
    /// A component that is not to move.
    goal: Option<Stage>,
    steps_left: usize,

    /// The new level of each component that moves.
    levels: BTreeMap<Stage, i64>,
    /// Those that have yet to push their neighbours.
    waiting: BTreeSet<Stage>,
    /// For each component, those that have pushed it.
    pushed_by: BTreeMap<Stage, Vec<Stage>>,
}

impl<'s> Shift<'s> {
    fn new(order: &'s Order, arcs: &'s Arcs, direction: Direction) -> Shift<'s> {
        Shift {
            order,
            arcs,
            direction,
            goal: None,
            steps_left: usize::MAX,
            levels: BTreeMap::new(),
            waiting: BTreeSet::new(),
            pushed_by: BTreeMap::new(),
        }
    }

    /// The component, which falls short of `level`, has to come at least that far.
    fn require(&mut self, stage: Stage, level: i64) {
        let planned = self.levels.entry(stage).or_insert(level);
        if self.direction.falls_short(*planned, level) {
            *planned = level;
        }
        self.waiting.insert(stage);
    }

    /// Completes the plan, unless the steps run out. Taken in their order, components are pushed
    /// by all that push them before they push others.
    fn spread(&mut self) -> Option<()> {
        loop {
            let next = match self.direction {
                Direction::Up => self.waiting.pop_first(),
                Direction::Down => self.waiting.pop_last(),
            };
            let Some(stage) = next else {
                return Some(());
            };
            for &member in self.order.members(stage) {
                self.push_neighbours(member, self.levels[&stage])?;
            }
        }
    }

    /// Makes room for a predicate that comes to `level`, unless the steps run out.
    fn push_neighbours(&mut self, predicate: PredicateId, level: i64) -> Option<()> {
        let own = self.order.of(predicate);
        let required = self.direction.beyond(level);
        let neighbours: &mut dyn Iterator<Item = PredicateId> = match self.direction {
            Direction::Up => &mut self.arcs.heads(predicate),
            Direction::Down => &mut self.arcs.bodies(predicate),
        };

        for neighbour in neighbours {
            self.steps_left = self.steps_left.checked_sub(1)?;
            let stage = self.order.of(neighbour);
            if stage == own || !self.direction.falls_short(stage.level, required) {
                continue;
            }

            self.pushed_by.entry(stage).or_default().push(own);
            if Some(stage) != self.goal {
                self.require(stage, required);
            }
        }
        Some(())
    }

    /// The components that have pushed `goal`, directly or through others.
    fn leading_to(&self, goal: Stage) -> Vec<Stage> {
        let mut found = Vec::new();
        let mut seen = HashSet::new();
        let mut stack = vec![goal];
        while let Some(stage) = stack.pop() {
            for &pusher in self.pushed_by.get(&stage).into_iter().flatten() {
                if seen.insert(pusher.leader) {
                    found.push(pusher);
                    stack.push(pusher);
                }
            }
        }
        found
    }
}
