//! The semantics of `docs/semantics.md`, as plainly as it can be written. It shares no code with the engine.

use std::collections::{BTreeMap, BTreeSet};

use foursp::Value::{self, False, Inconsistent, True, Unknown};

pub type Literals = BTreeSet<String>;
/// For each literal under `not`, whether `not literal` is assumed true.
pub type Hypotheses = BTreeMap<String, bool>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Literal(String),
    Not(String),
    Inspect(String, Vec<Value>),
    Constant(Value),
}

/// A ground rule, and the line of the rule that it is an instance of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub head: String,
    pub body: Vec<Vec<Item>>,
    pub line: usize,
}

impl Item {
    pub fn literal(&self) -> Option<&String> {
        match self {
            Item::Literal(literal) | Item::Not(literal) | Item::Inspect(literal, _) => {
                Some(literal)
            }
            Item::Constant(_) => None,
        }
    }

    pub fn value(&self, model: &Literals, hypotheses: &Hypotheses) -> Value {
        let truth = |holds| if holds { True } else { False };
        match self {
            Item::Constant(value) => *value,
            Item::Literal(literal) => value(literal, model),
            Item::Inspect(literal, set) => truth(set.contains(&value(literal, model))),
            Item::Not(literal) if value(literal, model) == Inconsistent => Inconsistent,
            Item::Not(literal) => truth(hypotheses[literal]),
        }
    }
}

impl Rule {
    pub fn items(&self) -> impl Iterator<Item = &Item> + Clone {
        self.body.iter().flatten()
    }

    pub fn body_value(&self, model: &Literals, hypotheses: &Hypotheses) -> Value {
        let conjunction = |items: &Vec<Item>| {
            items
                .iter()
                .map(|item| item.value(model, hypotheses))
                .min()
                .unwrap_or(True)
        };
        self.body.iter().map(conjunction).max().unwrap_or(False)
    }
}

pub fn atom(literal: &str) -> &str {
    literal.trim_start_matches('-')
}

pub fn complement(literal: &str) -> String {
    if literal.starts_with('-') {
        atom(literal).to_owned()
    } else {
        format!("-{literal}")
    }
}

pub fn value(literal: &str, model: &Literals) -> Value {
    [[Unknown, False], [True, Inconsistent]][usize::from(model.contains(literal))]
        [usize::from(model.contains(&complement(literal)))]
}

pub fn inconsistent(model: &Literals) -> Literals {
    model
        .iter()
        .filter(|literal| model.contains(&complement(literal)))
        .cloned()
        .collect()
}

pub fn under_not(rules: &[Rule]) -> Literals {
    rules
        .iter()
        .flat_map(Rule::items)
        .filter(|item| matches!(item, Item::Not(_)))
        .filter_map(Item::literal)
        .cloned()
        .collect()
}

/// The least set of conclusions outside `spoilt`. Inspections read `lower`.
pub fn generate_least(
    rules: &[Rule],
    hypotheses: &Hypotheses,
    spoilt: &Literals,
    lower: &Literals,
) -> Literals {
    let mut derived = Literals::new();
    loop {
        let holds = |item: &Item| match item {
            Item::Literal(literal) => derived.contains(literal),
            Item::Not(literal) => hypotheses[literal] && !spoilt.contains(literal),
            other => other.value(lower, hypotheses) == True,
        };
        let fires = |rule: &&Rule| {
            !spoilt.contains(&rule.head) && rule.body.iter().any(|items| items.iter().all(holds))
        };
        let next: Literals = rules
            .iter()
            .filter(fires)
            .map(|rule| rule.head.clone())
            .collect();
        if next == derived {
            return derived;
        }
        derived = next;
    }
}

