//! The requirements of a ground program, as demands that can be waived one by one.

use crate::engine::{Derivation, Grounding, View};
use crate::explain::listing;
use crate::explain::refutation::{Demand, Need};
use crate::graph::Components;
use crate::ground::{Conjunction, Node};
use crate::id::Id;
use crate::program::StatementId;
use crate::program::clause::Form;
use crate::program::lint::head_cycles;
use crate::program::predicate::{Literal, Role};
use crate::syntax::ast::Sign;

/// A ground program, while the view has its possible literals.
#[derive(Clone, Copy)]
pub struct Requirements<'r, 'a> {
    pub view: &'r View<'a>,
    pub grounding: &'r Grounding,
}

/// A demand on a literal, as the ground program sees it.
pub enum Placed {
    Open(Demand<Node>),
    AlwaysMet,
    NeverMet,
}

impl Requirements<'_, '_> {
    pub fn literal(self, node: Node) -> Literal {
        self.view.literal(self.grounding.numbering.entry(node))
    }

    pub fn statement(self, conjunction: Conjunction) -> StatementId {
        self.grounding
            .origins
            .statement(conjunction, self.view.program)
    }

    /// Places a pin or an assumption.
    pub fn place(self, demand: &Demand<Literal>) -> Placed {
        let entry = self.view.entry(&demand.subject);
        if let Some(node) = entry.and_then(|entry| self.grounding.numbering.node(entry)) {
            return Placed::Open(demand.about(node));
        }

        match demand.need {
            Need::Pinned { holds, .. } | Need::Assumed { holds } if holds != entry.is_some() => {
                Placed::NeverMet
            }
            _ => Placed::AlwaysMet,
        }
    }

    /// The first instance of a constraint that is violated whatever is chosen, if there is one.
    pub fn always_violated(self) -> Option<Demand<Literal>> {
        let view = self.view;
        for signed in listing::constraints(view) {
            if let Role::Violation(statement, _) = view.program.predicates[signed].role
                && !view.has_possible(signed)
                && let [first] = listing::sorted(view, view.true_entries(signed), 1)[..]
            {
                return Some(Demand {
                    subject: view.literal(first),
                    need: Need::Unviolated(statement),
                });
            }
        }
        None
    }

    /// That no atom is inconsistent, and no instance of a constraint violated.
    pub fn against_conflicts(self) -> Vec<Demand<Node>> {
        let mut demands = Vec::new();
        let mut constraints = Vec::new();
        for subject in self.grounding.ground.rules.nodes().iter() {
            let demand = |need| Demand { subject, need };
            demands.extend(self.consistency(subject).into_iter().map(demand));
            if let Some(&Role::Violation(statement, _)) = self.role(subject) {
                constraints.push(demand(Need::Unviolated(statement)));
            }
        }

        constraints.sort_by_key(|constraint| constraint.need.statement());
        demands.extend(constraints);
        demands
    }

    /// What keeps one node consistent. A clash belongs to its positive side.
    fn consistency(self, node: Node) -> Vec<Need> {
        let ground = &self.grounding.ground;
        let conjunctions = ground.rules.deriving(node);

        let mut needs = Vec::new();
        if ground.complement(node).is_some()
            && !self.grounding.numbering.entry(node).signed.is_negative()
            && let Some(&first) = conjunctions.first()
        {
            needs.push(Need::NoClash(self.statement(first)));
        }
        for &conjunction in conjunctions {
            if ground.has_inconsistent_premise(conjunction) {
                needs.push(Need::Unspoilt(self.statement(conjunction)));
            }
        }
        needs.dedup();
        needs
    }

    /// That the hypotheses on odd loops are borne out. Those on no such loop always can be.
    pub fn on_odd_loops(self) -> Vec<Demand<Node>> {
        let rules = &self.grounding.ground.rules;
        let parities = self.parities();
        let head_cycles = head_cycles(self.view.program, self.view.schedule);

        let mut demands = Vec::new();
        for subject in rules.nodes().iter() {
            let is_on_its_loop = |node| parities.together(twin(node, 0), twin(subject, 1));
            if !is_on_its_loop(subject) {
                continue;
            }

            // Nobody wrote the `not` of a shifted disjunction, which only a head cycle can defeat.
            let is_denial = |&(sign, user): &(Sign, Conjunction)| {
                sign == Sign::Not
                    && is_on_its_loop(rules.head(user))
                    && (!self.is_shifted(user) || head_cycles.contains(&self.statement(user)))
            };
            if let Some((_, user)) = rules.users(subject).find(is_denial) {
                let need = Need::BorneOut(self.statement(user));
                demands.push(Demand { subject, need });
            }
        }
        demands
    }

    fn is_shifted(self, conjunction: Conjunction) -> bool {
        let program = self.view.program;
        let head = self.grounding.ground.rules.head(conjunction);
        let Some(head) = self.grounding.numbering.literal(head) else {
            return false;
        };
        match self
            .grounding
            .origins
            .derivation(conjunction, self.view.arguments(head), program)
        {
            Derivation::Rule(instance) => program.clause(instance.clause).form == Form::Disjunction,
            Derivation::Fact(_) => false,
        }
    }

    /// The components of a graph with an even and an odd twin of each node, in which `not` leads
    /// from one kind to the other. A node is on an odd loop if its twins are in one component.
    fn parities(self) -> Components<usize> {
        let rules = &self.grounding.ground.rules;

        let mut arcs = Vec::new();
        for arc in rules.dependencies() {
            // The `not` by which a choice is reduced can always be borne out.
            if matches!(self.role(arc.premise), Some(Role::Skip(_))) {
                continue;
            }
            let shift = if arc.sign == Sign::Not { 1 } else { 0 };
            for parity in [0, 1] {
                arcs.push((twin(arc.head, parity), twin(arc.premise, parity ^ shift)));
            }
        }
        Components::new(2 * rules.nodes().len(), arcs)
    }

    /// An auxiliary node has none.
    fn role(&self, node: Node) -> Option<&Role> {
        let signed = self.grounding.numbering.literal(node)?.signed;
        Some(&self.view.program.predicates[signed].role)
    }
}

fn twin(node: Node, parity: usize) -> usize {
    2 * node.index() + parity
}
