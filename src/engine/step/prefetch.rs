//! Starts the look-ups of a scan's next rows together. In a table that the cache cannot hold, one
//! at a time would wait for memory at every row. This changes no result, only the speed.

use super::context::{Attempt, Wanted};
use crate::engine::plan::{Access, Action, Cursor, Plan, Scan};
use crate::engine::storage::{self, Relation, Row, Table};
use crate::id::Id;
use crate::program::clause::Pattern;

const ROWS: usize = 64;
/// A smaller table is in the cache anyway.
const LARGE: usize = 1 << 18;

/// To be called before the first step of `plan` moves on from `cursor`. It overwrites the slots
/// that the step binds.
#[inline]
pub fn look_ahead(attempt: &mut Attempt<'_, '_>, plan: &Plan, cursor: &Cursor) {
    if let Cursor::Rows(rows) = cursor
        && rows.next.is_multiple_of(ROWS)
        && rows.next + ROWS <= rows.end
        && let Action::Scan(
            scan @ Scan {
                access: Access::Every,
                ..
            },
        ) = &plan.steps[0].action
    {
        warm_look_ups(attempt, plan, scan, rows.next);
    }
}

fn warm_look_ups(attempt: &mut Attempt<'_, '_>, plan: &Plan, scan: &Scan, first_row: usize) {
    let context = attempt.context;
    let mut warm = |pattern: &Pattern| {
        let relations = &*attempt.view.relations;
        for table in large_tables(&relations[pattern.signed]) {
            let mut hashes = [0; ROWS];
            for (offset, hash) in hashes.iter_mut().enumerate() {
                let row = relations[scan.signed].arguments(Row::new(first_row + offset));
                scan.matcher.take(row, attempt.frame);
                *hash = storage::hash(pattern.values(attempt.frame));
            }
            table.warm(&hashes);
        }
    };

    let tests = plan.steps[1..]
        .iter()
        .take_while(|step| matches!(step.action, Action::Test));
    for pattern in tests.filter_map(|step| context.items[step.item].pattern()) {
        warm(pattern);
    }
    // A caller that wants every instance looks its head up too.
    if plan.head_known <= 1 && context.mode.wanted == Wanted::EveryInstance {
        warm(&context.clause.head);
    }
}

/// The large ones among the tables that testing a literal of `relation` may read.
fn large_tables(relation: &Relation) -> impl Iterator<Item = &Table> {
    let tables = match relation.hypotheses() {
        Some(fixed) if fixed.is_complete() => [Some(fixed.literals()), None],
        Some(fixed) => [Some(fixed.literals()), Some(relation.table())],
        None => [Some(relation.table()), None],
    };
    tables
        .into_iter()
        .flatten()
        .filter(|table| table.len() > LARGE)
}
