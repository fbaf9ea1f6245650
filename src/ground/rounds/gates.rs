//! The values of inspections and aggregates.

use super::state::{Negation, Rounds, Totals};
use crate::ground::aggregate::verdict;
use crate::ground::gate::{Collection, Gate, Guard};
use crate::ground::program::Stratum;
use crate::ground::rules::{GateId, Node};
use crate::logic::Value;

impl Rounds<'_> {
    /// Gives the stratum's gates their values, from the final values below it.
    pub fn evaluate_gates(&mut self, stratum: &Stratum) {
        let ground = self.ground;
        let is_aggregate = |&gate: &GateId| matches!(ground.gates[gate], Gate::Aggregate { .. });

        // The condition of an element may have any gate but another aggregate.
        for gate in stratum.gates.iter().filter(|gate| !is_aggregate(gate)) {
            self.gates[gate] = self.gate_value(&ground.gates[gate]);
        }
        for collection in stratum.collections.iter() {
            self.totals[collection] = self.totals_of(&ground.collections[collection]);
        }
        for gate in stratum.gates.iter().filter(is_aggregate) {
            self.gates[gate] = self.gate_value(&ground.gates[gate]);
        }
    }

    fn gate_value(&self, gate: &Gate) -> Value {
        match *gate {
            Gate::Inconsistent => Value::Inconsistent,
            Gate::Inspect {
                literal,
                complement,
                values,
            } => Value::classical(values.contains(self.atom_value(literal, complement))),
            Gate::Aggregate {
                collection,
                negated,
                ref guards,
            } => {
                let holds = |total| guards.iter().all(|guard: &Guard| guard.admits(total));
                let totals = self.totals[collection];
                verdict(negated, holds(totals.over_true), holds(totals.over_all))
            }
        }
    }

    /// An inconsistent literal brings its complement into the model, even one that has no node.
    fn atom_value(&self, literal: Option<Node>, complement: Option<Node>) -> Value {
        let is_inconsistent = |node: Node| self.inconsistent[node];
        if literal.is_some_and(is_inconsistent) || complement.is_some_and(is_inconsistent) {
            return Value::Inconsistent;
        }

        let holds = |node: Node| self.holds(node);
        Value::of(literal.is_some_and(holds), complement.is_some_and(holds))
    }

    fn totals_of(&self, collection: &Collection) -> Totals {
        let combination = collection.combination;
        let mut totals = Totals {
            over_true: collection.neutral,
            over_all: collection.neutral,
        };

        for element in &collection.elements {
            let mut value = Value::False;
            for condition in &element.conditions {
                value = value.max(self.least_value(condition.iter().copied(), Negation::ByValue));
            }

            if value == Value::True {
                totals.over_true = combination.combine(totals.over_true, element.weight);
            }
            if value.designated() {
                totals.over_all = combination.combine(totals.over_all, element.weight);
            }
        }
        totals
    }
}
