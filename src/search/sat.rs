//! Consistent models by SAT: Clark's completion up front, and the loop formula of a loop L, that
//! some rule of R⁻(L,Π) must fire, whenever a proposed model rests on L alone.

use batsat::{Lit, SolverInterface, lbool};

use super::Ending;
use super::encode::Circuit;
use super::evaluate::Evaluator;
use super::space::Space;
use super::sums::Sum;
use crate::budget::Budget;
use crate::engine::Scope;
use crate::graph::Components;
use crate::ground::{Collection, Gate};
use crate::ground::{Combination, Conjunction, Element, Guard, Node, Premise, Unfounded};
use crate::id::{Id, with_ids};
use crate::logic::Value;
use crate::syntax::ast::{Comparison, Sign};

pub struct AnswerSets<'a> {
    space: &'a Space,
    budget: &'a Budget,
    pub circuit: Circuit<'a>,
    pub nodes: Vec<Lit>,
    gates: Vec<Lit>,
    bodies: Vec<Lit>,
    /// Each is true where there is a violation, a clash or an inconsistent body.
    pub conflicts: Vec<Lit>,
    has_loops: bool,
    was_interrupted: bool,
}

impl<'a> AnswerSets<'a> {
    pub fn new(space: &'a Space, budget: &'a Budget) -> AnswerSets<'a> {
        let (ground, mut circuit) = (
            &space.ground,
            Circuit::new(budget, space.scope != Scope::Consistent),
        );
        let is_fact = |node: Node| {
            ground
                .rules
                .deriving(node)
                .iter()
                .any(|&conjunction| ground.rules.premises(conjunction).len() == 0)
        };
        let variable = |node: Node| {
            if is_fact(node) || ground.rules.deriving(node).is_empty() {
                circuit.constant(is_fact(node))
            } else {
                circuit.fresh()
            }
        };
        let nodes = ground.rules.nodes().iter().map(variable).collect();
        let has_loops = space
            .blocks
            .iter()
            .flatten()
            .any(|block| !block.looped.is_empty());
        let mut this = AnswerSets {
            space,
            budget,
            circuit,
            nodes,
            gates: Vec::new(),
            bodies: Vec::new(),
            conflicts: Vec::new(),
            has_loops,
            was_interrupted: false,
        };
        this.was_interrupted = this.encode().is_none();
        this
    }

    /// `None` if the budget stopped it.
    fn encode(&mut self) -> Option<()> {
        let ground = &self.space.ground;
        let mut sums: Vec<Option<Sum>> = ground.collections.iter().map(|_| None).collect();
        for gate in &ground.gates {
            (self.budget.check().is_ok()).then_some(())?;
            let gate = self.gate(gate, &mut sums);
            self.gates.push(gate);
        }
        for conjunction in ground.rules.conjunctions().iter() {
            (conjunction.index() % 4096 > 0 || self.budget.check().is_ok()).then_some(())?;
            let body = self.conjunction(ground.rules.premises(conjunction));
            self.bodies.push(body);
        }
        for (node, &literal) in with_ids::<Node, _>(&self.nodes.clone()) {
            let conjunctions = ground.rules.deriving(node);
            let bodies = conjunctions
                .iter()
                .map(|&conjunction| self.bodies[conjunction]);
            bodies
                .clone()
                .for_each(|body| self.circuit.require([!body, literal]));
            self.circuit.require(bodies.chain([!literal]));
            if let Some(other) = ground.complement(node).filter(|&other| other < node) {
                self.conflicts
                    .push(self.circuit.and([literal, self.nodes[other]]));
            }
            conjunctions
                .iter()
                .for_each(|&conjunction| self.inconsistent_body(conjunction));
        }
        self.conflicts.extend(
            self.space
                .catalogue
                .open_violations
                .iter()
                .map(|&node| self.nodes[node]),
        );
        self.conflicts
            .retain(|&conflict| conflict != !self.circuit.truth);
        for hypothesis in &self.space.hypotheses {
            let literal = self.nodes[hypothesis.node];
            self.conflicts.extend(
                hypothesis
                    .pinned
                    .map(|absent| if absent { literal } else { !literal }),
            );
        }
        Some(())
    }

    /// A conjunction with `#incons` spoils its head, unless its rule has a true one.
    fn inconsistent_body(&mut self, conjunction: Conjunction) {
        let ground = &self.space.ground;
        let is_sound = |premise: &Premise| !matches!(premise, Premise::Gate(gate) if ground.gates[*gate] == Gate::Inconsistent);
        if !ground
            .rules
            .premises(conjunction)
            .all(|premise| is_sound(&premise))
        {
            let rest = self.conjunction(ground.rules.premises(conjunction).filter(is_sound));
            let same_head = ground.rules.deriving(ground.rules.head(conjunction)).iter();
            let same_rule =
                same_head.filter(|&&other| ground.rule_of(other) == ground.rule_of(conjunction));
            let conflict = self
                .circuit
                .and(same_rule.map(|&other| !self.bodies[other]).chain([rest]));
            self.conflicts.push(conflict);
        }
    }

    fn conjunction(&mut self, premises: impl Iterator<Item = Premise>) -> Lit {
        self.circuit.and(premises.map(|premise| match premise {
            Premise::Literal(Sign::Not, node) => !self.nodes[node],
            Premise::Literal(_, node) => self.nodes[node],
            Premise::Gate(gate) => self.gates[gate],
        }))
    }

    fn gate(&mut self, gate: &Gate, sums: &mut [Option<Sum>]) -> Lit {
        match gate {
            Gate::Inconsistent => !self.circuit.truth,
            Gate::Inspect {
                literal,
                complement,
                values,
            } => {
                let [holds, opposed] = [*literal, *complement]
                    .map(|side| side.map_or(!self.circuit.truth, |node| self.nodes[node]));
                let cases = [
                    (Value::True, holds),
                    (Value::False, opposed),
                    (Value::Unknown, self.circuit.and([!holds, !opposed])),
                ];
                self.circuit.or(cases
                    .into_iter()
                    .filter(|case| values.contains(case.0))
                    .map(|case| case.1))
            }
            Gate::Aggregate {
                collection,
                negated,
                guards,
            } => {
                let (sum, collection) = (
                    &mut sums[*collection],
                    &self.space.ground.collections[*collection],
                );
                let mut met = Vec::new();
                for &Guard { comparison, bound } in guards {
                    let mut at_least = |bound| self.at_least(collection, sum, bound);
                    met.push(match comparison {
                        Comparison::AtLeast => at_least(bound),
                        Comparison::Greater => at_least(bound + 1),
                        Comparison::AtMost => !at_least(bound + 1),
                        Comparison::Less => !at_least(bound),
                        Comparison::Equal | Comparison::Unequal => {
                            let both = [at_least(bound), !at_least(bound + 1)];
                            self.circuit.and(both) ^ (comparison == Comparison::Unequal)
                        }
                    });
                }
                self.circuit.and(met) ^ *negated
            }
        }
    }

    fn at_least(&mut self, collection: &Collection, sum: &mut Option<Sum>, bound: i128) -> Lit {
        let elements = |this: &mut Self, wanted: &dyn Fn(i128) -> bool| {
            let element = |Element { weight, conditions }: &Element| {
                let any: Vec<_> = conditions
                    .iter()
                    .map(|condition| this.conjunction(condition.iter().copied()))
                    .collect();
                (this.circuit.or(any), *weight)
            };
            collection
                .elements
                .iter()
                .filter(|element| wanted(element.weight))
                .map(element)
                .collect::<Vec<_>>()
        };
        match collection.combination {
            Combination::Least | Combination::Greatest => {
                // A maximum reaches the bound if some weight does; a minimum, unless some weight does not.
                let is_min = collection.combination == Combination::Least;
                let decides = |weight: i128| (weight >= bound) != is_min;
                let witnesses = elements(self, &decides)
                    .into_iter()
                    .map(|element| element.0)
                    .chain([self.circuit.constant(decides(collection.neutral))]);
                self.circuit.or(witnesses) ^ is_min
            }
            Combination::Sum => sum
                .get_or_insert_with(|| Sum::new(elements(self, &|_| true), 0, &self.circuit))
                .at_least(bound, &mut self.circuit),
        }
    }

    pub fn forbid_conflicts(&mut self) {
        self.conflicts
            .iter()
            .for_each(|&conflict| self.circuit.require([!conflict]));
    }

    /// Whether there is another model under `assumptions`, which `evaluator` then holds; `None` if interrupted.
    pub fn next(&mut self, assumptions: &[Lit], evaluator: &mut Evaluator<'_>) -> Option<bool> {
        while !self.was_interrupted && self.budget.check().is_ok() {
            let outcome = self.circuit.solver.solve_limited(assumptions);
            if outcome != lbool::TRUE {
                self.was_interrupted = outcome != lbool::FALSE && self.budget.check().is_err();
                return (outcome == lbool::FALSE).then_some(false);
            }
            let holds: Vec<_> = self
                .nodes
                .iter()
                .map(|&node| self.circuit.solver.value_lit(node) == lbool::TRUE)
                .collect();
            if !self.has_loops || !self.add_loop_formulas(&holds) {
                let choices = self
                    .space
                    .hypotheses
                    .iter()
                    .filter(|hypothesis| hypothesis.is_choice);
                if evaluator.evaluate(
                    choices.map(|choice| (choice.node, !holds[choice.node])),
                    |_| true,
                    self.budget,
                ) {
                    return Some(true);
                }
            }
        }
        self.was_interrupted = true;
        None
    }

    /// Returns whether the solver's model had literals that only each other support.
    fn add_loop_formulas(&mut self, holds: &[bool]) -> bool {
        let rules = &self.space.ground.rules;
        let fires: Vec<_> = self
            .bodies
            .iter()
            .map(|&body| self.circuit.solver.value_lit(body) == lbool::TRUE)
            .collect();
        let suspects = rules.nodes().iter().filter(|&node| holds[node]);
        let found = Unfounded::default().among(rules, suspects, |conjunction| fires[conjunction]);
        if found.is_empty() {
            return false;
        }
        let mut unfounded = vec![false; holds.len()];
        for node in found {
            unfounded[node] = true;
        }
        let arcs = rules
            .dependencies()
            .filter(|arc| arc.sign == Sign::Plain && unfounded[arc.head] && unfounded[arc.premise]);
        let components =
            Components::new(rules.nodes().len(), arcs.map(|arc| (arc.head, arc.premise)));
        for members in components
            .members
            .iter()
            .filter(|members| unfounded[members[0]])
        {
            let conjunctions = members.iter().flat_map(|&member| rules.deriving(member));
            let external = conjunctions.filter(|&&conjunction| {
                rules
                    .positives(conjunction)
                    .all(|premise| !components.together(premise, members[0]))
            });
            if external.clone().all(|&conjunction| !fires[conjunction]) {
                let supported = self
                    .circuit
                    .or(external.map(|&conjunction| self.bodies[conjunction]));
                members
                    .iter()
                    .for_each(|&member| self.circuit.require([!self.nodes[member], supported]));
            }
        }
        true
    }

    /// Rules out the model that `evaluator` holds. Its choices decide the rest of it.
    pub fn exclude(&mut self, evaluator: &Evaluator<'_>) {
        let choices = self
            .space
            .hypotheses
            .iter()
            .filter(|hypothesis| hypothesis.is_choice && hypothesis.pinned.is_none());
        self.circuit.require(
            choices.map(|choice| self.nodes[choice.node] ^ !evaluator.rounds.assumed(choice.node)),
        );
    }

    pub fn ending(&self) -> Ending {
        if self.was_interrupted {
            super::ending(self.budget).unwrap_or(Ending::Time)
        } else {
            Ending::Complete
        }
    }
}
