//! The steps of a join that need more than to read rows: they build an index, make a term,
//! evaluate an aggregate or read two relations.

use super::View;
use super::join::{Join, Reading, Start};
use super::plan::{Action, Scan, Step};
use super::relation::Relation;
use crate::error::Result;
use crate::logic::{Value, ValueSet};
use crate::program::clause::{Item, Pattern, Slot};
use crate::program::term::{Term, Terms};

impl<'a> Join<'a> {
    /// Opens or advances the step at which reading stopped.
    pub(super) fn take_step(&mut self, view: &mut View<'a>) -> Result<()> {
        let Some(plan) = self.state.plan.take() else {
            return Ok(());
        };
        let step = &plan.steps[self.depth];
        let matched = if self.descending {
            self.first_match(step, view)
        } else {
            self.next_match(step, view)
        };
        self.state.plan = Some(plan);
        self.descending = matched?;
        self.depth += usize::from(self.descending);
        Ok(())
    }

    /// A clause without variables has one instance, or none.
    pub(super) fn test_all(&mut self, view: &mut View<'a>) -> Result<bool> {
        self.descending = false;
        if self.reading == Reading::Graph {
            return Ok(true);
        }
        for item in 0..self.items.len() {
            if self.start != Start::Item(item as u32) && !self.holds(item, view)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn holds(&mut self, position: usize, view: &mut View<'a>) -> Result<bool> {
        Ok(match &self.items[position] {
            item if let Some(holds) = self.test(item, false, view.db) => holds,
            Item::Inspect(pattern, values) => self.inspects(pattern, *values, view),
            Item::Aggregate(aggregate) => {
                view.is_open(aggregate)
                    || self.reading.allows(view.aggregate_value(
                        self.id,
                        position,
                        aggregate,
                        self.frame(),
                    )?)
            }
            other => self.check(other, view)?,
        })
    }

    fn first_match(&mut self, step: &Step, view: &mut View<'a>) -> Result<bool> {
        match (&step.action, &self.items[step.item]) {
            (Action::Test, _) => return self.holds(step.item, view),
            (Action::Scan(scan), _) => {
                view.catch_up(scan)?;
                if let Some(matched) = self.open(step, view.db) {
                    return Ok(matched);
                }
                self.open_scan(scan, false, &view.db[scan.signed]);
            }
            (Action::Split(matcher), item) => {
                let Item::Build {
                    result,
                    name,
                    parts,
                } = item
                else {
                    return Ok(false);
                };
                let values = view.terms.parts(self.frame()[*result], *name, parts.len());
                return Ok(values.is_some_and(|values| matcher.take(values, &mut self.state.frame)));
            }
            (Action::Bind(_), Item::Range { ends, span, .. }) => {
                let Some([at, last]) = self.integers(*ends, *span, view) else {
                    return Ok(false);
                };
                let cursor = &mut self.state.cursors[self.depth];
                (cursor.at, cursor.last) = (at, last);
            }
            (Action::Bind(slot), Item::Aggregate(aggregate)) => {
                let values = view.assignments(
                    self.id,
                    step.item,
                    aggregate,
                    &mut self.state.frame,
                    *slot,
                    self.reading,
                )?;
                self.state.cursors[self.depth].values = values;
            }
            (Action::Bind(slot), item) => return self.bind(item, *slot, view),
        }
        self.next_match(step, view)
    }

    fn next_match(&mut self, step: &Step, view: &mut View<'a>) -> Result<bool> {
        let cursor = &mut self.state.cursors[self.depth];
        match (&step.action, &self.items[step.item]) {
            (Action::Scan(scan), Item::Inspect(pattern, values)) => {
                Ok(self.next_inspected(scan, pattern, *values, view))
            }
            (Action::Bind(slot), Item::Range { .. }) if cursor.at <= cursor.last => {
                let number = cursor.at;
                (cursor.at, cursor.last) = if number == cursor.last {
                    (0, -1)
                } else {
                    (number + 1, cursor.last)
                };
                self.compute(*slot, view, |terms| Some(terms.integer(number)))
            }
            (Action::Bind(slot), Item::Aggregate(_)) => Ok(cursor
                .values
                .pop()
                .map(|value| self.state.frame[*slot] = value)
                .is_some()),
            _ => Ok(false),
        }
    }

    /// True and inconsistent literals are among the literal's own rows, false ones among its complement's.
    fn next_inspected(
        &mut self,
        scan: &Scan,
        pattern: &Pattern,
        values: ValueSet,
        view: &View<'_>,
    ) -> bool {
        let (own, opposite) = (&view.db[scan.signed], &view.db[scan.signed.complement()]);
        loop {
            let complement = self.state.cursors[self.depth].complement;
            let relation = if complement { opposite } else { own };
            if self.next_row(scan, relation, relation.len()) {
                let seen = complement && own.table.find(pattern.values(self.frame())).is_some();
                if !seen && self.inspects(pattern, values, view) {
                    return true;
                }
            } else if complement
                || !values.contains(Value::False)
                || self.open_scan(scan, true, opposite).is_none()
            {
                return false;
            }
        }
    }

    fn inspects(&self, pattern: &Pattern, values: ValueSet, view: &View<'_>) -> bool {
        match view.value_of(pattern.signed, pattern.values(self.frame())) {
            value if value == Value::Unknown || view.db[pattern.signed].open.is_none() => {
                values.contains(value)
            }
            // A literal that is merely possible may come to have any value.
            _ => true,
        }
    }

    /// Puts a computed term in `slot`, and counts it if it is new.
    pub(super) fn compute(
        &mut self,
        slot: Slot,
        view: &mut View<'a>,
        term: impl FnOnce(&mut Terms) -> Option<Term>,
    ) -> Result<bool> {
        let before = view.terms.computed();
        let Some(term) = term(view.terms) else {
            return Ok(false);
        };
        self.state.frame[slot] = term;
        if view.terms.computed() > before {
            view.budget
                .store(1, 4)
                .map_err(|stop| self.stopped(view, stop))?;
        }
        Ok(true)
    }
}

impl View<'_> {
    /// Brings the indexes of a scan up to date.
    fn catch_up(&mut self, scan: &Scan) -> Result<()> {
        for (signed, index) in [scan.signed, scan.signed.complement()]
            .into_iter()
            .zip(scan.indexes)
        {
            while let Some(index) = index
                .filter(|&index| self.db[signed].indexes[index].is_behind(&self.db[signed].table))
            {
                let Relation { indexes, table, .. } = self.relation_mut(signed);
                let added = indexes[index].catch_up(table);
                self.budget.reserve(10 * added);
                self.budget.check()?;
            }
        }
        Ok(())
    }
}
