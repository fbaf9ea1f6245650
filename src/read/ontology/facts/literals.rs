//! Literals and blank nodes as terms. An IRI is a string, so neither of them is.

use std::str::FromStr;

use oxrdf::Literal;

use crate::read::ontology::vocabulary::Word;
use crate::read::{Handle, Sink};
use crate::syntax::Simple;
use crate::value::{Date, Decimal};

const NUMBER_TYPES: [&str; 14] = [
    "decimal",
    "integer",
    "long",
    "int",
    "short",
    "byte",
    "nonNegativeInteger",
    "positiveInteger",
    "nonPositiveInteger",
    "negativeInteger",
    "unsignedLong",
    "unsignedInt",
    "unsignedShort",
    "unsignedByte",
];

/// `blank(Scope, Number)`
pub fn blank(scope: &str, number: usize, sink: &mut dyn Sink) -> Handle {
    let scope = text(scope, sink);
    let number = sink.term(&Simple::Integer(number as i64));
    sink.compound("blank", &[scope, number])
}

pub fn text(text: &str, sink: &mut dyn Sink) -> Handle {
    sink.term(&Simple::Text(text.into()))
}

/// A number, a date, `true` or `false`; `text(Text)` or `text(Text, Language)`; or else
/// `typed(Text, Datatype)`.
pub fn literal(literal: &Literal, sink: &mut dyn Sink) -> Handle {
    let datatype = literal.datatype().as_str();
    if let Some(value) = value(literal.value().trim(), Word::of(datatype)) {
        return sink.term(&value);
    }

    let content = text(literal.value(), sink);
    match literal.language() {
        None if Word::of(datatype) != Word::Xsd("string") => {
            let datatype = text(datatype, sink);
            sink.compound("typed", &[content, datatype])
        }
        None | Some("") => sink.compound("text", &[content]),
        Some(language) => {
            let language = text(language, sink);
            sink.compound("text", &[content, language])
        }
    }
}

fn value(text: &str, datatype: Word<'_>) -> Option<Simple<'static>> {
    match (datatype, text) {
        (Word::Xsd("boolean"), "true" | "1") => Some(Simple::Constant("true")),
        (Word::Xsd("boolean"), "false" | "0") => Some(Simple::Constant("false")),
        (Word::Xsd("date"), _) => date(text).map(Simple::Date),
        (Word::Xsd("float"), _) => binary::<f32>(text).map(Simple::Number),
        (Word::Xsd("double"), _) => binary::<f64>(text).map(Simple::Number),
        (Word::Xsd(name), _) if NUMBER_TYPES.contains(&name) => number(text).map(Simple::Number),
        _ => None,
    }
}

pub fn number(text: &str) -> Option<Decimal> {
    Decimal::parse(text.strip_prefix('+').unwrap_or(text))
}

/// Many spellings round to one binary number, and must not clash. Its shortest stands for them all.
fn binary<F: FromStr + ToString>(text: &str) -> Option<Decimal> {
    Decimal::parse(&text.parse::<F>().ok()?.to_string())
}

/// One with a time zone is none.
fn date(text: &str) -> Option<Date> {
    let (year, rest) = text.split_once('-')?;
    let (month, day) = rest.split_once('-')?;
    Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?)
}
