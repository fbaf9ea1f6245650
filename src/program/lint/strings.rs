//! A cell `aa` is the constant and a cell `7` the integer, so the strings `"aa"` and `"7"` in a
//! rule never match them. In a `text` column it is the other way round, and a typed cell such as
//! `2024-01-31` is no string either.

use hashbrown::HashMap;

use super::report::{apart_or_together, first_few};
use crate::error::Diagnostic;
use crate::id::Ids;
use crate::program::clause::{Clause, ClauseId, Item};
use crate::program::facts::Facts;
use crate::program::predicate::Signed;
use crate::program::schedule::{Amendment, Schedule};
use crate::program::source::{Origin, Source};
use crate::program::term::{Shape, Term, Terms};
use crate::program::{Program, SourceId, StatementId};
use crate::read::table;
use crate::syntax::Simple;
use crate::syntax::ast::{Column, Typing};
use crate::value::Type;
use crate::words::number;

/// A statement spells a cell of a table, but as another kind of term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Mismatch {
    pub statement: StatementId,
    written: Term,
    cell: Term,
    table: SourceId,
}

/// A term that may be meant for a cell.
#[derive(Clone, Copy)]
struct Suspect {
    statement: StatementId,
    written: Term,
    is_at_its_column: bool,
}

/// For each cell that some other term spells, the first statement with that term.
#[derive(Default)]
struct Suspects(HashMap<Term, Suspect>);

fn tables(program: &Program) -> impl Iterator<Item = (SourceId, &Source)> {
    let files = program.outline.linked().iter();
    files
        .map(|&id| (id, program.source(id)))
        .filter(|(_, source)| source.is_table())
}

pub fn in_program(program: &Program, schedule: &Schedule, terms: &mut Terms) -> Vec<Mismatch> {
    if tables(program).next().is_none() {
        return Vec::new();
    }
    let mut suspects = Suspects::default();
    suspects.add_clauses(program, schedule.all_clauses(), terms);

    for facts in program.active_programs().flat_map(Source::blocks) {
        suspects.add_block(program, facts, terms);
    }
    suspects.among_cells(program)
}

/// As [`in_program`], but only for what an amendment brings.
pub fn after(
    program: &Program,
    schedule: &Schedule,
    amendment: &Amendment,
    terms: &mut Terms,
) -> Vec<Mismatch> {
    let Amendment { leaving, entering } = amendment;
    let mut sources = entering.blocks.iter().map(|(_, block)| block.source);
    if sources.any(|source| program.source(source).is_table()) {
        return in_program(program, schedule, terms);
    }
    if tables(program).next().is_none() {
        return Vec::new();
    }

    let mut suspects = Suspects::default();
    suspects.add_clauses(program, entering.clauses(), terms);
    for (_, block) in &entering.blocks {
        suspects.add_block(program, program.block(block.source, block.block), terms);
    }
    for &(_, statement) in &leaving.holes {
        if program.is_in_force(statement)
            && !program.source_of(statement).is_table()
            && let Some((_, row)) = program.fact(statement)
        {
            suspects.add_row(program, row, statement, terms);
        }
    }
    suspects.among_cells(program)
}

pub fn in_query(program: &Program, clauses: Ids<ClauseId>, terms: &mut Terms) -> Vec<Mismatch> {
    let mut suspects = Suspects::default();
    suspects.add_clauses(program, clauses.iter(), terms);
    suspects.among_cells(program)
}

impl Suspects {
    fn add_clauses(
        &mut self,
        program: &Program,
        clauses: impl Iterator<Item = ClauseId>,
        terms: &mut Terms,
    ) {
        let columns = columns(program);
        for clause in clauses.map(|id| program.clause(id)) {
            self.add_arguments(clause, &columns, terms);
            for &term in &clause.frame {
                self.add(term, clause.statement, terms);
            }
        }
    }

    /// The constants that the clause's body has in the places of a table's columns.
    fn add_arguments(&mut self, clause: &Clause, columns: &Columns<'_>, terms: &mut Terms) {
        let items = clause.items.iter().flat_map(Item::with_nested);
        for pattern in items.filter_map(Item::pattern) {
            let Some(columns) = columns.get(&pattern.signed) else {
                continue;
            };
            for (&slot, column) in pattern.slots.iter().zip(*columns) {
                if let Some(written) = clause.constant(slot)
                    && let Some(cell) = as_cell(written, column, terms)
                    && cell != written
                {
                    let suspect = Suspect {
                        statement: clause.statement,
                        written,
                        is_at_its_column: true,
                    };
                    self.0.entry(cell).or_insert(suspect);
                }
            }
        }
    }

