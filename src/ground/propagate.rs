//! The first round, under hypotheses that are given one by one. A literal that gets decided fixes
//! its own hypothesis, if that is still open, to the value that it bears out.

use std::collections::VecDeque;

use super::rules::{Conjunction, GateId, Node, Rules};
use super::unfounded::Unfounded;
use crate::budget::{Budget, Interruption};
use crate::id::Id;
use crate::syntax::ast::Sign;

/// What is known so far of a literal in the first round, or of a hypothesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    False,
    True,
    Open,
}

impl Truth {
    #[inline]
    pub fn of(holds: bool) -> Truth {
        if holds { Truth::True } else { Truth::False }
    }
}

/// How a hypothesis came by its value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Basis {
    /// It was given, or follows from what was known.
    Forced,
    /// It is a guess, or followed at once from one.
    Guessed,
}

#[derive(Clone, Copy)]
struct NodeState {
    /// Whether the first round derives the node.
    derived: Truth,
    /// The value of `not node`.
    hypothesis: Truth,
    basis: Basis,
    /// How many of its conjunctions have not failed.
    alive: u32,
}

/// How many premises of a conjunction do not hold yet.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Missing(u32);

impl Missing {
    /// One of them never will.
    const FAILED: Missing = Missing(u32::MAX);
}

/// What has been set, but not yet passed on to the conjunctions that use it.
#[derive(Clone, Copy)]
enum News {
    Decided(Node),
    Assumed(Node),
}

#[derive(Clone)]
pub struct Propagator<'a> {
    rules: &'a Rules,
    nodes: Vec<NodeState>,
    missing: Vec<Missing>,
    /// First in, first out: neighbours in it are independent, so their cache misses overlap.
    queue: VecDeque<News>,
    unfounded: Unfounded,
}

impl<'a> Propagator<'a> {
    /// Nothing is passed on before [`Propagator::settle`], so pins can still come first.
    pub fn new(rules: &'a Rules) -> Propagator<'a> {
        let open = |node| NodeState {
            derived: Truth::Open,
            hypothesis: Truth::Open,
            basis: Basis::Forced,
            alive: u32::new(rules.deriving(node).len()),
        };
        let all_missing = |conjunction| Missing(u32::new(rules.premises(conjunction).len()));
        let mut propagator = Propagator {
            rules,
            nodes: rules.nodes().iter().map(open).collect(),
            missing: rules.conjunctions().iter().map(all_missing).collect(),
            queue: VecDeque::new(),
            unfounded: Unfounded::default(),
        };

        for node in rules.nodes().iter() {
            if rules.deriving(node).is_empty() {
                propagator.decide(node, Truth::False);
            } else if rules.is_fact(node) {
                propagator.decide(node, Truth::True);
            }
        }
        propagator
    }

    /// Goes back to an earlier state without allocating.
    pub fn reset(&mut self, to: &Propagator<'a>) {
        self.nodes.clone_from(&to.nodes);
        self.missing.clone_from(&to.missing);
        self.queue.clone_from(&to.queue);
    }

    pub fn rules(&self) -> &'a Rules {
        self.rules
    }

    /// Whether the first round derives `node`.
    #[inline]
    pub fn derived(&self, node: Node) -> Truth {
        self.nodes[node].derived
    }

    /// The value of `not node`.
    #[inline]
    pub fn hypothesis(&self, node: Node) -> Truth {
        self.nodes[node].hypothesis
    }

    /// Whether the hypothesis on `node` was set by a call of [`Propagator::guess`].
    #[inline]
    pub fn is_guessed(&self, node: Node) -> bool {
        self.nodes[node].basis == Basis::Guessed
    }

    /// The open premises of those conjunctions of `node` that can still hold.
    pub fn awaited(&self, node: Node) -> impl Iterator<Item = (Sign, Node)> + '_ {
        let is_alive = |conjunction: &Conjunction| self.missing[*conjunction] != Missing::FAILED;
        let is_open = |&(sign, premise): &(Sign, Node)| match sign {
            Sign::Plain => self.derived(premise) == Truth::Open,
            Sign::Not | Sign::NotNot => self.hypothesis(premise) == Truth::Open,
        };

