//! The one way to go through rule instances: all those of a clause, those with a given head, those
//! with a given premise, or the elements of an aggregate.
//!
//! ```text
//! let mut walk = view.instances_with_head(&literal, Reading::Holds);
//! while let Some(found) = walk.next()? {
//!     let value = found.view.instance_value(found.id, found.frame)?;
//! }
//! ```

use std::borrow::Cow;

use super::join::{Join, Reading, Start};
use super::{Entry, View};
use crate::error::Result;
use crate::program::clause::{Aggregate, Clause, ClauseId, Element};
use crate::program::dispatch::Occurrence;
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

/// A clause with a value for each of its slots.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub clause: ClauseId,
    pub frame: Vec<Term>,
}

/// The instance that a walk has come to, and the view to read more about it.
pub struct Found<'w, 'a> {
    pub view: &'w mut View<'a>,
    pub id: ClauseId,
    pub clause: &'a Clause,
    pub frame: &'w [Term],
}

impl Found<'_, '_> {
    pub fn to_instance(&self) -> Instance {
        Instance {
            clause: self.id,
            frame: self.frame.to_vec(),
        }
    }
}

/// The literal that a walk starts from. It need not be in the model.
#[derive(Clone, Copy)]
pub enum Subject<'l> {
    Entry(Entry),
    Literal(&'l Literal),
}

impl From<Entry> for Subject<'_> {
    fn from(entry: Entry) -> Self {
        Subject::Entry(entry)
    }
}

impl<'l> From<&'l Literal> for Subject<'l> {
    fn from(literal: &'l Literal) -> Self {
        Subject::Literal(literal)
    }
}

impl<'l> Subject<'l> {
    fn signed(self) -> Signed {
        match self {
            Subject::Entry(entry) => entry.signed,
            Subject::Literal(literal) => literal.signed,
        }
    }

    fn arguments<'v>(self, view: &'v View<'_>) -> &'v [Term]
    where
        'l: 'v,
    {
        match self {
            Subject::Entry(entry) => view.arguments(entry),
            Subject::Literal(literal) => &literal.arguments,
        }
    }
}

/// The clauses that a walk has yet to join.
enum Route<'a> {
    One(Option<(ClauseId, Start)>),
    Heads(Cow<'a, [Occurrence]>, usize),
    Premises(Cow<'a, [Occurrence]>, usize),
}

/// A walk through rule instances, clause by clause. It may be left at any point.
pub struct Walk<'w, 'a> {
    view: &'w mut View<'a>,
    subject: Option<Subject<'w>>,
    reading: Reading,
    route: Route<'a>,
    join: Option<Join<'a>>,
}

impl<'a> View<'a> {
    /// The instances of every rule that conclude `head`. Those of one rule come together. A plain
    /// fact is no instance: see [`View::fact`].
    pub fn instances_with_head<'w>(
        &'w mut self,
        head: impl Into<Subject<'w>>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        let head = head.into();
        let clauses = self
            .schedule
            .heads
            .candidates(head.signed(), head.arguments(self));
        self.walk(Some(head), Route::Heads(clauses, 0), reading)
    }

    /// The instances that have `premise` as a positive literal, and a head in its own component.
    pub fn instances_with_premise<'w>(
        &'w mut self,
        premise: impl Into<Subject<'w>>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        let premise = premise.into();
        let items = self
            .schedule
            .recursive
            .candidates(premise.signed(), premise.arguments(self));
        self.walk(Some(premise), Route::Premises(items, 0), reading)
    }

    /// All instances of one clause.
    pub fn clause_instances<'w>(&'w mut self, id: ClauseId, reading: Reading) -> Walk<'w, 'a> {
        self.walk(None, Route::One(Some((id, Start::Nothing))), reading)
    }

    /// The instances of one clause that conclude `head`, whose predicate must be the clause's.
    pub fn clause_instances_with_head<'w>(
        &'w mut self,
        id: ClauseId,
        head: impl Into<Subject<'w>>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        self.walk(
            Some(head.into()),
            Route::One(Some((id, Start::Head))),
            reading,
        )
    }

    /// The instances of one clause whose item at `position` is about `literal`. That item is not tested.
    pub fn clause_instances_with_item<'w>(
        &'w mut self,
        id: ClauseId,
        position: usize,
        literal: impl Into<Subject<'w>>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        let start = Start::Item(position as u32);
        self.walk(Some(literal.into()), Route::One(Some((id, start))), reading)
    }

    fn walk<'w>(
        &'w mut self,
        subject: Option<Subject<'w>>,
        route: Route<'a>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        Walk {
            view: self,
            subject,
            reading,
            route,
            join: None,
        }
    }

    /// The elements of an aggregate that hold under `frame`. It is the item at `position` of clause `id`.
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
            frame,
            next: 0,
            join: None,
        }
    }

    /// Up to `most` instances for `head` in which the `used` items of a clause hold. Without one of
    /// its items a body may be a cross product, so this gives up after a while. `runs` is how many
    /// such questions came before, which tells whether an index will pay.
    pub fn partial_instances(
        &mut self,
        id: ClauseId,
        head: &Literal,
        used: &[bool],
        most: usize,
        runs: usize,
    ) -> Result<Partial> {
        let (mut join, bound) = self.partial_join(id, used, runs);
        let earlier = self.budget.limit_steps(500_000);
        join.enter(&head.arguments);
        let mut frames = Vec::new();
        while frames.len() < most && matches!(join.next(self), Ok(true)) {
            frames.push(join.frame().to_vec());
        }
        self.budget.restore_steps(earlier);
        self.budget.check()?;
        Ok(Partial { frames, bound })
    }
}

