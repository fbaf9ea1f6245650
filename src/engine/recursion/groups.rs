//! Finds the instances whose recursive aggregates may read some literals.
//!
//! It takes two joins: one over the element, from the literal to values for global variables, and
//! one over the clause from there.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;

use super::recursive::Recursive;
use crate::engine::join::Join;
use crate::engine::plan::{ElementAt, Start};
use crate::engine::reading::Reading;
use crate::engine::step::{Mode, Wanted};
use crate::engine::storage::{Entry, Horizon};
use crate::engine::view::View;
use crate::error::Result;
use crate::id::Id;
use crate::program::clause::{ClauseId, Element, Item, Pattern, Slot};
use crate::program::predicate::Signed;
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// The instances of a clause that agree on some global variables of one of its aggregates.
pub struct Group {
    pub clause: ClauseId,
    /// Of the aggregate.
    position: usize,
    start: Start,
    frame: Vec<Term>,
}

/// What tells groups apart.
#[derive(PartialEq, Eq, Hash)]
pub struct Key {
    clause: ClauseId,
    position: usize,
    globals: Vec<(Slot, Term)>,
}

pub type Groups = IndexMap<Key, Group, DefaultHashBuilder>;

/// A literal of an element, from which to join the rest of it.
#[derive(Clone, Copy)]
pub struct Driver<'a> {
    pub element: ElementAt,
    /// Among the element's items.
    pub position: u32,
    pub pattern: &'a Pattern,
}

impl Group {
    pub fn recursive<'a>(&self, view: &View<'a>) -> Recursive<'a> {
        let recursive = view.recursive(self.clause, self.position);
        recursive.expect("only a recursive aggregate has groups")
    }

    /// A join over its instances, which has been entered.
    pub(in crate::engine) fn join<'a>(&self, view: &mut View<'a>, mode: Mode) -> Join<'a> {
        let mut join = Join::new(view, self.clause, self.start, mode, 1);
        if self.start != Start::Nothing {
            join.enter_within(&self.frame);
        }
        join
    }
}

impl<'a> Recursive<'a> {
    /// A literal that each instance of the element with this number has, if any is without `not`.
    /// One of its own component is best, since a computation starts with few of those.
    pub(super) fn driver(self, number: usize) -> Option<Driver<'a>> {
        let drivers = self.drivers(number).filter(|driver| {
            let items = &self.aggregate.elements[number].items;
            items[driver.position.index()].positive().is_some()
        });
        drivers.min_by_key(|driver| !self.is_own(driver.pattern))
    }

    /// All the literals of that element.
    fn drivers(self, number: usize) -> impl Iterator<Item = Driver<'a>> {
        let items = self.aggregate.elements[number].items.iter().enumerate();
        items.filter_map(move |(position, item)| {
            Some(Driver {
                element: ElementAt::new(self.position, number),
                position: u32::new(position),
                pattern: item.pattern()?,
            })
        })
    }

    /// Whether it is `a : c` with both of its own component. That may hold by `a` where `c` is
    /// assumed, but is not there to be joined yet.
    fn has_implication(self) -> bool {
        let is_implication = |element: &Element| {
            let mut required = element.items.iter().filter_map(Item::positive);
            required.any(|one| self.is_own(one)) && element.demanded().any(|one| self.is_own(one))
        };
        self.aggregate.elements.iter().any(is_implication)
    }
}

impl<'a> View<'a> {
    /// Whether a recursive aggregate reads the relation.
    #[inline]
    pub(in crate::engine) fn may_be_counted(&self, signed: Signed) -> bool {
        !self.schedule.counted.all(signed).is_empty()
    }

    /// The groups that have one of the `changed` literals in an element.
    pub(super) fn groups_counting(&mut self, changed: &[Entry]) -> Result<Groups> {
        let counted = &self.schedule.counted;
        let mut groups = Groups::default();
        for &entry in changed {
            let readers = counted.candidates(entry.signed, self.arguments(entry));
            // An aggregate is there once for each of its literals.
            let aggregates =
                readers.chunk_by(|one, other| (one.clause, one.item) == (other.clause, other.item));
            for same in aggregates {
                let recursive = self.recursive(same[0].clause, same[0].item.index());
                let recursive = recursive.expect("only recursive aggregates are listed");
                self.add_groups(recursive, entry, &mut groups)?;
            }
        }
        Ok(groups)
    }

