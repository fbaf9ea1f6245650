//! What a workload consists of, and the files that it is written to.

use serde::{Deserialize, Serialize};

pub const RULES: &str = "rules.4sp";
pub const RULES_FOR_CLINGO: &str = "rules.lp";
pub const FACTS: &str = "facts.lp";
pub const TABLE: &str = "table.csv";
pub const COUNTS: &str = "counts.json";

pub struct Kind {
    pub name: &'static str,
    /// Makes the workload at a multiple of its usual size.
    pub make: fn(usize) -> Workload,
}

pub const fn kind(name: &'static str, make: fn(usize) -> Workload) -> Kind {
    Kind { name, make }
}

pub struct Workload {
    pub rules: String,
    /// The nearest job that clingo can do, if any: `-p` is another predicate, and `;` is two rules.
    pub rules_for_clingo: Option<String>,
    pub facts: String,
    pub table: String,
    pub counts: Counts,
}

impl Workload {
    /// One whose rules clingo can take as they are.
    pub fn new(rules: &str, facts: String, counts: Counts) -> Workload {
        Workload {
            rules: rules.to_owned(),
            rules_for_clingo: Some(rules.to_owned()),
            facts,
            table: String::new(),
            counts,
        }
    }

    /// Writes every file, so that none is left from the workload before.
    pub fn write(self) {
        for (file, text) in [
            (RULES, self.rules),
            (RULES_FOR_CLINGO, self.rules_for_clingo.unwrap_or_default()),
            (FACTS, self.facts),
            (TABLE, self.table),
            (COUNTS, serde_json::to_string(&self.counts).unwrap()),
        ] {
            std::fs::write(file, text).unwrap();
        }
    }
}

/// The atoms of a model, in the JSON of `foursp run --summary`. `None` is not known beforehand.
#[derive(Debug, Serialize, Deserialize)]
pub struct Counts {
    #[serde(rename = "true")]
    pub true_atoms: Option<usize>,
    #[serde(rename = "false")]
    pub false_atoms: Option<usize>,
    #[serde(rename = "inconsistent")]
    pub inconsistent_atoms: Option<usize>,
}

impl Counts {
    pub const ALL_TRUE: Counts = Counts {
        true_atoms: None,
        false_atoms: Some(0),
        inconsistent_atoms: Some(0),
    };

    /// With no false atoms.
    pub fn of(true_atoms: usize, inconsistent_atoms: usize) -> Counts {
        Counts {
            true_atoms: Some(true_atoms),
            false_atoms: Some(0),
            inconsistent_atoms: Some(inconsistent_atoms),
        }
    }

    pub fn admit(&self, actual: &Counts) -> bool {
        let mut pairs = self.all().into_iter().zip(actual.all());
        pairs.all(|(expected, actual)| expected.is_none() || expected == actual)
    }

    pub fn total(&self) -> usize {
        self.all().into_iter().flatten().sum()
    }

    fn all(&self) -> [Option<usize>; 3] {
        [self.true_atoms, self.false_atoms, self.inconsistent_atoms]
    }
}

/// A line for each item.
pub fn lines<T>(items: impl IntoIterator<Item = T>, mut line: impl FnMut(T) -> String) -> String {
    let mut text = String::new();
    for item in items {
        text += &line(item);
        text.push('\n');
    }
    text
}

/// A path of `count` facts `link(N,N+1)`, from 0.
pub fn links(count: usize) -> String {
    lines(0..count, |from| format!("link({from},{}).", from + 1))
}