    fn add_block(&mut self, program: &Program, facts: &Facts, terms: &mut Terms) {
        for (statement, row) in facts.iter().filter(|&(id, _)| !program.is_dropped(id)) {
            self.add_row(program, row, statement, terms);
        }
    }

    fn add_row(&mut self, program: &Program, row: &[Term], fact: StatementId, terms: &mut Terms) {
        for term in row {
            let value = program.constants.get(term).unwrap_or(term);
            self.add(*value, fact, terms);
        }
    }

    fn add(&mut self, term: Term, statement: StatementId, terms: &mut Terms) {
        let Shape::Text(text) = terms.shape(term) else {
            return;
        };
        let text = text.to_owned();
        if let cell @ (Simple::Constant(_) | Simple::Integer(_)) = table::term(&text) {
            let suspect = Suspect {
                statement,
                written: term,
                is_at_its_column: false,
            };
            self.0.entry(terms.simple(&cell)).or_insert(suspect);
        }
    }

    fn among_cells(mut self, program: &Program) -> Vec<Mismatch> {
        self.excuse_those_in_text_columns(program);

        let mut found = Vec::new();
        for (table, source) in tables(program) {
            for cell in cells(source) {
                if self.0.is_empty() {
                    return found;
                }
                if let Some(suspect) = self.0.remove(&cell) {
                    found.push(Mismatch {
                        statement: suspect.statement,
                        written: suspect.written,
                        cell,
                        table,
                    });
                }
            }
        }
        found
    }

    /// Where a `text` column has `"aa"`, that is just what a rule must write for it.
    fn excuse_those_in_text_columns(&mut self, program: &Program) {
        let loose = self.0.iter().filter(|(_, one)| !one.is_at_its_column);
        let mut cell_of: HashMap<_, _> = loose.map(|(&cell, one)| (one.written, cell)).collect();

        if cell_of.is_empty() {
            return;
        }

        for (_, source) in tables(program).filter(|(_, source)| has_text_column(source)) {
            for written in cells(source) {
                if let Some(cell) = cell_of.remove(&written) {
                    self.0.remove(&cell);
                }
            }
        }
    }
}

fn cells(table: &Source) -> impl Iterator<Item = Term> {
    let blocks = table.blocks().iter();
    blocks.flat_map(|facts| facts.arguments.iter().copied())
}

/// For each relation that tables give facts of, their columns, or none if they differ.
pub type Columns<'p> = HashMap<Signed, &'p [Column]>;

pub fn columns(program: &Program) -> Columns<'_> {
    let mut columns = Columns::new();
    for (signed, own) in program.table_columns() {
        let known = columns.entry(signed).or_insert(own);
        if *known != own {
            *known = &[];
        }
    }
    columns
}

/// What the column would make of a cell that spells the term.
fn as_cell(term: Term, column: &Column, terms: &mut Terms) -> Option<Term> {
    let text = terms.text_of(term);
    let cell = match column.typing {
        None => table::term(&text),
        Some(Typing { of: Type::Text, .. }) => Simple::Text(text.as_str().into()),
        Some(Typing { of, .. }) => {
            let mut styles = of.usual_styles().iter();
            styles.find_map(|style| style.read(&text))?.into()
        }
    };
    Some(terms.simple(&cell))
}

/// `place` makes a message about a statement.
pub fn warnings(
    program: &Program,
    mismatches: &[Mismatch],
    terms: &Terms,
    place: impl Fn(StatementId, String) -> Diagnostic,
) -> Vec<Diagnostic> {
    let each = |one: &Mismatch| {
        let written = terms.show(one.written);
        let cell = terms.show(one.cell);
        let table = program.source(one.table).name();
        let (noun, hint) = match terms.shape(one.written) {
            Shape::Text(_) => ("the string ", format!("write `{cell}` without quotes")),
            _ => (
                "",
                format!("write `{cell}`, or give the column another type"),
            ),
        };
        let message = format!("{noun}`{written}` can never match the cell `{cell}` of {table}");
        place(one.statement, message).hint(hint)
    };
    let all = |mismatches: &[Mismatch]| {
        let message = format!(
            "{} terms can never match the cells that they spell: {}",
            number(mismatches.len()),
            first_few(mismatches, |one| format!("`{}`", terms.show(one.written)))
        );
        let first = terms.show(mismatches[0].cell);
        place(mismatches[0].statement, message)
            .hint(format!("write them as the cells are read, as in `{first}`"))
    };
    apart_or_together(mismatches, each, all)
}

fn has_text_column(source: &Source) -> bool {
    let Origin::Table { selection, .. } = source.origin() else {
        return false;
    };
    let mut typings = selection.columns.iter().filter_map(|column| column.typing);
    typings.any(|typing| typing.of == Type::Text)
}
