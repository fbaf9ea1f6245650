//! The bodies of a ground program as formulas over the user's own literals. What a reduction has
//! hidden is replaced by its definition, so that no step of an argument is about it.

use std::rc::Rc;

use super::formula::{Addends, Formula};
use crate::ground::{
    CollectionId, Combination, Conjunction, Element, Gate, Ground, Guard, Node, Premise, Truth,
};
use crate::logic::{Value, ValueSet};
use crate::program::predicate::Role;
use crate::syntax::ast::{Comparison, Sign};

/// The part that a node plays in an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// Steps are about it.
    Atom,
    /// It abbreviates its rules, which never lead back to it but through an atom.
    Abbreviation,
    /// The `a'` of a choice. A conjunction with `not a'` lets its head hold, and does not make it.
    LeftOut,
}

impl Part {
    pub fn of(role: &Role) -> Part {
        match role {
            Role::Skip(_) => Part::LeftOut,
            Role::Some(_)
            | Role::Any(_)
            | Role::Picked
            | Role::Other
            | Role::Violation(..)
            | Role::Cost
            | Role::Shown
            | Role::Projected(_) => Part::Abbreviation,
            _ => Part::Atom,
        }
    }
}

/// Makes each formula once.
pub struct Premises<'g> {
    ground: &'g Ground,
    parts: Vec<Part>,
    abbreviations: Vec<Option<Formula>>,
    bodies: Vec<Option<Formula>>,
    sums: Vec<Option<Rc<Addends>>>,
}

impl<'g> Premises<'g> {
    /// `parts` has an entry for each node.
    pub fn new(ground: &'g Ground, parts: Vec<Part>) -> Premises<'g> {
        Premises {
            ground,
            abbreviations: vec![None; parts.len()],
            parts,
            bodies: vec![None; ground.rules.conjunctions().len()],
            sums: vec![None; ground.collections.len()],
        }
    }

    pub fn is_atom(&self, node: Node) -> bool {
        self.parts[node] == Part::Atom
    }

    pub fn is_choice(&self, conjunction: Conjunction) -> bool {
        let mut premises = self.ground.rules.premises(conjunction);
        premises.any(|premise| self.is_choosing(premise))
    }

    fn is_choosing(&self, premise: Premise) -> bool {
        matches!(premise, Premise::Literal(_, node) if self.parts[node] == Part::LeftOut)
    }

    /// True where an answer set has the node.
    pub fn node(&mut self, node: Node) -> Formula {
        if self.is_atom(node) {
            return Formula::literal(node);
        }
        if let Some(known) = &self.abbreviations[node] {
            return known.clone();
        }

        let definition = self.any_body(self.ground.rules.deriving(node));
        self.abbreviations[node].insert(definition).clone()
    }

    /// True where the conjunction is. That of a choice is true whether or not its head is chosen.
    pub fn body(&mut self, conjunction: Conjunction) -> Formula {
        if let Some(known) = &self.bodies[conjunction] {
            return known.clone();
        }
        let body = self.all(self.ground.rules.premises(conjunction));
        self.bodies[conjunction].insert(body).clone()
    }

    /// The value of a body, if some law has it.
    pub fn known_body(&self, conjunction: Conjunction, values: &[Truth]) -> Truth {
        let body = self.bodies[conjunction].as_ref();
        body.map_or(Truth::Open, |body| body.value(values))
    }

    pub fn any_body(&mut self, conjunctions: &[Conjunction]) -> Formula {
        Formula::any(conjunctions.iter().map(|&one| self.body(one)))
    }

    pub fn all(&mut self, premises: impl Iterator<Item = Premise>) -> Formula {
        let mut formulas = Vec::new();
        for premise in premises {
            formulas.push(match premise {
                _ if self.is_choosing(premise) => continue,
                Premise::Literal(sign, node) => self.node(node).is(sign != Sign::Not),
                Premise::Gate(gate) => self.gate(&self.ground.gates[gate]),
            });
        }
        Formula::all(formulas)
    }

    fn gate(&mut self, gate: &Gate) -> Formula {
        match *gate {
            Gate::Inconsistent => Formula::constant(false),
            Gate::Inspect {
                literal,
                complement,
                values,
            } => self.inspection(literal, complement, values),
            Gate::Aggregate {
                collection,
                negated,
                ref guards,
            } => {
                let met = guards.iter().map(|&guard| self.guard(collection, guard));
                Formula::all(met).is(!negated)
            }
        }
    }

    fn inspection(
        &mut self,
        literal: Option<Node>,
        complement: Option<Node>,
        values: ValueSet,
    ) -> Formula {
        let [is_true, is_false] = [literal, complement].map(|side| match side {
            Some(node) => self.node(node),
            None => Formula::constant(false),
        });
        let is_unknown = Formula::all([!is_true.clone(), !is_false.clone()]);

        let cases = [
            (Value::True, is_true),
            (Value::False, is_false),
            (Value::Unknown, is_unknown),
        ];
        let wanted = cases
            .into_iter()
            .filter(|(value, _)| values.contains(*value));
        Formula::any(wanted.map(|(_, case)| case))
    }

    fn guard(&mut self, collection: CollectionId, Guard { comparison, bound }: Guard) -> Formula {
        let mut at_least = |bound| self.at_least(collection, bound);
        match comparison {
            Comparison::AtLeast => at_least(bound),
            Comparison::Greater => at_least(bound + 1),
            Comparison::AtMost => !at_least(bound + 1),
            Comparison::Less => !at_least(bound),
            Comparison::Equal | Comparison::Unequal => {
                let is_equal = Formula::all([at_least(bound), !at_least(bound + 1)]);
                is_equal.is(comparison == Comparison::Equal)
            }
        }
    }

    /// True where the collection's value is `bound` or more.
    fn at_least(&mut self, id: CollectionId, bound: i128) -> Formula {
        match self.ground.collections[id].combination {
            Combination::Sum => Formula::at_least(bound, &self.sum(id)),
            Combination::Greatest => self.some_weight(id, |weight| weight >= bound),
            Combination::Least => !self.some_weight(id, |weight| weight < bound),
        }
    }

    fn sum(&mut self, id: CollectionId) -> Rc<Addends> {
        if let Some(known) = &self.sums[id] {
            return Rc::clone(known);
        }
        let elements = self.ground.collections[id].elements.iter();
        let sum = Addends::of_sum(elements.map(|element| (self.counts(element), element.weight)));
        Rc::clone(self.sums[id].insert(sum))
    }

    /// True where a weight that passes `test` counts. The neutral one always counts.
    fn some_weight(&mut self, id: CollectionId, test: impl Fn(i128) -> bool) -> Formula {
        let collection = &self.ground.collections[id];
        if test(collection.neutral) {
            return Formula::constant(true);
        }
        let passing = collection.elements.iter().filter(|one| test(one.weight));
        Formula::any(passing.map(|element| self.counts(element)))
    }

    /// True where one of the element's conditions holds.
    fn counts(&mut self, element: &Element) -> Formula {
        let conditions = element.conditions.iter();
        Formula::any(conditions.map(|condition| self.all(condition.iter().copied())))
    }
}
