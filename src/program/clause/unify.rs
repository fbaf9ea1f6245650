//! Matches one pattern of a clause with a ground literal, without a join.

use super::item::{Item, Pattern, Slot};
use super::whole::{Clause, SlotKind};
use crate::id::Ids;
use crate::program::term::{Term, Terms};

impl Clause {
    /// The slots that get values by matching `pattern` with `arguments`, or `None` if they cannot
    /// match. Arithmetic matches any value.
    pub fn unify(
        &self,
        pattern: &Pattern,
        arguments: &[Term],
        terms: &Terms,
    ) -> Option<Vec<Option<Term>>> {
        let slots = Ids::all(self.slots.len()).iter();
        let mut frame: Vec<_> = slots.map(|slot| self.constant(slot)).collect();
        if !assign(&mut frame, &pattern.slots, arguments) {
            return None;
        }

        // An outer term comes after its parts, so going backwards takes terms apart from the top.
        let items: Vec<_> = self.items.iter().flat_map(Item::with_nested).collect();
        for item in items.into_iter().rev() {
            // The interval between a variable's limits only repeats comparisons, which can fail.
            let is_written = item
                .result()
                .is_none_or(|slot| self.slots[slot] == SlotKind::Computed);
            if is_written && !take_apart(item, &mut frame, terms) {
                return None;
            }
        }
        Some(frame)
    }
}

/// Gives the slots these values, and returns whether those that had one agree.
fn assign(frame: &mut [Option<Term>], slots: &[Slot], values: &[Term]) -> bool {
    for (&slot, &value) in slots.iter().zip(values) {
        if *frame[slot].get_or_insert(value) != value {
            return false;
        }
    }
    true
}

/// Returns whether the item can compute the value that its result has, if that has one.
fn take_apart(item: &Item, frame: &mut [Option<Term>], terms: &Terms) -> bool {
    let Some(value) = item.result().and_then(|slot| frame[slot]) else {
        return true;
    };

    match item {
        Item::Build { name, parts, .. } => match terms.parts(value, *name, parts.len()) {
            Some(values) => assign(frame, parts, values),
            None => false,
        },
        Item::Range { ends, .. } => {
            let [low, high] = ends.map(|end| terms.as_integer(frame[end]?));
            let range = low.unwrap_or(i64::MIN)..=high.unwrap_or(i64::MAX);
            let number = terms.as_integer(value);
            number.is_some_and(|number| range.contains(&number))
        }
        _ => true,
    }
}
