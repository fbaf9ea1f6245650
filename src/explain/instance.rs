//! Reads one rule instance: its text and its value.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::engine::View;
use crate::error::Result;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{Clause, ClauseId, Pattern};
use crate::program::spell::Speller;
use crate::program::term::{Term, Terms};

/// Spells the instance of clause `id` in which every slot has its value from `frame`.
pub fn speller<'s>(view: &'s View<'_>, id: ClauseId, frame: &'s [Term]) -> Speller<'s> {
    Speller {
        program: view.program,
        terms: view.terms,
        clause: view.program.clause(id),
        frame,
        bound: None,
    }
}

/// As [`Clause::unify`] for the clause's head, of whose `arguments` only some are given.
pub fn unify_given(
    clause: &Clause,
    arguments: &[Option<Term>],
    terms: &Terms,
) -> Option<Vec<Option<Term>>> {
    let columns = clause.head.slots.iter().zip(arguments);
    let given = columns.filter_map(|(&slot, &argument)| Some((slot, argument?)));
    let (slots, values): (Vec<_>, Vec<_>) = given.unzip();

    let pattern = Pattern {
        signed: clause.head.signed,
        slots: slots.into(),
    };
    clause.unify(&pattern, &values, terms)
}

/// The value of an instance that need not hold: the minimum of its items.
pub fn body_value(view: &mut View<'_>, id: ClauseId, frame: &[Term]) -> Result<Value> {
    let mut value = Value::True;
    for position in 0..view.program.clause(id).items.len() {
        value = value.min(view.item_value(id, position, frame)?);
    }
    Ok(value)
}

/// The texts of statements. A long proof cites a few rules many times, so each is printed once.
#[derive(Default)]
pub struct RuleTexts(HashMap<StatementId, Arc<str>>);

impl RuleTexts {
    pub fn get(&mut self, view: &View<'_>, statement: StatementId) -> Arc<str> {
        let print = || view.program.text(statement, view.terms).into();
        self.0.entry(statement).or_insert_with(print).clone()
    }
}
