//! Ground rules, and the values of their bodies in L4.

use foursp::Value::{self, False, Inconsistent, True};

use super::aggregates::Aggregate;
use super::literals::{Hypotheses, Literals, truth, value};
use super::recursion::{Body, Leaf};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub head: String,
    /// A disjunction of conjunctions.
    pub body: Vec<Vec<Item>>,
    /// The line of the statement that it is an instance of.
    pub line: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Literal(String),
    Not(String),
    Inspect(String, Vec<Value>),
    Constant(Value),
    Aggregate(Box<Aggregate>),
}

impl Item {
    pub fn value(&self, model: &Literals, hypotheses: &Hypotheses) -> Value {
        match self {
            Item::Literal(literal) => value(literal, model),
            Item::Not(literal) if value(literal, model) == Inconsistent => Inconsistent,
            Item::Not(literal) => truth(hypotheses[literal]),
            Item::Inspect(literal, values) => truth(values.contains(&value(literal, model))),
            Item::Constant(value) => *value,
            Item::Aggregate(aggregate) => match aggregate.body() {
                Some(body) => body.value(model, hypotheses),
                None => aggregate.value(model),
            },
        }
    }

    /// The body that it stands for, if it is a recursive aggregate.
    pub fn body(&self) -> Option<Body<'_>> {
        match self {
            Item::Aggregate(aggregate) => aggregate.body(),
            _ => None,
        }
    }

    /// Its literal, or those of the body that it stands for.
    pub fn leaves(&self) -> Vec<Leaf<'_>> {
        match self {
            Item::Literal(literal) => vec![Leaf::Literal(literal)],
            Item::Not(literal) => vec![Leaf::Not(literal)],
            _ => self.body().map_or_else(Vec::new, Body::leaves),
        }
    }

    pub fn reads_final_values(&self) -> bool {
        matches!(self, Item::Inspect(..) | Item::Aggregate(_))
    }
}

impl Rule {
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.body.iter().flatten()
    }

    pub fn is_fact(&self) -> bool {
        self.body == [[]]
    }

    pub fn body_value(&self, model: &Literals, hypotheses: &Hypotheses) -> Value {
        let conjunction = |items: &Vec<Item>| {
            let values = items.iter().map(|item| item.value(model, hypotheses));
            values.min().unwrap_or(True)
        };
        self.body.iter().map(conjunction).max().unwrap_or(False)
    }
}

/// The literals that need a hypothesis.
pub fn under_not(rules: &[Rule]) -> Literals {
    let mut literals = Literals::new();
    for leaf in rules.iter().flat_map(Rule::items).flat_map(Item::leaves) {
        if let Leaf::Not(literal) | Leaf::NotNot(literal) = leaf {
            literals.insert(literal.to_owned());
        }
    }
    literals
}