        let alive = self.rules.deriving(node).iter().copied().filter(is_alive);
        let premises = alive.flat_map(|conjunction| self.rules.literals(conjunction));
        premises.filter(is_open)
    }

    /// Sets the value of `not node`, unless it has one.
    #[inline]
    pub fn assume(&mut self, node: Node, assumed: bool) {
        self.set_hypothesis(node, assumed, Basis::Forced);
    }

    /// Gives a gate its value, which must happen only once.
    pub fn set_gate(&mut self, gate: GateId, holds: bool) {
        for &user in self.rules.gate_users(gate) {
            self.inform(user, holds);
        }
    }

    /// Passes on all that is known. This takes linear time.
    pub fn settle(&mut self) {
        while let Some(news) = self.queue.pop_front() {
            self.pass_on(news, Basis::Forced);
        }
    }

    /// As [`Propagator::settle`], for a caller that may have to stop.
    pub fn settle_within(&mut self, budget: &mut Budget) -> Result<(), Interruption> {
        while let Some(news) = self.queue.pop_front() {
            budget.tick()?;
            self.pass_on(news, Basis::Forced);
        }
        Ok(())
    }

    /// Sets those of these hypotheses that are open, all at once, and settles.
    pub fn guess(&mut self, guesses: impl IntoIterator<Item = (Node, bool)>) {
        debug_assert!(self.queue.is_empty(), "what is forced comes first");
        for (node, assumed) in guesses {
            self.set_hypothesis(node, assumed, Basis::Guessed);
        }
        while let Some(news) = self.queue.pop_front() {
            self.pass_on(news, Basis::Guessed);
        }
    }

    /// Makes false the open nodes of `component` that only each other could derive, and settles.
    /// Returns whether there were any.
    pub fn remove_unfounded(&mut self, component: &[Node]) -> bool {
        let is_open = |&node: &Node| self.nodes[node].derived == Truth::Open;
        let can_fire = |conjunction: Conjunction| self.missing[conjunction] != Missing::FAILED;
        let suspects = component.iter().copied().filter(is_open);
        let unfounded = self.unfounded.among(self.rules, suspects, can_fire);

        for &node in &unfounded {
            self.decide(node, Truth::False);
        }
        self.settle();
        !unfounded.is_empty()
    }

    #[inline]
    fn set_hypothesis(&mut self, node: Node, assumed: bool, basis: Basis) {
        let state = &mut self.nodes[node];
        if state.hypothesis == Truth::Open {
            state.hypothesis = Truth::of(assumed);
            state.basis = basis;
            self.queue.push_back(News::Assumed(node));
        }
    }

    #[inline]
    fn decide(&mut self, node: Node, derived: Truth) {
        let state = &mut self.nodes[node];
        if state.derived == Truth::Open {
            state.derived = derived;
            self.queue.push_back(News::Decided(node));
        }
    }

    #[inline]
    fn pass_on(&mut self, news: News, basis: Basis) {
        match news {
            News::Decided(node) => self.pass_on_decision(node, basis),
            News::Assumed(node) => self.pass_on_hypothesis(node),
        }
    }

    #[inline]
    fn pass_on_decision(&mut self, node: Node, basis: Basis) {
        let state = &mut self.nodes[node];
        let is_derived = state.derived == Truth::True;

        // A literal that fixes its own hypothesis passes on both in one walk over its users.
        let fixes_hypothesis = state.hypothesis == Truth::Open;
        if fixes_hypothesis {
            state.hypothesis = Truth::of(!is_derived);
            state.basis = basis;
        }

        for (sign, user) in self.rules.users(node) {
            if sign == Sign::Plain || fixes_hypothesis {
                self.inform(user, is_derived != (sign == Sign::Not));
            }
        }
    }

    #[inline]
    fn pass_on_hypothesis(&mut self, node: Node) {
        let assumed = self.hypothesis(node) == Truth::True;
        for (sign, user) in self.rules.users(node) {
            if sign != Sign::Plain {
                self.inform(user, assumed == (sign == Sign::Not));
            }
        }
    }

    /// Tells a conjunction how one of its premises came out.
    #[inline]
    fn inform(&mut self, conjunction: Conjunction, premise_holds: bool) {
        let head = self.rules.head(conjunction);
        let missing = &mut self.missing[conjunction];
        if *missing == Missing::FAILED {
            return;
        }

        if premise_holds {
            missing.0 -= 1;
            if *missing == Missing(0) {
                self.decide(head, Truth::True);
            }
        } else {
            *missing = Missing::FAILED;
            self.nodes[head].alive -= 1;
            if self.nodes[head].alive == 0 {
                self.decide(head, Truth::False);
            }
        }
    }
}
