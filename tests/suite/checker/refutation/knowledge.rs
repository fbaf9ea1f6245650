//! What is known of an answer set, and what that makes of bodies and requirements.

use std::collections::BTreeMap;

use foursp::Value;

use super::answer::{Requirement, RequirementKind};
use crate::reference::{
    Aggregate, Body, Hypotheses, Item, Leaf, Literals, Member, Rule, complement, violation,
};

/// For some literals, whether they hold.
pub type Values = BTreeMap<String, bool>;

/// In the order of Kleene's logic, so that "and" is the least and "or" the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holds {
    No,
    Perhaps,
    Yes,
}

impl Holds {
    pub fn of(holds: bool) -> Holds {
        if holds { Holds::Yes } else { Holds::No }
    }

    fn not(self) -> Holds {
        match self {
            Holds::No => Holds::Yes,
            Holds::Perhaps => Holds::Perhaps,
            Holds::Yes => Holds::No,
        }
    }

    fn all(parts: impl Iterator<Item = Holds>) -> Holds {
        parts.min().unwrap_or(Holds::Yes)
    }

    pub fn any(parts: impl Iterator<Item = Holds>) -> Holds {
        parts.max().unwrap_or(Holds::No)
    }
}

/// How `not` is read outside braces.
#[derive(Clone, Default)]
pub struct Defaults {
    pub guessed: Hypotheses,
    /// Until it is guessed, `not` of one of these is open even if the literal's value is known.
    pub loose: Literals,
}

#[derive(Clone, Default)]
pub struct Knowledge {
    pub sure: Literals,
    /// No other literal holds.
    pub possible: Literals,
    pub defaults: Defaults,
}

impl Knowledge {
    /// The well-founded model, with `p` and `-p` as unrelated atoms.
    pub fn well_founded(rules: &[Rule], defaults: Defaults) -> Knowledge {
        let mut known = Knowledge {
            sure: Literals::new(),
            possible: rules.iter().map(|rule| rule.head.clone()).collect(),
            defaults,
        };

        loop {
            let sure = least(rules, |item, so_far| {
                known.follows(item, so_far, Holds::Yes)
            });
            let possible = least(rules, |item, so_far| {
                known.follows(item, so_far, Holds::Perhaps)
            });
            if sure == known.sure && possible == known.possible {
                return known;
            }
            known.sure = sure;
            known.possible = possible;
        }
    }

    /// Whether an item holds so well, if what a recursive aggregate counts has to be `derived`.
    fn follows(&self, item: &Item, derived: &Literals, well: Holds) -> bool {
        let Some(body) = item.body() else {
            return self.item(item) >= well;
        };
        body.holds(&|leaf| match leaf {
            Leaf::Literal(literal) => derived.contains(literal),
            _ => self.leaf(leaf) >= well,
        })
    }

    /// Whether an item is false without the help of the `members` of a loop.
    pub fn fails_without(&self, item: &Item, members: &[String]) -> bool {
        let mut others = self.possible.clone();
        others.retain(|literal| !members.contains(literal));
        match item {
            Item::Literal(literal) => !others.contains(literal),
            _ => !self.follows(item, &others, Holds::Perhaps),
        }
    }

    fn leaf(&self, leaf: Leaf<'_>) -> Holds {
        match leaf {
            Leaf::Literal(literal) | Leaf::Present(literal) => self.literal(literal),
            Leaf::Absent(literal) => self.literal(literal).not(),
            Leaf::Not(literal) => self.default_literal(literal),
            Leaf::NotNot(literal) => self.default_literal(literal).not(),
        }
    }

    fn recursive_aggregate(&self, body: Body<'_>) -> Holds {
        let holds_so = |&well: &Holds| body.holds(&|leaf| self.leaf(leaf) >= well);
        [Holds::Yes, Holds::Perhaps]
            .into_iter()
            .find(holds_so)
            .unwrap_or(Holds::No)
    }

    pub fn literal(&self, literal: &str) -> Holds {
        if !self.possible.contains(literal) {
            Holds::No
        } else if self.sure.contains(literal) {
            Holds::Yes
        } else {
            Holds::Perhaps
        }
    }

    pub fn learn(&mut self, literal: &str, holds: bool) {
        if holds {
            self.sure.insert(literal.to_owned());
        } else {
            self.possible.remove(literal);
        }
    }

    pub fn default_literal(&self, literal: &str) -> Holds {
        match self.defaults.guessed.get(literal) {
            Some(&absent) => Holds::of(absent),
            None if self.defaults.loose.contains(literal) => Holds::Perhaps,
            None => self.literal(literal).not(),
        }
    }

    pub fn item(&self, item: &Item) -> Holds {
        match item {
            Item::Literal(literal) => self.literal(literal),
            Item::Not(literal) => self.default_literal(literal),
            Item::Inspect(literal, values) => self.inspection(literal, values),
            Item::Constant(value) => Holds::of(*value == Value::True),
            Item::Aggregate(aggregate) => match aggregate.body() {
                Some(body) => self.recursive_aggregate(body),
                None => self.aggregate(aggregate),
            },
        }
    }

