//! Enumerates the instances of a clause. A join keeps only row numbers between instances, so its
//! caller is free to add rows as they come.

pub use super::plan::Start;
use super::plan::{self, Action, Matcher, Plan, Scan, Step, Task};
use super::prepared::Prepared;
use super::relation::{Mark, Relation};
use super::table::Row;
use super::{Database, View};
use crate::budget::{Budget, Stop};
use crate::error::{Error, Result};
use crate::logic::Value;
use crate::program::clause::{Clause, ClauseId, Item, Pattern};
use crate::program::term::Term;
use crate::syntax::ast::{Comparison, Sign};

/// Which instances count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Those that hold in the first round, before anything is known to be inconsistent.
    FirstRound,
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
    pub at: i64,
    pub last: i64,
    /// An inspection has gone on to the complement's rows.
    pub complement: bool,
    pub values: Vec<Term>,
}

pub(super) enum Progress {
    Found,
    Exhausted,
    /// The step in hand has to change something: see `steps`.
    NeedsEngine,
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

    pub(super) items: &'a [Item],
    pub(super) start: Start,
    pub(super) reading: Reading,
    /// The steps that have a match, and whether the next one is still to be opened.
    pub(super) depth: usize,
    pub(super) descending: bool,
}

impl<'a> View<'a> {
    /// A join that will be entered about `runs` times.
    #[inline(always)]
    pub fn join(&mut self, id: ClauseId, start: Start, reading: Reading, runs: usize) -> Join<'a> {
        let clause = self.program.clause(id);
        let task = Task {
            clause,
            start,
            lower_first: reading == Reading::Graph,
            only: None,
        };
        let prepared = self.borrow_join(id, task, runs);
        Join::new(id, clause, start, reading, prepared)
    }

    /// A join from the head over `only` some items, and the slots that it binds. It leaves out
    /// the items that need a slot which those do not bind.
    pub fn partial_join(
        &mut self,
        id: ClauseId,
        only: &[bool],
        runs: usize,
    ) -> (Join<'a>, Vec<bool>) {
        let clause = self.program.clause(id);
        let task = Task {
            clause,
            start: Start::Head,
            lower_first: false,
            only: Some(only),
        };
        let plan = self.plan(task, runs as f64);
        let bound = plan.bound.clone();
        (
            Join::new(
                id,
                clause,
                Start::Head,
                Reading::Holds,
                Prepared::new(clause, plan, None),
            ),
            bound,
        )
    }

    #[inline(always)]
    pub fn recycle(&mut self, join: Join<'_>) {
        self.return_join(join.id, join.state);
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
    pub(super) fn take(&self, values: &[Term], frame: &mut [Term]) -> bool {
        self.binds
            .iter()
            .for_each(|&(column, slot)| frame[slot] = values[column]);
        self.checks
            .iter()
            .all(|&(column, slot)| frame[slot] == values[column])
    }
}

impl Reading {
    /// Rows from here on do not count.
    #[inline]
    fn end(self, relation: &Relation) -> Row {
        if matches!(self, Reading::FirstRound | Reading::True) || relation.open.is_some() {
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
            || (value == Value::Inconsistent
                && !matches!(self, Reading::FirstRound | Reading::True))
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
            None => plan::entry_pattern(self.clause, self.start).is_none_or(|pattern| {
                pattern
                    .values(&self.state.frame)
                    .eq(arguments.iter().copied())
            }),
        };
    }

