//! What a join is asked to do.

use crate::id::Id;
use crate::program::clause::{Aggregate, Clause, Item, Pattern, Slot};

/// What is known when a join starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Nothing,
    /// The arguments of the head.
    Head,
    /// The arguments of the literal at this position, the *driver*. The join does not test it.
    Item(usize),
    /// The global variables of an aggregate. The join is over one of its elements.
    Element(ElementAt),
    /// Those, and the tuple of the element.
    Tuple(ElementAt),
    /// The arguments of the literal at this position in an element. The join is over the rest of the
    /// element, as far as that goes without the global variables, and gives values to some of them.
    InElement(ElementAt, u32),
    /// Those global variables. The join is over the clause.
    AroundElement(ElementAt, u32),
}

/// An element of an aggregate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ElementAt {
    /// Of the aggregate, among the clause's items.
    position: u32,
    element: u32,
}

impl ElementAt {
    pub fn new(position: usize, element: usize) -> ElementAt {
        ElementAt {
            position: u32::new(position),
            element: u32::new(element),
        }
    }

    pub fn position(self) -> usize {
        self.position.index()
    }

    pub fn aggregate(self, clause: &Clause) -> &Aggregate {
        match &clause.items[self.position.index()] {
            Item::Aggregate(aggregate) => aggregate,
            _ => unreachable!("only an aggregate has elements"),
        }
    }

    fn items(self, clause: &Clause) -> &[Item] {
        &self.aggregate(clause).elements[self.element.index()].items
    }

    pub fn tuple(self, clause: &Clause) -> &[Slot] {
        &self.aggregate(clause).elements[self.element.index()].tuple
    }

    /// The global variables that get values from the element, once its `driver` has them.
    pub fn globals_reached(self, clause: &Clause, driver: u32) -> Vec<Slot> {
        let bound = self.reached(clause, driver);
        let globals = self.aggregate(clause).globals.iter().copied();
        globals.filter(|&slot| bound[slot]).collect()
    }

    /// For each slot, whether it gets a value so.
    pub fn reached(self, clause: &Clause, driver: u32) -> Vec<bool> {
        let items = self.items(clause);
        let mut bound = clause.constants();
        for slot in items[driver.index()].slots() {
            bound[slot] = true;
        }
        clause.bind_all(items.iter(), &mut bound);
        bound
    }
}

impl Start {
    /// The items to be joined.
    #[inline]
    pub fn items(self, clause: &Clause) -> &[Item] {
        match self {
            Start::Element(element) | Start::Tuple(element) | Start::InElement(element, _) => {
                element.items(clause)
            }
            Start::Nothing | Start::Head | Start::Item(_) | Start::AroundElement(..) => {
                &clause.items
            }
        }
    }

    /// The position of the driver among those items.
    #[inline]
    pub fn driver(self) -> Option<usize> {
        match self {
            Start::Item(position) => Some(position),
            Start::InElement(_, position) => Some(position.index()),
            _ => None,
        }
    }

    /// The literal whose arguments are given.
    #[inline]
    pub fn pattern(self, clause: &Clause) -> Option<&Pattern> {
        match self {
            Start::Head => Some(&clause.head),
            _ => self.items(clause)[self.driver()?].pattern(),
        }
    }

    /// For each slot, whether it has a value before any arguments are taken in.
    pub fn given_slots(self, clause: &Clause) -> Vec<bool> {
        let given = match self {
            Start::Element(element) => element.aggregate(clause).globals.to_vec(),
            Start::Tuple(element) => {
                [&element.aggregate(clause).globals, element.tuple(clause)].concat()
            }
            Start::AroundElement(element, driver) => element.globals_reached(clause, driver),
            _ => Vec::new(),
        };

        let mut bound = clause.constants();
        for slot in given {
            bound[slot] = true;
        }
        bound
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
    /// For each slot, whether it has a value at the outset, unless the start alone tells.
    pub given: Option<&'a [bool]>,
    /// The positions of literals to take first, whatever the estimates say.
    pub opening: &'a [usize],
}

impl<'a> Task<'a> {
    #[inline]
    pub fn new(clause: &'a Clause, start: Start) -> Task<'a> {
        Task {
            clause,
            start,
            lower_first: false,
            only: None,
            given: None,
            opening: &[],
        }
    }

    pub fn items(&self) -> &'a [Item] {
        self.start.items(self.clause)
    }

    /// The positions of the items that the join has to satisfy.
    pub fn positions(&self) -> Vec<usize> {
        let mut positions: Vec<_> = (0..self.items().len()).collect();
        positions.retain(|&position| self.start.driver() != Some(position));
        if let Some(only) = self.only {
            positions.retain(|&position| only[position]);
        }
        positions
    }
}