/// Instances of a part of a clause.
pub struct Partial {
    pub frames: Vec<Vec<Term>>,
    /// For each slot, whether the frames give it a value.
    pub bound: Vec<bool>,
}

impl<'a> Walk<'_, 'a> {
    pub fn next(&mut self) -> Result<Option<Found<'_, 'a>>> {
        loop {
            if let Some(join) = &mut self.join
                && join.next(self.view)?
            {
                break;
            }
            if let Some(join) = self.join.take() {
                self.view.recycle(join);
            }
            let (id, start) = match &mut self.route {
                Route::One(one) => match one.take() {
                    Some(one) => one,
                    None => return Ok(None),
                },
                Route::Heads(all, next) => {
                    let Some(found) = all.get(*next) else {
                        return Ok(None);
                    };
                    *next += 1;
                    (found.clause, Start::Head)
                }
                Route::Premises(all, next) => {
                    let Some(found) = all.get(*next) else {
                        return Ok(None);
                    };
                    *next += 1;
                    if self.view.program.clause(found.clause).items[found.item as usize]
                        .positive()
                        .is_none()
                    {
                        continue;
                    }
                    (found.clause, Start::Item(found.item))
                }
            };
            let mut join = self.view.join(id, start, self.reading, 1);
            join.enter(
                self.subject
                    .map_or(&[], |subject| subject.arguments(self.view)),
            );
            self.join = Some(join);
        }
        Ok(self.join.as_ref().map(|join| Found {
            view: self.view,
            id: join.id,
            clause: join.clause,
            frame: join.frame(),
        }))
    }
}

impl Drop for Walk<'_, '_> {
    fn drop(&mut self) {
        if let Some(join) = self.join.take() {
            self.view.recycle(join);
        }
    }
}

/// An instance of an aggregate's element whose condition is true or inconsistent.
pub struct FoundElement<'w, 'a> {
    pub view: &'w mut View<'a>,
    pub element: &'w Element,
    pub frame: &'w [Term],
}

impl FoundElement<'_, '_> {
    pub fn tuple(&self) -> Box<[Term]> {
        self.element
            .tuple
            .iter()
            .map(|&slot| self.frame[slot])
            .collect()
    }
}

/// A walk through the elements of an aggregate. Several may have the same tuple.
pub struct Elements<'w, 'a> {
    view: &'w mut View<'a>,
    id: ClauseId,
    position: usize,
    aggregate: &'w Aggregate,
    frame: &'w [Term],
    next: usize,
    join: Option<Join<'a>>,
}

impl<'a> Elements<'_, 'a> {
    pub fn next(&mut self) -> Result<Option<FoundElement<'_, 'a>>> {
        loop {
            if let Some(join) = &mut self.join
                && join.next(self.view)?
            {
                break;
            }
            if let Some(join) = self.join.take() {
                self.view.recycle(join);
            }
            if self.next == self.aggregate.elements.len() {
                return Ok(None);
            }
            let start = Start::Element(self.position as u32, self.next as u32);
            let mut join = self.view.join(self.id, start, Reading::Holds, 1);
            join.state.frame.copy_from_slice(self.frame);
            self.join = Some(join);
            self.next += 1;
        }
        let element = &self.aggregate.elements[self.next - 1];
        Ok(self.join.as_ref().map(|join| FoundElement {
            view: self.view,
            element,
            frame: join.frame(),
        }))
    }
}
