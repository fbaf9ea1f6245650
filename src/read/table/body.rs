//! The rows below the header, and the cells that are wanted of them.

use super::layout::Layout;
use super::open::Table;
use super::records::{Record, Rows};
use crate::error::Diagnostic;
use crate::syntax::ast::Selection;

pub struct Body<'a> {
    pub table: &'a Table,
    pub selection: &'a Selection,
    pub layout: Layout,
    pub rows: Rows<'a>,
}

impl<'a> Body<'a> {
    /// `None` if the table has no rows, and need not have any.
    pub fn find(
        table: &'a Table,
        selection: &'a Selection,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Option<Body<'a>>, Diagnostic> {
        let Some(layout) = Layout::find(table, selection, notes)? else {
            return Ok(None);
        };
        Ok(Some(Body {
            rows: table.rows(&layout.header, notes)?,
            table,
            selection,
            layout,
        }))
    }

    /// The text of a cell, which is empty if it is a mark for a missing one.
    #[inline]
    pub fn cell<'r>(&self, record: Record<'r>, position: usize) -> &'r str {
        let text = record.cell(position);
        let marks = &self.selection.options.missing;
        if marks.iter().any(|mark| mark == text) {
            return "";
        }
        text
    }

    /// Looks through the first `most` rows of data.
    pub fn scan(
        &self,
        most: usize,
        mut visit: impl FnMut(Record<'_>) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let mut records = self.rows.records();
        let mut seen = 0;
        while seen < most
            && let Some(record) = records.next()
        {
            if self.layout.is_in_body(record) && !self.layout.header.is_repeated_by(record) {
                self.check_width(record)?;
                visit(record)?;
                seen += 1;
            }
        }
        Ok(())
    }

    #[inline]
    pub fn check_width(&self, record: Record<'_>) -> Result<(), Diagnostic> {
        if record.is_empty_from(self.layout.width) {
            return Ok(());
        }
        Err(self.layout.too_many_cells(self.table, record))
    }
}
