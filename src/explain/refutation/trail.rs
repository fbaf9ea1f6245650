//! Draws the consequences of the laws, breadth first so that each has a short reason. The premises
//! of a consequence are worked out only if a contradiction turns out to need it.

use std::collections::{BTreeMap, VecDeque};

use super::formula::{Claim, Evidence, Known};
use super::inference::{Inference, InferenceId, Inferences, Moment, Warrant};
use super::theory::{LawId, Theory};
use crate::budget::{Budget, Interruption};
use crate::ground::{Node, Truth};
use crate::id::Ids;

/// Where drawing consequences has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    /// Nothing more follows.
    Quiet,
    Broken(LawId),
}

struct Entry {
    claim: Claim,
    moment: Moment,
    cause: Cause,
}

#[derive(Clone, Copy)]
enum Cause {
    /// Its premises are yet to be worked out.
    Law(LawId),
    Inferred(InferenceId),
    /// It is only being tried, and nothing will be argued from it.
    Tried,
}

/// What is known so far, in the order in which it was found.
pub struct Trail<'g> {
    pub theory: Theory<'g>,
    pub inferences: Inferences,
    values: Vec<Truth>,
    entries: Vec<Entry>,
    /// For each node that has a value, its place among the entries.
    positions: Vec<usize>,
    /// How many of the entries follow from the program alone.
    settled: usize,
    now: Moment,

    /// The laws that count so far.
    in_force: Ids<LawId>,
    unread: VecDeque<LawId>,
    is_unread: Vec<bool>,

    /// How many literals have been read: a measure of effort that no machine changes.
    pub work: usize,
    budget: Budget,
}

