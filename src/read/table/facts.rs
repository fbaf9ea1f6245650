//! Makes a fact of each row, and accounts for the rows that give none.

use super::body::Body;
use super::infer::note_on_untyped;
use super::open::Table;
use super::typing::{self, Argument};
use crate::error::{Diagnostic, Result};
use crate::read::file::File;
use crate::read::format::{Block, Format, Sink};
use crate::syntax::Simple;
use crate::syntax::ast::Input;
use crate::words::{counted, some_of};

impl Format for Input {
    fn read(&self, file: File, sink: &mut dyn Sink) -> Result<()> {
        // A note on the sheet or the encoding may be what explains an error.
        let mut notes = Vec::new();
        let outcome = read(self, file, sink, &mut notes);
        for note in notes {
            sink.note(note);
        }
        outcome
    }
}

fn read(input: &Input, file: File, sink: &mut dyn Sink, notes: &mut Vec<Diagnostic>) -> Result<()> {
    let block = sink.block(&input.signature());
    let table = Table::open(file, &input.selection.options, notes)?;
    sink.name_part(&table.name);

    if let Some(body) = Body::find(&table, &input.selection, notes)? {
        let skipped = tell(&body, block, sink)?;
        notes.extend(skipped.notes(&table));
        notes.extend(note_on_untyped(input, &body)?);
    }
    Ok(())
}

fn tell(body: &Body<'_>, block: Block, sink: &mut dyn Sink) -> Result<Skipped> {
    let arguments = typing::arguments(body)?;
    let required = required_positions(body);
    let mut skipped = Skipped::default();
    let mut row_number = 0;

    let mut records = body.rows.records();
    while let Some(record) = records.next() {
        if !body.layout.is_in_body(record) {
            continue;
        }
        body.check_width(record)?;
        if body.layout.header.is_repeated_by(record) {
            skipped.repeated_headers.push(record.line);
            continue;
        }

        row_number += 1;
        if required.iter().any(|&at| body.cell(record, at).is_empty()) {
            skipped.incomplete.push(record.line);
            continue;
        }
        let mut terms = arguments.iter().map(|argument| match *argument {
            Argument::Cell { position, reading } => reading
                .of(record, position)
                .term(body.cell(record, position)),
            Argument::RowNumber => Simple::Integer(row_number),
        });
        sink.fact(block, record.line, &mut terms)?;
    }
    Ok(skipped)
}

/// Where a row must have text to give a fact.
fn required_positions(body: &Body<'_>) -> Vec<usize> {
    let columns = body.selection.columns.iter().zip(&body.layout.positions);
    let required = columns.filter(|(column, _)| !column.is_optional);
    required.filter_map(|(_, &position)| position).collect()
}

/// The lines of the rows below the header that gave no fact.
#[derive(Default)]
struct Skipped {
    incomplete: Vec<u32>,
    repeated_headers: Vec<u32>,
}

impl Skipped {
    fn notes(&self, table: &Table) -> Vec<Diagnostic> {
        let mut notes = Vec::new();
        if !self.incomplete.is_empty() {
            notes.push(table.note(&gave_no_fact(&self.incomplete, "with an empty cell")));
        }
        if !self.repeated_headers.is_empty() {
            let message = gave_no_fact(&self.repeated_headers, "repeating the header");
            notes.push(table.note(&message));
        }
        notes
    }
}

fn gave_no_fact(lines: &[u32], which: &str) -> String {
    let rows = counted(lines.len(), "row");
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    format!("{rows} {which} gave no fact ({noun} {})", some_of(lines, 3))
}
