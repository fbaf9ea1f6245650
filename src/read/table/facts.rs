//! Makes a fact of each row, and accounts for the rows that give none.

use super::cell::term;
use super::layout::Layout;
use super::open::Table;
use super::records::Rows;
use crate::error::{Diagnostic, Result};
use crate::read::file::File;
use crate::read::format::{Block, Format, Sink};
use crate::syntax::Simple;
use crate::syntax::ast::{Input, Selection};
use crate::words::{counted, some_of};

impl Format for Input {
    fn read(&self, file: File, sink: &mut dyn Sink) -> Result<()> {
        let selection = &self.selection;
        let block = sink.block(&self.signature());
        let mut notes = Vec::new();

        let table = Table::open(file, &selection.options, &mut notes)?;
        if let Some(layout) = Layout::find(&table, selection, &mut notes)? {
            let body = Body {
                rows: table.rows(&layout.header)?,
                table: &table,
                layout,
                selection,
            };
            let skipped = body.tell(block, sink)?;
            notes.extend(skipped.notes(&table));
        }

        for note in notes {
            sink.note(note);
        }
        Ok(())
    }
}

/// The rows of a table, and what to take from them.
struct Body<'a> {
    table: &'a Table,
    rows: Rows<'a>,
    layout: Layout,
    selection: &'a Selection,
}

impl Body<'_> {
    fn tell(&self, block: Block, sink: &mut dyn Sink) -> Result<Skipped> {
        let layout = &self.layout;
        let required = self.required_positions();
        let mut skipped = Skipped::default();
        let mut row_number = 0;

        let mut records = self.rows.records();
        while let Some(record) = records.next() {
            if !layout.is_in_body(record) {
                continue;
            }
            if !record.is_empty_from(layout.width) {
                return Err(layout.too_many_cells(self.table, record).into());
            }
            if layout.header.is_repeated_by(record) {
                skipped.repeated_headers.push(record.line);
                continue;
            }

            row_number += 1;
            if required.iter().any(|&at| record.cell(at).is_empty()) {
                skipped.incomplete.push(record.line);
                continue;
            }
            let mut arguments = layout.positions.iter().map(|position| match *position {
                Some(at) => term(record.cell(at)),
                None => Simple::Integer(row_number),
            });
            sink.fact(block, record.line, &mut arguments)?;
        }
        Ok(skipped)
    }

    /// Where a row must have text to give a fact.
    fn required_positions(&self) -> Vec<usize> {
        let columns = self.selection.columns.iter().zip(&self.layout.positions);
        let required = columns.filter(|(column, _)| !column.is_optional);
        required.filter_map(|(_, &position)| position).collect()
    }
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
