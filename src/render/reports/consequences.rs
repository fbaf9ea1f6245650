//! Brave and cautious consequences.

use serde::{Serialize, Serializer};

use super::report::Report;
use crate::logic::Value;
use crate::render::csv;
use crate::render::search::why_it_ended;
use crate::render::style::Style;
use crate::render::table::{self, coloured, plain, valued};
use crate::search::{Consequences, Ending, Reasoning};
use crate::value::Decimal;
use crate::words::{counted, joined, number};

const UNDECIDED: &str = "undecided";

pub struct Concluded<'a> {
    pub found: &'a Consequences,
    /// Whether pinned hypotheses narrowed the search.
    pub is_pinned: bool,
    /// Whether only the optimal answer sets count.
    pub is_optimal: bool,
    /// How many rows to print.
    pub most: usize,
}

impl Concluded<'_> {
    /// What the list means, and how far it can be trusted.
    pub fn remarks(&self, style: Style) -> Vec<String> {
        let found = self.found;
        if !found.has_answer_set {
            return vec![self.without_answer_set(style)];
        }

        let mut remarks = vec![self.verdict()];
        if !found.cost.is_empty() {
            remarks.push(format!("Cost: {}", joined(&found.cost, " ")));
        }
        if found.is_projected {
            remarks.push("The atoms that `#project` does not name were left out.".to_owned());
        }
        if found.ignores_costs {
            let hint = "Costs played no part; `--optimal` takes only the cheapest answer sets.";
            remarks.push(hint.to_owned());
        }
        remarks
    }

    fn without_answer_set(&self, style: Style) -> String {
        let why = why_it_ended(self.found.ending);
        if self.found.ending == Ending::Complete {
            let solve = style.command("solve");
            format!("There is no answer set{}; {solve} says why.", self.scope())
        } else if self.is_optimal {
            format!("No answer set was proved optimal before {why}, so nothing is decided.")
        } else {
            format!("No answer set was found before {why}, so nothing is decided.")
        }
    }

    fn verdict(&self) -> String {
        let found = self.found;
        let count = found.true_atoms.len() + found.false_atoms.len();
        let subject = match count {
            0 => "No literal holds".to_owned(),
            1 => "1 literal holds".to_owned(),
            _ => format!("{} hold", counted(count, "literal")),
        };
        let quantifier = match found.reasoning {
            Reasoning::Brave => "some",
            Reasoning::Cautious => "every",
        };
        let optimal = if self.is_optimal { " optimal" } else { "" };
        let place = format!("in {quantifier}{optimal} answer set{}", self.scope());

        if found.ending == Ending::Complete {
            return format!("{subject} {place}.");
        }
        format!(
            "Before {}, {} proved to hold {place}; {} more may.",
            why_it_ended(found.ending),
            counted(count, "literal"),
            number(found.undecided.len())
        )
    }

    fn scope(&self) -> &'static str {
        if self.is_pinned {
            " under the pinned hypotheses"
        } else {
            ""
        }
    }

    /// Each atom with its value, and then each undecided literal.
    fn rows(&self) -> impl Iterator<Item = (&String, Option<Value>)> {
        let found = self.found;
        let lists = [
            (&found.true_atoms, Some(Value::True)),
            (&found.false_atoms, Some(Value::False)),
            (&found.undecided, None),
        ];
        lists
            .into_iter()
            .flat_map(|(atoms, value)| atoms.iter().map(move |atom| (atom, value)))
    }
}

impl Report for Concluded<'_> {
    fn text(&self, style: Style) -> String {
        let mut cells = Vec::new();
        for (atom, value) in self.rows().take(self.most) {
            cells.push(match value {
                Some(value) => vec![coloured(atom, value), valued(value)],
                None => vec![plain(atom), plain(UNDECIDED)],
            });
        }

        let left_out = self.rows().count() - cells.len();
        let mut text = String::new();
        if !cells.is_empty() {
            text += &table::draw(&["Atom", "Value"], cells, style);
        }
        if left_out > 0 {
            let all = if style.at_prompt {
                ":set rows all"
            } else {
                "--full"
            };
            text += &style.paragraph(&format!(
                "… and {} more; `{all}` lists them.",
                number(left_out)
            ));
        }
        text
    }

    fn json(&self) -> impl Serialize {
        self.found
    }

    fn csv(&self) -> Option<String> {
        let rows = self.rows().map(|(atom, value)| match value {
            Some(value) => vec![atom.clone(), value.to_string()],
            None => vec![atom.clone(), UNDECIDED.to_owned()],
        });
        Some(csv::table(&["atom", "value"], rows))
    }
}

#[derive(Serialize)]
#[serde(rename = "Consequences")]
struct Fields<'a> {
    consequences: &'static str,
    /// `null` if it is not known.
    satisfiable: Option<bool>,
    complete: bool,
    #[serde(rename = "true")]
    true_atoms: &'a [String],
    #[serde(rename = "false")]
    false_atoms: &'a [String],
    undecided: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    cost: &'a [Decimal],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    head_cycle: bool,
}

impl Serialize for Consequences {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let complete = self.ending == Ending::Complete && !self.has_head_cycle;
        let mut satisfiable = None;
        if self.has_answer_set || complete {
            satisfiable = Some(self.has_answer_set);
        }

        let fields = Fields {
            consequences: match self.reasoning {
                Reasoning::Brave => "brave",
                Reasoning::Cautious => "cautious",
            },
            satisfiable,
            complete,
            true_atoms: &self.true_atoms,
            false_atoms: &self.false_atoms,
            undecided: &self.undecided,
            cost: &self.cost,
            head_cycle: self.has_head_cycle,
        };
        fields.serialize(serializer)
    }
}
