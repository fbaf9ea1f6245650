//! Seeded random programs, one rule a line, with their ground instances.

use std::collections::BTreeMap;

use fastrand::Rng;
use foursp::Value::{self, False, Inconsistent, True, Unknown};

use crate::reference::{self, Hypotheses, Item, Rule};

/// How often each construct occurs.
#[derive(Clone, Copy)]
pub struct Shares {
    pub negative: f64,
    pub not: f64,
    pub inspect: f64,
    pub constant: f64,
    pub branches: usize,
}

pub const EVERYTHING: Shares = Shares {
    negative: 0.25,
    not: 0.25,
    inspect: 0.1,
    constant: 0.04,
    branches: 3,
};
/// What ASP has too.
pub const NORMAL: Shares = Shares {
    negative: 0.1,
    not: 0.45,
    inspect: 0.0,
    constant: 0.0,
    branches: 1,
};

#[derive(Clone)]
pub struct Program {
    pub lines: Vec<String>,
    pub rules: Vec<Rule>,
}

impl Program {
    pub fn text(&self) -> String {
        self.lines.join("\n")
    }

    pub fn random_hypotheses(&self, random: &mut Rng) -> Hypotheses {
        reference::under_not(&self.rules)
            .into_iter()
            .map(|literal| (literal, random.f64() < 0.75))
            .collect()
    }
}

/// Runs `test` on `count` seeds; `FOURSP_CASES` multiplies that, for a longer hunt.
pub fn cases(count: u64, mut test: impl FnMut(&mut Rng)) {
    let factor = std::env::var("FOURSP_CASES")
        .ok()
        .and_then(|factor| factor.parse().ok())
        .unwrap_or(1);
    (0..count * factor).for_each(|seed| test(&mut Rng::with_seed(seed)));
}

pub fn letter(value: Value) -> &'static str {
    ["f", "u", "i", "t"][value as usize]
}

pub fn show(item: &Item) -> String {
    match item {
        Item::Literal(literal) => literal.clone(),
        Item::Not(literal) => format!("not {literal}"),
        Item::Inspect(literal, set) => format!(
            "{literal} in {{{}}}",
            set.iter()
                .map(|&value| letter(value))
                .collect::<Vec<_>>()
                .join(", ")
        ),
        Item::Constant(value) => {
            ["#false", "#unknown", "#incons", "#true"][*value as usize].to_owned()
        }
    }
}

fn line(head: &str, branches: Vec<Vec<String>>) -> String {
    let body = branches
        .iter()
        .map(|items| items.join(", "))
        .collect::<Vec<_>>()
        .join("; ");
    if body.is_empty() {
        format!("{head}.")
    } else {
        format!("{head} :- {body}.")
    }
}

fn item(random: &mut Rng, shares: Shares, literal: String) -> Item {
    let values = [False, Unknown, Inconsistent, True];
    if random.f64() < shares.not {
        Item::Not(literal)
    } else if random.f64() < shares.inspect {
        Item::Inspect(
            literal,
            values.into_iter().filter(|_| random.bool()).collect(),
        )
    } else if random.f64() < shares.constant {
        Item::Constant(values[random.usize(..4)])
    } else {
        Item::Literal(literal)
    }
}

/// Half the time all atoms share one predicate, so that the engine cannot tell them apart by component.
pub fn ground(random: &mut Rng, shares: Shares) -> Program {
    loop {
        let (atoms, predicates) = (random.usize(2..8), [1, 3, 100, 100][random.usize(..4)]);
        let literal = |random: &mut Rng| {
            let (sign, number) = (
                if random.f64() < shares.negative {
                    "-"
                } else {
                    ""
                },
                random.usize(..atoms),
            );
            if predicates == 100 {
                format!("{sign}a{number}")
            } else {
                format!("{sign}a{}({number})", number % predicates)
            }
        };
        let mut rules: Vec<Rule> = Vec::new();
        for _ in 0..random.usize(2..2 * atoms + 3) {
            let (branches, length) = if random.u8(..4) == 0 {
                (1, 0..1)
            } else {
                (random.usize(1..=shares.branches), 1..3)
            };
            let next = |random: &mut Rng| {
                let literal = literal(random);
                item(random, shares, literal)
            };
            let body = (0..branches)
                .map(|_| {
                    (0..random.usize(length.clone()))
                        .map(|_| next(random))
                        .collect()
                })
                .collect();
            let rule = Rule {
                head: literal(random),
                body,
                line: rules.len() + 1,
            };
            if rules
                .iter()
                .all(|other| (&other.head, &other.body) != (&rule.head, &rule.body))
            {
                rules.push(rule);
            }
        }
        if reference::strata(&rules, reference::inspects).is_some()
            && reference::under_not(&rules).len() <= 7
        {
            let lines = rules
                .iter()
                .map(|rule| {
                    line(
                        &rule.head,
                        rule.body
                            .iter()
                            .map(|items| items.iter().map(show).collect())
                            .collect(),
                    )
                })
                .collect();
            return Program { lines, rules };
        }
    }
}

