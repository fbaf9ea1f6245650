//! A recursive aggregate as ordinary rules over auxiliary nodes.

use std::sync::Arc;

use super::wiring::Wiring;
use crate::engine::grounding::numbering::Nodes;
use crate::engine::grounding::wired::Wired;
use crate::engine::recursion::{Leaf, Recursive};
use crate::engine::totals::Tuple;
use crate::error::Result;
use crate::ground::{
    Addend, Circuit, Combination, Counter, Gate, Grounded, Node, Premise, exact_sums,
};
use crate::logic::Value;
use crate::program::clause::{Item, Side, Slot, Written};
use crate::program::term::Term;
use crate::syntax::ast::{Comparison, Function};

/// What a conjunction of an auxiliary node takes, roughly.
const CONJUNCTION_WORDS: usize = 8;

impl<N: Nodes> Circuit for Wiring<'_, '_, N> {
    fn define(&mut self, conjunctions: &[Vec<Premise>]) -> Result<Node> {
        let statement = self.recursive.clause.statement;
        let node = self.grounder.nodes.auxiliary();
        for premises in conjunctions {
            self.grounder.add_auxiliary_rule(node, premises, statement);
        }
        self.view
            .store(conjunctions.len(), CONJUNCTION_WORDS, statement)?;
        Ok(node)
    }
}