    /// Groups with every instance of the clause that holds so far, if it has a recursive aggregate
    /// that cannot hold without an element. A rule about any two companies has far more instances
    /// than there are shares.
    pub(in crate::engine) fn groups_with_elements(
        &mut self,
        id: ClauseId,
    ) -> Result<Option<Vec<Group>>> {
        for recursive in self.recursives(id) {
            let numbers = 0..recursive.aggregate.elements.len();
            let drivers: Option<Vec<_>> = numbers.map(|number| recursive.driver(number)).collect();
            let (Some(drivers), true) = (drivers, self.needs_an_element(recursive)) else {
                continue;
            };

            let mut groups = Groups::default();
            for driver in drivers {
                let entries = self.readable_entries(driver.pattern.signed);
                self.add_groups_of(recursive, driver, &entries, &mut groups)?;
            }
            return Ok(Some(groups.into_values().collect()));
        }
        Ok(None)
    }

    /// Whether it has global variables, and a floor in each instance.
    fn needs_an_element(&self, recursive: Recursive<'_>) -> bool {
        let aggregate = recursive.aggregate;
        let is_floor = |(comparison, slot)| {
            let bound = recursive.clause.constant(slot);
            bound.is_some_and(|bound| !self.is_ceiling(recursive, comparison, bound))
        };
        aggregate.shape.sign == Sign::Plain
            && !aggregate.globals.is_empty()
            && aggregate.bounds().any(is_floor)
    }

    /// The literals of a relation that a join would find.
    pub(super) fn readable_entries(&self, signed: Signed) -> Vec<Entry> {
        let end = self.relations[signed].readable(Horizon::ThroughWave);
        let entries = self.entries(signed);
        entries
            .take_while(|entry| entry.row.index() < end)
            .collect()
    }

    /// Calls `visit` for the instances of an element whose driver is one of the `entries`, as far
    /// as they go without the global variables.
    pub(super) fn join_element(
        &mut self,
        recursive: Recursive<'a>,
        driver: Driver<'a>,
        entries: &[Entry],
        mut visit: impl FnMut(&View<'a>, &[Term]),
    ) -> Result<()> {
        let start = Start::InElement(driver.element, driver.position);
        let mode = Mode::revisiting(Reading::Positive, Wanted::EveryInstance);

        let mut join = Join::new(self, recursive.id, start, mode, entries.len());
        for &entry in entries {
            join.enter_at(entry, self);
            while join.next(self)? {
                visit(self, join.frame());
            }
        }
        join.finish(self);
        Ok(())
    }

    fn add_groups(
        &mut self,
        recursive: Recursive<'a>,
        entry: Entry,
        groups: &mut Groups,
    ) -> Result<()> {
        let has_conditions_to_come = self.scratch.foreseen.is_some() && recursive.has_implication();
        if recursive.aggregate.globals.is_empty() || has_conditions_to_come {
            add_group(recursive, Start::Nothing, &[], &[], groups);
            return Ok(());
        }

        for number in 0..recursive.aggregate.elements.len() {
            for driver in recursive.drivers(number) {
                if self.may_match(recursive, driver.pattern, entry) {
                    self.add_groups_of(recursive, driver, &[entry], groups)?;
                }
            }
        }
        Ok(())
    }

    fn may_match(&self, recursive: Recursive<'_>, pattern: &Pattern, entry: Entry) -> bool {
        let fits = |(&slot, &term)| {
            recursive
                .clause
                .constant(slot)
                .is_none_or(|own| own == term)
        };
        pattern.signed == entry.signed && pattern.slots.iter().zip(self.arguments(entry)).all(fits)
    }

    /// Adds the groups in which the driver is about one of the `entries`.
    fn add_groups_of(
        &mut self,
        recursive: Recursive<'a>,
        driver: Driver<'a>,
        entries: &[Entry],
        groups: &mut Groups,
    ) -> Result<()> {
        let reached = driver
            .element
            .globals_reached(recursive.clause, driver.position);
        let start = Start::AroundElement(driver.element, driver.position);
        self.join_element(recursive, driver, entries, |_, frame| {
            add_group(recursive, start, &reached, frame, groups);
        })
    }
}

/// `frame` has values for the `reached` global variables.
fn add_group(
    recursive: Recursive<'_>,
    start: Start,
    reached: &[Slot],
    frame: &[Term],
    groups: &mut Groups,
) {
    let key = Key {
        clause: recursive.id,
        position: recursive.position,
        globals: reached.iter().map(|&slot| (slot, frame[slot])).collect(),
    };
    groups.entry(key).or_insert_with(|| Group {
        clause: recursive.id,
        position: recursive.position,
        start,
        frame: frame.to_vec(),
    });
}
