//! The one model of a ground program under hypotheses: generate, interlace and correct, in rounds.

use foursp::Value::{Inconsistent, True};

use super::literals::{Hypotheses, Literals, complement, inconsistent, value};
use super::recursion::Leaf;
use super::rules::{Item, Rule};

/// The model under `hypotheses`, which must cover every literal under `not`.
pub fn solve(rules: &[Rule], hypotheses: &Hypotheses) -> Literals {
    by_strata(rules, |settled| rounds(settled, hypotheses))
}

/// What the first round derives on the way to `model`.
pub fn first_round(rules: &[Rule], hypotheses: &Hypotheses, model: &Literals) -> Literals {
    generate_least(&settle(rules, model), hypotheses, &Literals::new())
}

/// Lets inspections and aggregates read the last result of `model_of`, until they read the same
/// again. Each pass gets one more stratum right, so a program that has strata comes to an end.
pub fn by_strata(rules: &[Rule], model_of: impl Fn(&[Rule]) -> Literals) -> Literals {
    let mut items = rules.iter().flat_map(Rule::items);
    if !items.any(Item::reads_final_values) {
        return model_of(rules);
    }

    let mut settled = settle(rules, &Literals::new());
    for _ in 0..=rules.len() {
        let model = model_of(&settled);
        let next = settle(rules, &model);
        if next == settled {
            return model;
        }
        settled = next;
    }
    panic!("the program has no strata");
}

/// The rules with each inspection and aggregate replaced by its value in `model`. Of a recursive
/// aggregate, only the lower literals are.
fn settle(rules: &[Rule], model: &Literals) -> Vec<Rule> {
    let item = |item: &Item| {
        if let Some(body) = item.body() {
            Item::Aggregate(Box::new(body.settled(model)))
        } else if item.reads_final_values() {
            Item::Constant(item.value(model, &Hypotheses::new()))
        } else {
            item.clone()
        }
    };
    let conjunction = |items: &Vec<Item>| items.iter().map(item).collect();
    let rule = |rule: &Rule| Rule {
        head: rule.head.clone(),
        body: rule.body.iter().map(conjunction).collect(),
        line: rule.line,
    };
    rules.iter().map(rule).collect()
}

fn rounds(rules: &[Rule], hypotheses: &Hypotheses) -> Literals {
    let mut spoilt = Literals::new();
    loop {
        let mut model = &generate_least(rules, hypotheses, &spoilt) | &spoilt;
        interlace(hypotheses, &mut model);
        correct(rules, hypotheses, &mut model);

        let now_spoilt = inconsistent(&model);
        if now_spoilt == spoilt {
            return model;
        }
        spoilt = now_spoilt;
    }
}

/// The least set of conclusions outside `spoilt`, with `-p` read as an atom of its own.
pub fn generate_least(rules: &[Rule], hypotheses: &Hypotheses, spoilt: &Literals) -> Literals {
    least(rules, spoilt, |item, derived| match item {
        _ if let Some(body) = item.body() => body.holds(&|leaf| match leaf {
            Leaf::Literal(literal) => derived.contains(literal),
            _ => body.leaf_value(leaf, spoilt, hypotheses) == True,
        }),
        Item::Not(literal) => hypotheses[literal] && !spoilt.contains(literal),
        Item::Constant(value) => *value == True,
        other => unreachable!("{other:?} should have been settled"),
    })
}

/// The least set closed under the rules whose head is not `excluded`, where `holds` decides the
/// items that are not classical literals, from the set so far.
pub fn least(
    rules: &[Rule],
    excluded: &Literals,
    holds: impl Fn(&Item, &Literals) -> bool,
) -> Literals {
    let mut derived = Literals::new();
    loop {
        let before = derived.len();
        for rule in rules {
            if derived.contains(&rule.head) || excluded.contains(&rule.head) {
                continue;
            }
            let is_met = |item: &Item| match item {
                Item::Literal(literal) => derived.contains(literal),
                other => holds(other, &derived),
            };
            if rule.body.iter().any(|items| items.iter().all(is_met)) {
                derived.insert(rule.head.clone());
            }
        }
        if derived.len() == before {
            return derived;
        }
    }
}

/// Makes the literal of each refuted hypothesis inconsistent.
fn interlace(hypotheses: &Hypotheses, model: &mut Literals) {
    let generated = model.clone();
    for (literal, &assumed_absent) in hypotheses {
        if generated.contains(literal) == assumed_absent {
            spoil(literal, model);
        }
    }
}

/// While some rules have an inconsistent body, makes their heads inconsistent.
fn correct(rules: &[Rule], hypotheses: &Hypotheses, model: &mut Literals) {
    loop {
        let is_broken = |rule: &&Rule| {
            value(&rule.head, model) != Inconsistent
                && rule.body_value(model, hypotheses) == Inconsistent
        };
        let broken: Vec<_> = rules.iter().filter(is_broken).collect();
        if broken.is_empty() {
            return;
        }
        for rule in broken {
            spoil(&rule.head, model);
        }
    }
}

fn spoil(literal: &str, model: &mut Literals) {
    model.insert(literal.to_owned());
    model.insert(complement(literal));
}
