//! Aggregates and conditional literals that range over their own component. Each stands for a body
//! of ordinary literals, its *leaves*: a floor asks that enough members count, and a ceiling that
//! enough of them fail.

use std::collections::BTreeSet;

use foursp::Value::{self, False, Inconsistent, True};

use super::aggregates::{
    Aggregate, Guard, Member, Recursion, possible_totals, relates, total, total_of_nothing,
};
use super::literals::{Hypotheses, Literals, not, predicate, truth, value};
use crate::ast::{self, Function, Polarity, Relation, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaf<'a> {
    Literal(&'a str),
    Not(&'a str),
    NotNot(&'a str),
    /// These two are about lower components, and read final values.
    Present(&'a str),
    Absent(&'a str),
}

impl<'a> Leaf<'a> {
    fn opposite(self) -> Leaf<'a> {
        match self {
            Leaf::Literal(literal) | Leaf::NotNot(literal) => Leaf::Not(literal),
            Leaf::Not(literal) => Leaf::NotNot(literal),
            Leaf::Present(literal) => Leaf::Absent(literal),
            Leaf::Absent(literal) => Leaf::Present(literal),
        }
    }
}

impl Recursion {
    /// For an item whose literals of the `own` predicates depend on its rule's head.
    pub fn of(item: &ast::Item, own: BTreeSet<String>) -> Recursion {
        let (floors, assigns) = match item {
            ast::Item::Aggregate(aggregate) => {
                let left = aggregate
                    .left
                    .iter()
                    .map(|one| (one.relation.mirrored(), one.term));
                let right = aggregate.right.iter().map(|one| (one.relation, one.term));
                (floors(&aggregate.collection, left.chain(right)), false)
            }
            ast::Item::Assign(..) => (vec![true, false], true),
            _ => (vec![false], false),
        };
        Recursion {
            own,
            has_floor: floors.contains(&true),
            has_ceiling: floors.contains(&false),
            assigns,
            lower: None,
        }
    }
}

/// For each side of each guard, whether it is a floor. One that may be either is there as both.
fn floors(
    collection: &ast::Collection,
    guards: impl Iterator<Item = (Relation, Term)>,
) -> Vec<bool> {
    let weights = || collection.elements.iter().map(|element| element.tuple[0]);
    let is_sum = collection.function == Function::Sum;
    let has_variable_weights = is_sum && weights().any(|weight| weight.variable().is_some());
    let falls = collection.function == Function::Min
        || (is_sum && weights().any(|weight| weight == Term::number(-1)));

    let mut floors = Vec::new();
    for (relation, bound) in guards {
        for half in halves(relation) {
            match bound {
                _ if !has_variable_weights => {
                    floors.push(matches!(half, Relation::AtLeast | Relation::Greater) != falls);
                }
                Term::Symbol(bound) => floors.push(!relates(Symbol::Number(0), half, bound)),
                _ => floors.extend([true, false]),
            }
        }
    }
    floors
}

fn halves(relation: Relation) -> Vec<Relation> {
    match relation {
        Relation::Equal => vec![Relation::AtLeast, Relation::AtMost],
        one_sided => vec![one_sided],
    }
}

/// A recursive aggregate.
#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub aggregate: &'a Aggregate,
    pub recursion: &'a Recursion,
}

impl Aggregate {
    /// The body that it stands for, if it is recursive.
    pub fn body(&self) -> Option<Body<'_>> {
        let recursion = self.recursion.as_ref()?;
        Some(Body {
            aggregate: self,
            recursion,
        })
    }
}

impl<'a> Body<'a> {
    pub fn value(self, model: &Literals, hypotheses: &Hypotheses) -> Value {
        let holds_by =
            |least| self.holds(&|leaf| self.leaf_value(leaf, model, hypotheses) >= least);
        if holds_by(True) {
            True
        } else if holds_by(Inconsistent) {
            Inconsistent
        } else {
            False
        }
    }

    pub fn leaf_value(self, leaf: Leaf<'_>, model: &Literals, hypotheses: &Hypotheses) -> Value {
        let lower = self.recursion.lower.as_ref().unwrap_or(model);
        match leaf {
            Leaf::Literal(literal) => value(literal, model),
            Leaf::Not(literal) | Leaf::NotNot(literal) if value(literal, model) == Inconsistent => {
                Inconsistent
            }
            Leaf::Not(literal) => truth(hypotheses[literal]),
            Leaf::NotNot(literal) => truth(!hypotheses[literal]),
            Leaf::Present(literal) => value(literal, lower),
            Leaf::Absent(literal) => not(value(literal, lower)),
        }
    }

    /// Whether the body holds, given which of its leaves do.
    pub fn holds(self, leaf_holds: &dyn Fn(Leaf<'a>) -> bool) -> bool {
        let aggregate = self.aggregate;
        let members = || aggregate.members.iter();
        let counts = |member: &&'a Member| {
            self.asks_to_count() && self.to_count(member).into_iter().all(leaf_holds)
        };
        let stands = |member: &&'a Member| {
            self.asks_to_fail() && !self.to_fail(member).into_iter().any(leaf_holds)
        };
        let counting: Vec<_> = members().filter(counts).collect();
        let standing: Vec<_> = members().filter(stands).collect();

        let is_plain = aggregate.polarity == Polarity::Plain;
        let meets = |(relation, bound)| {
            let is_ceiling = relates(total_of_nothing(aggregate.function), relation, bound);
            let members = if is_ceiling == is_plain {
                &standing
            } else {
                &counting
            };
            relates(total(aggregate.function, members), relation, bound)
        };
        let meets_all = self.bounds().into_iter().all(meets);
        meets_all == is_plain && (!self.recursion.assigns || self.adds_up(&counting, &standing))
    }

    /// Whether the assigned value is the total of some members that count. For a sum, those have
    /// to include all that do not fail.
    fn adds_up(self, counting: &[&Member], standing: &[&Member]) -> bool {
        let function = self.aggregate.function;
        let (_, assigned) = self.bounds()[0];
        let has_tuple =
            |all: &[&Member], one: &Member| all.iter().any(|other| other.tuple == one.tuple);

        match function {
            Function::Count => true,
            Function::Min | Function::Max => {
                assigned == total_of_nothing(function)
                    || counting.iter().any(|one| one.weight == assigned)
            }
            Function::Sum | Function::SumPositive => {
                let weighs = |one: &Member| total(function, &[one]) != Symbol::Number(0);
                let optional = counting.iter().filter(|one| !has_tuple(standing, one));
                let optional: Vec<_> = optional.map(|&one| one.clone()).collect();

                let more = assigned.number() - total(function, standing).number();
                standing
                    .iter()
                    .all(|one| !weighs(one) || has_tuple(counting, one))
                    && possible_totals(function, &optional).contains(&Symbol::Number(more))
            }
        }
    }

    /// Each says that the total relates so to the symbol.
    fn bounds(self) -> Vec<(Relation, Symbol)> {
        let mut bounds = Vec::new();
        for guard in &self.aggregate.guards {
            let (relation, bound) = match *guard {
                Guard::Left(bound, relation) => (relation.mirrored(), bound),
                Guard::Right(relation, bound) => (relation, bound),
            };
            bounds.extend(halves(relation).into_iter().map(|half| (half, bound)));
        }
        bounds
    }

    fn asks_to_count(self) -> bool {
        match self.aggregate.polarity {
            Polarity::Plain => self.recursion.has_floor,
            Polarity::Not => self.recursion.has_ceiling,
        }
    }

    fn asks_to_fail(self) -> bool {
        match self.aggregate.polarity {
            Polarity::Plain => self.recursion.has_ceiling,
            Polarity::Not => self.recursion.has_floor,
        }
    }

    pub fn is_own(self, literal: &str) -> bool {
        self.recursion.own.contains(predicate(literal))
    }

    /// A member counts if all of these hold.
    fn to_count(self, member: &'a Member) -> Vec<Leaf<'a>> {
        let present = member
            .present
            .iter()
            .map(|literal| match self.aggregate.polarity {
                _ if !self.is_own(literal) => Leaf::Present(literal),
                Polarity::Plain => Leaf::Literal(literal),
                Polarity::Not => Leaf::NotNot(literal),
            });
        let absent = member.absent.iter().map(|literal| {
            if self.is_own(literal) {
                Leaf::Not(literal)
            } else {
                Leaf::Absent(literal)
            }
        });
        present.chain(absent).collect()
    }

    /// A member fails if one of these holds.
    fn to_fail(self, member: &'a Member) -> Vec<Leaf<'a>> {
        let mut leaves: Vec<_> = self
            .to_count(member)
            .into_iter()
            .map(Leaf::opposite)
            .collect();
        if member.ends_in_demand
            && let Some(last) = leaves.last_mut()
            && let Leaf::NotNot(demanded) = *last
        {
            *last = Leaf::Literal(demanded);
        }
        leaves
    }

    pub fn leaves(self) -> Vec<Leaf<'a>> {
        let mut leaves = Vec::new();
        for member in &self.aggregate.members {
            if self.asks_to_count() {
                leaves.extend(self.to_count(member));
            }
            if self.asks_to_fail() {
                leaves.extend(self.to_fail(member));
            }
        }
        leaves
    }

    /// The aggregate, with the values of its lower literals taken from `model`.
    pub fn settled(self, model: &Literals) -> Aggregate {
        let mut lower = model.clone();
        lower.retain(|literal| {
            self.aggregate
                .members
                .iter()
                .any(|one| one.mentions(literal))
        });
        lower.retain(|literal| !self.is_own(literal));

        let recursion = Recursion {
            lower: Some(lower),
            ..self.recursion.clone()
        };
        Aggregate {
            recursion: Some(recursion),
            ..self.aggregate.clone()
        }
    }
}