impl<'a, N: Nodes> Wiring<'_, 'a, N> {
    pub fn circuit(mut self) -> Result<Grounded> {
        // The instances of a rule that differ only in their bounds share the rest.
        let instance = self.recursive.instance(self.frame);
        let mut wired = match self.grounder.wired.remove(&instance) {
            Some(known) => known,
            None => self.wire_tuples()?,
        };
        self.note_implications(&wired.tuples);

        let grounded = self.bounds(&mut wired);
        self.grounder.wired.insert(instance, wired);
        grounded
    }

    fn wire_tuples(&mut self) -> Result<Wired> {
        let tuples = self.sorted_tuples()?;
        let terms = tuples.iter().map(|tuple| (tuple.terms.clone(), Vec::new()));
        Ok(Wired {
            weights: self.collection(self.recursive.aggregate.function, terms.collect())?,
            counting: self.counter(&tuples, Side::Counts)?,
            failing: self.counter(&tuples, Side::Fails)?,
            sums: None,
            tuples: Arc::from(tuples),
        })
    }

    fn counter(&mut self, tuples: &[Tuple], side: Side) -> Result<Counter> {
        if !self.recursive.aggregate.asks(side) {
            // Any bound for this side is met, or missed, by every total alike.
            return Ok(Counter::new(side, Vec::new()));
        }

        let mut inputs = Vec::new();
        for tuple in tuples {
            let mut conditions = Vec::new();
            for condition in &tuple.conditions {
                let mut leaves = Vec::new();
                for leaf in self.recursive.leaves(condition, side) {
                    leaves.push(self.leaf(leaf, &condition.frame)?);
                }
                conditions.push(self.all_on(side, &leaves)?);
            }
            inputs.push(self.any_on(side, &conditions)?);
        }
        Ok(Counter::new(side, inputs))
    }

    fn leaf(&mut self, leaf: Leaf<'a>, frame: &[Term]) -> Result<Grounded> {
        if !self.view.leaf_holds(leaf, frame, self.grounder.reading) {
            return Ok(Grounded::NeverHolds);
        }
        match (leaf, self.view.settled_value(leaf, frame)) {
            (Leaf::Own(sign, pattern), _) => {
                Ok(self.grounder.literal(self.view, sign, pattern, frame))
            }
            (Leaf::Lower(..), Some(Value::Inconsistent)) => {
                Ok(self.grounder.gate(Gate::Inconsistent))
            }
            (Leaf::Lower(..), Some(_)) => Ok(Grounded::AlwaysHolds),
            (Leaf::Lower(side, item), None) => self.final_value(side, item, frame),
        }
    }

    /// A gate for an item about an open lower component: a count of one element reads final values.
    fn final_value(&mut self, side: Side, item: &Item, frame: &[Term]) -> Result<Grounded> {
        let conditions = Vec::from_iter(self.premises(std::slice::from_ref(item), frame)?);
        let collection = self.collection(Function::Count, vec![(Box::default(), conditions)])?;
        Ok(self.at_least(1, collection, side == Side::Fails))
    }

    fn bounds(&mut self, wired: &mut Wired) -> Result<Grounded> {
        let Recursive {
            clause, aggregate, ..
        } = self.recursive;
        let assigned = clause.assigned_by(aggregate);
        let exact = assigned.filter(|_| aggregate.function != Function::Count);

        let mut parts = Vec::new();
        if let Some(slot) = exact {
            parts.push(self.exactly(wired, slot)?);
        }
        for (comparison, slot) in aggregate.bounds() {
            let is_implied = wired.sums.is_some()
                && exact == Some(slot)
                && comparison.holds(std::cmp::Ordering::Equal);
            if !is_implied {
                parts.push(self.bound(wired, comparison, self.frame[slot])?);
            }
        }

        if aggregate.negated {
            self.any(&parts)
        } else {
            self.all(&parts)
        }
    }

    /// That a bound is met, or under `not` that it is missed.
    fn bound(
        &mut self,
        wired: &mut Wired,
        comparison: Comparison,
        bound: Term,
    ) -> Result<Grounded> {
        let guard = wired.weights.guard(comparison, bound, self.view.terms);
        let threshold = wired.weights.threshold(guard);

        let is_ceiling = self.view.is_ceiling(self.recursive, comparison, bound);
        if is_ceiling != self.recursive.aggregate.negated {
            wired.failing.threshold(&threshold, self)
        } else {
            wired.counting.threshold(&threshold, self)
        }
    }

    /// That some tuples which count have the value of `slot` as their total.
    fn exactly(&mut self, wired: &mut Wired, slot: Slot) -> Result<Grounded> {
        let total = wired
            .weights
            .guard(Comparison::Equal, self.frame[slot], self.view.terms)
            .bound;
        let weights = wired.weights.elements.iter().map(|element| element.weight);
        let counting = weights.zip(wired.counting.tuples().iter().copied());

        if wired.weights.combination != Combination::Sum {
            let equal = counting.filter(|&(weight, _)| weight == total);
            let mut witnesses: Vec<_> = equal.map(|(_, counts)| counts).collect();
            witnesses.push(Grounded::constant(total == wired.weights.neutral));
            return self.any(&witnesses);
        }

        let sums = match wired.sums.take() {
            Some(known) => known,
            None => {
                let addends = counting.zip(wired.failing.tuples());
                let addends = addends.map(|((weight, counts), &fails)| Addend {
                    weight,
                    counts,
                    fails,
                });
                exact_sums(addends, self)?
            }
        };
        let reached = wired.sums.insert(sums).get(&total);
        Ok(reached.copied().unwrap_or(Grounded::NeverHolds))
    }

    /// Tells the grounder of each `a : c` in which both are of the head's component, without `not`.
    fn note_implications(&mut self, tuples: &[Tuple]) {
        let recursive = self.recursive;
        if recursive.aggregate.written != Written::Conditional {
            return;
        }

        for condition in tuples.iter().flat_map(|tuple| &tuple.conditions) {
            let element = &recursive.aggregate.elements[condition.element];
            let required = element.items.iter().filter_map(Item::positive);
            let demanded = element.demanded();

            for required in required.filter(|pattern| recursive.is_own(pattern)) {
                for demanded in demanded.clone().filter(|pattern| recursive.is_own(pattern)) {
                    let head = self
                        .grounder
                        .place(self.view, &recursive.clause.head, self.frame);
                    let required = self.grounder.place(self.view, required, &condition.frame);
                    let demanded = self.grounder.place(self.view, demanded, &condition.frame);
                    self.grounder
                        .implications
                        .add(recursive, head, required, demanded);
                }
            }
        }
    }
}
