//! The steps that go through rows: positive literals and inspections.

use super::context::{Attempt, Oddities};
use crate::engine::plan::{Access, Cursor, Rows, Scan, Side};
use crate::engine::storage::{Horizon, Row};
use crate::engine::view::View;
use crate::error::Result;
use crate::id::Id;
use crate::logic::{Value, ValueSet};
use crate::program::clause::{Item, Pattern};

/// What an index takes for each row, roughly.
const INDEX_BYTES: usize = 10;

/// Brings the index of a scan up to date.
#[inline(always)]
pub fn catch_up(view: &mut View<'_>, scan: &Scan) -> Result<()> {
    let Access::Index(index, _) = scan.access else {
        return Ok(());
    };
    while view.relations[scan.signed].is_index_behind(index) {
        let relation = view
            .relations
            .get_or_create(scan.signed, view.program.predicates[scan.signed].arity);
        let added = relation.catch_up(index, view.terms);
        view.budget.reserve(INDEX_BYTES * added);
        view.budget.check()?;
    }
    Ok(())
}

impl Attempt<'_, '_> {
    #[inline(always)]
    pub(super) fn begin_scan(&mut self, scan: &Scan, horizon: Horizon) -> Result<Rows> {
        catch_up(self.view, scan)?;
        Ok(scan.begin(&self.view.relations[scan.signed], horizon, self.frame))
    }

    /// Moves to the next row that matches, and that holds in the join's reading.
    #[inline(always)]
    pub(super) fn next_premise(&mut self, scan: &Scan, rows: &mut Rows) -> bool {
        let relation = &self.view.relations[scan.signed];
        while let Some(row) = scan.next(rows, relation, self.frame) {
            if self.context.mode.reading.accepts(relation, row) {
                return true;
            }
        }
        false
    }

    pub(super) fn begin_picking(&mut self, scan: &Scan, horizon: Horizon) -> Result<Cursor> {
        let rows = self.begin_scan(scan, horizon)?;

        let mut odd_rows = Vec::new();
        if let Access::Index(index, _) = scan.access
            && self.context.mode.oddities == Oddities::Report
        {
            let all = self.view.relations[scan.signed].index(index).odd_rows();
            odd_rows.extend(all.iter().rev().filter(|row| row.index() < rows.end));
        }
        Ok(Cursor::Picked(rows, odd_rows))
    }

    /// Such a row gives no instance, since a later step fails on it.
    pub(super) fn next_odd_row(&mut self, scan: &Scan, odd_rows: &mut Vec<Row>) -> bool {
        let relation = &self.view.relations[scan.signed];
        while let Some(row) = odd_rows.pop() {
            if relation.is_present(row)
                && self.context.mode.reading.accepts(relation, row)
                && scan.matcher.take(relation.arguments(row), self.frame)
            {
                return true;
            }
        }
        false
    }

    pub(super) fn begin_inspection(&mut self, own: &Scan, complement: &Scan) -> Result<Cursor> {
        catch_up(self.view, complement)?;
        let rows = self.begin_scan(own, Horizon::ThroughWave)?;
        Ok(Cursor::Inspected(Side::Own, rows))
    }

    /// True and inconsistent atoms are among the literal's own rows, and false ones among its
    /// complement's. An inspection that allows u binds nothing, and is never planned this way.
    pub(super) fn next_inspected(
        &mut self,
        position: usize,
        [own, complement]: [&Scan; 2],
        side: &mut Side,
        rows: &mut Rows,
    ) -> bool {
        let Item::Inspect(pattern, values) = &self.context.items[position] else {
            unreachable!("only an inspection is planned as one");
        };
        let own_relation = &self.view.relations[own.signed];
        let opposite = &self.view.relations[complement.signed];

        if *side == Side::Own {
            while own.next(rows, own_relation, self.frame).is_some() {
                if self.inspection_holds(pattern, *values) {
                    return true;
                }
            }
            if !values.contains(Value::False) {
                return false;
            }
            *side = Side::Complement;
            *rows = complement.begin(opposite, Horizon::ThroughWave, self.frame);
        }

        while complement.next(rows, opposite, self.frame).is_some() {
            let was_seen = own_relation.find(pattern.values(self.frame)).is_some();
            if !was_seen && self.inspection_holds(pattern, *values) {
                return true;
            }
        }
        false
    }

    pub(super) fn inspection_holds(&self, pattern: &Pattern, values: ValueSet) -> bool {
        let relations = &*self.view.relations;
        let value = relations.value(pattern.signed, pattern.values(self.frame));
        // An atom that is merely possible may come to have any value.
        let is_open = value != Value::Unknown && relations[pattern.signed].is_possible();
        is_open || values.contains(value)
    }
}
