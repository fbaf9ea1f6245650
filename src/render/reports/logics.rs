//! The value of a formula, and the truth tables of a logic.

use serde::Serialize;
use serde_json::json;

use super::report::Report;
use crate::explain::formula::apply;
use crate::logic::{Logic, Value};
use crate::render::style::{Style, painted};
use crate::render::table::{self, Cell, coloured};
use crate::syntax::ast::Connective;

const NEGATIONS: [(&str, Connective); 2] = [("-", Connective::Negate), ("not", Connective::Not)];
const BINARY: [(&str, Connective); 3] = [
    ("and", Connective::And),
    ("or", Connective::Or),
    ("->", Connective::Implies),
];

pub struct Evaluation<'a> {
    pub formula: &'a str,
    pub logic: Logic,
    pub value: Value,
}

impl Report for Evaluation<'_> {
    fn text(&self, _: Style) -> String {
        format!("{} in {}\n", painted(self.value), self.logic)
    }

    fn json(&self) -> impl Serialize {
        json!({ "formula": self.formula, "logic": self.logic.to_string(), "value": self.value })
    }
}

pub struct TruthTables {
    logic: Logic,
    values: Vec<Value>,
}

impl TruthTables {
    pub fn new(logic: Logic) -> TruthTables {
        let values = Value::ALL.into_iter().filter(|&value| logic.has(value));
        TruthTables {
            logic,
            values: values.collect(),
        }
    }

    /// The result of `connective` for `left` and each of the values.
    fn results(&self, connective: Connective, left: Value) -> Vec<Value> {
        let result = |&right| apply(connective, self.logic, left, right);
        self.values.iter().map(result).collect()
    }

    fn negations(&self, style: Style) -> String {
        let row = |&value: &Value| {
            vec![
                cell(value),
                cell(value.negate()),
                cell(value.default_negate()),
            ]
        };
        let rows = self.values.iter().map(row).collect();
        table::draw(&["A", "-A", "not A"], rows, style)
    }

    fn binary(&self, name: &str, connective: Connective, style: Style) -> String {
        let mut header = vec![name];
        let mut rows = Vec::new();
        for &value in &self.values {
            header.push(value.letter());
            let mut row = vec![cell(value)];
            row.extend(self.results(connective, value).into_iter().map(cell));
            rows.push(row);
        }
        table::draw(&header, rows, style)
    }
}

impl Report for TruthTables {
    fn text(&self, style: Style) -> String {
        let mut text = format!("{}\n{}", self.logic, self.negations(style));
        for (name, connective) in BINARY {
            text += &self.binary(name, connective, style);
        }
        text
    }

    fn json(&self) -> impl Serialize {
        let mut tables = json!({ "logic": self.logic.to_string(), "values": self.values });
        for (name, connective) in NEGATIONS {
            let result = |&value| json!(apply(connective, self.logic, value, value));
            tables[name] = self.values.iter().map(result).collect();
        }
        for (name, connective) in BINARY {
            let row = |&left| json!(self.results(connective, left));
            tables[name] = self.values.iter().map(row).collect();
        }
        tables
    }
}

fn cell(value: Value) -> Cell {
    coloured(value.letter(), value)
}
