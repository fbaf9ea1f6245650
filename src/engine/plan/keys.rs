//! What is known of a literal's arguments when a join comes to it.

use crate::engine::storage::{Field, Part, Path};
use crate::program::clause::{Clause, Item, Pattern, Slot};
use crate::syntax::ast::Comparison;

/// The values that are known of a literal, by which its rows can be looked up.
#[derive(Default)]
pub struct Key {
    pub fields: Vec<Field>,
    /// The slot that has the value of each.
    pub slots: Vec<Slot>,
}

/// A literal's surroundings, at the moment that a join comes to it.
#[derive(Clone, Copy)]
pub struct Setting<'s> {
    pub clause: &'s Clause,
    pub items: &'s [Item],
    pub bound: &'s [bool],
}

/// The slots that a row would give their values, each with its place in the row.
type Places = Vec<(Slot, Path)>;

impl Key {
    /// In `p(X, f(Y,Z))` with `Y` bound, the key is the first part of the second argument. In
    /// `p(X), X/2 = Y` it is half the first argument.
    pub fn of(item: &Item, pattern: &Pattern, setting: Setting<'_>) -> Key {
        let mut key = Key::default();
        let mut places = Places::new();
        for (column, &slot) in pattern.slots.iter().enumerate() {
            let mut path = Path {
                column,
                parts: Vec::new(),
            };
            let slot = equated(slot, setting.items, setting.bound);
            key.add(slot, &mut path, setting, &mut places);
        }

        if item.positive().is_some() {
            key.add_calculated(setting, &places);
        }
        key
    }

    /// This recurses on the depth of a written term, which the parser bounds.
    fn add(&mut self, slot: Slot, path: &mut Path, setting: Setting<'_>, places: &mut Places) {
        if setting.bound[slot] {
            self.fields.push(Field::At(path.clone()));
            self.slots.push(slot);
            return;
        }
        let Some(Item::Build { name, parts, .. }) = builder_of(slot, setting.items) else {
            places.push((slot, path.clone()));
            return;
        };

        for (position, &part) in parts.iter().enumerate() {
            path.parts.push(Part {
                name: *name,
                arity: parts.len(),
                position,
            });
            self.add(part, path, setting, places);
            path.parts.pop();
        }
    }

    /// Adds the calculations whose results are known, and whose operands a row would give.
    fn add_calculated(&mut self, setting: Setting<'_>, places: &Places) {
        for item in setting.items {
            if let Item::Calculate {
                result, operands, ..
            } = item
                && setting.bound[*result]
                && !operands.iter().all(|&operand| setting.bound[operand])
                && let Some(field) = setting.calculation(item, places)
            {
                self.fields.push(field);
                self.slots.push(*result);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.fields.is_empty()
    }

    /// The columns that are known as a whole.
    pub fn columns(&self) -> Vec<usize> {
        self.fields.iter().filter_map(Field::as_column).collect()
    }

    pub fn leads_into_terms(&self) -> bool {
        self.fields.iter().any(|field| field.as_column().is_none())
    }

    pub fn is_calculated(&self) -> bool {
        self.fields.iter().any(Field::is_calculated)
    }
}

impl Setting<'_> {
    /// The item as a function of a row, if it is a calculation that needs nothing else.
    fn calculation(self, item: &Item, places: &Places) -> Option<Field> {
        let Item::Calculate {
            operator,
            operands: [left, right],
            ..
        } = *item
        else {
            return None;
        };
        let mut operands = vec![self.operand(left, places)?];
        if right != left {
            operands.push(self.operand(right, places)?);
        }
        Some(Field::Calculated(operator, operands))
    }

    fn operand(self, slot: Slot, places: &Places) -> Option<Field> {
        if let Some(term) = self.clause.constant(slot) {
            return Some(Field::Constant(term));
        }
        if let Some((_, path)) = places.iter().find(|(placed, _)| *placed == slot) {
            return Some(Field::At(path.clone()));
        }
        let source = self.items.iter().find(|item| item.result() == Some(slot))?;
        self.calculation(source, places)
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
