//! What is known of a literal's arguments when a join comes to it.

use crate::engine::storage::{Part, Path};
use crate::program::clause::{Item, Pattern, Slot};
use crate::syntax::ast::Comparison;

/// The places in a literal whose values are known, by which its rows can be looked up.
#[derive(Default)]
pub struct Key {
    pub paths: Vec<Path>,
    /// The slot that has the value of each.
    pub slots: Vec<Slot>,
}

impl Key {
    /// In `p(X, f(Y,Z))` with `Y` bound, the key is the first part of the second argument.
    pub fn of(pattern: &Pattern, items: &[Item], bound: &[bool]) -> Key {
        let mut key = Key::default();
        for (column, &slot) in pattern.slots.iter().enumerate() {
            let mut path = Path {
                column,
                parts: Vec::new(),
            };
            key.add(equated(slot, items, bound), &mut path, items, bound);
        }
        key
    }

    /// This recurses on the depth of a written term, which the parser bounds.
    fn add(&mut self, slot: Slot, path: &mut Path, items: &[Item], bound: &[bool]) {
        if bound[slot] {
            self.paths.push(path.clone());
            self.slots.push(slot);
            return;
        }
        let Some(Item::Build { name, parts, .. }) = builder_of(slot, items) else {
            return;
        };

        for (position, &part) in parts.iter().enumerate() {
            path.parts.push(Part {
                name: *name,
                arity: parts.len(),
                position,
            });
            self.add(part, path, items, bound);
            path.parts.pop();
        }
    }

    pub fn is_empty(&self) -> bool {
        self.paths.is_empty()
    }

    /// The columns that are known as a whole.
    pub fn columns(&self) -> Vec<usize> {
        let whole = self.paths.iter().filter(|path| path.parts.is_empty());
        whole.map(|path| path.column).collect()
    }

    pub fn leads_into_terms(&self) -> bool {
        self.paths.iter().any(|path| !path.parts.is_empty())
    }
}

fn builder_of(slot: Slot, items: &[Item]) -> Option<&Item> {
    let mut builders = items
        .iter()
        .filter(|item| matches!(item, Item::Build { .. }));
    builders.find(|item| item.result() == Some(slot))
}

/// For `T` in `p(T), T = f(X,Y)`, the slot of `f(X,Y)`, as long as neither has a value.
fn equated(slot: Slot, items: &[Item], bound: &[bool]) -> Slot {
    for item in items {
        let Item::Compare {
            comparison: Comparison::Equal,
            sides: [left, right],
            ..
        } = *item
        else {
            continue;
        };
        let other = if left == slot { right } else { left };
        if [left, right].contains(&slot)
            && !bound[slot]
            && !bound[other]
            && builder_of(other, items).is_some()
        {
            return other;
        }
    }
    slot
}
