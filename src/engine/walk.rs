//! The one way to go through rule instances: all those of a clause, those with a given head, or
//! those with a given premise.
//!
//! ```text
//! let mut walk = view.instances_with_head(&literal, Reading::Holds);
//! while let Some(found) = walk.next()? {
//!     let value = found.view.instance_value(found.id, found.frame)?;
//! }
//! ```

use std::borrow::Cow;

use super::join::Join;
use super::plan::Start;
use super::reading::Reading;
use super::step::{Mode, Wanted};
use super::storage::{Entry, Support};
use super::view::View;
use crate::error::Result;
use crate::id::{Id, Ids};
use crate::program::clause::{Clause, ClauseId};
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
    /// Whether this is the instance that supports `head`.
    #[inline]
    pub fn is_support_of(&self, head: Entry) -> bool {
        self.view.is_support(head, self.id, self.frame)
    }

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

impl Subject<'_> {
    #[inline]
    fn signed(&self) -> Signed {
        match self {
            Subject::Entry(entry) => entry.signed,
            Subject::Literal(literal) => literal.signed,
        }
    }

    #[inline]
    fn arguments<'v>(&'v self, view: &'v View<'_>) -> &'v [Term] {
        match self {
            Subject::Entry(entry) => view.relations.arguments(*entry),
            Subject::Literal(literal) => &literal.arguments,
        }
    }
}

/// The joins that make up a walk.
enum Route<'a> {
    One(ClauseId, Start),
    /// From the heads of these clauses of one statement.
    Siblings(Ids<ClauseId>),
    Heads(Cow<'a, [Occurrence]>),
    Premises(Cow<'a, [Occurrence]>),
}

impl Route<'_> {
    /// The join with this number, unless the route is shorter.
    #[inline]
    fn join(&self, number: usize) -> Option<(ClauseId, Start)> {
        match self {
            Route::One(id, start) if number == 0 => Some((*id, *start)),
            Route::One(..) => None,
            Route::Siblings(ids) => Some((ids.iter().nth(number)?, Start::Head)),
            Route::Heads(all) => Some((all.get(number)?.clause, Start::Head)),
            Route::Premises(all) => {
                let found = all.get(number)?;
                Some((found.clause, Start::Item(found.item.index())))
            }
        }
    }
}

/// A walk through rule instances, clause by clause. It may be left at any point.
pub struct Walk<'w, 'a> {
    view: &'w mut View<'a>,
    subject: Option<Subject<'w>>,
    mode: Mode,
    route: Route<'a>,
    skipped: Option<ClauseId>,
    /// How many joins of the route have been started.
    started: usize,
    join: Option<Join<'a>>,
}

impl<'a> View<'a> {
    /// Whether the instance `frame` of clause `id` is the one that supports `head`.
    #[inline]
    pub(super) fn is_support(&self, head: Entry, id: ClauseId, frame: &[Term]) -> bool {
        let Some(Support::Rule(support)) = self.support(head) else {
            return false;
        };
        let clause = self.program.clause(id);
        let supports = self.relations[head.signed].supports();
        let values = clause.existential.iter().map(|&slot| frame[slot]);
        support.clause == id && supports.existential_values(support, clause).eq(values)
    }

