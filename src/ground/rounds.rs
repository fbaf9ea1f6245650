//! The paper's algorithm on a ground program, round by round. The search runs it on each
//! candidate, and `:trace` listens to it.

use std::ops::Range;

use super::gate::{Collection, Gate, verdict};
use super::{Conjunction, Node, Premise, Rules};
use crate::logic::Value;
use crate::syntax::ast::Sign;

/// Gates read only lower strata.
#[derive(Clone, Default)]
pub struct Stratum {
    pub nodes: Range<Node>,
    pub conjunctions: Range<Conjunction>,
    pub gates: Range<u32>,
    pub collections: Range<u32>,
}

pub struct Ground {
    pub rules: Rules,
    /// The ground rule of each conjunction, named by its first conjunction.
    pub rule_of: Vec<Conjunction>,
    pub complements: Vec<Option<Node>>,
    /// Whether the node is under some `not`.
    pub has_hypothesis: Vec<bool>,
    pub gates: Vec<Gate>,
    pub collections: Vec<Collection>,
    pub strata: Vec<Stratum>,
}

#[derive(Clone, Copy)]
pub enum Event {
    Round,
    Generated(Node),
    Clashed(Node),
    Refuted(Node),
    Corrected(Conjunction),
}

pub struct Rounds<'a> {
    ground: &'a Ground,
    /// The value of `not node`.
    pub assumed: Vec<bool>,
    /// What the first round of all strata together derived, for whoever sets `assumed` to record.
    pub first: Vec<bool>,
    pub derived: Vec<bool>,
    pub inconsistent: Vec<bool>,
    pub gates: Vec<Value>,
    totals: Vec<[i128; 2]>,
    /// For each conjunction: while generating, its missing premises; while correcting, 1 if it is true.
    counts: Vec<u32>,
    /// For each rule, its true conjunctions.
    true_conjunctions: Vec<u32>,
    stack: Vec<Node>,
}

