//! The recursive aggregates that have yet to take in some changed literals.
//!
//! Literals come in batches, so that an aggregate is evaluated once for all of its elements that
//! change together. And one with many elements waits until the smaller ones have come to rest, or
//! else a long chain of those would have it evaluated once for each link.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use super::groups::{Group, Groups, Key};
use crate::engine::storage::Entry;
use crate::engine::view::View;
use crate::error::Result;

/// A group that has no more tuples than these never waits for another.
const FEW_TUPLES: usize = 32;

/// How often the tuples of a group have doubled beyond [`FEW_TUPLES`].
type Size = u32;

#[derive(Default)]
pub struct Recount {
    /// The literals whose groups have not been looked for.
    changed: Vec<Entry>,
    /// Most components never need one, and a ground program has as many components as atoms.
    queue: Option<Box<Queue>>,
}

#[derive(Default)]
struct Queue {
    waiting: BTreeMap<Size, Groups>,
    /// Of the large groups, when they were last evaluated.
    sizes: HashMap<Key, Size>,
    /// What is left of the batch, with the next group last.
    batch: Vec<(Key, Group)>,
    /// The group in hand, and how many tuples had been read before it.
    current: Option<(Key, usize)>,
}

impl Recount {
    /// Takes note of a literal that has come, or has changed its standing.
    #[inline]
    pub fn notice(&mut self, view: &View<'_>, entry: Entry) {
        if view.may_be_counted(entry.signed) {
            self.changed.push(entry);
        }
    }

    #[inline]
    pub fn is_needed(&self) -> bool {
        let is_waiting = self
            .queue
            .as_ref()
            .is_some_and(|queue| !queue.waiting.is_empty());
        is_waiting || !self.changed.is_empty()
    }

    /// Whether any group so far has been a large one.
    #[inline]
    pub fn has_met_large(&self) -> bool {
        self.queue
            .as_ref()
            .is_some_and(|queue| !queue.sizes.is_empty())
    }

    /// Whether the next batch would be of large groups.
    pub fn has_only_large(&mut self, view: &mut View<'_>) -> Result<bool> {
        let smallest = self.enqueue(view)?.waiting.keys().next();
        Ok(smallest.is_some_and(|&size| size > 0))
    }

    /// Makes a batch of the smallest groups. From here on, aggregates are evaluated as the model
    /// now stands.
    pub fn start_batch(&mut self, view: &mut View<'_>) -> Result<()> {
        view.forget_outlooks();
        let queue = self.enqueue(view)?;
        if let Some((_, smallest)) = queue.waiting.pop_first() {
            queue.batch.extend(smallest.into_iter().rev());
        }
        Ok(())
    }

    /// The next group of the batch, once the caller is done with the one before.
    pub fn next_group(&mut self, view: &View<'_>) -> Option<Group> {
        let queue = self.queue.as_mut()?;
        let read = view.scratch.outlooks.tuples_read;
        if let Some((key, before)) = queue.current.take()
            && read - before > FEW_TUPLES
        {
            let size = 1 + ((read - before) / FEW_TUPLES).ilog2();
            queue.sizes.insert(key, size);
        }

        let (key, group) = queue.batch.pop()?;
        queue.current = Some((key, read));
        Some(group)
    }

    /// Lets the groups of the changed literals wait, each among those of its size.
    fn enqueue(&mut self, view: &mut View<'_>) -> Result<&mut Queue> {
        let queue = self.queue.get_or_insert_default();
        for (key, group) in view.groups_counting(&std::mem::take(&mut self.changed))? {
            let size = queue.sizes.get(&key).copied().unwrap_or(0);
            queue.waiting.entry(size).or_default().insert(key, group);
        }
        Ok(queue)
    }
}
