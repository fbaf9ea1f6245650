//! The columns of the tables that the program has.

use hashbrown::HashMap;

use super::predicate::{PredicateId, Signed};
use super::source::Origin;
use super::store::Program;
use crate::error::Diagnostic;
use crate::read::table::is_same_name;
use crate::syntax::ast::{Column, ColumnKey};
use crate::words::some_of;

impl Program {
    /// For each table, the relation that it gives facts of, and a column for each argument.
    pub fn table_columns(&self) -> impl Iterator<Item = (Signed, &[Column])> {
        let files = self.outline.linked().iter();
        files.filter_map(|&id| match self.source(id).origin() {
            Origin::Table {
                signed, selection, ..
            } => Some((*signed, &selection.columns[..])),
            _ => None,
        })
    }

    /// The predicates that have a column of this name, each with its position from 0.
    pub fn column_positions(
        &self,
        wanted: &str,
    ) -> Result<HashMap<PredicateId, usize>, Diagnostic> {
        let mut positions = HashMap::new();
        let mut names = Vec::new();
        for (signed, columns) in self.table_columns() {
            for (position, column) in columns.iter().enumerate() {
                let ColumnKey::Name(name) = &column.key else {
                    continue;
                };
                if is_same_name(name, wanted) {
                    positions.entry(signed.predicate()).or_insert(position);
                } else if !names.contains(&name) {
                    names.push(name);
                }
            }
        }
        if !positions.is_empty() {
            return Ok(positions);
        }

        let hint = match &names[..] {
            [] => "give the position of an argument, from 1".to_owned(),
            names => format!("the columns are {}", some_of(names, 12)),
        };
        Err(Diagnostic::new(format!("no `#input` has a column `{wanted}`")).hint(hint))
    }
}
