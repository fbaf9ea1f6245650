//! The first match of a step, and the next.
//!
//! An aggregate is evaluated by joins of its own, in `aggregate.rs` or `recursion/`. That is the
//! only way in which one join starts another, and since aggregates do not nest, it goes one level
//! deep.

use super::context::Attempt;
use crate::engine::plan::{Action, Cursor, Matcher, Step};
use crate::engine::reading::Reading;
use crate::engine::storage::Horizon;
use crate::error::Result;
use crate::program::clause::{Item, Slot};

impl Attempt<'_, '_> {
    /// Looks for the step's first match, and leaves `cursor` ready for the next.
    #[inline(always)]
    pub fn first_match(&mut self, step: &Step, cursor: &mut Cursor) -> Result<bool> {
        match &step.action {
            Action::Test
                if step.is_bound_from_below && self.context.mode.reading == Reading::Graph =>
            {
                Ok(true)
            }
            Action::Test => self.holds(step.item, step.horizon),
            Action::Scan(scan) => {
                let mut rows = self.begin_scan(scan, step.horizon)?;
                let matched = self.next_premise(scan, &mut rows);
                *cursor = Cursor::Rows(rows);
                Ok(matched)
            }
            Action::Pick(scan) => {
                *cursor = self.begin_picking(scan, step.horizon)?;
                self.next_rare_match(step, cursor)
            }
            Action::Inspect { own, complement } => {
                *cursor = self.begin_inspection(own, complement)?;
                self.next_rare_match(step, cursor)
            }
            Action::Split(matcher) => Ok(self.split(step.item, matcher)),
            Action::Compute(slot) => self.compute(&self.context.items[step.item], *slot),
            Action::Enumerate(slot) => {
                *cursor = self.begin_enumeration(step.item, *slot)?;
                self.next_rare_match(step, cursor)
            }
        }
    }

    #[inline(always)]
    pub fn next_match(&mut self, step: &Step, cursor: &mut Cursor) -> Result<bool> {
        match (&step.action, &mut *cursor) {
            (Action::Scan(scan), Cursor::Rows(rows)) => Ok(self.next_premise(scan, rows)),
            (_, Cursor::Done) => Ok(false),
            _ => self.next_rare_match(step, cursor),
        }
    }

    /// Apart from [`Attempt::next_match`], to keep the inner loop of a join small.
    fn next_rare_match(&mut self, step: &Step, cursor: &mut Cursor) -> Result<bool> {
        match (&step.action, cursor) {
            (Action::Pick(scan), Cursor::Picked(rows, odd_rows)) => {
                Ok(self.next_premise(scan, rows) || self.next_odd_row(scan, odd_rows))
            }
            (Action::Inspect { own, complement }, Cursor::Inspected(side, rows)) => {
                Ok(self.next_inspected(step.item, [own, complement], side, rows))
            }
            (Action::Enumerate(slot), Cursor::Numbers(numbers)) => match numbers.next() {
                Some(number) => self.assign_new(*slot, |terms| Some(terms.integer(number))),
                None => Ok(false),
            },
            (Action::Enumerate(slot), Cursor::Values(values)) => {
                let Some(value) = values.pop() else {
                    return Ok(false);
                };
                self.frame[*slot] = value;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Whether the item at `position` holds. All its slots must have values.
    #[inline(always)]
    pub fn holds(&mut self, position: usize, horizon: Horizon) -> Result<bool> {
        let item = &self.context.items[position];
        match self
            .context
            .mode
            .reading
            .test(item, horizon, self.frame, self.view.relations)
        {
            Some(holds) => Ok(holds),
            None => self.rare_item_holds(position),
        }
    }

    fn rare_item_holds(&mut self, position: usize) -> Result<bool> {
        match &self.context.items[position] {
            Item::Inspect(pattern, values) => Ok(self.inspection_holds(pattern, *values)),
            Item::Aggregate(_)
                if let Some(recursive) = self.view.recursive(self.context.id, position) =>
            {
                // The dependency graph has its arcs whether or not it holds.
                let reading = self.context.mode.reading;
                Ok(reading == Reading::Graph
                    || self.view.recursive_holds(recursive, self.frame, reading)?)
            }
            // Its value is not known before the hypotheses are, so it may hold.
            Item::Aggregate(aggregate) if self.view.is_open(aggregate) => Ok(true),
            Item::Aggregate(aggregate) => {
                let value =
                    self.view
                        .aggregate_value(self.context.id, position, aggregate, self.frame)?;
                Ok(self.context.mode.reading.allows(value))
            }
            other => self.terms_agree(other),
        }
    }

    fn split(&mut self, position: usize, matcher: &Matcher) -> bool {
        let Item::Build {
            result,
            name,
            parts,
        } = &self.context.items[position]
        else {
            unreachable!("only a function term is split");
        };
        let values = self
            .view
            .terms
            .parts(self.frame[*result], *name, parts.len());
        values.is_some_and(|values| matcher.take(values, self.frame))
    }

    fn begin_enumeration(&mut self, position: usize, slot: Slot) -> Result<Cursor> {
        match &self.context.items[position] {
            Item::Range { ends, span, .. } => {
                let numbers = self.interval(*ends, *span);
                Ok(numbers.map_or(Cursor::Done, Cursor::Numbers))
            }
            Item::Aggregate(_)
                if let Some(recursive) = self.view.recursive(self.context.id, position) =>
            {
                let reading = self.context.mode.reading;
                let mut totals = Vec::new();
                for total in self.view.recursive_totals(recursive, self.frame, reading)? {
                    self.frame[slot] = total;
                    if self.view.recursive_holds(recursive, self.frame, reading)? {
                        totals.push(total);
                    }
                }
                Ok(Cursor::Values(totals))
            }
            Item::Aggregate(aggregate) => {
                let id = self.context.id;
                let reading = self.context.mode.reading;
                let mut totals = self
                    .view
                    .assignable_totals(id, position, aggregate, self.frame, reading)?;
                totals.retain(|&total| {
                    self.check_width(total, aggregate.span);
                    // Another guard may read the slot.
                    self.frame[slot] = total;
                    self.view.meets_guards(aggregate, total, self.frame)
                });
                Ok(Cursor::Values(totals))
            }
            _ => unreachable!("only an interval or an aggregate has several values"),
        }
    }
}