/// A conjunction with variables, and a comparison of X and Y that it may end with.
type Open = (Vec<Item>, Option<&'static str>);

/// A safe program over the numbers 1 to 3.
pub fn with_variables(random: &mut Rng, shares: Shares) -> Program {
    let literal = |random: &mut Rng, terms: &str| {
        let name = random.choice(['p', 'q', 's', 'r', 'r']).unwrap();
        let mut term = || terms.as_bytes()[random.usize(..terms.len())] as char;
        let arguments = if name == 'r' {
            format!("{},{}", term(), term())
        } else {
            term().to_string()
        };
        format!(
            "{}{name}({arguments})",
            if random.f64() < shares.negative {
                "-"
            } else {
                ""
            }
        )
    };
    let conjunction = |random: &mut Rng, needed: &str| -> Open {
        loop {
            let binders = (0..random.usize(1..3))
                .map(|_| literal(random, "XXYYZ1"))
                .collect::<Vec<_>>();
            let bound: String = "XYZ"
                .chars()
                .filter(|&variable| binders.concat().contains(variable))
                .chain(['2'])
                .collect();
            if needed
                .chars()
                .filter(char::is_ascii_uppercase)
                .all(|variable| bound.contains(variable))
            {
                let binder = |literal| {
                    if random.f64() < shares.inspect {
                        Item::Inspect(
                            literal,
                            [False, Inconsistent, True]
                                .into_iter()
                                .filter(|_| random.bool())
                                .collect(),
                        )
                    } else {
                        Item::Literal(literal)
                    }
                };
                let mut items: Vec<_> = binders.into_iter().map(binder).collect();
                let last = literal(random, &bound);
                items.extend((random.u8(..3) > 0).then(|| {
                    item(
                        random,
                        Shares {
                            not: 2.0 * shares.not,
                            ..shares
                        },
                        last,
                    )
                }));
                random.shuffle(&mut items);
                return (
                    items,
                    (bound.starts_with("XY") && random.u8(..4) == 0)
                        .then(|| ["X < Y", "X != Y", "Y = X+1"][random.usize(..3)]),
                );
            }
        }
    };
    loop {
        let mut written: Vec<(String, Vec<Open>)> = (0..random.usize(3..12))
            .map(|_| (literal(random, "123"), vec![(Vec::new(), None)]))
            .collect();
        for _ in 0..random.usize(2..6) {
            let head = literal(random, "XXXY2");
            written.push((
                head.clone(),
                (0..random.usize(1..=shares.branches.min(2)))
                    .map(|_| conjunction(random, &head))
                    .collect(),
            ));
        }
        written.sort();
        written.dedup();
        random.shuffle(&mut written);
        let rules: Vec<_> = written
            .iter()
            .zip(1..)
            .flat_map(|((head, body), line)| instances(head, body, line))
            .collect();
        if reference::strata(&rules, reference::inspects).is_some() {
            let branch = |(items, comparison): &Open| {
                items
                    .iter()
                    .map(show)
                    .chain(comparison.map(str::to_owned))
                    .collect()
            };
            return Program {
                lines: written
                    .iter()
                    .map(|(head, body)| line(head, body.iter().map(branch).collect()))
                    .collect(),
                rules,
            };
        }
    }
}

/// One ground rule for each ground head.
fn instances(head: &str, body: &[Open], line: usize) -> Vec<Rule> {
    let mut bodies: BTreeMap<String, Vec<Vec<Item>>> = BTreeMap::new();
    for (x, y, z) in (0..27).map(|n| (n % 3 + 1, n / 3 % 3 + 1, n / 9 + 1)) {
        let put = |text: &str| {
            text.replace('X', &x.to_string())
                .replace('Y', &y.to_string())
                .replace('Z', &z.to_string())
        };
        let compares = |comparison: &str| {
            [
                ("X < Y", x < y),
                ("X != Y", x != y),
                ("Y = X+1", y == x + 1),
            ]
            .contains(&(comparison, true))
        };
        for (items, _) in body
            .iter()
            .filter(|(_, comparison)| comparison.is_none_or(compares))
        {
            let instance = items.iter().map(|item| match item {
                Item::Literal(literal) => Item::Literal(put(literal)),
                Item::Not(literal) => Item::Not(put(literal)),
                Item::Inspect(literal, set) => Item::Inspect(put(literal), set.clone()),
                constant => constant.clone(),
            });
            let (instance, known): (Vec<_>, _) =
                (instance.collect(), bodies.entry(put(head)).or_default());
            known.extend((!known.contains(&instance)).then_some(instance));
        }
    }
    bodies
        .into_iter()
        .map(|(head, body)| Rule { head, body, line })
        .collect()
}

/// A ground program or one with variables.
pub fn either(random: &mut Rng, shares: Shares) -> Program {
    if random.bool() {
        ground(random, shares)
    } else {
        with_variables(random, shares)
    }
}