    /// The instances of every rule that conclude `head`. Those of one rule come together. A plain
    /// fact is no instance: see [`View::fact`].
    #[inline]
    pub fn instances_with_head<'w>(
        &'w mut self,
        head: impl Into<Subject<'w>>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        let head = head.into();
        let heads = &self.schedule.heads;
        let clauses = heads.candidates(head.signed(), head.arguments(self));
        Walk::new(self, Some(head), Route::Heads(clauses), reading)
    }

    /// The instances that have `premise` as a positive literal, and a head in its own component.
    #[inline]
    pub fn instances_with_premise<'w>(
        &'w mut self,
        premise: impl Into<Subject<'w>>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        let premise = premise.into();
        let recursive = &self.schedule.recursive;
        let items = recursive.candidates(premise.signed(), premise.arguments(self));
        Walk::new(self, Some(premise), Route::Premises(items), reading)
    }

    /// The instances that conclude `head` in the rule of which clause `id` is one conjunction.
    #[inline]
    pub fn rule_instances_with_head<'w>(
        &'w mut self,
        id: ClauseId,
        head: impl Into<Subject<'w>>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        let siblings = self.program.clause(id).siblings;
        Walk::new(self, Some(head.into()), Route::Siblings(siblings), reading)
    }

    /// All instances of one clause.
    pub fn clause_instances<'w>(&'w mut self, id: ClauseId, reading: Reading) -> Walk<'w, 'a> {
        Walk::new(self, None, Route::One(id, Start::Nothing), reading)
    }

    /// The instances of one clause that conclude `head`.
    pub fn clause_instances_with_head<'w>(
        &'w mut self,
        id: ClauseId,
        head: impl Into<Subject<'w>>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        Walk::new(
            self,
            Some(head.into()),
            Route::One(id, Start::Head),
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
        let route = Route::One(id, Start::Item(position));
        Walk::new(self, Some(literal.into()), route, reading)
    }
}

impl<'w, 'a> Walk<'w, 'a> {
    #[inline]
    fn new(
        view: &'w mut View<'a>,
        subject: Option<Subject<'w>>,
        route: Route<'a>,
        reading: Reading,
    ) -> Walk<'w, 'a> {
        Walk {
            view,
            subject,
            mode: Mode::revisiting(reading, Wanted::EveryInstance),
            route,
            skipped: None,
            started: 0,
            join: None,
        }
    }

    /// Lets the walk skip an instance whose head it has just given.
    #[inline]
    pub(super) fn for_heads(mut self) -> Self {
        self.mode.wanted = Wanted::EveryHead;
        self
    }

    /// Leaves out one clause, if any is given.
    #[inline]
    pub(super) fn skipping(mut self, clause: Option<ClauseId>) -> Self {
        self.skipped = clause;
        self
    }

    /// Gives up the clause of the last instance, and goes on with the next.
    pub fn skip_clause(&mut self) {
        self.finish_join();
    }

    pub fn next(&mut self) -> Result<Option<Found<'_, 'a>>> {
        while !self.advance_join()? {
            if !self.start_next_join() {
                return Ok(None);
            }
        }

        Ok(self.join.as_ref().map(|join| Found {
            view: self.view,
            id: join.id(),
            clause: join.clause(),
            frame: join.frame(),
        }))
    }

    #[inline(always)]
    fn advance_join(&mut self) -> Result<bool> {
        match &mut self.join {
            Some(join) => join.next(self.view),
            None => Ok(false),
        }
    }

    /// Returns whether the route has another.
    #[inline(always)]
    fn start_next_join(&mut self) -> bool {
        self.finish_join();

        while let Some((id, start)) = self.route.join(self.started) {
            self.started += 1;
            if !self.is_on_route(id, start) {
                continue;
            }

            let mut join = Join::new(self.view, id, start, self.mode, 1);
            if let Some(subject) = &self.subject {
                join.enter(subject.arguments(self.view));
            }
            self.join = Some(join);
            return true;
        }
        false
    }

    #[inline(always)]
    fn is_on_route(&self, id: ClauseId, start: Start) -> bool {
        if self.skipped == Some(id) {
            return false;
        }

        let clause = self.view.program.clause(id);
        match (&self.route, start, self.subject) {
            (Route::Premises(_), Start::Item(position), _) => {
                clause.items[position].positive().is_some()
            }
            (_, Start::Head, Some(head)) => clause.head.signed == head.signed(),
            _ => true,
        }
    }

    #[inline(always)]
    fn finish_join(&mut self) {
        if let Some(join) = self.join.take() {
            join.finish(self.view);
        }
    }
}

impl Drop for Walk<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.finish_join();
    }
}
