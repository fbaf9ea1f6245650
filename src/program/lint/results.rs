//! `@lower("Bob")` is the constant `bob`, so it matches neither `"bob"` nor that cell of a `text`
//! column.

use super::strings::{Columns, columns};
use crate::program::clause::{Clause, ClauseId, Item, Slot};
use crate::program::term::{Shape, Terms};
use crate::program::{Program, StatementId};
use crate::read::table;
use crate::syntax::ast::{Comparison, Operator};
use crate::syntax::{Fault, Simple, Span};
use crate::value::Type;

/// A call whose result is matched with a string.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Misuse {
    pub statement: StatementId,
    span: Span,
    function: &'static str,
}

impl Misuse {
    pub fn fault(self) -> Fault {
        let function = self.function;
        let message = format!(
            "`{function}` gives `bob` and `7` without quotes, so they differ from the strings here"
        );
        Fault::new(self.span, message).hint(format!("`@text({function}(…))` is always a string"))
    }
}

pub fn misuses(
    program: &Program,
    clauses: impl Iterator<Item = ClauseId>,
    terms: &Terms,
) -> Vec<Misuse> {
    let mut found = Vec::new();
    // Most edits have no call, and need not look at the tables.
    let mut known_columns = None;

    for clause in clauses.map(|id| program.clause(id)) {
        for item in items(clause) {
            let &Item::Calculate {
                result,
                operator: Operator::Call(call),
                span,
                ..
            } = item
            else {
                continue;
            };

            let columns = known_columns.get_or_insert_with(|| columns(program));
            let is_string = |slot| {
                is_in_text_column(clause, slot, columns) || is_quoted_word(clause, slot, terms)
            };
            if call.function.gives_cell() && matched_with(clause, result).any(is_string) {
                found.push(Misuse {
                    statement: clause.statement,
                    span,
                    function: call.function.name(),
                });
            }
        }
    }
    found
}

fn items(clause: &Clause) -> impl Iterator<Item = &Item> {
    clause.items.iter().flat_map(Item::with_nested)
}

/// The slot itself, and those that `=` or `!=` compares it with.
fn matched_with(clause: &Clause, slot: Slot) -> impl Iterator<Item = Slot> {
    let others = items(clause).filter_map(move |item| match *item {
        Item::Compare {
            comparison: Comparison::Equal | Comparison::Unequal,
            sides,
            ..
        } if sides.contains(&slot) => Some(sides),
        _ => None,
    });
    others.flatten().chain([slot])
}

fn is_in_text_column(clause: &Clause, slot: Slot, columns: &Columns<'_>) -> bool {
    items(clause).filter_map(Item::pattern).any(|pattern| {
        let own = columns.get(&pattern.signed).copied().unwrap_or_default();
        pattern.slots.iter().zip(own).any(|(&other, column)| {
            other == slot && column.typing.is_some_and(|typing| typing.of == Type::Text)
        })
    })
}

/// Whether the slot has a string such as `"bob"`, which no untyped cell is.
fn is_quoted_word(clause: &Clause, slot: Slot, terms: &Terms) -> bool {
    match clause.constant(slot).map(|term| terms.shape(term)) {
        Some(Shape::Text(text)) => !matches!(table::term(text), Simple::Text(_)),
        _ => false,
    }
}
