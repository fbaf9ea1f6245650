//! Goes through the elements of an aggregate, as `walk.rs` goes through the instances of a rule.

use super::join::Join;
use super::plan::{ElementAt, Start};
use super::reading::Reading;
use super::step::{Mode, Wanted, check_weight};
use super::view::View;
use crate::error::Result;
use crate::program::clause::{Aggregate, ClauseId, Element};
use crate::program::term::Term;

/// An instance of an element whose condition is true or inconsistent.
pub struct FoundElement<'w, 'a> {
    pub view: &'w mut View<'a>,
    pub element: &'w Element,
    /// Of the element, among the aggregate's.
    pub number: usize,
    pub frame: &'w [Term],
}

impl FoundElement<'_, '_> {
    pub fn tuple(&self) -> Box<[Term]> {
        let slots = self.element.tuple.iter();
        slots.map(|&slot| self.frame[slot]).collect()
    }
}

/// A walk through the elements of an aggregate. Several may have the same tuple.
pub struct Elements<'w, 'a> {
    view: &'w mut View<'a>,
    id: ClauseId,
    position: usize,
    aggregate: &'w Aggregate,
    outer_frame: &'w [Term],
    reading: Reading,
    /// How many of the written elements have been started. `join` is over the last of those.
    started: usize,
    join: Option<Join<'a>>,
}

impl<'a> View<'a> {
    /// The elements that hold under `frame`, of the aggregate at `position` in clause `id`.
    pub fn aggregate_elements<'w>(
        &'w mut self,
        id: ClauseId,
        position: usize,
        aggregate: &'w Aggregate,
        frame: &'w [Term],
    ) -> Elements<'w, 'a> {
        Elements {
            view: self,
            id,
            position,
            aggregate,
            outer_frame: frame,
            reading: Reading::Holds,
            started: 0,
            join: None,
        }
    }
}

impl<'a> Elements<'_, 'a> {
    /// Reads the conditions in another way than [`Reading::Holds`].
    pub fn reading(mut self, reading: Reading) -> Self {
        self.reading = reading;
        self
    }

    pub fn next(&mut self) -> Result<Option<FoundElement<'_, 'a>>> {
        while !self.advance_join()? {
            self.finish_join();
            if self.started == self.aggregate.elements.len() {
                return Ok(None);
            }
            self.start_next_join();
        }

        let Some(join) = &self.join else {
            return Ok(None);
        };
        let element = &self.aggregate.elements[self.started - 1];
        if let Some(&weight) = element.tuple.first() {
            let Aggregate { span, function, .. } = *self.aggregate;
            check_weight(
                self.view,
                join.clause().statement,
                span,
                function,
                join.frame()[weight],
            );
        }
        Ok(Some(FoundElement {
            view: self.view,
            element,
            number: self.started - 1,
            frame: join.frame(),
        }))
    }

    fn advance_join(&mut self) -> Result<bool> {
        match &mut self.join {
            Some(join) => join.next(self.view),
            None => Ok(false),
        }
    }

    fn start_next_join(&mut self) {
        let start = Start::Element(ElementAt::new(self.position, self.started));
        let mode = Mode::computing(self.reading, Wanted::EveryInstance);
        let mut join = Join::new(self.view, self.id, start, mode, 1);
        join.enter_within(self.outer_frame);

        self.join = Some(join);
        self.started += 1;
    }

    fn finish_join(&mut self) {
        if let Some(join) = self.join.take() {
            join.finish(self.view);
        }
    }
}

impl Drop for Elements<'_, '_> {
    fn drop(&mut self) {
        self.finish_join();
    }
}
