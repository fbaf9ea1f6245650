//! A plan, and the cursors with which a join keeps its place in one.

use std::ops::RangeInclusive;

use crate::engine::storage::{Horizon, IndexId, Relation, Row};
use crate::id::Id;
use crate::program::clause::Slot;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// The items of a clause in the order in which to match them.
#[derive(Debug)]
pub struct Plan {
    /// Takes in the arguments that the join starts from.
    pub entry: Matcher,
    pub steps: Vec<Step>,
    /// After this many steps the head is known.
    pub head_known: usize,
    /// For each slot, whether it has a value at the end.
    pub bound: Vec<bool>,
}

#[derive(Debug)]
pub struct Step {
    /// The position of its item.
    pub item: usize,
    pub action: Action,
    /// A literal of the driver's relation that stands before the driver reads only the rows from
    /// before the wave. That way each instance turns up once.
    pub horizon: Horizon,
    /// Whether nothing later, and nothing in the head, uses what it binds. If so, one match is as
    /// good as another for deriving the head.
    pub one_match_suffices: bool,
    /// Whether it tests a literal of the head's component whose variables all got their values
    /// from outside it. The dependency graph has such an arc whether or not the literal holds.
    pub is_bound_from_below: bool,
}

#[derive(Debug)]
pub enum Action {
    /// All the item's slots have values, and it holds or not.
    Test,
    /// Goes through the rows that match a positive literal.
    Scan(Scan),
    /// As `Scan`, by an index on what is calculated from the rows. It tries the index's odd rows
    /// too, so that undefined arithmetic is reported as it would be without the index.
    Pick(Scan),
    /// Goes through the atoms that an inspection matches. The false ones are rows of the complement.
    Inspect { own: Scan, complement: Scan },
    /// Takes a function term apart.
    Split(Matcher),
    /// Computes the one value of the item's free slot.
    Compute(Slot),
    /// Gives the slot each value of an interval, or of an aggregate, in turn.
    Enumerate(Slot),
}

impl Action {
    /// Whether there may be more than one match.
    pub fn repeats(&self) -> bool {
        matches!(
            self,
            Action::Scan(_) | Action::Pick(_) | Action::Inspect { .. } | Action::Enumerate(_)
        )
    }
}

/// How to take a list of values, such as a row, into a frame.
#[derive(Clone, Debug, Default)]
pub struct Matcher {
    /// The columns whose slots have no value yet.
    binds: Vec<Column>,
    /// Those that have to agree with their slots.
    checks: Vec<Column>,
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub position: usize,
    pub slot: Slot,
}

impl Matcher {
    /// A matcher for `slots`, which it marks as bound. The `known` columns need no check.
    pub fn new(slots: &[Slot], known: &[usize], bound: &mut [bool]) -> Matcher {
        let mut matcher = Matcher::default();
        for (position, &slot) in slots.iter().enumerate() {
            if known.contains(&position) {
                continue;
            }
            if bound[slot] {
                matcher.checks.push(Column { position, slot });
            } else {
                matcher.binds.push(Column { position, slot });
                bound[slot] = true;
            }
        }
        matcher
    }

    pub fn binds(&self) -> &[Column] {
        &self.binds
    }

    /// Whether some values would not match.
    #[inline]
    pub fn has_checks(&self) -> bool {
        !self.checks.is_empty()
    }

    /// Returns whether the values match.
    #[inline(always)]
    pub fn take(&self, values: &[Term], frame: &mut [Term]) -> bool {
        // Binding comes first, since a variable may occur twice, as in `p(X,X)`.
        for column in &self.binds {
            frame[column.slot] = values[column.position];
        }
        let mut checks = self.checks.iter();
        checks.all(|column| frame[column.slot] == values[column.position])
    }
}

/// How to find the rows of a relation that match a literal.
#[derive(Debug)]
pub struct Scan {
    pub signed: Signed,
    pub access: Access,
    pub matcher: Matcher,
}

/// Which rows a scan tries.
#[derive(Debug)]
pub enum Access {
    Every,
    /// Those that have this slot's value in this column, found by going through them all.
    Filter(usize, Slot),
    /// Those whose key has the values of these slots.
    Index(IndexId, Box<[Slot]>),
}

/// The rows that a scan has yet to try. Rows that come after it has begun are not among them.
#[derive(Clone, Copy, Debug)]
pub struct Rows {
    pub next: usize,
    pub end: usize,
}

impl Scan {
    /// The index must have caught up.
    #[inline(always)]
    pub fn begin(&self, relation: &Relation, horizon: Horizon, frame: &[Term]) -> Rows {
        let end = relation.readable(horizon);
        let Access::Index(index, ref key) = self.access else {
            return Rows { next: 0, end };
        };

        let key = key.iter().map(|&slot| frame[slot]);
        let first = relation.index(index).first(relation.table(), key);
        Rows {
            next: first.map_or(end, Row::index),
            end,
        }
    }

    /// The next row that matches, whose values are then in `frame`.
    #[inline(always)]
    pub fn next(&self, rows: &mut Rows, relation: &Relation, frame: &mut [Term]) -> Option<Row> {
        while rows.next < rows.end {
            let mut row = Row::new(rows.next);
            match self.access {
                Access::Index(index, _) => {
                    rows.next = relation
                        .index(index)
                        .after(row)
                        .map_or(rows.end, Row::index);
                }
                Access::Every => rows.next += 1,
                Access::Filter(column, slot) => {
                    let found =
                        relation
                            .table()
                            .first_with(column, frame[slot], rows.next..rows.end);
                    rows.next = found.map_or(rows.end, |row| row.index() + 1);
                    row = found?;
                }
            }

            if self.matcher.take(relation.arguments(row), frame) && relation.is_present(row) {
                return Some(row);
            }
        }
        None
    }
}

/// What a step has yet to try.
#[derive(Clone, Debug, Default)]
pub enum Cursor {
    /// The step has at most one match, and that has been tried.
    #[default]
    Done,
    Rows(Rows),
    /// Those of the key, and then these odd ones.
    Picked(Rows, Vec<Row>),
    Inspected(Side, Rows),
    Numbers(RangeInclusive<i64>),
    Values(Vec<Term>),
}

/// The relation that an inspection is going through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Own,
    Complement,
}
