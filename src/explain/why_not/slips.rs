//! What the user may have meant, where nothing matches what they wrote.

use crate::engine::{Entry, View};
use crate::error::closest;
use crate::explain::argument::{NearMiss, Slip};
use crate::program::clause::Pattern;
use crate::program::lint::close_predicate;
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

/// How many literals have their spelling compared.
const MOST_COMPARED: usize = 20_000;
/// How many literals are tried against an item with variables.
const MOST_TRIED: usize = 5000;
const MOST_NEAREST: usize = 2;

/// A predicate with a similar name, if this one is defined nowhere.
pub fn predicate_meant(view: &View<'_>, signed: Signed) -> Option<Signed> {
    if view.schedule.is_defined(signed.predicate()) {
        return None;
    }
    close_predicate(view.program, view.schedule, signed)
}

/// What a literal that no rule concludes may be a slip for.
pub fn literal_meant(view: &View<'_>, literal: &Literal) -> Option<Slip> {
    if !view.schedule.is_defined(literal.signed.predicate()) {
        let similar = predicate_meant(view, literal.signed)?;
        if view.program.predicates[similar].arity != literal.arguments.len() {
            return Some(Slip::Predicate(similar));
        }
        let signed = Signed::of(similar.predicate(), literal.signed.is_negative());
        return Some(Slip::Literal(literal.with(signed)));
    }

    for (column, &argument) in literal.arguments.iter().enumerate() {
        // A number that looks like another is no slip.
        if view.terms.as_number(argument).is_none()
            && let Some(entry) = respelt(view, literal, column)
        {
            return Some(Slip::Literal(view.literal(entry)));
        }
    }
    None
}

/// A literal of the model that differs from `literal` only in how `column` is spelt or quoted.
fn respelt(view: &View<'_>, literal: &Literal, column: usize) -> Option<Entry> {
    let unquoted = |term| view.terms.show(term).trim_matches('"').to_owned();
    let is_same_otherwise = |&entry: &Entry| {
        let arguments = view.arguments(entry);
        arguments[..column] == literal.arguments[..column]
            && arguments[column + 1..] == literal.arguments[column + 1..]
    };

    let others = view.entries(literal.signed).filter(is_same_otherwise);
    let others: Vec<Entry> = others.take(MOST_COMPARED).collect();
    let spellings: Vec<String> = others
        .iter()
        .map(|&entry| unquoted(view.arguments(entry)[column]))
        .collect();

    let wanted = unquoted(literal.arguments[column]);
    let meant = if spellings.contains(&wanted) {
        &wanted
    } else {
        closest(&wanted, spellings.iter().map(String::as_str))?
    };
    let position = spellings.iter().position(|spelling| spelling == meant)?;
    Some(others[position])
}

/// An argument of a pattern that has a value.
#[derive(Clone, Copy)]
struct Known {
    column: usize,
    term: Term,
}

/// Literals of the model that differ from `pattern` in one of its values, the most alike first.
pub fn nearest_matches(view: &View<'_>, pattern: &Pattern, miss: &NearMiss) -> Vec<Entry> {
    let mut known = Vec::new();
    for (column, &slot) in pattern.slots.iter().enumerate() {
        if miss.bound[slot] {
            let term = miss.frame[slot];
            known.push(Known { column, term });
        }
    }

    // With several values to go by, few literals come near, and the others are quick to pass over.
    let tried = if known.len() > 1 {
        usize::MAX
    } else {
        MOST_TRIED
    };

    let mut near = Vec::new();
    for entry in view.entries(pattern.signed).take(tried) {
        if let Some(distance) = distance(view, &known, view.arguments(entry)) {
            near.push((distance, entry));
        }
        if near.len() == MOST_TRIED {
            break;
        }
    }

    near.sort_by_key(|&(distance, _)| distance);
    near.truncate(MOST_NEAREST);
    near.into_iter().map(|(_, entry)| entry).collect()
}

/// How far `arguments` are from the `known` ones in spelling, if they differ in just one.
fn distance(view: &View<'_>, known: &[Known], arguments: &[Term]) -> Option<usize> {
    let mut differing = known
        .iter()
        .filter(|known| arguments[known.column] != known.term);
    let only = differing.next()?;
    if differing.next().is_some() {
        return None;
    }

    let wanted = view.terms.show(only.term);
    let found = view.terms.show(arguments[only.column]);
    // With one value to go by, every literal differs in just one. Only a likely slip is near.
    if known.len() == 1 && closest(&wanted, [found.as_str()]).is_none() {
        return None;
    }
    Some(strsim::osa_distance(&wanted, &found))
}
