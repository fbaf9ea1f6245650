//! Finds the instances of a component's rules that a change below can have reached.
//!
//! A changed literal drives a join from the item that it matches. Inside an aggregate it takes two
//! joins: one over the element, to the *group* whose total may have changed, and one from there.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;

use super::adjustments::Adjustments;
use super::work::Driver;
use crate::engine::join::{Join, item_holds};
use crate::engine::plan::{ElementAt, Start};
use crate::engine::reading::Reading;
use crate::engine::step::Mode;
use crate::engine::view::View;
use crate::error::Result;
use crate::id::Id;
use crate::program::clause::{Aggregate, ClauseId, Item};
use crate::program::term::Term;

pub struct Reach<'w> {
    /// Those of one item come together.
    drivers: &'w [Driver],
    /// Each with a frame that has its values.
    groups: IndexMap<Group, Vec<Term>, DefaultHashBuilder>,
    pub adjustments: Adjustments,
}

/// Values for those global variables of an aggregate that one of its literals leads to.
#[derive(PartialEq, Eq, Hash)]
struct Group {
    clause: ClauseId,
    element: ElementAt,
    driver: u32,
    globals: Vec<Term>,
}

impl<'w> Reach<'w> {
    pub fn new(drivers: &'w mut [Driver]) -> Reach<'w> {
        drivers.sort_by_key(|driver| (driver.clause, driver.position));
        Reach {
            drivers,
            groups: IndexMap::default(),
            adjustments: Adjustments::default(),
        }
    }

    fn by_item(&self) -> impl Iterator<Item = &'w [Driver]> + use<'w> {
        let place = |driver: &Driver| (driver.clause, driver.position);
        self.drivers
            .chunk_by(move |one, other| place(one) == place(other))
    }

    /// Adds the groups that have an element with a changed literal, as the model now stands. An
    /// element may hold only before the change or only after it, so this is called for both.
    pub fn find_groups(&mut self, view: &mut View<'_>, mode: Mode) -> Result<()> {
        for drivers in self.by_item() {
            let Driver {
                clause, position, ..
            } = drivers[0];
            if let Item::Aggregate(aggregate) = &view.program.clause(clause).items[position] {
                self.find_groups_of(view, mode, aggregate, drivers)?;
            }
        }
        Ok(())
    }

    fn find_groups_of(
        &mut self,
        view: &mut View<'_>,
        mode: Mode,
        aggregate: &Aggregate,
        drivers: &[Driver],
    ) -> Result<()> {
        for (number, element) in aggregate.elements.iter().enumerate() {
            for (position, item) in element.items.iter().enumerate() {
                let Some(pattern) = item.pattern() else {
                    continue;
                };
                let element = ElementAt::new(drivers[0].position, number);
                let matching = drivers.iter().filter(|driver| {
                    driver.literal.signed == pattern.signed
                        && view
                            .plain_value(item, &frame_with(view, driver, item))
                            .designated()
                });
                let matching: Vec<_> = matching.collect();
                self.join_element(view, mode, element, u32::new(position), &matching)?;
            }
        }
        Ok(())
    }

    fn join_element(
        &mut self,
        view: &mut View<'_>,
        mode: Mode,
        element: ElementAt,
        position: u32,
        drivers: &[&Driver],
    ) -> Result<()> {
        let Some(&&Driver { clause: id, .. }) = drivers.first() else {
            return Ok(());
        };
        let clause = view.program.clause(id);
        let reached = element.globals_reached(clause, position);
        let tells_all_globals = reached.len() == element.aggregate(clause).globals.len();
        let mut join = Join::new(
            view,
            id,
            Start::InElement(element, position),
            mode,
            drivers.len(),
        );

        for driver in drivers {
            join.enter(&driver.literal.arguments);
            while join.next(view)? {
                let group = Group {
                    clause: id,
                    element,
                    driver: position,
                    globals: reached.iter().map(|&slot| join.frame()[slot]).collect(),
                };
                self.groups
                    .entry(group)
                    .or_insert_with(|| join.frame().to_vec());

                if tells_all_globals {
                    self.adjustments.note(view, id, element, join.frame());
                } else {
                    self.adjustments.unsettle(id);
                }
            }
        }
        join.finish(view);
        Ok(())
    }

    /// Calls `each` for the instances that hold in `mode` and that have a changed item.
    pub fn instances(
        &self,
        view: &mut View<'_>,
        mode: Mode,
        mut each: impl FnMut(&mut View<'_>, ClauseId, &[Term]) -> Result<()>,
    ) -> Result<()> {
        for drivers in self.by_item() {
            let Driver {
                clause: id,
                position,
                ..
            } = drivers[0];
            if view.program.clause(id).items[position].pattern().is_none() {
                continue;
            }

            let mut join = Join::new(view, id, Start::Item(position), mode, drivers.len());
            for driver in drivers {
                if driver_holds(view, driver, mode.reading)? {
                    join.enter(&driver.literal.arguments);
                    while join.next(view)? {
                        each(view, id, join.frame())?;
                    }
                }
            }
            join.finish(view);
        }

        for (group, frame) in &self.groups {
            let start = Start::AroundElement(group.element, group.driver);
            let mut join = Join::new(view, group.clause, start, mode, 1);
            join.enter_within(frame);
            while join.next(view)? {
                each(view, group.clause, join.frame())?;
            }
            join.finish(view);
        }
        Ok(())
    }
}

/// A join does not test the item that drives it.
fn driver_holds(view: &mut View<'_>, driver: &Driver, reading: Reading) -> Result<bool> {
    let item = &view.program.clause(driver.clause).items[driver.position];
    let mut frame = frame_with(view, driver, item);
    item_holds(view, driver.clause, driver.position, &mut frame, reading)
}

/// A frame in which `item` has the arguments of the driver's literal.
fn frame_with(view: &View<'_>, driver: &Driver, item: &Item) -> Vec<Term> {
    let mut frame = view.program.clause(driver.clause).frame.to_vec();
    for (slot, &value) in item.slots().zip(&driver.literal.arguments) {
        frame[slot] = value;
    }
    frame
}