    pub fn conjunction(&self, items: &[Item]) -> Holds {
        Holds::all(items.iter().map(|item| self.item(item)))
    }

    pub fn body(&self, rule: &Rule) -> Holds {
        Holds::any(rule.body.iter().map(|items| self.conjunction(items)))
    }

    fn inspection(&self, literal: &str, values: &[Value]) -> Holds {
        let is_true = self.literal(literal);
        let is_false = self.literal(&complement(literal));
        Holds::any(values.iter().map(|value| match value {
            Value::True => is_true,
            Value::False => is_false,
            Value::Unknown => is_true.max(is_false).not(),
            Value::Inconsistent => Holds::No,
        }))
    }

    fn aggregate(&self, aggregate: &Aggregate) -> Holds {
        let value = |member: &Member| {
            let present = member.present.iter().map(|one| self.literal(one));
            let absent = member.absent.iter().map(|one| self.literal(one).not());
            Holds::all(present.chain(absent))
        };

        let outcomes = aggregate.outcomes(
            |member| value(member) == Holds::Yes,
            |member| value(member) == Holds::Perhaps,
        );
        match Vec::from_iter(outcomes)[..] {
            [only] => Holds::of(only),
            _ => Holds::Perhaps,
        }
    }

    /// Whether a requirement is sure to be broken.
    pub fn breaks(&self, requirement: &Requirement, rules: &[Rule]) -> bool {
        let literal = &requirement.literal;
        let line = requirement.source.line;
        match requirement.kind {
            RequirementKind::Violated => {
                let head = violation(line, &requirement.bindings);
                let mut own = rules.iter().filter(|rule| rule.head == head);
                own.any(|rule| self.body(rule) == Holds::Yes)
            }
            RequirementKind::Clash => self.clashes(literal),
            RequirementKind::Declared => {
                let mut own = rules
                    .iter()
                    .filter(|rule| rule.head == *literal && rule.line == line);
                own.any(|rule| self.is_spoilt_by(rule))
            }
            RequirementKind::Refuted => self.refutes(literal),
        }
    }

    pub fn clashes(&self, literal: &str) -> bool {
        self.literal(literal)
            .min(self.literal(&complement(literal)))
            == Holds::Yes
    }

    pub fn refutes(&self, literal: &str) -> bool {
        let guess = self.defaults.guessed.get(literal);
        guess.is_some_and(|&absent| self.literal(literal) == Holds::of(absent))
    }

    /// Whether some conjunction holds but for its `#incons`, and none is true.
    pub fn is_spoilt_by(&self, rule: &Rule) -> bool {
        let holds = |item: &Item| *item == INCONS || self.item(item) == Holds::Yes;
        self.body(rule) == Holds::No && rule.body.iter().any(|items| items.iter().all(holds))
    }

    /// Knowledge of no more than what an argument may leave unsaid: that a literal does not hold if
    /// it could not be derived even with every `not` true.
    pub fn unsaid(rules: &[Rule]) -> Knowledge {
        let settled = Knowledge::well_founded(rules, Defaults::default());
        let possible = least(rules, |item, so_far| match item {
            Item::Not(_) => true,
            _ if let Some(body) = item.body() => {
                let may_hold = |leaf| match leaf {
                    Leaf::Literal(literal) | Leaf::Present(literal) => so_far.contains(literal),
                    _ => true,
                };
                body.holds(&may_hold) && !settled.is_other_total(item)
            }
            Item::Aggregate(_) => !settled.is_other_total(item),
            Item::Inspect(literal, values) => {
                let has = |value, side: &str| values.contains(&value) && so_far.contains(side);
                values.contains(&Value::Unknown)
                    || has(Value::True, literal)
                    || has(Value::False, &complement(literal))
            }
            _ => settled.item(item) != Holds::No,
        });

        Knowledge {
            possible,
            ..Knowledge::default()
        }
    }

    /// Whether the item sets a variable to a value that its aggregate does not have. Nobody expects
    /// an instance of a rule for each of those.
    pub fn is_other_total(&self, item: &Item) -> bool {
        matches!(item, Item::Aggregate(aggregate) if aggregate.is_equation())
            && self.item(item) == Holds::No
    }
}

const INCONS: Item = Item::Constant(Value::Inconsistent);

/// The least set closed under the rules, where `allows` judges every item but a positive literal.
fn least(rules: &[Rule], allows: impl Fn(&Item, &Literals) -> bool) -> Literals {
    let mut derived = Literals::new();
    loop {
        let size = derived.len();
        for rule in rules {
            let holds = |item: &Item| match item {
                Item::Literal(literal) => derived.contains(literal),
                _ => allows(item, &derived),
            };
            if !derived.contains(&rule.head)
                && rule.body.iter().any(|items| items.iter().all(holds))
            {
                derived.insert(rule.head.clone());
            }
        }
        if derived.len() == size {
            return derived;
        }
    }
}
