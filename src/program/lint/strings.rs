//! A cell `aa` is the constant and a cell `7` the integer, so the strings `"aa"` and `"7"` in a
//! rule never match them.

use hashbrown::HashMap;

use super::report::{apart_or_together, first_few};
use crate::error::Diagnostic;
use crate::id::Ids;
use crate::program::clause::ClauseId;
use crate::program::facts::Facts;
use crate::program::schedule::{Amendment, Schedule};
use crate::program::source::{Origin, Source};
use crate::program::term::{Shape, Term, Terms};
use crate::program::{Program, SourceId, StatementId};
use crate::read::table;
use crate::syntax::Simple;
use crate::value::Type;
use crate::words::number;

/// A statement has in quotes what a table has as a plain cell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Mismatch {
    pub statement: StatementId,
    cell: Term,
    table: SourceId,
}

/// For each cell that some string spells, the first statement with that string.
#[derive(Default)]
struct Suspects(HashMap<Term, StatementId>);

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
        for clause in clauses.map(|id| program.clause(id)) {
            for &term in &clause.frame {
                self.add(term, clause.statement, terms);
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
            self.0.entry(terms.simple(&cell)).or_insert(statement);
        }
    }

    fn among_cells(mut self, program: &Program) -> Vec<Mismatch> {
        // There `"aa"` is just what a rule must write.
        if tables(program).any(|(_, source)| has_text_column(source)) {
            return Vec::new();
        }

        let mut found = Vec::new();
        for (table, source) in tables(program) {
            for &cell in source.blocks().iter().flat_map(|facts| &facts.arguments) {
                if self.0.is_empty() {
                    return found;
                }
                if let Some(statement) = self.0.remove(&cell) {
                    found.push(Mismatch {
                        statement,
                        cell,
                        table,
                    });
                }
            }
        }
        found
    }
}

/// `place` makes a message about a statement.
pub fn warnings(
    program: &Program,
    mismatches: &[Mismatch],
    terms: &Terms,
    place: impl Fn(StatementId, String) -> Diagnostic,
) -> Vec<Diagnostic> {
    let each = |one: &Mismatch| {
        let text = terms.show(one.cell);
        let table = program.source(one.table).name();
        let message =
            format!("the string `\"{text}\"` can never match the cell `{text}` of {table}");
        place(one.statement, message).hint(format!("write `{text}` without quotes"))
    };
    let all = |mismatches: &[Mismatch]| {
        let message = format!(
            "{} strings can never match the cells that they spell: {}",
            number(mismatches.len()),
            first_few(mismatches, |one| format!("`\"{}\"`", terms.show(one.cell)))
        );
        place(mismatches[0].statement, message).hint("write them without quotes")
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
