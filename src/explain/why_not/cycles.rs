//! Where a reason could lead back to what it is the reason for: only on a cycle through `not`.

use hashbrown::HashMap;

use crate::engine::{Entry, View};
use crate::program::clause::Item;
use crate::program::predicate::{Literal, Signed};

/// Remembers what it has found out, since that takes a pass over some rules.
#[derive(Default)]
pub struct Cycles {
    through_not: HashMap<Signed, bool>,
    from_below: HashMap<Signed, bool>,
}

impl Cycles {
    /// Whether the predicate's component has a cycle through `not`.
    pub fn has_cycle(&mut self, view: &View<'_>, signed: Signed) -> bool {
        let known = self.through_not.entry(signed);
        *known.or_insert_with(|| has_cycle_through_not(view, signed))
    }

    /// The complement of a false literal, if its proof is sure not to rest on the literal's absence.
    /// In `-p :- not p.` it does, and so cannot be the reason for `not p`.
    pub fn independent_opposite(&mut self, view: &View<'_>, literal: &Literal) -> Option<Entry> {
        let opposite = view.entry(&literal.with(literal.signed.complement()))?;
        let is_independent = view.fact(opposite).is_some()
            || !self.has_cycle(view, opposite.signed)
            || self.follows_from_below(view, opposite.signed);
        if !is_independent {
            return None;
        }
        Some(opposite)
    }

    /// Whether every rule for the signed predicate reads only lower components.
    fn follows_from_below(&mut self, view: &View<'_>, signed: Signed) -> bool {
        *self.from_below.entry(signed).or_insert_with(|| {
            let rules = view.schedule.heads.all(signed).iter();
            let items = rules.flat_map(|rule| &view.program.clause(rule.clause).items);
            let mut patterns = items.flat_map(Item::with_nested).filter_map(Item::pattern);
            !patterns.any(|pattern| view.schedule.together(pattern.signed, signed))
        })
    }
}

fn has_cycle_through_not(view: &View<'_>, signed: Signed) -> bool {
    let schedule = view.schedule;
    // A predicate that only a question has named is in no component.
    if !schedule.together(signed, signed) {
        return false;
    }

    let components = &schedule.components;
    let members = components.members(components.of(signed.predicate()));
    let mut sides = members.iter().copied().flat_map(Signed::both);
    let mut clauses = schedule.clauses_of(members);
    sides.any(|side| schedule.has_defaults(side))
        && clauses.any(|id| schedule.has_default_cycle(view.program.clause(id)))
}
