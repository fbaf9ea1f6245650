//! The types that untyped columns seem to have.

use super::body::Body;
use super::cell::term;
use crate::error::Diagnostic;
use crate::syntax::Simple;
use crate::syntax::ast::{Input, Selection, Typing};
use crate::value::{Style, Survey, Type};
use crate::words::some_of;

/// How many rows a note goes by, since it must cost a large table nothing.
const ROWS_FOR_NOTE: usize = 1000;

/// What the cells of a column leave open so far.
struct Guess {
    /// The likeliest first.
    open: Vec<(Type, Survey)>,
    /// Integers need no type.
    has_string: bool,
}

impl Guess {
    fn new() -> Guess {
        let types = [Type::Number, Type::Date, Type::Time];
        Guess {
            open: types.map(|of| (of, Survey::new(of, None))).into(),
            has_string: false,
        }
    }

    fn take(&mut self, line: u32, cell: &str) {
        if cell.is_empty() || self.open.is_empty() {
            return;
        }
        if matches!(term(cell), Simple::Integer(_)) {
            // It may be a spreadsheet's date, but nothing shows that.
            self.open.retain(|(of, _)| *of == Type::Number);
            return;
        }

        if is_date_with_time(cell) {
            // Either type would lose half of it.
            self.open.clear();
            return;
        }

        self.has_string = true;
        // `007` and `+4420` are codes, which a number would spoil.
        let is_code = matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..])
            || cell
                .strip_prefix('+')
                .is_some_and(|rest| !rest.contains(['.', ',']));
        self.open.retain_mut(|(of, survey)| {
            !(is_code && *of == Type::Number) && survey.take(line, cell).is_ok()
        });
    }

    fn finish(self) -> Option<Type> {
        let (of, _) = self.open.first().filter(|_| self.has_string)?;
        Some(*of)
    }
}

/// Exports often give a date the time of midnight, which does not count.
fn is_date_with_time(cell: &str) -> bool {
    if !cell.contains(':') {
        return false;
    }
    let is_midnight = Style::Clock.read(cell) == Style::Clock.read("0:00");
    !is_midnight
        && Type::Date
            .usual_styles()
            .iter()
            .any(|style| style.read(cell).is_some())
}

/// The selection, with a type for each untyped column whose first `rows` all have it.
pub fn with_types(body: &Body<'_>, rows: usize) -> Result<Selection, Diagnostic> {
    let mut selection = body.selection.clone();
    let mut guesses = Vec::new();
    for (column, position) in selection.columns.iter_mut().zip(&body.layout.positions) {
        if let (None, &Some(position)) = (column.typing, position) {
            guesses.push((column, position, Guess::new()));
        }
    }

    body.scan(rows, |record| {
        for (_, position, guess) in &mut guesses {
            guess.take(record.line, body.cell(record, *position));
        }
        Ok(())
    })?;

    for (column, _, guess) in guesses {
        if let Some(of) = guess.finish() {
            column.typing = Some(Typing { of, style: None });
            selection.is_whole = false;
        }
    }
    Ok(selection)
}

/// One note on all the columns that seem to lack a type, with the statement that gives it.
pub fn note_on_untyped(input: &Input, body: &Body<'_>) -> Result<Option<Diagnostic>, Diagnostic> {
    let selection = with_types(body, ROWS_FOR_NOTE)?;
    let mut findings = Vec::new();
    for (typed, written) in selection.columns.iter().zip(&input.selection.columns) {
        if let (Some(typing), None) = (typed.typing, written.typing) {
            findings.push(format!("{}s in column {}", typing.of.name(), typed.key));
        }
    }
    if findings.is_empty() {
        return Ok(None);
    }

    let message = format!("the {} are read as strings", some_of(&findings, 3));
    let typed = Input {
        selection,
        ..input.clone()
    };
    Ok(Some(
        body.table
            .note(&message)
            .hint(format!("to compare them, write {typed}")),
    ))
}
