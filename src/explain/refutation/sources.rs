//! The facts and rules behind an argument.

use std::collections::BTreeMap;

use hashbrown::HashSet;

use super::cone::Grounded;
use super::inference::{InferenceId, Warrant};
use super::theory::Basis;
use super::trail::Trail;
use crate::engine::{Derivation, View};
use crate::ground::{Conjunction, Node};
use crate::program::StatementId;
use crate::program::clause::Form;
use crate::program::predicate::Literal;

/// Statements, in order. One that states facts comes with those of them that count, since
/// `off(1..5,9;7,2).` may state more.
pub type Sources = BTreeMap<StatementId, Vec<Literal>>;

/// Collects the sources of one argument.
pub struct Collector<'c, 'g, 'a> {
    view: &'c View<'a>,
    grounded: &'g Grounded,
    trail: &'c mut Trail<'g>,
    sources: Sources,
    /// Settled literals whose reasons are yet to be cited.
    settled: Vec<Node>,
}

/// Whether a conjunction is a fact, with or without intervals and pools.
pub fn is_fact(view: &View<'_>, origin: &Derivation) -> bool {
    match origin {
        Derivation::Fact(_) => true,
        Derivation::Rule(instance) => view.program.clause(instance.clause).form == Form::Fact,
    }
}

impl<'c, 'g, 'a> Collector<'c, 'g, 'a> {
    pub fn new(view: &'c View<'a>, grounded: &'g Grounded, trail: &'c mut Trail<'g>) -> Self {
        Collector {
            view,
            grounded,
            trail,
            sources: Sources::new(),
            settled: Vec::new(),
        }
    }

    /// What the argument for a contradiction uses. It holds whatever is chosen, and so need not
    /// cite the choices; but without them its literals could not hold at all, for a duller reason.
    pub fn behind(mut self, contradiction: InferenceId) -> Sources {
        let rules = &self.grounded.cone.ground.rules;
        for id in self.trail.inferences.leading_to(&[contradiction]) {
            let inference = &self.trail.inferences[id];
            let Some(claim) = inference.claim.filter(|_| !inference.is_settled) else {
                continue;
            };
            for &conjunction in rules.deriving(claim.node) {
                if self.is_offer(conjunction) {
                    self.cite(conjunction);
                    let premises = rules.positives(conjunction);
                    let settled = premises.filter(|&node| self.trail.is_settled_true(node));
                    self.settled.extend(settled);
                }
            }
        }
        self.finish(vec![contradiction])
    }

    /// Without an argument to go by: all that the demands depend on.
    pub fn below_demands(mut self) -> Sources {
        let rules = &self.grounded.cone.ground.rules;
        let mut waiting: Vec<_> = self.grounded.roots.iter().collect();
        let mut is_seen = vec![false; rules.nodes().len()];
        while let Some(node) = waiting.pop() {
            if std::mem::replace(&mut is_seen[node], true) {
                continue;
            }
            if self.trail.is_settled(node) {
                self.settled.push(node);
                continue;
            }

            self.cite_definition(node);
            let bodies = self.trail.theory.premises.any_body(rules.deriving(node));
            bodies.collect_nodes(&mut waiting);
        }
        self.finish(Vec::new())
    }

    /// Whether a conjunction is from a choice or a disjunction.
    fn is_offer(&self, conjunction: Conjunction) -> bool {
        let cone = &self.grounded.cone;
        let Derivation::Rule(instance) = cone.origin(conjunction, self.view.program) else {
            return false;
        };
        let form = self.view.program.clause(instance.clause).form;
        matches!(form, Form::Choice | Form::Disjunction)
    }

    fn finish(mut self, mut ends: Vec<InferenceId>) -> Sources {
        // Citing a rule without instances brings up more literals, which may have such rules too.
        let mut seen = HashSet::new();
        while !ends.is_empty() || !self.settled.is_empty() {
            self.settled.retain(|&node| seen.insert(node));
            ends.extend(self.trail.proofs(&std::mem::take(&mut self.settled)));
            self.cite_laws(&std::mem::take(&mut ends));
        }

        for facts in self.sources.values_mut() {
            facts.sort_unstable_by(|one, other| self.view.compare(one, other));
            facts.dedup();
        }
        self.sources
    }

    fn cite_laws(&mut self, ends: &[InferenceId]) {
        for id in self.trail.inferences.behind(ends) {
            let Warrant::Law(law) = self.trail.inferences[id].warrant else {
                continue;
            };
            match &self.trail.theory.laws[law].basis {
                &Basis::Rule(conjunction) => self.cite(conjunction),
                &Basis::Support(head) => self.cite_definition(head),
                Basis::Loop { members, .. } => {
                    for member in members.clone() {
                        self.cite_definition(member);
                    }
                }
                Basis::Demand { .. } => {}
            }
        }
    }

    /// Cites every rule for a literal.
    fn cite_definition(&mut self, head: Node) {
        for &conjunction in self.grounded.cone.ground.rules.deriving(head) {
            self.cite(conjunction);
        }
        for rule in self.grounded.idle.get(&head).into_iter().flatten() {
            self.sources.entry(rule.statement).or_default();
            let present = rule.present.iter().copied();
            self.settled
                .extend(present.filter(|&node| self.trail.is_settled_true(node)));
        }
    }

    fn cite(&mut self, conjunction: Conjunction) {
        let cone = &self.grounded.cone;
        let origin = cone.origin(conjunction, self.view.program);
        let facts = self
            .sources
            .entry(origin.statement(self.view.program))
            .or_default();
        if is_fact(self.view, &origin) {
            facts.push(cone.literals.literal(cone.ground.rules.head(conjunction)));
        }
    }
}
