//! Copies terms and literals out of a session.

use std::sync::Arc;

use hashbrown::HashMap;

use super::atom::Atom;
use super::term::Term;
use crate::program::predicate::{Literal, Predicates, Signed};
use crate::program::term::{self as interned, Shape, Terms};

/// Copies any number of terms and literals into one store, and each distinct part only once.
/// What it returns are tickets, which the [`Exports`] from [`Exporter::finish`] redeem.
pub(crate) struct Exporter<'a> {
    predicates: &'a Predicates,
    originals: &'a Terms,
    store: Terms,
    copies: HashMap<interned::Term, interned::Term>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TermTicket(interned::Term);

#[derive(Clone, Copy, Debug)]
pub(crate) struct AtomTicket(interned::Term);

/// What an [`Exporter`] has copied. A clone is cheap.
#[derive(Clone, Default)]
pub(crate) struct Exports(Arc<Terms>);

impl Exports {
    pub fn term(&self, TermTicket(id): TermTicket) -> Term {
        let store = self.0.clone();
        Term { store, id }
    }

    pub fn atom(&self, AtomTicket(id): AtomTicket) -> Atom {
        Atom(self.term(TermTicket(id)))
    }
}

impl<'a> Exporter<'a> {
    pub fn new(predicates: &'a Predicates, terms: &'a Terms) -> Exporter<'a> {
        Exporter {
            predicates,
            originals: terms,
            store: Terms::default(),
            copies: HashMap::new(),
        }
    }

    pub fn finish(self) -> Exports {
        Exports(Arc::new(self.store))
    }

    /// `None` for a hidden predicate, which has no atoms as far as users are concerned.
    pub fn literal(&mut self, signed: Signed, arguments: &[interned::Term]) -> Option<AtomTicket> {
        if !self.predicates.is_visible(signed) {
            return None;
        }

        let mut copies = Vec::with_capacity(arguments.len());
        for &argument in arguments {
            let TermTicket(copy) = self.term(argument);
            copies.push(copy);
        }
        let name = self.store.name(&self.predicates[signed].name);
        let atom = self.store.function(signed.is_negative(), name, &copies);
        Some(AtomTicket(atom))
    }

    pub fn term(&mut self, term: interned::Term) -> TermTicket {
        if let Some(copy) = self.copy_of(term) {
            return TermTicket(copy);
        }

        // A term stays on the stack until its parts have been copied.
        let mut pending = vec![term];
        while let Some(&next) = pending.last() {
            let waiting = pending.len();
            let parts = self.originals.shape(next).parts();
            pending.extend(parts.iter().filter(|&&part| self.copy_of(part).is_none()));

            if pending.len() == waiting {
                pending.pop();
                let copy = self.copy_top(next);
                self.copies.insert(next, copy);
            }
        }
        TermTicket(self.copies[&term])
    }

    fn copy_of(&self, term: interned::Term) -> Option<interned::Term> {
        if term.small_integer().is_some() {
            return Some(term);
        }
        self.copies.get(&term).copied()
    }

    fn copy_top(&mut self, term: interned::Term) -> interned::Term {
        match self.originals.shape(term) {
            Shape::Infimum | Shape::Supremum => term,
            Shape::Integer(number) => self.store.integer(number),
            Shape::Decimal(number) => self.store.number(*number),
            Shape::Text(text) => self.store.text(text),
            Shape::Function {
                negative,
                name,
                parts,
            } => {
                let copied = |&part| self.copy_of(part).expect("parts are copied first");
                let parts: Vec<_> = parts.iter().map(copied).collect();
                let name = self.store.name(self.originals.spelling(name));
                self.store.function(negative, name, &parts)
            }
        }
    }
}

/// The atom for each of `literals`, all in one store. A hidden literal has none, and `None` stays so.
pub(crate) fn export_literals(
    predicates: &Predicates,
    terms: &Terms,
    literals: impl IntoIterator<Item = Option<Literal>>,
) -> Vec<Option<Atom>> {
    let mut exporter = Exporter::new(predicates, terms);
    let mut tickets = Vec::new();
    for literal in literals {
        tickets
            .push(literal.and_then(|literal| exporter.literal(literal.signed, &literal.arguments)));
    }

    let exports = exporter.finish();
    let redeem = |ticket: Option<AtomTicket>| ticket.map(|ticket| exports.atom(ticket));
    tickets.into_iter().map(redeem).collect()
}
