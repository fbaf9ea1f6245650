//! Literals in the user's own words, from `#describe`, or in those of an ontology editor.

use super::request::Voice;
use crate::engine::View;
use crate::explain::instance::unify_given;
use crate::explain::ontology;
use crate::program::clause::{Clause, Item, SlotKind};
use crate::program::predicate::Signed;
use crate::program::spell::Speller;
use crate::program::term::{Shape, Term, Terms};
use crate::syntax::ast::Statement;

/// What stands in a sentence for an argument that may be anything.
const ANY: &str = "…";

/// The literal in the words of the first `#describe` that matches it.
pub fn sentence(view: &View<'_>, signed: Signed, arguments: &[Term]) -> Option<String> {
    sentence_in(
        Voice::Rules,
        view,
        signed,
        arguments.iter().copied().map(Some),
    )
}

/// As [`sentence`], where an argument of `None` may be anything. For a reader of sentences, a
/// negative literal that has none of its own denies that of its atom.
pub fn sentence_in(
    voice: Voice,
    view: &View<'_>,
    signed: Signed,
    arguments: impl Iterator<Item = Option<Term>>,
) -> Option<String> {
    if view.schedule.descriptions.is_empty() && !view.program.has_library() {
        return None;
    }

    let arguments = Vec::from_iter(arguments);
    if let Some(own) = first_match(view, signed, &arguments) {
        return Some(own);
    }
    if let Some(known) = arguments.iter().copied().collect::<Option<Vec<_>>>()
        && let Some(sentence) = ontology::sentence(view, signed, &known)
    {
        return Some(sentence);
    }
    if voice == Voice::Rules || !signed.is_negative() {
        return None;
    }
    let denied = first_match(view, signed.positive(), &arguments)?;
    Some(format!("it is false that {denied}"))
}

/// The sentence for the literal of an item, if it has one.
pub fn item_sentence(
    voice: Voice,
    view: &View<'_>,
    speller: &Speller<'_>,
    item: &Item,
) -> Option<String> {
    let pattern = item.pattern()?;
    let arguments = pattern.slots.iter().map(|&slot| match speller.bound {
        Some(bound) if !bound[slot] => None,
        _ => Some(speller.frame[slot]),
    });
    sentence_in(voice, view, pattern.signed, arguments)
}

/// A literal or an inspection of a body, with a sentence in place of its literal.
pub fn described_item(
    voice: Voice,
    view: &View<'_>,
    speller: &Speller<'_>,
    item: &Item,
) -> Option<String> {
    let sentence = item_sentence(voice, view, speller, item)?;
    match item {
        Item::Literal(sign, _) => Some(format!("{sign}“{sentence}”")),
        Item::Inspect(_, values) => Some(format!("“{sentence}” in {values}")),
        _ => None,
    }
}

/// An item of a body as a reader is to see it.
pub fn item_name(view: &View<'_>, speller: &Speller<'_>, item: &Item) -> String {
    described_item(Voice::Rules, view, speller, item).unwrap_or_else(|| speller.item(item))
}

fn first_match(view: &View<'_>, signed: Signed, arguments: &[Option<Term>]) -> Option<String> {
    for &id in &view.schedule.descriptions {
        let clause = view.program.clause(id);
        if clause.head.signed == signed
            && allows_any(clause, arguments)
            && let Some(frame) = unify_given(clause, arguments, view.terms)
            && let Some(written) = view.program.written(clause.statement)
            && let Statement::Describe(_, template) = &written.statement
        {
            let value_of = |variable: &str| value(clause, &frame, variable, view.terms);
            return Some(fill(template, value_of));
        }
    }
    None
}

/// Whether the description holds whatever the arguments are that are not given.
fn allows_any(clause: &Clause, arguments: &[Option<Term>]) -> bool {
    clause
        .head
        .slots
        .iter()
        .zip(arguments)
        .all(|(&slot, argument)| {
            let is_free = matches!(
                clause.slots[slot],
                SlotKind::Variable(..) | SlotKind::Anonymous(_)
            );
            is_free || argument.is_some()
        })
}

/// A string loses its quotes, since it stands in a sentence.
fn value(clause: &Clause, frame: &[Option<Term>], variable: &str, terms: &Terms) -> Option<String> {
    let (_, slot) = clause.variables().find(|(name, _)| &***name == variable)?;
    let Some(term) = frame[slot] else {
        return Some(ANY.to_owned());
    };
    match terms.shape(term) {
        Shape::Text(text) => Some(text.to_owned()),
        _ => Some(terms.show(term)),
    }
}

/// Puts a value in place of each `{Variable}`. It takes one pass, so braces in a value stay text.
fn fill(template: &str, value_of: impl Fn(&str) -> Option<String>) -> String {
    let mut sentence = String::new();
    let mut rest = template;
    while let Some((before, after)) = rest.split_once('{') {
        sentence.push_str(before);
        if let Some((variable, after)) = after.split_once('}')
            && let Some(value) = value_of(variable)
        {
            sentence.push_str(&value);
            rest = after;
        } else {
            sentence.push('{');
            rest = after;
        }
    }
    sentence + rest
}
