//! What an explanation is checked against.

use foursp::Value;

use crate::reference::{self, Body, Hypotheses, Item, Leaf, Literals, Rule};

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
        let holds = |item: &Item| self.holds_at_first(item);
        let rules = self.rules.iter().filter(|rule| rule.head == literal);
        let conjunctions = rules.flat_map(|rule| &rule.body);
        let (facts, others): (Vec<_>, Vec<_>) = conjunctions.partition(|items| items.is_empty());

        let firing = others.iter().filter(|items| items.iter().all(holds));
        facts.len().min(1) + firing.count()
    }

    /// Whether an item holds in the first round.
    pub fn holds_at_first(&self, item: &Item) -> bool {
        match item {
            Item::Literal(literal) => self.first_round.contains(literal),
            Item::Not(literal) => self.hypotheses[literal],
            _ if let Some(body) = item.body() => {
                body.holds(&|leaf| self.leaf_holds_at_first(body, leaf))
            }
            _ => self.item_value(item) == Value::True,
        }
    }

    pub fn leaf_holds_at_first(&self, body: Body<'_>, leaf: Leaf<'_>) -> bool {
        match leaf {
            Leaf::Literal(literal) => self.first_round.contains(literal),
            Leaf::Not(literal) => self.hypotheses[literal],
            Leaf::NotNot(literal) => !self.hypotheses[literal],
            _ => body.leaf_value(leaf, &self.model, self.hypotheses) == Value::True,
        }
    }

    pub fn has_recursive_aggregate(&self) -> bool {
        let mut items = self.rules.iter().flat_map(Rule::items);
        items.any(|item| item.body().is_some())
    }

    pub fn item_value(&self, item: &Item) -> Value {
        item.value(&self.model, self.hypotheses)
    }
}