fn solve_stratum(rules: &[Rule], hypotheses: &Hypotheses) -> Literals {
    let mut spoilt = Literals::new();
    loop {
        let mut model = &generate_least(rules, hypotheses, &spoilt, &Literals::new()) | &spoilt;
        let mut wrong: Vec<_> = hypotheses
            .iter()
            .filter(|(literal, absent)| **absent == model.contains(*literal))
            .map(|(literal, _)| literal.clone())
            .collect();
        loop {
            model.extend(
                wrong
                    .iter()
                    .flat_map(|literal| [literal.clone(), complement(literal)]),
            );
            let broken = rules.iter().filter(|rule| {
                rule.body_value(&model, hypotheses) == Inconsistent
                    && value(&rule.head, &model) != Inconsistent
            });
            wrong = broken.map(|rule| rule.head.clone()).collect();
            if wrong.is_empty() {
                break;
            }
        }
        if inconsistent(&model) == spoilt {
            return model;
        }
        spoilt = inconsistent(&model);
    }
}

fn predicate(literal: &str) -> &str {
    atom(literal).split('(').next().unwrap()
}

/// The stratum of each predicate, where the items that `raises` need a lower one.
pub fn strata(rules: &[Rule], raises: impl Fn(&Item) -> bool) -> Option<BTreeMap<&str, usize>> {
    let names = rules
        .iter()
        .flat_map(|rule| rule.items().filter_map(Item::literal).chain([&rule.head]));
    let mut levels: BTreeMap<_, _> = names.map(|literal| (predicate(literal), 0)).collect();
    for _ in 0..=levels.len() + 1 {
        let before = levels.clone();
        for (rule, item) in rules
            .iter()
            .flat_map(|rule| rule.items().map(move |item| (rule, item)))
        {
            let needed = item.literal().map_or(0, |literal| {
                levels[predicate(literal)] + usize::from(raises(item))
            });
            levels
                .entry(predicate(&rule.head))
                .and_modify(|level| *level = needed.max(*level));
        }
        if levels == before {
            return Some(levels);
        }
    }
    None
}

pub fn inspects(item: &Item) -> bool {
    matches!(item, Item::Inspect(..))
}

pub fn solve(rules: &[Rule], hypotheses: &Hypotheses) -> Literals {
    let levels = strata(rules, inspects).expect("the program has strata");
    let (mut settled, mut model) = (Vec::new(), Literals::new());
    for level in 0..=levels.values().copied().max().unwrap_or(0) {
        for mut rule in rules
            .iter()
            .filter(|rule| levels[predicate(&rule.head)] == level)
            .cloned()
        {
            rule.body
                .iter_mut()
                .flatten()
                .filter(|item| inspects(item))
                .for_each(|item| *item = Item::Constant(item.value(&model, hypotheses)));
            settled.push(rule);
        }
        let reached = hypotheses
            .clone()
            .into_iter()
            .filter(|(literal, _)| levels[predicate(literal)] <= level)
            .collect();
        model = solve_stratum(&settled, &reached);
    }
    model
}

pub fn all_models(rules: &[Rule]) -> BTreeSet<Literals> {
    let literals = under_not(rules);
    let hypotheses = |bits: u32| {
        literals
            .iter()
            .enumerate()
            .map(|(n, literal)| (literal.clone(), bits >> n & 1 == 1))
            .collect()
    };
    (0..1 << literals.len())
        .map(|bits| solve(rules, &hypotheses(bits)))
        .collect()
}

/// Gelfond and Lifschitz's answer sets, straight from the reduct.
pub fn answer_sets(rules: &[Rule]) -> BTreeSet<Literals> {
    let (literals, none) = (under_not(rules), Literals::new());
    let stable = |bits: u32| {
        let absent: Hypotheses = literals
            .iter()
            .enumerate()
            .map(|(n, literal)| (literal.clone(), bits >> n & 1 == 1))
            .collect();
        let least = generate_least(rules, &absent, &none, &none);
        (absent
            .iter()
            .all(|(literal, absent)| least.contains(literal) != *absent)
            && inconsistent(&least).is_empty())
        .then_some(least)
    };
    (0..1 << literals.len()).filter_map(stable).collect()
}