/// Drawing consequences.
impl<'g> Trail<'g> {
    /// A trail of all that the program settles, which is then made to heed the demands.
    pub fn new(theory: Theory<'g>, budget: Budget) -> Result<Trail<'g>, Interruption> {
        let nodes = theory.ground.rules.nodes().len();
        let mut trail = Trail {
            inferences: Inferences::default(),
            values: vec![Truth::Open; nodes],
            entries: Vec::new(),
            positions: vec![0; nodes],
            settled: 0,
            now: 0,
            in_force: Ids::default(),
            unread: VecDeque::new(),
            is_unread: vec![false; theory.laws.len()],
            work: 0,
            budget,
            theory,
        };

        trail.enforce(trail.theory.of_program);
        let halt = trail.propagate()?;
        debug_assert!(halt == Halt::Quiet, "rules alone only ever fire or fail");
        trail.settled = trail.len();

        trail.enforce(trail.theory.of_demands);
        Ok(trail)
    }

    fn enforce(&mut self, laws: Ids<LawId>) {
        self.in_force = Ids::all(laws.positions().end);
        for law in laws.iter() {
            self.is_unread[law] = true;
            self.unread.push_back(law);
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn value(&self, node: Node) -> Truth {
        self.values[node]
    }

    /// Whether the program alone gives the node its value.
    pub fn is_settled(&self, node: Node) -> bool {
        self.values[node] != Truth::Open && self.positions[node] < self.settled
    }

    pub fn is_settled_true(&self, node: Node) -> bool {
        self.is_settled(node) && self.values[node] == Truth::True
    }

    /// The nodes that the demands have given values, in order.
    pub fn demanded(&self) -> impl Iterator<Item = Node> {
        self.entries[self.settled..]
            .iter()
            .map(|entry| entry.claim.node)
    }

    pub fn propagate(&mut self) -> Result<Halt, Interruption> {
        while let Some(id) = self.next_law() {
            self.budget.tick()?;
            let law = &self.theory.laws[id];
            self.work += law.size;

            match law.formula.value(&self.values) {
                Truth::True => {}
                Truth::False => return Ok(Halt::Broken(id)),
                Truth::Open => self.obey(id),
            }
        }
        Ok(Halt::Quiet)
    }

    /// Loops are looked at last, since they make the hardest steps to follow.
    fn next_law(&mut self) -> Option<LawId> {
        if let Some(law) = self.unread.pop_front() {
            self.is_unread[law] = false;
            return Some(law);
        }
        if self.theory.loops.looped.is_empty() {
            return None;
        }
        let law = self.theory.law_of_unsupported_loop(&self.values);
        self.work += self.theory.loops.work;
        law
    }

    fn obey(&mut self, law: LawId) {
        let mut forced = Vec::new();
        let formula = &self.theory.laws[law].formula;
        formula.force(true, &self.values, &mut forced);

        self.now += 1;
        for claim in forced {
            // If it is forced both ways, the law is found broken when it is read again.
            if self.values[claim.node] == Truth::Open {
                self.push(claim, Cause::Law(law));
            }
        }
    }

    fn push(&mut self, claim: Claim, cause: Cause) {
        debug_assert_eq!(self.values[claim.node], Truth::Open);
        self.values[claim.node] = Truth::of(claim.holds);
        self.positions[claim.node] = self.entries.len();
        self.entries.push(Entry {
            claim,
            moment: self.now,
            cause,
        });

        for &law in self.theory.mentioning(claim.node) {
            if self.in_force.contains(law) && !self.is_unread[law] {
                self.is_unread[law] = true;
                self.unread.push_back(law);
            }
        }
    }

    /// Goes back to where the trail was quiet and this long.
    pub fn truncate(&mut self, len: usize) {
        for entry in self.entries.drain(len..) {
            self.values[entry.claim.node] = Truth::Open;
        }
        for law in self.unread.drain(..) {
            self.is_unread[law] = false;
        }
    }

    /// Where `claim` would lead, and through how many consequences. The trail must be quiet.
    pub fn try_out(&mut self, claim: Claim) -> Result<(Halt, usize), Interruption> {
        let start = self.len();
        let laws = self.theory.laws.len();

        self.push(claim, Cause::Tried);
        let halt = self.propagate();
        let consequences = self.len() - start;

        self.truncate(start);
        self.theory.laws.truncate(laws);
        Ok((halt?, consequences))
    }
}

/// Giving reasons.
impl Trail<'_> {
    /// Opens a case.
    pub fn suppose(&mut self, claim: Claim) -> InferenceId {
        self.declare(claim, Warrant::Supposed, Vec::new())
    }

    /// Concludes the opposite of a supposition, which must have been taken back.
    pub fn refute(&mut self, supposition: InferenceId, contradiction: InferenceId) {
        let supposed = self.inferences[supposition].claim;
        let opposite = supposed.expect("a supposition claims something").opposite();
        let warrant = Warrant::Refuted {
            supposition,
            contradiction,
        };
        self.declare(opposite, warrant, vec![supposition, contradiction]);
    }

    fn declare(
        &mut self,
        claim: Claim,
        warrant: Warrant,
        premises: Vec<InferenceId>,
    ) -> InferenceId {
        self.now += 1;
        let id = self.inferences.add(Inference {
            claim: Some(claim),
            warrant,
            premises,
            context: Vec::new(),
            tally: Default::default(),
            moment: self.now,
            is_settled: false,
            cases: Vec::new(),
        });
        self.push(claim, Cause::Inferred(id));
        id
    }

    /// The inference that a broken law is a contradiction.
    pub fn contradiction(&mut self, law: LawId) -> InferenceId {
        self.now += 1;
        let evidence = self.evidence(law, self.now, None);
        self.work_out(&[&evidence.nodes[..], &evidence.context].concat());

        let inference = self.inference(law, &evidence, self.now);
        self.inferences.add(inference)
    }

    /// The inferences that give some nodes their values.
    pub fn proofs(&mut self, nodes: &[Node]) -> Vec<InferenceId> {
        self.work_out(nodes);
        self.cited(nodes)
    }

    /// Makes inferences of the entries of `nodes`, and of all that those rest on.
    fn work_out(&mut self, nodes: &[Node]) {
        let mut found = BTreeMap::new();
        let mut waiting = nodes.to_vec();
        while let Some(node) = waiting.pop() {
            let position = self.positions[node];
            let entry = &self.entries[position];
            if let Cause::Law(law) = entry.cause
                && !found.contains_key(&position)
            {
                let evidence = self.evidence(law, entry.moment, Some(entry.claim));
                waiting.extend(evidence.nodes.iter().chain(&evidence.context));
                found.insert(position, (law, evidence));
            }
        }

        for (position, (law, evidence)) in found {
            let entry = &self.entries[position];
            let id = self.inferences.add(Inference {
                claim: Some(entry.claim),
                is_settled: position < self.settled,
                ..self.inference(law, &evidence, entry.moment)
            });
            self.entries[position].cause = Cause::Inferred(id);
        }
    }

    /// What was known before `moment` that breaks the law, or would but for the `forced` claim.
    fn evidence(&self, law: LawId, moment: Moment, forced: Option<Claim>) -> Evidence {
        let earlier = |node: Node| {
            if self.values[node] == Truth::Open {
                return None;
            }
            let entry = &self.entries[self.positions[node]];
            let known = Known {
                holds: entry.claim.holds,
                since: entry.moment,
            };
            Some(known).filter(|known| known.since < moment)
        };
        let known = |node| match forced {
            Some(claim) if claim.node == node => Some(Known {
                holds: !claim.holds,
                since: 0,
            }),
            _ => earlier(node),
        };

        let evidence = self.theory.laws[law].formula.evidence(false, &known);
        let mut evidence = evidence.expect("a law forces only what it would be broken without");
        evidence.nodes.retain(|&node| earlier(node).is_some());
        evidence
            .context
            .retain(|&node| earlier(node).is_some() && self.is_settled_true(node));
        evidence
    }

    /// A contradiction from evidence that has been worked out.
    fn inference(&self, law: LawId, evidence: &Evidence, moment: Moment) -> Inference {
        Inference {
            claim: None,
            warrant: Warrant::Law(law),
            premises: self.cited(&evidence.nodes),
            context: self.cited(&evidence.context),
            tally: evidence.tally,
            moment,
            is_settled: false,
            cases: Vec::new(),
        }
    }

    fn cited(&self, nodes: &[Node]) -> Vec<InferenceId> {
        let mut cited = Vec::new();
        for &node in nodes {
            let Cause::Inferred(id) = self.entries[self.positions[node]].cause else {
                unreachable!("what is cited has been worked out");
            };
            cited.push(id);
        }
        cited.sort_unstable();
        cited.dedup();
        cited
    }
}
