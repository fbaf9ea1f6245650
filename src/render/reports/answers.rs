//! The answers to a query.

use serde::Serialize;
use serde_json::json;

use super::report::Report;
use crate::explain::query::{Answer, Answers};
use crate::logic::Value;
use crate::render::csv;
use crate::render::phrases::more;
use crate::render::style::{Style, painted};
use crate::render::table::{self, Cell, plain, valued};
use crate::syntax::lexer;
use crate::words::{counted, number};

/// The values that an answer with variables can have, in the order in which they are counted.
const VALUES: [Value; 3] = [Value::True, Value::False, Value::Inconsistent];

pub struct Query<'a> {
    pub text: &'a str,
    pub answers: Answers,
    /// About how many rows the table may have.
    pub most: usize,
}

impl Report for Query<'_> {
    fn text(&self, style: Style) -> String {
        match self.answers.first.first() {
            None => "No answers: no instance is known to hold.\n".to_owned(),
            Some(only) if only.bindings.is_empty() => self.verdict(only.value, style),
            Some(_) => self.table(style),
        }
    }

    fn json(&self) -> impl Serialize {
        json!({ "query": self.text, "answers": self.answers.first })
    }

    /// Strings lose their quotes, as they had none in their table.
    fn csv(&self) -> Option<String> {
        let row = |answer: &Answer| {
            let terms = answer.bindings.iter().map(|(_, term)| unquoted(term));
            terms.chain([answer.value.to_string()]).collect()
        };
        Some(csv::table(
            &self.header("value"),
            self.answers.first.iter().map(row),
        ))
    }
}

impl Query<'_> {
    /// The answer to a query without variables.
    fn verdict(&self, value: Value, style: Style) -> String {
        let subject = style.paragraph(&format!("{} is", self.text.trim_end_matches('.')));
        format!("{} {}.\n", subject.trim_end(), painted(value))
    }

    /// A column for each variable, and one for the value.
    fn header(&self, value_title: &'static str) -> Vec<&str> {
        let mut titles = Vec::new();
        if let Some(answer) = self.answers.first.first() {
            titles.extend(answer.bindings.iter().map(|(variable, _)| variable));
        }
        titles.push(value_title);
        titles
    }

    fn table(&self, style: Style) -> String {
        let mut total = 0;
        let mut counts = Vec::new();
        for value in VALUES {
            let count = self.answers.total(value);
            if count > 0 {
                total += count;
                counts.push(format!("{} {value}", number(count)));
            }
        }

        // A long list keeps some answers of each value.
        let all = &self.answers.first;
        let share = if all.len() > self.most {
            self.most.div_ceil(counts.len())
        } else {
            all.len()
        };
        let mut rows = Vec::new();
        for of_one_value in all.chunk_by(|one, other| one.value == other.value) {
            rows.extend(of_one_value.iter().take(share).map(row));
        }

        let shown = rows.len();
        let mut text = table::draw(&self.header("Value"), rows, style);
        text += &more(total, shown, "`:set rows all`", style);
        text + &format!("{}: {}\n", counted(total, "answer"), counts.join(", "))
    }
}

fn row(answer: &Answer) -> Vec<Cell> {
    let terms = answer.bindings.iter().map(|(_, term)| plain(term));
    terms.chain([valued(answer.value)]).collect()
}

fn unquoted(term: &str) -> String {
    if term.starts_with('"') {
        lexer::unquote(term).into_owned()
    } else {
        term.to_owned()
    }
}
