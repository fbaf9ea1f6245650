//! Enumerates the instances of a clause. A join keeps only row numbers between instances, so its
//! caller is free to add rows as they come.

use super::Engine;
pub use super::plan::Start;
use super::plan::{self, Action, Matcher, Plan, Scan, Step, Task};
use super::prepared::Prepared;
use super::relation::{Mark, Relation};
use super::table::Row;
use crate::budget::Stop;
use crate::error::{Error, Result};
use crate::logic::{Value, ValueSet};
use crate::program::clause::{Clause, ClauseId, Item, Pattern, Slot};
use crate::program::predicate::Signed;
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// Which instances count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Those that hold in the first round, before anything is known to be inconsistent.
    First,
    /// Those that are true.
    True,
    /// Those that are true or inconsistent.
    Holds,
    /// As `Holds`, whatever their default literals are.
    Positive,
    /// Those of the dependency graph: as `Positive`, but a clause without variables always counts,
    /// and a literal of the head's component need hold only if it gives a variable its values.
    Graph,
}

#[derive(Clone, Default)]
pub struct Cursor {
    /// The next row or number, and the last.
    at: i64,
    last: i64,
    /// An inspection has gone on to the complement's rows.
    complement: bool,
    values: Vec<Term>,
}

pub struct Join<'a> {
    pub id: ClauseId,
    pub clause: &'a Clause,
    pub(super) state: Box<Prepared>,
    /// One instance for each head is enough.
    pub heads_only: bool,
    /// Whether this join is part of the model's computation, so that bad arithmetic is reported.
    pub reports: bool,
    /// Whether rows are being joined in waves.
    pub in_wave: bool,
    /// The step count at which to give up quietly.
    pub deadline: usize,
    items: &'a [Item],
    start: Start,
    reading: Reading,
    /// The steps that have a match, and whether the next one is still to be opened.
    depth: usize,
    descending: bool,
}

impl<'a> Engine<'a> {
    /// A join that will be entered about `runs` times.
    #[inline(always)]
    pub fn join(&mut self, id: ClauseId, start: Start, reading: Reading, runs: usize) -> Join<'a> {
        let clause = self.program.clause(id);
        let task = Task { clause, start, lower_first: reading == Reading::Graph, only: None };
        let prepared = self.borrow_join(id, task, runs);
        Join::new(id, clause, start, reading, prepared)
    }

    /// A join from the head over `only` some items, and the slots that it binds. It leaves out
    /// the items that need a slot which those do not bind.
    pub fn partial_join(&mut self, id: ClauseId, only: &[bool], runs: usize) -> (Join<'a>, Vec<bool>) {
        let clause = self.program.clause(id);
        let task = Task { clause, start: Start::Head, lower_first: false, only: Some(only) };
        let plan = self.plan(task, runs as f64);
        let bound = plan.bound.clone();
        (Join::new(id, clause, Start::Head, Reading::Holds, Prepared::new(clause, plan, None)), bound)
    }

    #[inline(always)]
    pub fn recycle(&mut self, join: Join<'_>) {
        self.return_join(join.id, join.state);
    }

    fn catch_up(&mut self, signed: Signed, index: usize) -> Result<()> {
        while self.db[signed].indexes[index].is_behind(&self.db[signed].table) {
            let Relation { indexes, table, .. } = self.relation_mut(signed);
            let added = indexes[index].catch_up(table);
            self.budget.reserve(10 * added);
            self.budget.cancel.check()?;
        }
        Ok(())
    }

    /// Calls `each` with the frame of every instance in which `start` has `arguments`, until it
    /// returns false. Returns whether it went through them all.
    #[inline]
    pub fn instances(
        &mut self,
        id: ClauseId,
        start: Start,
        reading: Reading,
        arguments: &[Term],
        mut each: impl FnMut(&mut Self, &[Term]) -> Result<bool>,
    ) -> Result<bool> {
        let mut join = self.join(id, start, reading, 1);
        join.enter(arguments);
        let mut more = true;
        while more && join.next(self)? {
            more = each(self, join.frame())?;
        }
        self.recycle(join);
        Ok(more)
    }
}

