//! The first round under hypotheses that are given one by one. A literal that gets decided fixes
//! its own hypothesis, if that is still open, to the value that it bears out.

use std::collections::VecDeque;

use super::{Conjunction, Node, Rules};
use crate::syntax::ast::Sign;

const FAILED: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct State {
    truth: Option<bool>,
    assumed: Option<bool>,
    /// A mark for `remove_unfounded`.
    suspect: bool,
    /// Its conjunctions that have not failed.
    alive: u32,
}

#[derive(Clone)]
pub struct Propagator<'a> {
    pub rules: &'a Rules,
    nodes: Vec<State>,
    /// For each conjunction, its premises that do not hold yet.
    missing: Vec<u32>,
    /// Nodes whose truth (false) or hypothesis (true) has been set but not passed on.
    /// First in, first out: neighbours in it are independent, so their cache misses overlap.
    queue: VecDeque<(Node, bool)>,
    /// The nodes whose hypotheses have been set, in order.
    pub trail: Vec<Node>,
    founded_count: Vec<u32>,
}

impl<'a> Propagator<'a> {
    /// Nothing is passed on before [`Propagator::settle`], so pins can still come first.
    pub fn new(rules: &'a Rules) -> Propagator<'a> {
        let nodes = (0..rules.nodes as u32)
            .map(|node| State {
                alive: rules.by_head.get(node).len() as u32,
                ..State::default()
            })
            .collect();
        let missing = (0..rules.heads.len() as u32)
            .map(|conjunction| rules.premises(conjunction).len() as u32)
            .collect();
        let mut this = Propagator {
            rules,
            nodes,
            missing,
            queue: VecDeque::new(),
            trail: Vec::new(),
            founded_count: Vec::new(),
        };
        for node in 0..rules.nodes as u32 {
            let conjunctions = rules.by_head.get(node);
            if conjunctions.is_empty()
                || conjunctions
                    .iter()
                    .any(|&conjunction| this.missing[conjunction as usize] == 0)
            {
                this.decide(node, !conjunctions.is_empty());
            }
        }
        this
    }

    /// Goes back to an earlier state without allocating.
    pub fn reset(&mut self, to: &Propagator<'a>) {
        self.nodes.clone_from(&to.nodes);
        self.missing.clone_from(&to.missing);
        self.queue.clone_from(&to.queue);
        self.trail.clear();
    }

    #[inline]
    pub fn truth(&self, node: Node) -> Option<bool> {
        self.nodes[node as usize].truth
    }

    #[inline]
    pub fn assumed(&self, node: Node) -> Option<bool> {
        self.nodes[node as usize].assumed
    }

    /// The conjunctions of `node` that can still hold.
    pub fn alive(&self, node: Node) -> impl Iterator<Item = Conjunction> + '_ {
        self.rules
            .by_head
            .get(node)
            .iter()
            .copied()
            .filter(|&conjunction| self.missing[conjunction as usize] != FAILED)
    }

    /// The premises that `node` still waits for.
    pub fn awaited(&self, node: Node) -> impl Iterator<Item = (Sign, Node)> + '_ {
        let open = |&(sign, other): &(Sign, Node)| {
            if sign == Sign::Plain {
                self.truth(other)
            } else {
                self.assumed(other)
            }
            .is_none()
        };
        self.alive(node)
            .flat_map(|conjunction| self.rules.literals(conjunction))
            .filter(open)
    }

    /// Sets the hypothesis on `node`, unless it has one.
    #[inline]
    pub fn assume(&mut self, node: Node, assumed: bool) {
        if self.assumed(node).is_none() {
            self.nodes[node as usize].assumed = Some(assumed);
            self.queue.push_back((node, true));
            self.trail.push(node);
        }
    }

    #[inline]
    fn decide(&mut self, node: Node, truth: bool) {
        if self.truth(node).is_none() {
            self.nodes[node as usize].truth = Some(truth);
            self.queue.push_back((node, false));
        }
    }

    pub fn open_gate(&mut self, gate: u32, holds: bool) {
        self.rules
            .gate_users(gate)
            .for_each(|conjunction| self.inform(conjunction, holds));
    }

    #[inline]
    fn inform(&mut self, conjunction: Conjunction, premise_holds: bool) {
        let (missing, head) = (
            &mut self.missing[conjunction as usize],
            self.rules.heads[conjunction as usize],
        );
        if *missing == FAILED {
            return;
        }
        let left = if premise_holds {
            missing
        } else {
            *missing = FAILED;
            &mut self.nodes[head as usize].alive
        };
        *left -= 1;
        if *left == 0 {
            self.decide(head, premise_holds);
        }
    }

    pub fn settle(&mut self) {
        while !self.settle_some() {}
    }

    /// Works for a moment, so that the caller can stop in between, and returns whether all is settled.
    pub fn settle_some(&mut self) -> bool {
        for _ in 0..1 << 14 {
            let Some((node, is_hypothesis)) = self.queue.pop_front() else {
                return true;
            };
            let state = &mut self.nodes[node as usize];
            let truth = state.truth == Some(true);
            // A literal that fixes its own hypothesis passes on both at once.
            let is_new = is_hypothesis || state.assumed.is_none();
            self.trail.extend(state.assumed.is_none().then_some(node));
            let assumed = *state.assumed.get_or_insert(!truth);
            for (sign, conjunction) in self.rules.users(node) {
                match sign {
                    Sign::Plain if !is_hypothesis => self.inform(conjunction, truth),
                    Sign::Not | Sign::NotNot if is_new => {
                        self.inform(conjunction, assumed == (sign == Sign::Not))
                    }
                    _ => {}
                }
            }
        }
        false
    }

    /// Makes false the open nodes of `component` that only each other could derive, and returns
    /// whether there were any.
    pub fn remove_unfounded(&mut self, component: &[Node]) -> bool {
        let rules = self.rules;
        self.founded_count.resize(self.missing.len(), 0);
        component
            .iter()
            .for_each(|&node| self.nodes[node as usize].suspect = self.truth(node).is_none());
        let mut founded = Vec::new();
        for &node in component
            .iter()
            .filter(|&&node| self.nodes[node as usize].suspect)
        {
            for &conjunction in rules
                .by_head
                .get(node)
                .iter()
                .filter(|&&conjunction| self.missing[conjunction as usize] != FAILED)
            {
                let inside = rules
                    .positives(conjunction)
                    .filter(|&other| self.nodes[other as usize].suspect)
                    .count();
                self.founded_count[conjunction as usize] = inside as u32;
                founded.extend((inside == 0).then_some(node));
            }
        }
        while let Some(node) = founded.pop() {
            if !std::mem::take(&mut self.nodes[node as usize].suspect) {
                continue;
            }
            for (_, conjunction) in rules.users(node).filter(|&(sign, conjunction)| {
                sign == Sign::Plain && self.missing[conjunction as usize] != FAILED
            }) {
                let head = rules.heads[conjunction as usize];
                if self.nodes[head as usize].suspect {
                    self.founded_count[conjunction as usize] -= 1;
                    founded.extend((self.founded_count[conjunction as usize] == 0).then_some(head));
                }
            }
        }
        let mut any = false;
        for &node in component {
            if std::mem::take(&mut self.nodes[node as usize].suspect) {
                self.decide(node, false);
                any = true;
            }
        }
        self.settle();
        any
    }
}
