//! A sorted list for each key, made all at once and then edited here and there.

use std::collections::BTreeMap;

use crate::graph::Lists;
use crate::id::{Id, Ids};

/// So few values are moved into their places one by one.
const FEW: usize = 16;

/// The lists lie in one flat array. One that is edited is first copied out of it.
pub struct SortedLists<K, T> {
    original: Lists<K, T>,
    /// For each key, the position of its list in `copies`. It is empty until the first edit.
    copy_of: Vec<Option<u32>>,
    copies: Vec<Vec<T>>,
}

impl<K, T> Default for SortedLists<K, T> {
    fn default() -> Self {
        SortedLists {
            original: Lists::default(),
            copy_of: Vec::new(),
            copies: Vec::new(),
        }
    }
}

impl<K: Id, T: Copy + Ord> SortedLists<K, T> {
    /// The values of each key must come in their order.
    pub fn new(keys: usize, pairs: impl Iterator<Item = (K, T)> + Clone) -> Self {
        SortedLists {
            original: Lists::group(keys, pairs),
            ..SortedLists::default()
        }
    }

    /// The list of `key`, which is empty for a key that is not known.
    #[inline]
    pub fn get(&self, key: K) -> &[T] {
        match self.copy_of.get(key.index()) {
            Some(&Some(copy)) => &self.copies[copy.index()],
            _ => self.original.get(key),
        }
    }

    /// No other key has any values.
    pub fn keys(&self) -> Ids<K> {
        Ids::all(self.original.len().max(self.copy_of.len()))
    }

    pub fn edit(&mut self, removed: &[(K, T)], added: &[(K, T)]) {
        for (key, edit) in ListEdit::by_key(removed.iter().copied(), added.iter().copied()) {
            edit.apply(self.get_mut(key));
        }
    }

    pub fn get_mut(&mut self, key: K) -> &mut Vec<T> {
        if self.copy_of.len() <= key.index() {
            self.copy_of.resize(key.index() + 1, None);
        }
        let copy = *self.copy_of[key.index()].get_or_insert_with(|| {
            self.copies.push(self.original.get(key).to_vec());
            u32::new(self.copies.len() - 1)
        });
        &mut self.copies[copy.index()]
    }
}

/// What one list loses and gains. A value may be there several times, and each counts.
pub struct ListEdit<T> {
    removed: Vec<T>,
    added: Vec<T>,
}

impl<T: Copy + Ord> ListEdit<T> {
    pub fn by_key<K: Ord>(
        removed: impl Iterator<Item = (K, T)>,
        added: impl Iterator<Item = (K, T)>,
    ) -> BTreeMap<K, ListEdit<T>> {
        let nothing = || ListEdit {
            removed: Vec::new(),
            added: Vec::new(),
        };

        let mut edits = BTreeMap::new();
        for (key, value) in removed {
            edits.entry(key).or_insert_with(nothing).removed.push(value);
        }
        for (key, value) in added {
            edits.entry(key).or_insert_with(nothing).added.push(value);
        }
        edits
    }

    /// The list must be sorted, and stays so.
    pub fn apply(self, list: &mut Vec<T>) {
        if self.removed.len() + self.added.len() > FEW {
            return self.apply_at_once(list);
        }

        for value in self.removed {
            let position = list.binary_search(&value);
            list.remove(position.expect("only what is there is removed"));
        }
        for value in self.added {
            list.insert(list.partition_point(|other| *other < value), value);
        }
    }

    fn apply_at_once(mut self, list: &mut Vec<T>) {
        self.removed.sort_unstable();
        let mut removed = self.removed.iter().peekable();
        list.retain(|value| removed.next_if_eq(&value).is_none());
        debug_assert!(removed.peek().is_none(), "only what is there is removed");

        // This sort merges the runs that it finds.
        list.extend(self.added);
        list.sort();
    }
}
