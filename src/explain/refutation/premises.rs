//! The bodies of a ground program as formulas over the user's own literals. What a reduction has
//! hidden is replaced by its definition, so that no step of an argument is about it.

use std::rc::Rc;

use super::formula::{Addends, Formula};
use crate::ground::connectives::{self, Connectives};
use crate::ground::{Collection, CollectionId, Conjunction, Ground, Node, Premise, Truth};
use crate::program::predicate::Role;
use crate::syntax::ast::Sign;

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
                Premise::Gate(gate) => connectives::gate(self, &self.ground.gates[gate]),
            });
        }
        Formula::all(formulas)
    }
}

impl<'g> Connectives<'g> for Premises<'g> {
    type Formula = Formula;

    fn collection(&self, id: CollectionId) -> &'g Collection {
        &self.ground.collections[id]
    }

    fn constant(&mut self, value: bool) -> Formula {
        Formula::constant(value)
    }

    fn and(&mut self, all: Vec<Formula>) -> Formula {
        Formula::all(all)
    }

    fn or(&mut self, any: Vec<Formula>) -> Formula {
        Formula::any(any)
    }

    fn has(&mut self, node: Node) -> Formula {
        self.node(node)
    }

    fn condition(&mut self, premises: &[Premise]) -> Formula {
        self.all(premises.iter().copied())
    }

    fn sum_reaches(&mut self, id: CollectionId, bound: i128) -> Formula {
        let sum = match self.sums[id].take() {
            Some(known) => known,
            None => Addends::of_sum(connectives::addends(self, id)),
        };
        Formula::at_least(bound, self.sums[id].insert(sum))
    }
}
