//! What a join is asked to do.

use crate::program::clause::{Clause, Item, Pattern};

/// What is known when a join starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Nothing,
    /// The arguments of the head.
    Head,
    /// The arguments of the literal at this position, the *driver*. The join does not test it.
    Item(usize),
    /// The global variables of the aggregate at `position`. The join is over one of its elements.
    Element {
        position: usize,
        element: usize,
    },
}

impl Start {
    /// The items to be joined.
    #[inline]
    pub fn items(self, clause: &Clause) -> &[Item] {
        let Start::Element { position, element } = self else {
            return &clause.items;
        };
        match &clause.items[position] {
            Item::Aggregate(aggregate) => &aggregate.elements[element].items,
            _ => unreachable!("only an aggregate has elements"),
        }
    }

    /// The literal whose arguments are given.
    #[inline]
    pub fn pattern(self, clause: &Clause) -> Option<&Pattern> {
        match self {
            Start::Head => Some(&clause.head),
            Start::Item(position) => clause.items[position].pattern(),
            Start::Nothing | Start::Element { .. } => None,
        }
    }
}

/// A join to be planned.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub clause: &'a Clause,
    pub start: Start,
    /// Whether the literals of the head's own component come last, as the dependency graph needs.
    pub lower_first: bool,
    /// For each item, whether to use it, unless all are used.
    pub only: Option<&'a [bool]>,
}

impl<'a> Task<'a> {
    pub fn items(&self) -> &'a [Item] {
        self.start.items(self.clause)
    }

    /// The positions of the items that the join has to satisfy.
    pub fn positions(&self) -> Vec<usize> {
        let mut positions: Vec<_> = (0..self.items().len()).collect();
        positions.retain(|&position| self.start != Start::Item(position));
        if let Some(only) = self.only {
            positions.retain(|&position| only[position]);
        }
        positions
    }
}
