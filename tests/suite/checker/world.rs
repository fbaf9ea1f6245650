//! What an explanation is checked against.

use foursp::Value;

use crate::reference::{self, Hypotheses, Item, Literals, Rule};

/// `Err` says what is wrong.
pub type Verdict = Result<(), String>;

/// Ground rules with all their hypotheses, and what the reference makes of them.
pub struct World<'a> {
    pub rules: &'a [Rule],
    pub hypotheses: &'a Hypotheses,
    pub model: Literals,
    pub first_round: Literals,
}

impl<'a> World<'a> {
    pub fn new(rules: &'a [Rule], hypotheses: &'a Hypotheses) -> World<'a> {
        let model = reference::solve(rules, hypotheses);
        World {
            rules,
            hypotheses,
            first_round: reference::first_round(rules, hypotheses, &model),
            model,
        }
    }

    pub fn value(&self, literal: &str) -> Value {
        reference::value(literal, &self.model)
    }

    /// How many conjunctions derive the literal in the first round. All its facts count as one.
    pub fn derivations(&self, literal: &str) -> usize {
        let holds = |item: &Item| match item {
            Item::Literal(literal) => self.first_round.contains(literal),
            Item::Not(literal) => self.hypotheses[literal],
            _ => self.item_value(item) == Value::True,
        };
        let rules = self.rules.iter().filter(|rule| rule.head == literal);
        let conjunctions = rules.flat_map(|rule| &rule.body);
        let (facts, others): (Vec<_>, Vec<_>) = conjunctions.partition(|items| items.is_empty());

        let firing = others.iter().filter(|items| items.iter().all(holds));
        facts.len().min(1) + firing.count()
    }

    pub fn item_value(&self, item: &Item) -> Value {
        item.value(&self.model, self.hypotheses)
    }
}
