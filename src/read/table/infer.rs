//! The types that untyped columns seem to have.

use std::net::Ipv4Addr;

use super::body::Body;
use super::cell::term;
use crate::error::Diagnostic;
use crate::syntax::Simple;
use crate::syntax::ast::{Column, ColumnKey, Input, Selection, Typing};
use crate::value::{Style, Survey, Type};
use crate::words::some_of;

/// How many rows a note goes by, since it must cost a large table nothing.
const ROWS_FOR_NOTE: usize = 1000;
/// Fewer, since each column is scanned for itself.
const ROWS_FOR_NEAR_MISS: usize = 50;

/// What exports write where they have no value.
const USUAL_MARKS: [&str; 13] = [
    "NA", "N/A", "n/a", "#N/A", "#DIV/0!", "NaN", "nan", "NULL", "null", "None", r"\N", "-", "?",
];

/// What the cells of a column leave open so far.
struct Guess {
    /// The likeliest first.
    open: Vec<(Type, Survey)>,
    /// Integers need no type.
    has_string: bool,
    /// Whether a cell has both a date and a time, of which either type alone would lose half.
    has_moment: bool,
    marks: Vec<&'static str>,
}

impl Guess {
    fn new() -> Guess {
        let types = [Type::Number, Type::Date, Type::Time];
        Guess {
            open: types.map(|of| (of, Survey::new(of, None))).into(),
            has_string: false,
            has_moment: false,
            marks: Vec::new(),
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

        if let Some(mark) = USUAL_MARKS.into_iter().find(|&mark| mark == cell) {
            if !self.marks.contains(&mark) {
                self.marks.push(mark);
            }
            return;
        }

        self.has_moment = self.has_moment || is_date_with_time(cell);
        self.has_string = true;
        self.open.retain_mut(|(of, survey)| {
            !(*of == Type::Number && is_code(cell)) && survey.take(line, cell).is_ok()
        });
    }

    fn likeliest(&self) -> Option<Type> {
        let &(of, _) = self.open.first().filter(|_| self.has_string)?;
        Some(of)
    }

    fn finish(self, argument: usize) -> Option<Finding> {
        let of = self.likeliest()?;
        let is_open = |wanted: Type| self.open.iter().any(|&(of, _)| of == wanted);
        if self.has_moment && !(is_open(Type::Date) && is_open(Type::Time)) {
            return None;
        }
        Some(Finding {
            argument,
            of,
            has_time_too: self.has_moment,
            marks: self.marks,
        })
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

/// `007`, `+4420` and `192.168.100.200` are codes, which a number would spoil.
fn is_code(cell: &str) -> bool {
    let is_dialled = |rest: &str| !rest.contains(['.', ',']);
    matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..])
        || cell.strip_prefix('+').is_some_and(is_dialled)
        || cell.parse::<Ipv4Addr>().is_ok()
}

/// An untyped column that seems to have a type.
struct Finding {
    /// Its place in the selection.
    argument: usize,
    of: Type,
    /// Whether its dates have times, so that it is to be read twice.
    has_time_too: bool,
    /// Those of [`USUAL_MARKS`] that it has, which the type would not take.
    marks: Vec<&'static str>,
}

/// What the first `rows` suggest.
fn findings(body: &Body<'_>, rows: usize) -> Result<Vec<Finding>, Diagnostic> {
    let mut guesses = Vec::new();
    for (argument, column) in body.selection.columns.iter().enumerate() {
        if let (None, Some(position)) = (column.typing, body.layout.positions[argument]) {
            guesses.push((argument, position, Guess::new()));
        }
    }

    body.scan(rows, |record| {
        for (_, position, guess) in &mut guesses {
            guess.take(record.line, body.cell(record, *position));
        }
        Ok(())
    })?;

    let finish = |(argument, _, guess): (_, _, Guess)| guess.finish(argument);
    Ok(guesses.into_iter().filter_map(finish).collect())
}

/// The selection as it has to be for the findings to be read.
fn amended(selection: &Selection, findings: &[Finding]) -> Selection {
    let mut selection = selection.clone();
    let typing = |of| Some(Typing { of, style: None });

    // From the right, so that a new column moves none that is still to come.
    for finding in findings.iter().rev() {
        let column = &mut selection.columns[finding.argument];
        column.typing = typing(finding.of);
        if finding.has_time_too {
            let time = Column {
                typing: typing(Type::Time),
                ..column.clone()
            };
            selection.columns.insert(finding.argument + 1, time);
        }
        selection.is_whole = false;
    }

    let missing = &mut selection.options.missing;
    for &mark in findings.iter().flat_map(|finding| &finding.marks) {
        if !missing.iter().any(|known| known == mark) {
            missing.push(mark.to_owned());
        }
    }
    selection
}

/// The selection, with a type for each untyped column whose cells all have it.
pub fn with_types(body: &Body<'_>, notes: &mut Vec<Diagnostic>) -> Result<Selection, Diagnostic> {
    let mut findings = findings(body, usize::MAX)?;
    for (argument, column) in body.selection.columns.iter().enumerate() {
        if findings.iter().all(|finding| finding.argument != argument)
            && let Some(position) = body.layout.positions[argument]
            && let Some(of) = type_of_most(body, position)?
        {
            notes.push(near_miss(body, &column.key, of));
        }
    }

    // A mark holds for all columns, and `NA` may be Namibia in another. So the user has to name it.
    findings.retain(|finding| finding.marks.is_empty());
    Ok(amended(body.selection, &findings))
}

/// The type that most of the first cells of a column have, each by itself.
fn type_of_most(body: &Body<'_>, position: usize) -> Result<Option<Type>, Diagnostic> {
    let mut cells = 0;
    let mut types = Vec::new();
    body.scan(ROWS_FOR_NEAR_MISS, |record| {
        let cell = body.cell(record, position);
        let mut guess = Guess::new();
        guess.take(record.line, cell);
        types.extend(guess.likeliest());
        cells += usize::from(!cell.is_empty());
        Ok(())
    })?;

    let count = |of: Type| types.iter().filter(|&&other| other == of).count();
    Ok(Type::ALL.into_iter().find(|&of| 2 * count(of) > cells))
}

/// Whoever asks for types would otherwise not learn that one cell has cost a column its own.
fn near_miss(body: &Body<'_>, key: &ColumnKey, of: Type) -> Diagnostic {
    let of = of.name();
    let message =
        format!("column {key} is left untyped: it has mostly {of}s, but not all of one kind");
    let hint =
        format!("an `#input` with `{key}: {of}` reads them, or names the line that does not fit");
    body.table.note(&message).hint(hint)
}

/// One note on all the columns that seem to lack a type, with the statement that gives it.
pub fn note_on_untyped(input: &Input, body: &Body<'_>) -> Result<Option<Diagnostic>, Diagnostic> {
    let findings = findings(body, ROWS_FOR_NOTE)?;
    if findings.is_empty() {
        return Ok(None);
    }

    let mut phrases = Vec::new();
    for of in Type::ALL {
        let of_type = findings.iter().filter(|finding| finding.of == of);
        let keys: Vec<_> = of_type
            .map(|one| &input.selection.columns[one.argument].key)
            .collect();
        let noun = if keys.len() == 1 { "column" } else { "columns" };
        if !keys.is_empty() {
            phrases.push(format!("{}s in {noun} {}", of.name(), some_of(&keys, 3)));
        }
    }

    let message = format!("the {} are read as strings", phrases.join(" and the "));
    let typed = Input {
        selection: amended(&input.selection, &findings),
        ..input.clone()
    };
    let hint = format!("to compare them, write {typed}");
    Ok(Some(body.table.note(&message).hint(hint)))
}