    /// A copy for another thread.
    pub(super) fn fork(&self) -> Join<'a> {
        Join {
            state: self.state.clone(),
            ..*self
        }
    }

    /// Moves to the next instance, if there is one.
    #[inline(always)]
    pub fn next(&mut self, view: &mut View<'a>) -> Result<bool> {
        loop {
            match self
                .read_on(view.db, view.budget)
                .map_err(|stop| self.stopped(view, stop))?
            {
                Progress::Found => return Ok(true),
                Progress::Exhausted => return Ok(false),
                Progress::NeedsEngine if self.state.plan.is_none() => return self.test_all(view),
                Progress::NeedsEngine => self.take_step(view)?,
            }
        }
    }

    /// Goes as far towards the next instance as reading rows will take it.
    #[inline(always)]
    pub(super) fn read_on(&mut self, db: &Database, budget: &mut Budget) -> Result<Progress, Stop> {
        if self.depth == 0 && !self.descending {
            return Ok(Progress::Exhausted);
        }
        budget.tick_join()?;
        if self
            .state
            .plan
            .as_ref()
            .is_some_and(|plan| plan.steps.is_empty())
        {
            self.descending = false;
            return Ok(Progress::Found);
        }
        let Some(plan) = self.state.plan.take() else {
            return Ok(Progress::NeedsEngine);
        };
        let progress = self.search(&plan, db, budget);
        self.state.plan = Some(plan);
        progress
    }

    fn search(
        &mut self,
        plan: &Plan,
        db: &Database,
        budget: &mut Budget,
    ) -> Result<Progress, Stop> {
        loop {
            let matched = if self.descending {
                let Some(step) = plan.steps.get(self.depth) else {
                    self.descending = false;
                    self.depth = if self.heads_only {
                        plan.head_known
                    } else {
                        self.depth
                    };
                    return Ok(Progress::Found);
                };
                self.open(step, db)
            } else {
                budget.tick_join()?;
                let Some(depth) = self.depth.checked_sub(1) else {
                    return Ok(Progress::Exhausted);
                };
                self.depth = depth;
                if depth == 0 && self.start == Start::Nothing {
                    self.look_ahead(plan, db);
                }
                self.advance(&plan.steps[depth], db)
            };
            let Some(matched) = matched else {
                return Ok(Progress::NeedsEngine);
            };
            self.descending = matched;
            self.depth += usize::from(matched);
        }
    }

    /// While scanning a relation, starts the look-ups of the next rows together. In a table that
    /// the cache cannot hold, one at a time would wait for memory at every row.
    fn look_ahead(&mut self, plan: &Plan, db: &Database) {
        const ROWS: i64 = 64;
        const LARGE: Row = 1 << 18;
        let Cursor { at, last, .. } = self.state.cursors[0];
        let Action::Scan(
            scan @ Scan {
                indexes: [None, None],
                inspects: false,
                ..
            },
        ) = &plan.steps[0].action
        else {
            return;
        };
        if at % ROWS != 0 || at + ROWS > last {
            return;
        }
        let tests = plan.steps[1..]
            .iter()
            .take_while(|step| matches!(step.action, Action::Test));
        // A caller that wants every instance looks its head up too.
        let head = (plan.head_known <= 1 && !self.heads_only).then_some(&self.clause.head);
        for pattern in tests
            .filter_map(|step| self.items[step.item].pattern())
            .chain(head)
        {
            let relation = &db[pattern.signed];
            let tables = [
                (!relation.is_fully_assumed()).then_some(&relation.table),
                relation.assumptions.as_ref().map(|fixed| &fixed.literals),
            ];
            for table in tables
                .into_iter()
                .flatten()
                .filter(|table| table.len() > LARGE)
            {
                table.warm(&std::array::from_fn::<_, { ROWS as usize }, _>(|n| {
                    scan.matcher.take(
                        db[scan.signed].table.row(at as Row + n as Row),
                        &mut self.state.frame,
                    );
                    super::table::hash(pattern.values(&self.state.frame))
                }));
            }
        }
    }

    pub(super) fn stopped(&self, view: &View<'_>, stop: Stop) -> Error {
        view.stopped(stop, self.clause.statement)
    }

    /// Whether the step has a first match, or `None` if that takes more than reading.
    #[inline(always)]
    pub(super) fn open(&mut self, step: &Step, db: &Database) -> Option<bool> {
        match &step.action {
            Action::Test if step.is_bound_from_below && self.reading == Reading::Graph => {
                Some(true)
            }
            Action::Test => self.test(&self.items[step.item], step.before_wave, db),
            Action::Scan(scan) if !scan.inspects => {
                let relation = &db[scan.signed];
                self.open_scan(scan, false, relation)?;
                Some(self.next_row(scan, relation, self.end(relation, step.before_wave)))
            }
            _ => None,
        }
    }

    /// Whether the step has another match, or `None` if that takes more than reading.
    #[inline(always)]
    fn advance(&mut self, step: &Step, db: &Database) -> Option<bool> {
        match &step.action {
            _ if !step.repeats || (self.heads_only && step.is_existential) => Some(false),
            Action::Scan(scan) if !scan.inspects => {
                let relation = &db[scan.signed];
                Some(self.next_row(scan, relation, self.end(relation, step.before_wave)))
            }
            _ => None,
        }
    }

    /// `None` if the index has yet to catch up.
    #[inline(always)]
    pub(super) fn open_scan(
        &mut self,
        scan: &Scan,
        complement: bool,
        relation: &Relation,
    ) -> Option<()> {
        let rows = match scan.indexes[usize::from(complement)].map(|index| &relation.indexes[index])
        {
            None => relation.len().checked_sub(1).map(|last| (0, last)),
            Some(index) if index.is_behind(&relation.table) => return None,
            Some(index) => index.ends(
                &relation.table,
                scan.key.iter().map(|&slot| self.state.frame[slot]),
            ),
        };
        let cursor = &mut self.state.cursors[self.depth];
        (cursor.at, cursor.last) =
            rows.map_or((0, -1), |(first, last)| (first.into(), last.into()));
        cursor.complement = complement;
        Some(())
    }

    #[inline]
    fn end(&self, relation: &Relation, before_wave: bool) -> Row {
        if before_wave && self.in_wave {
            relation.wave
        } else {
            self.reading.end(relation)
        }
    }

    #[inline(always)]
    pub(super) fn next_row(&mut self, scan: &Scan, relation: &Relation, end: Row) -> bool {
        let Prepared { cursors, frame, .. } = &mut *self.state;
        let cursor = &mut cursors[self.depth];
        let index =
            scan.indexes[usize::from(cursor.complement)].map(|index| &relation.indexes[index]);
        while cursor.at <= cursor.last && cursor.at < i64::from(end) {
            let row = cursor.at as Row;
            cursor.at = match index {
                Some(index) if cursor.at < cursor.last => index.after(row).into(),
                _ => cursor.at + 1,
            };
            if scan.matcher.take(relation.table.row(row), frame)
                && (scan.inspects || self.reading.accepts(relation, row))
            {
                return true;
            }
        }
        false
    }

    /// Whether an item whose slots all have values holds, or `None` if that takes more than reading.
    #[inline]
    pub(super) fn test(&self, item: &Item, before_wave: bool, db: &Database) -> Option<bool> {
        Some(match item {
            Item::Literal(Sign::Plain, pattern) => {
                let relation = &db[pattern.signed];
                relation
                    .table
                    .find(pattern.values(self.frame()))
                    .is_some_and(|row| {
                        row < self.end(relation, before_wave) && self.reading.accepts(relation, row)
                    })
            }
            Item::Literal(sign, pattern) => {
                self.default_holds(*sign == Sign::Not, pattern, &db[pattern.signed])
            }
            Item::Truth(value) => self.reading.allows(*value),
            Item::Compare {
                comparison: comparison @ (Comparison::Equal | Comparison::Unequal),
                sides,
                ..
            } => {
                (self.frame()[sides[0]] == self.frame()[sides[1]])
                    == (*comparison == Comparison::Equal)
            }
            _ => return None,
        })
    }

    /// `not ℓ` needs the hypothesis t, and `not not ℓ` needs f.
    #[inline]
    fn default_holds(&self, needed: bool, pattern: &Pattern, relation: &Relation) -> bool {
        let values = pattern.values(self.frame());
        match (self.reading, relation.open) {
            (Reading::Positive | Reading::Graph, _) => true,
            (Reading::FirstRound, _) if let Some(fixed) = relation.assumption(values.clone()) => {
                fixed.assumed == needed
            }
            (Reading::FirstRound, None) if relation.is_fully_assumed() => needed,
            (_, Some(certain)) => {
                !needed
                    || certain == 0
                    || relation.table.find(values).is_none_or(|row| row >= certain)
            }
            (reading, None) => {
                let row = relation.table.find(values.clone());
                if reading == Reading::FirstRound {
                    return row.is_none_or(|row| row >= relation.first) == needed;
                } else if row.is_some_and(|row| relation.is_inconsistent(row)) {
                    return reading == Reading::Holds;
                }
                relation.assumed(values, row) == needed
            }
        }
    }
}