impl<'a> Rounds<'a> {
    pub fn new(ground: &'a Ground) -> Rounds<'a> {
        let (nodes, conjunctions) = (ground.rules.nodes, ground.rules.heads.len());
        Rounds {
            ground,
            assumed: vec![true; nodes],
            first: vec![false; nodes],
            derived: vec![false; nodes],
            inconsistent: vec![false; nodes],
            gates: vec![Value::False; ground.gates.len()],
            totals: vec![[0; 2]; ground.collections.len()],
            counts: vec![0; conjunctions],
            true_conjunctions: vec![0; conjunctions],
            stack: Vec::new(),
        }
    }

    #[inline]
    pub fn holds(&self, node: Node) -> bool {
        self.derived[node as usize] || self.inconsistent[node as usize]
    }

    /// A literal that is not in the model counts as false here, since no rule can tell f from u.
    #[inline]
    fn premise_value(&self, premise: Premise, by_hypothesis: bool) -> Value {
        match premise {
            Premise::Gate(gate) => self.gates[gate as usize],
            Premise::Literal(_, node) if self.inconsistent[node as usize] => Value::Inconsistent,
            Premise::Literal(sign, node) if sign == Sign::Plain || !by_hypothesis => {
                Value::classical(self.derived[node as usize] != (sign == Sign::Not))
            }
            Premise::Literal(sign, node) => {
                Value::classical(self.assumed[node as usize] == (sign == Sign::Not))
            }
        }
    }

    #[inline]
    fn conjunction_value(
        &self,
        premises: impl Iterator<Item = Premise>,
        by_hypothesis: bool,
    ) -> Value {
        let mut least = Value::True;
        for premise in premises {
            least = least.min(self.premise_value(premise, by_hypothesis));
            if least == Value::False {
                break;
            }
        }
        least
    }

    /// Gives the stratum's gates their values, from the final values below it.
    pub fn evaluate_gates(&mut self, stratum: &Stratum) {
        let ground = self.ground;
        let gates = || {
            stratum
                .gates
                .clone()
                .map(|gate| (gate as usize, &ground.gates[gate as usize]))
        };
        for (number, gate) in gates() {
            match gate {
                Gate::Inconsistent => self.gates[number] = Value::Inconsistent,
                Gate::Inspect(sides, values) => {
                    let [holds, opposed] =
                        sides.map(|side| side.is_some_and(|node| self.holds(node)));
                    let both = sides
                        .iter()
                        .flatten()
                        .any(|&node| self.inconsistent[node as usize]);
                    self.gates[number] = Value::classical(
                        values.contains(Value::of(holds || both, opposed || both)),
                    );
                }
                Gate::Aggregate { .. } => {}
            }
        }
        for number in stratum.collections.clone() {
            let collection = &ground.collections[number as usize];
            let mut totals = [collection.neutral; 2];
            for (weight, conditions) in &collection.elements {
                let value = conditions
                    .iter()
                    .map(|premises| self.conjunction_value(premises.iter().copied(), false))
                    .max();
                for (total, least) in totals.iter_mut().zip([Value::True, Value::Inconsistent]) {
                    *total = if value >= Some(least) {
                        collection.add(*total, *weight)
                    } else {
                        *total
                    };
                }
            }
            self.totals[number as usize] = totals;
        }
        for (number, gate) in gates() {
            if let Gate::Aggregate {
                collection,
                negated,
                guards,
            } = gate
            {
                let holds = self.totals[*collection as usize].map(|total| {
                    guards
                        .iter()
                        .all(|(comparison, bound)| comparison.holds(total.cmp(bound)))
                });
                self.gates[number] = verdict(*negated, holds);
            }
        }
    }

    /// Computes a stratum under `assumed`. It stops early, returning false, when `listen` does.
    pub fn run(&mut self, stratum: &Stratum, mut listen: impl FnMut(Event) -> bool) -> bool {
        self.inconsistent[stratum.nodes.start as usize..stratum.nodes.end as usize].fill(false);
        loop {
            if !listen(Event::Round) {
                return false;
            }
            self.generate_least(stratum, &mut listen);
            let interlaced = self.interlace(stratum, &mut listen);
            if !self.correct(stratum, &mut listen) && !interlaced {
                return true;
            }
        }
    }

    fn generate_least(&mut self, stratum: &Stratum, listen: &mut impl FnMut(Event) -> bool) {
        let rules = &self.ground.rules;
        self.derived[stratum.nodes.start as usize..stratum.nodes.end as usize].fill(false);
        let mut ready = std::mem::take(&mut self.stack);
        for conjunction in stratum.conjunctions.clone() {
            let mut missing = 0;
            for premise in rules.premises(conjunction) {
                missing += u32::from(self.premise_value(premise, true) != Value::True);
            }
            self.counts[conjunction as usize] = missing;
            ready.extend((missing == 0).then(|| rules.heads[conjunction as usize]));
        }
        let mut next = 0;
        while let Some(&node) = ready.get(next) {
            next += 1;
            if self.holds(node) {
                continue;
            }
            self.derived[node as usize] = true;
            listen(Event::Generated(node));
            for (_, conjunction) in rules.users(node).filter(|(sign, conjunction)| {
                *sign == Sign::Plain && stratum.conjunctions.contains(conjunction)
            }) {
                self.counts[conjunction as usize] -= 1;
                ready.extend(
                    (self.counts[conjunction as usize] == 0)
                        .then(|| rules.heads[conjunction as usize]),
                );
            }
        }
        ready.clear();
        self.stack = ready;
    }

    fn spoil(&mut self, node: Node) {
        for side in [node]
            .into_iter()
            .chain(self.ground.complements[node as usize])
        {
            self.inconsistent[side as usize] = true;
            self.stack.push(side);
        }
    }

    /// Returns whether it found a clash or a refuted hypothesis.
    fn interlace(&mut self, stratum: &Stratum, listen: &mut impl FnMut(Event) -> bool) -> bool {
        for node in stratum.nodes.clone() {
            let (index, derived) = (node as usize, self.derived[node as usize]);
            if self.inconsistent[index] {
                continue;
            } else if derived
                && self.ground.complements[index].is_some_and(|other| self.derived[other as usize])
            {
                listen(Event::Clashed(node));
            } else if self.ground.has_hypothesis[index] && self.assumed[index] == derived {
                listen(Event::Refuted(node));
            } else {
                continue;
            }
            self.spoil(node);
        }
        let found = !self.stack.is_empty();
        self.stack.clear();
        found
    }

    /// Returns whether it made anything inconsistent.
    fn correct(&mut self, stratum: &Stratum, listen: &mut impl FnMut(Event) -> bool) -> bool {
        let Ground { rules, rule_of, .. } = self.ground;
        let mut struck = std::collections::VecDeque::new();
        for conjunction in stratum.conjunctions.clone() {
            let value = self.conjunction_value(rules.premises(conjunction), true);
            self.counts[conjunction as usize] = u32::from(value == Value::True);
            self.true_conjunctions[conjunction as usize] = 0;
            self.true_conjunctions[rule_of[conjunction as usize] as usize] +=
                u32::from(value == Value::True);
            struck.extend((value == Value::Inconsistent).then_some(conjunction));
        }
        let mut changed = false;
        while let Some(conjunction) = struck.pop_front() {
            let (head, rule) = (
                rules.heads[conjunction as usize],
                rule_of[conjunction as usize] as usize,
            );
            self.true_conjunctions[rule] -= std::mem::take(&mut self.counts[conjunction as usize]);
            if self.true_conjunctions[rule] > 0 || self.inconsistent[head as usize] {
                continue;
            }
            changed = true;
            listen(Event::Corrected(conjunction));
            self.spoil(head);
            while let Some(node) = self.stack.pop() {
                let users = rules
                    .users(node)
                    .map(|(_, user)| user)
                    .filter(|user| stratum.conjunctions.contains(user));
                struck.extend(users.filter(|&user| {
                    !self.inconsistent[rules.heads[user as usize] as usize]
                        && self.conjunction_value(rules.premises(user), true) == Value::Inconsistent
                }));
            }
        }
        changed
    }
}
