//! Ground aggregates. Over lower components they are evaluated twice: over their true members, and
//! over those that are true or inconsistent.

use std::collections::{BTreeMap, BTreeSet};

use foursp::Value::{self, False, Inconsistent, True};

use super::literals::{Literals, atom, not, value};
use crate::ast::{Function, Polarity, Relation, Symbol, Variable};

pub type Bindings = BTreeMap<Variable, Symbol>;

/// Conditional literals and the bounds of choices are counts too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Aggregate {
    pub polarity: Polarity,
    pub function: Function,
    pub members: Vec<Member>,
    pub guards: Vec<Guard>,
    /// The item as it is written. The bounds of a choice are no item.
    pub text: Option<String>,
    /// The values of the rule's variables in this instance.
    pub bindings: Bindings,
    /// Unless it ranges over lower components alone.
    pub recursion: Option<Recursion>,
}

/// What it takes to read an aggregate as a body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recursion {
    /// The predicates that depend on the rule's head.
    pub own: BTreeSet<String>,
    pub has_floor: bool,
    pub has_ceiling: bool,
    /// Whether it reads `V = …`.
    pub assigns: bool,
    /// While the rounds run: the literals of lower components, as the final model has them.
    pub lower: Option<Literals>,
}

/// An instance of an element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// Members with the same tuple count once.
    pub tuple: String,
    pub weight: Symbol,
    pub present: Vec<String>,
    pub absent: Vec<String>,
    /// Whether the last of those is the literal before the `:` of a conditional literal.
    pub ends_in_demand: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    Left(Symbol, Relation),
    Right(Relation, Symbol),
}

impl Aggregate {
    pub fn value(&self, model: &Literals) -> Value {
        let plain = match (self.holds(True, model), self.holds(Inconsistent, model)) {
            (true, true) => True,
            (false, false) => False,
            _ => Inconsistent,
        };
        match self.polarity {
            Polarity::Plain => plain,
            Polarity::Not => not(plain),
        }
    }

    /// Whether the guards admit the total of the members whose value is at least `least`.
    fn holds(&self, least: Value, model: &Literals) -> bool {
        let counted = self.members.iter();
        let counted: Vec<_> = counted
            .filter(|member| member.value(model) >= least)
            .collect();
        self.admits(total(self.function, &counted))
    }

    /// Whether it holds, for each way to count all the `sure` members and some of the `unsure`.
    pub fn outcomes(
        &self,
        sure: impl Fn(&Member) -> bool,
        unsure: impl Fn(&Member) -> bool,
    ) -> BTreeSet<bool> {
        let counted: Vec<_> = self.members.iter().filter(|member| sure(member)).collect();
        let is_counted = |member: &Member| counted.iter().any(|one| one.tuple == member.tuple);
        let mut optional = self.members.clone();
        optional.retain(|member| unsure(member) && !is_counted(member));

        let mut totals = Vec::from_iter(possible_totals(self.function, &optional));
        for weight in weights(counted.into_iter()) {
            for total in &mut totals {
                *total = add(self.function, *total, weight);
            }
        }

        let is_plain = self.polarity == Polarity::Plain;
        totals
            .into_iter()
            .map(|total| self.admits(total) == is_plain)
            .collect()
    }

    /// Whether a guard says that the total equals something.
    pub fn is_equation(&self) -> bool {
        let mut guards = self.guards.iter();
        guards.any(|guard| {
            matches!(
                guard,
                Guard::Left(_, Relation::Equal) | Guard::Right(Relation::Equal, _)
            )
        })
    }

    fn admits(&self, total: Symbol) -> bool {
        self.guards.iter().all(|guard| match *guard {
            Guard::Left(bound, relation) => relates(bound, relation, total),
            Guard::Right(relation, bound) => relates(total, relation, bound),
        })
    }
}

impl Member {
    /// Inside braces, `not` has no hypothesis: it reads the final value.
    pub fn value(&self, model: &Literals) -> Value {
        let present = self.present.iter().map(|one| value(one, model));
        let absent = self.absent.iter().map(|one| not(value(one, model)));
        present.chain(absent).min().unwrap_or(True)
    }

    pub fn mentions(&self, literal: &str) -> bool {
        let mut literals = self.present.iter().chain(&self.absent);
        literals.any(|own| atom(own) == atom(literal))
    }
}

pub fn total(function: Function, members: &[&Member]) -> Symbol {
    let weights = weights(members.iter().copied()).into_iter();
    weights.fold(total_of_nothing(function), |total, weight| {
        add(function, total, weight)
    })
}

/// The total of every subset of the members.
pub fn possible_totals(function: Function, members: &[Member]) -> BTreeSet<Symbol> {
    let mut totals = BTreeSet::from([total_of_nothing(function)]);
    for weight in weights(members.iter()) {
        for total in totals.clone() {
            totals.insert(add(function, total, weight));
        }
    }
    totals
}

/// One weight for each distinct tuple.
fn weights<'a>(members: impl Iterator<Item = &'a Member>) -> Vec<Symbol> {
    let by_tuple: BTreeMap<_, _> = members.map(|one| (&one.tuple, one.weight)).collect();
    by_tuple.into_values().collect()
}

pub fn total_of_nothing(function: Function) -> Symbol {
    match function {
        Function::Count | Function::Sum | Function::SumPositive => Symbol::Number(0),
        Function::Min => Symbol::Supremum,
        Function::Max => Symbol::Infimum,
    }
}

fn add(function: Function, total: Symbol, weight: Symbol) -> Symbol {
    match function {
        Function::Count => Symbol::Number(total.number() + 1),
        Function::Sum => Symbol::Number(total.number() + weight.number()),
        Function::SumPositive => Symbol::Number(total.number() + weight.number().max(0)),
        Function::Min => total.min(weight),
        Function::Max => total.max(weight),
    }
}

pub fn relates(left: Symbol, relation: Relation, right: Symbol) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::Unequal => left != right,
        Relation::Less => left < right,
        Relation::AtMost => left <= right,
        Relation::Greater => left > right,
        Relation::AtLeast => left >= right,
    }
}
