//! A clause as a whole: its head, its items and its slots.

use std::sync::Arc;

use super::item::{Item, Pattern, Slot};
use crate::id::{Ids, id_type, with_ids};
use crate::program::StatementId;
use crate::program::term::Term;
use crate::syntax::Span;

id_type! {
    pub struct ClauseId;
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub head: Pattern,
    pub items: Box<[Item]>,
    pub slots: Box<[SlotKind]>,
    /// The constants, with filler in the other slots.
    pub frame: Box<[Term]>,
    /// The slots that the head does not show, which a support must therefore keep.
    pub existential: Box<[Slot]>,
    pub statement: StatementId,
    /// The statement's clauses. Those with the same head are the conjunctions of one rule.
    pub siblings: Ids<ClauseId>,
    pub form: Form,
    /// Whether every slot is a constant.
    pub is_ground: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SlotKind {
    Constant,
    Variable(Arc<str>, Span),
    Anonymous(Span),
    /// The result of a `Build`, `Calculate` or `Range`.
    Computed,
}

/// The construct that a clause comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Fact,
    Rule,
    Choice,
    Disjunction,
    Constraint,
    /// The bounds of a choice.
    Bounds,
    /// It defines another hidden predicate.
    Helper,
    /// No rule: the head is the literal of a hypothesis, whose `not` is assumed to have this value.
    Pin(bool),
    /// No rule: the head is a pattern to be matched, as in `#describe`.
    Pattern,
}

impl Clause {
    pub fn is_rule(&self) -> bool {
        !matches!(self.form, Form::Pin(_) | Form::Pattern)
    }

    /// The value of a slot that is a constant.
    pub fn constant(&self, slot: Slot) -> Option<Term> {
        match self.slots[slot] {
            SlotKind::Constant => Some(self.frame[slot]),
            _ => None,
        }
    }

    /// The variables of the clause's own scope, in the order written.
    pub fn variables(&self) -> impl Iterator<Item = (&Arc<str>, Slot)> {
        let is_global = |slot| self.head.slots.contains(&slot) || self.existential.contains(&slot);
        with_ids(&self.slots).filter_map(move |(slot, kind)| match kind {
            SlotKind::Variable(name, _) if is_global(slot) => Some((name, slot)),
            _ => None,
        })
    }
}
