//! What the user may have meant, where nothing matches what they wrote.

use std::borrow::Cow;

use super::neighbours::{Neighbour, neighbours};
use crate::engine::{Entry, View};
use crate::explain::argument::{NearMiss, Slip};
use crate::program::clause::{Pattern, Slot};
use crate::program::lint::close_predicate;
use crate::program::predicate::{Literal, Signed};
use crate::program::term::{Term, Terms};
use crate::typo::Typed;

/// How many neighbours that are no likely slips have their spelling compared.
const MOST_RANKED: usize = 100;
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

    // A number that looks like another is no slip.
    let is_number = |argument: Term| view.terms.as_number(argument).is_some();
    if literal.arguments.iter().copied().all(is_number) {
        return None;
    }

    let wanted: Vec<_> = literal.arguments.iter().copied().map(Some).collect();
    let neighbours = neighbours(view, literal.signed, &wanted);
    for (column, &argument) in literal.arguments.iter().enumerate() {
        if !is_number(argument)
            && let Some(&entry) = likely_slips(view, &neighbours, column, argument).first()
        {
            return Some(Slip::Literal(view.literal(entry)));
        }
    }
    None
}

/// The `neighbours` that differ only in how `argument` in `column` is spelt or quoted, the nearest
/// first, and then in the order of the alphabet.
fn likely_slips(
    view: &View<'_>,
    neighbours: &[Neighbour],
    column: usize,
    argument: Term,
) -> Vec<Entry> {
    let wanted = unquoted(view.terms, argument);
    let typed = Typed::new(&wanted);

    let mut likely = Vec::new();
    for neighbour in neighbours.iter().filter(|one| one.column == column) {
        let found = unquoted(view.terms, view.arguments(neighbour.entry)[column]);
        if found == wanted {
            likely.push((None, found, neighbour.entry));
        } else if let Some(edits) = typed.edits_to(&found) {
            likely.push((Some(edits), found, neighbour.entry));
        }
    }

    likely.sort_by_cached_key(|(edits, found, _)| (*edits, found.clone()));
    likely.into_iter().map(|(_, _, entry)| entry).collect()
}

fn unquoted(terms: &Terms, term: Term) -> Cow<'_, str> {
    match terms.as_word(term) {
        Some(word) => Cow::Borrowed(word),
        None => Cow::Owned(terms.show(term)),
    }
}

/// Literals of the model that differ from `pattern` in one of its values, the most alike first.
pub fn nearest_matches(view: &View<'_>, pattern: &Pattern, miss: &NearMiss) -> Vec<Entry> {
    let value = |&slot: &Slot| Some(miss.frame[slot]).filter(|_| miss.bound[slot]);
    let wanted: Vec<_> = pattern.slots.iter().map(value).collect();
    let neighbours = neighbours(view, pattern.signed, &wanted);

    let mut nearest = Vec::new();
    for (column, &argument) in wanted.iter().enumerate() {
        if let Some(argument) = argument {
            nearest.extend(likely_slips(view, &neighbours, column, argument));
        }
    }

    // With one value to go by, every literal differs in just one. Only a likely slip is near.
    if wanted.iter().flatten().count() > 1 {
        let mut others = Vec::from_iter(neighbours.iter().take(MOST_RANKED));
        others.retain(|other| !nearest.contains(&other.entry));
        others.sort_by_cached_key(|other| distance(view, &wanted, other));
        nearest.extend(others.iter().map(|other| other.entry));
    }

    nearest.truncate(MOST_NEAREST);
    nearest
}

/// How far a neighbour is in spelling.
fn distance(view: &View<'_>, wanted: &[Option<Term>], neighbour: &Neighbour) -> usize {
    let wanted = wanted[neighbour.column].expect("it differs in a known argument");
    let found = view.arguments(neighbour.entry)[neighbour.column];
    strsim::osa_distance(&view.terms.show(wanted), &view.terms.show(found))
}
