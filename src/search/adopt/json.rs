//! Reads the whole of `--outf=2`, or one witness from it.

use serde_json::{Deserializer, Value as Json};

use super::answer::{Answer, Cost, Escapes, Lack};
use crate::error::{Diagnostic, Result};
use crate::words::joined;

/// From this version on, clingo's JSON is known to keep the escapes in strings.
const KEEPING_ESCAPES: [u32; 2] = [5, 8];

/// The output from where its JSON starts, if it has any. Messages may come before that.
pub fn start(output: &str) -> Option<&str> {
    if output.trim_start().starts_with('{') {
        return Some(output);
    }
    Some(&output[output.find("\n{")?..])
}

pub fn read(output: &str) -> Result<Answer> {
    let whole = parse(output)?;
    let witness = last_witness(&whole).unwrap_or(&whole);

    let summary = &whole["Models"];
    let marks = [
        &witness["Consequences"],
        &summary["Brave"],
        &summary["Cautious"],
    ];
    if marks.iter().any(|mark| !mark.is_null()) {
        return Err(Lack::Consequences.into());
    }

    let Some(values) = witness["Value"].as_array() else {
        return Err(lack(&whole).into());
    };
    let as_text = |value: &Json| {
        value
            .as_str()
            .map_or_else(|| value.to_string(), str::to_owned)
    };
    Ok(Answer {
        literals: values.iter().map(as_text).collect(),
        earlier: Vec::new(),
        escapes: escapes(&whole),
        cost: cost(witness, &whole),
    })
}

fn parse(output: &str) -> Result<Json> {
    // A message about a signal can come between any two lines.
    let text = joined(output.lines().filter(|line| !line.starts_with("***")), "\n");
    let first_value = |text: &str| {
        let mut values = Deserializer::from_str(text).into_iter::<Json>();
        values.next().unwrap_or(Ok(Json::Null))
    };

    // Older versions do not escape a tab in a string.
    let parsed = first_value(&text).or_else(|_| first_value(&text.replace('\t', "\\t")));
    parsed.map_err(|error| {
        let message = if error.is_eof() {
            "this JSON breaks off before its end".to_owned()
        } else {
            format!("this is not clingo's JSON: {error}")
        };
        Diagnostic::new(message).into()
    })
}

/// Under `--quiet`, some witnesses have only their costs.
fn last_witness(whole: &Json) -> Option<&Json> {
    let call = whole["Call"].as_array()?.last()?;
    let mut witnesses = call["Witnesses"].as_array()?.iter();
    witnesses.rfind(|witness| witness["Value"].is_array())
}

fn lack(whole: &Json) -> Lack {
    match whole["Result"].as_str() {
        Some("UNSATISFIABLE") => Lack::Unsatisfiable,
        Some("UNKNOWN") => Lack::NotFound,
        _ => Lack::NotPrinted,
    }
}

fn escapes(whole: &Json) -> Escapes {
    let solver = whole["Solver"].as_str().unwrap_or_default();
    let version = solver.split_once(" version ").unwrap_or_default().1;
    let numbers = version
        .split('.')
        .map_while(|part| part.parse::<u32>().ok());

    if numbers.ge(KEEPING_ESCAPES) {
        Escapes::Kept
    } else {
        Escapes::PerhapsLost
    }
}

fn cost(witness: &Json, whole: &Json) -> Cost {
    for place in [witness, &whole["Models"]] {
        if let Some(totals) = place["Costs"].as_array() {
            return Cost::Totals(totals.iter().filter_map(Json::as_i64).collect());
        }
    }
    if whole["Result"] == "OPTIMUM FOUND" {
        return Cost::Least;
    }
    Cost::Unknown
}