impl Matcher {
    #[inline]
    fn take(&self, values: &[Term], frame: &mut [Term]) -> bool {
        self.binds.iter().for_each(|&(column, slot)| frame[slot] = values[column]);
        self.checks.iter().all(|&(column, slot)| frame[slot] == values[column])
    }
}

impl Reading {
    /// Rows from here on do not count.
    #[inline]
    fn end(self, relation: &Relation) -> Row {
        if matches!(self, Reading::First | Reading::True) || relation.open.is_some() {
            relation.first
        } else {
            relation.len()
        }
    }

    #[inline]
    fn accepts(self, relation: &Relation, row: Row) -> bool {
        self != Reading::True || relation.mark(row) == Mark::TRUE
    }

    pub(super) fn allows(self, value: Value) -> bool {
        value == Value::True
            || (value == Value::Inconsistent && !matches!(self, Reading::First | Reading::True))
    }
}

impl<'a> Join<'a> {
    #[inline]
    fn new(
        id: ClauseId,
        clause: &'a Clause,
        start: Start,
        reading: Reading,
        state: Box<Prepared>,
    ) -> Join<'a> {
        let items = plan::items(clause, start);
        Join {
            id,
            clause,
            state,
            heads_only: false,
            reports: false,
            in_wave: false,
            deadline: usize::MAX,
            items,
            start,
            reading,
            depth: 0,
            descending: true,
        }
    }

    /// The values of the current instance.
    #[inline]
    pub fn frame(&self) -> &[Term] {
        &self.state.frame
    }

    /// Starts over, with `arguments` for the head or the driving literal.
    #[inline]
    pub fn enter(&mut self, arguments: &[Term]) {
        self.depth = 0;
        self.descending = match &self.state.plan {
            Some(plan) => plan.entry.take(arguments, &mut self.state.frame),
            None => plan::entry_pattern(self.clause, self.start)
                .is_none_or(|pattern| pattern.values(&self.state.frame).eq(arguments.iter().copied())),
        };
    }

    /// Moves `frame` to the next instance, if there is one.
    #[inline(always)]
    pub fn next(&mut self, engine: &mut Engine<'a>) -> Result<bool> {
        if self.depth == 0 && !self.descending {
            return Ok(false);
        }
        if self.state.plan.as_ref().is_some_and(|plan| plan.steps.is_empty()) {
            self.descending = false;
            return engine.budget.tick().map(|()| true).map_err(|stop| self.stopped(engine, stop));
        }
        let Some(plan) = self.state.plan.take() else { return self.test_all(engine) };
        let found = self.search(&plan, engine);
        self.state.plan = Some(plan);
        found
    }

    fn test_all(&mut self, engine: &mut Engine<'a>) -> Result<bool> {
        self.descending = false;
        let as_written = self.reading == Reading::Graph;
        engine.budget.tick().map_err(|stop| self.stopped(engine, stop))?;
        for item in (0..self.items.len()).filter(|_| !as_written) {
            if self.start != Start::Item(item as u32) && !self.test(item, false, engine)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn search(&mut self, plan: &Plan, engine: &mut Engine<'a>) -> Result<bool> {
        loop {
            engine.budget.tick().map_err(|stop| self.stopped(engine, stop))?;
            if self.descending {
                let Some(step) = plan.steps.get(self.depth) else {
                    self.descending = false;
                    self.depth = if self.heads_only { plan.head_known } else { self.depth };
                    return Ok(true);
                };
                self.descending = self.open(step, engine)?;
            } else {
                let Some(depth) = self.depth.checked_sub(1).filter(|_| engine.budget.ticks() < self.deadline)
                else {
                    return Ok(false);
                };
                self.depth = depth;
                let step = &plan.steps[depth];
                self.descending = step.repeats
                    && !(self.heads_only && step.is_existential)
                    && self.advance(step, engine)?;
            }
            self.depth += usize::from(self.descending);
        }
    }

    pub(super) fn stopped(&self, engine: &Engine<'_>, stop: Stop) -> Error {
        engine.stopped(stop, self.clause.statement)
    }

    #[inline]
    fn open(&mut self, step: &Step, engine: &mut Engine<'a>) -> Result<bool> {
        match (&step.action, &self.items[step.item]) {
            (Action::Test, _) if step.is_bound_from_below && self.reading == Reading::Graph => Ok(true),
            (Action::Test, _) => self.test(step.item, step.before_wave, engine),
            (Action::Scan(scan), _) => {
                self.open_scan(scan, false, engine)?;
                self.advance(step, engine)
            }
            (Action::Split(matcher), Item::Build { result, name, parts }) => Ok(engine
                .terms
                .parts(self.state.frame[*result], *name, parts.len())
                .is_some_and(|values| matcher.take(values, &mut self.state.frame))),
            (Action::Bind(_), Item::Range { ends, span, .. }) => {
                let Some([at, last]) = self.integers(*ends, *span, engine) else { return Ok(false) };
                let cursor = &mut self.state.cursors[self.depth];
                (cursor.at, cursor.last) = (at, last);
                self.advance(step, engine)
            }
            (Action::Bind(slot), Item::Aggregate(aggregate)) => {
                self.state.cursors[self.depth].values = engine.assignments(
                    self.id,
                    step.item,
                    aggregate,
                    &mut self.state.frame,
                    *slot,
                    self.reading,
                )?;
                self.advance(step, engine)
            }
            (Action::Bind(slot), item) => self.bind(item, *slot, engine),
            (Action::Split(_), _) => Ok(false),
        }
    }

    #[inline(always)]
    fn open_scan(&mut self, scan: &Scan, complement: bool, engine: &mut Engine<'a>) -> Result<()> {
        let signed = if complement { scan.signed.complement() } else { scan.signed };
        let rows = match scan.indexes[usize::from(complement)] {
            None => engine.db[signed].len().checked_sub(1).map(|last| (0, last)),
            Some(index) => {
                if engine.db[signed].indexes[index].is_behind(&engine.db[signed].table) {
                    engine.catch_up(signed, index)?;
                }
                let relation = &engine.db[signed];
                relation.indexes[index]
                    .ends(&relation.table, scan.key.iter().map(|&slot| self.state.frame[slot]))
            }
        };
        let cursor = &mut self.state.cursors[self.depth];
        (cursor.at, cursor.last) = rows.map_or((0, -1), |(first, last)| (first.into(), last.into()));
        cursor.complement = complement;
        Ok(())
    }

    #[inline(always)]
    fn advance(&mut self, step: &Step, engine: &mut Engine<'a>) -> Result<bool> {
        match &step.action {
            Action::Scan(scan) if !scan.inspects => {
                let relation = &engine.db[scan.signed];
                Ok(self.next_row(scan, relation, self.end(relation, step.before_wave)))
            }
            _ => self.advance_other(step, engine),
        }
    }

    fn advance_other(&mut self, step: &Step, engine: &mut Engine<'a>) -> Result<bool> {
        match (&step.action, &self.items[step.item]) {
            (Action::Scan(scan), Item::Inspect(pattern, values)) => {
                self.advance_inspection(scan, pattern, *values, engine)
            }
            (Action::Bind(slot), Item::Range { .. }) => {
                let cursor = &mut self.state.cursors[self.depth];
                let number = cursor.at;
                if number > cursor.last {
                    return Ok(false);
                }
                (cursor.at, cursor.last) =
                    if number == cursor.last { (0, -1) } else { (number + 1, cursor.last) };
                self.compute(*slot, engine, |terms| Some(terms.integer(number)))
            }
            (Action::Bind(slot), _) => Ok(self.state.cursors[self.depth]
                .values
                .pop()
                .map(|value| self.state.frame[*slot] = value)
                .is_some()),
            _ => Ok(false),
        }
    }

    #[inline]
    fn end(&self, relation: &Relation, before_wave: bool) -> Row {
        if before_wave && self.in_wave { relation.wave } else { self.reading.end(relation) }
    }

    #[inline(always)]
    fn next_row(&mut self, scan: &Scan, relation: &Relation, end: Row) -> bool {
        let cursor = &mut self.state.cursors[self.depth];
        let index = scan.indexes[usize::from(cursor.complement)].map(|index| &relation.indexes[index]);
        while cursor.at <= cursor.last && cursor.at < i64::from(end) {
            let row = cursor.at as Row;
            cursor.at = match index {
                Some(index) if cursor.at < cursor.last => index.after(row).into(),
                _ => cursor.at + 1,
            };
            if scan.matcher.take(relation.table.row(row), &mut self.state.frame)
                && self.reading.accepts(relation, row)
            {
                return true;
            }
        }
        false
    }

    /// True and inconsistent literals are among the literal's own rows, false ones among its complement's.
    fn advance_inspection(
        &mut self,
        scan: &Scan,
        pattern: &Pattern,
        values: ValueSet,
        engine: &mut Engine<'a>,
    ) -> Result<bool> {
        let reading = std::mem::replace(&mut self.reading, Reading::Holds);
        let found = loop {
            let complement = self.state.cursors[self.depth].complement;
            let relation = &engine.db[if complement { scan.signed.complement() } else { scan.signed }];
            if self.next_row(scan, relation, relation.len()) {
                let seen = complement
                    && engine.db[scan.signed].table.find(pattern.values(&self.state.frame)).is_some();
                if !seen && self.inspects(pattern, values, engine) {
                    break true;
                }
            } else if complement || !values.contains(Value::False) {
                break false;
            } else {
                self.open_scan(scan, true, engine)?;
            }
        };
        self.reading = reading;
        Ok(found)
    }

    fn inspects(&self, pattern: &Pattern, values: ValueSet, engine: &Engine<'_>) -> bool {
        match engine.value_of(pattern.signed, pattern.values(&self.state.frame)) {
            value if value == Value::Unknown || engine.db[pattern.signed].open.is_none() => {
                values.contains(value)
            }
            // A literal that is merely possible may come to have any value.
            _ => true,
        }
    }

    #[inline]
    fn test(&mut self, item: usize, before_wave: bool, engine: &mut Engine<'a>) -> Result<bool> {
        Ok(match &self.items[item] {
            Item::Literal(Sign::Plain, pattern) => {
                let relation = &engine.db[pattern.signed];
                relation.table.find(pattern.values(&self.state.frame)).is_some_and(|row| {
                    row < self.end(relation, before_wave) && self.reading.accepts(relation, row)
                })
            }
            Item::Literal(sign, pattern) => {
                self.default_holds(*sign == Sign::Not, pattern, &engine.db[pattern.signed])
            }
            Item::Inspect(pattern, values) => self.inspects(pattern, *values, engine),
            Item::Truth(value) => self.reading.allows(*value),
            Item::Aggregate(aggregate) => {
                engine.is_open(aggregate)
                    || self.reading.allows(engine.aggregate_value(
                        self.id,
                        item,
                        aggregate,
                        &self.state.frame,
                    )?)
            }
            other => self.check(other, engine)?,
        })
    }

    /// `not ℓ` needs the hypothesis t, and `not not ℓ` needs f.
    #[inline]
    fn default_holds(&self, needed: bool, pattern: &Pattern, relation: &Relation) -> bool {
        let values = pattern.values(&self.state.frame);
        match (self.reading, relation.open) {
            (Reading::Positive | Reading::Graph, _) => true,
            (Reading::First, _) if let Some(fixed) = relation.assumption(values.clone()) => {
                fixed.assumed == needed
            }
            (_, Some(certain)) => {
                !needed || certain == 0 || relation.table.find(values).is_none_or(|row| row >= certain)
            }
            (reading, None) => {
                let row = relation.table.find(values.clone());
                if reading != Reading::First && row.is_some_and(|row| relation.is_inconsistent(row)) {
                    return reading == Reading::Holds;
                }
                relation.assumed(values, row) == needed
            }
        }
    }

    /// Puts a computed term in `slot`, and counts it if it is new.
    pub(super) fn compute(
        &mut self,
        slot: Slot,
        engine: &mut Engine<'a>,
        term: impl FnOnce(&mut crate::program::term::Terms) -> Option<Term>,
    ) -> Result<bool> {
        let before = engine.terms.computed();
        let Some(term) = term(engine.terms) else { return Ok(false) };
        self.state.frame[slot] = term;
        if engine.terms.computed() > before {
            engine.budget.store(1, 4).map_err(|stop| self.stopped(engine, stop))?;
        }
        Ok(true)
    }
}
