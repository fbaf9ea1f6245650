//! Goes through the elements of an aggregate, as `walk.rs` goes through the instances of a rule.

use super::join::Join;
use super::plan::{ElementAt, Start};
use super::reading::Reading;
use super::step::{Mode, Wanted, check_weight};
use super::view::View;
use crate::error::Result;
use crate::program::clause::{Aggregate, ClauseId, Element};
use crate::program::term::Term;

/// Looking up one tuple is planned as if for so many, since an edit has no time to scan for it.
const TUPLE_RUNS: usize = 16;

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
    /// The only tuple that is wanted, unless all are.
    tuple: Option<&'w [Term]>,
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
            tuple: None,
            started: 0,
            join: None,
        }
    }
}

impl<'w, 'a> Elements<'w, 'a> {
    /// Reads the conditions in another way than [`Reading::Holds`].
    pub fn reading(mut self, reading: Reading) -> Self {
        self.reading = reading;
        self
    }

    /// Finds only the elements that have this tuple.
    pub fn with_tuple(mut self, tuple: &'w [Term]) -> Self {
        self.tuple = Some(tuple);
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
        let element = ElementAt::new(self.position, self.started);
        self.join = match self.tuple {
            None => Some(self.join_whole(element)),
            Some(tuple) => self.join_for(tuple, element),
        };
        self.started += 1;
    }

    fn join_whole(&mut self, element: ElementAt) -> Join<'a> {
        let mode = Mode::computing(self.reading, Wanted::EveryInstance);
        let mut join = Join::new(self.view, self.id, Start::Element(element), mode, 1);
        join.enter_within(self.outer_frame);
        join
    }

    /// `None` if the element cannot have `tuple`.
    fn join_for(&mut self, tuple: &[Term], element: ElementAt) -> Option<Join<'a>> {
        let clause = self.view.program.clause(self.id);
        let slots = element.tuple(clause);
        if slots.len() != tuple.len() {
            return None;
        }

        let mut frame = self.outer_frame.to_vec();
        let mut is_bound = Start::Element(element).given_slots(clause);
        for (&slot, &term) in slots.iter().zip(tuple) {
            if is_bound[slot] && frame[slot] != term {
                return None;
            }
            frame[slot] = term;
            is_bound[slot] = true;
        }

        let mode = Mode::revisiting(self.reading, Wanted::EveryInstance);
        let mut join = Join::new(self.view, self.id, Start::Tuple(element), mode, TUPLE_RUNS);
        join.enter_within(&frame);
        Some(join)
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
