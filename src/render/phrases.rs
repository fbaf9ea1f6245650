//! Phrases that several formats share. Those that JSON has are part of its content.

use super::style::Style;
use crate::explain::explanation::{AggregateReading, Branch, NamedElement, Reading};
use crate::explain::listing::Violation;
use crate::explain::repair::Proposal;
use crate::explain::{Bindings, Extent, Shortlist};
use crate::logic::Value;
use crate::program::clause::Written;
use crate::syntax::ast::Function;
use crate::words::{counted, joined, number};

/// `X=1, Y=2`
pub fn bindings(bindings: &Bindings) -> String {
    let mut text = String::new();
    for (variable, value) in bindings.iter() {
        if !text.is_empty() {
            text.push_str(", ");
        }
        text.extend([variable, "=", value]);
    }
    text
}

/// ` for X=1`, or nothing if there are no variables.
pub fn for_instance(instance: &Bindings) -> String {
    if instance.is_empty() {
        return String::new();
    }
    format!(" for {}", bindings(instance))
}

pub fn violation(violation: &Violation) -> String {
    let instance = for_instance(&violation.bindings);
    format!("{}  ({}){instance}", violation.constraint, violation.source)
}

/// A sentence of the user's, among words that are not.
pub fn quotation(sentence: &str) -> String {
    format!("“{sentence}”")
}

/// Something that the user can type, and then what it means if a `#describe` says so.
pub fn described(text: &str, sentence: Option<&str>) -> String {
    match sentence {
        Some(sentence) => format!("{text} {}", quotation(sentence)),
        None => text.to_owned(),
    }
}

/// `a, b and 3 more`
pub fn listed(list: &Shortlist<String>) -> String {
    let first = list.first.join(", ");
    match list.left_out() {
        0 => first,
        more => format!("{first} and {} more", number(more)),
    }
}

/// The line under a list of which only `shown` rows are printed, if it has more.
pub fn more(total: usize, shown: usize, command: &str, style: Style) -> String {
    if total <= shown {
        return String::new();
    }
    let rest = number(total - shown);
    style.paragraph(&format!("… and {rest} more; {command} lists them."))
}

/// Why a branch of a rule does not make `head` true.
pub fn branch(branch: &Branch, head: &str) -> String {
    let no_rescue = |body, why| format!("the branch `{body}` does not rescue it: {why}");
    match branch {
        Branch::OtherInstances => {
            "no other instance rescues it: each that holds is inconsistent too".to_owned()
        }
        Branch::Spoilt { body, item } => no_rescue(body, format!("{item} is inconsistent too")),
        Branch::Circular { body, item } => {
            no_rescue(body, format!("{item} is held up only by {head} itself"))
        }
        Branch::Blocked { body, item } => no_rescue(body, format!("{item} does not hold")),
        Branch::Remaining(count) => {
            format!("nor do the remaining {}", counted(*count, "conjunction"))
        }
    }
}

/// What an inspection asks, or what an aggregate comes to.
pub fn reading(reading: &Reading) -> String {
    match reading {
        Reading::Inspection(item) => item.clone(),
        Reading::Aggregate(aggregate) if aggregate.unchosen.is_empty() => total(aggregate),
        Reading::Aggregate(aggregate) => {
            let unchosen = listed(&aggregate.unchosen);
            format!("{}; not chosen: {unchosen}", total(aggregate))
        }
    }
}

fn total(aggregate: &AggregateReading) -> String {
    let AggregateReading { sure, all, .. } = aggregate;
    let is_empty = aggregate.elements.is_empty();
    let elements = listed(&aggregate.elements.map(element));
    let noun = match aggregate.function {
        Function::Count => "count",
        Function::Sum | Function::SumPositive => "sum",
        Function::Min => "minimum",
        Function::Max => "maximum",
    };

    match aggregate.written {
        Written::Conditional if is_empty => "it holds for every instance".to_owned(),
        Written::Conditional => format!("it lacks {elements}"),
        _ if aggregate.extent == Extent::Enough && is_empty => {
            "its bounds are kept in the first round".to_owned()
        }
        _ if aggregate.extent == Extent::Enough => {
            format!("{noun} reaches {sure}, from {elements}")
        }
        _ if is_empty => format!("{noun} is {sure}, as no element holds"),
        _ if sure == all => format!("{noun} is {sure}, from {elements}"),
        _ => format!(
            "{noun} is {sure} without the inconsistent elements and {all} with them, from {elements}"
        ),
    }
}

fn element(element: &NamedElement) -> String {
    match element.value {
        Value::True => element.name.clone(),
        _ => format!("{} (inconsistent)", element.name),
    }
}

/// That equal tuples count once, if the aggregate has any.
pub fn repeats(aggregate: &AggregateReading) -> Option<String> {
    let repeat = |element: &NamedElement| {
        format!(
            "{} arises {} times",
            element.name,
            number(element.instances)
        )
    };
    let repeats = joined(aggregate.repeats().map(repeat), ", ");

    // A repeat changes neither a least nor a greatest value.
    if repeats.is_empty() || matches!(aggregate.function, Function::Min | Function::Max) {
        return None;
    }
    Some(format!("equal tuples count once: {repeats}"))
}

/// The REPL command that carries out a part of a repair.
pub fn repair_command(proposal: &Proposal) -> String {
    match proposal {
        Proposal::Drop { statement } => format!(":drop {statement}"),
        Proposal::Add { fact } => format!(":add {fact}."),
        Proposal::Choose { literal, is_taken } if *is_taken => format!(":choose {literal}"),
        Proposal::Choose { literal, .. } => format!(":choose not {literal}"),
        Proposal::Assume { literal, assumed } => {
            format!(":hyp not {literal} = {}", assumed.letter())
        }
    }
}
