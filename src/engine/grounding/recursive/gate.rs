//! A recursive aggregate as one gate, which has its literals with the signs that they stand for.

use super::wiring::Wiring;
use crate::engine::grounding::numbering::Nodes;
use crate::engine::recursion::Leaf;
use crate::error::Result;
use crate::ground::{Collection, Grounded};
use crate::program::clause::{Item, Side, Written};
use crate::syntax::ast::Function;

impl<N: Nodes> Wiring<'_, '_, N> {
    /// One gate, in which just those literals are positive that the head may be derived from.
    pub fn gate(mut self) -> Result<Grounded> {
        let aggregate = self.recursive.aggregate;
        if aggregate.written == Written::Conditional {
            return self.every_demand_is_met();
        }

        let instance = self.recursive.instance(self.frame);
        let collection = match self.grounder.collections.get(&instance) {
            Some(&known) => known,
            None => {
                let new = self.counted_tuples()?;
                let new = self.grounder.ground.add_collection(new);
                *self.grounder.collections.entry(instance).or_insert(new)
            }
        };
        Ok(self
            .grounder
            .aggregate_gate(self.view, aggregate, collection, self.frame))
    }

    fn counted_tuples(&mut self) -> Result<Collection> {
        let mut tuples = Vec::new();
        for tuple in self.sorted_tuples()? {
            let mut conditions = Vec::new();
            for condition in &tuple.conditions {
                let leaves = self.recursive.leaves(condition, Side::Counts);
                let items: Vec<_> = leaves.map(as_item).collect();
                conditions.extend(self.premises(&items, &condition.frame)?);
            }
            tuples.push((tuple.terms, conditions));
        }
        self.collection(self.recursive.aggregate.function, tuples)
    }

    /// A conditional literal, as a count of the instances that are no counterexamples.
    fn every_demand_is_met(&mut self) -> Result<Grounded> {
        let mut instances = Vec::new();
        let tuples = self.sorted_tuples()?;
        for condition in tuples.iter().flat_map(|tuple| &tuple.conditions) {
            let mut ways = Vec::new();
            for leaf in self.recursive.leaves(condition, Side::Fails) {
                ways.extend(self.premises(&[as_item(leaf)], &condition.frame)?);
            }
            instances.push((Box::default(), ways));
        }

        let all = instances.len();
        let collection = self.collection(Function::Count, instances)?;
        Ok(self.at_least(all, collection, false))
    }
}

/// The item that holds where the leaf does, in a consistent model.
fn as_item(leaf: Leaf<'_>) -> Item {
    match leaf {
        Leaf::Own(sign, pattern) => Item::Literal(sign, pattern.clone()),
        Leaf::Lower(Side::Counts, item) => item.clone(),
        Leaf::Lower(Side::Fails, Item::Literal(sign, pattern)) => {
            Item::Literal(sign.negated(), pattern.clone())
        }
        Leaf::Lower(Side::Fails, Item::Inspect(pattern, values)) => {
            Item::Inspect(pattern.clone(), values.complement())
        }
        Leaf::Lower(..) => unreachable!("a leaf is about a literal"),
    }
}
