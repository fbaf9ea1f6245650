//! Integers in a clingo file that are too wide for clingo. The parser warns of those in plain
//! facts, and the engine of those that it calculates.

use crate::error::Diagnostic;
use crate::program::source::{Origin, Written};
use crate::program::term::{Term, Terms};
use crate::program::{Program, StatementId, constants};
use crate::syntax::ast::Statement;
use crate::syntax::{Dialect, hints};

/// The first warning for any of `statements`. One is enough to tell what the program is like.
pub fn warning<'p>(
    program: &Program,
    statements: impl Iterator<Item = &'p Written>,
    terms: &mut Terms,
) -> Option<(StatementId, Diagnostic)> {
    for written in statements.filter(|written| is_meant_for_clingo(program, written.id)) {
        if let Some(number) = wide_integer(program, written, terms) {
            let fault = hints::beyond_clingo(number, written.span);
            return Some((written.id, program.locate(written.id, fault)));
        }
    }
    None
}

/// A `-c` has no dialect of its own.
fn is_meant_for_clingo(program: &Program, statement: StatementId) -> bool {
    if *program.source_of(statement).origin() != Origin::Override {
        return program.is_for_clingo(statement);
    }
    let mut sources = program.active_programs();
    sources.any(|source| source.dialect() == Dialect::Clingo)
}

fn wide_integer(program: &Program, written: &Written, terms: &mut Terms) -> Option<i64> {
    if let Statement::Const(_, value, _) = &written.statement {
        let parts = constants::parts_of(value, program, terms);
        return wide_among(&parts, terms);
    }
    let mut clauses = program.clauses_of(written).iter();
    clauses.find_map(|clause| wide_among(&clause.frame, terms))
}

fn wide_among(frame: &[Term], terms: &Terms) -> Option<i64> {
    let least = i64::from(i32::MIN);
    let numbers = frame.iter().filter_map(|&term| terms.as_integer(term));

    // The least integer is written as the negation of one that is too great.
    let is_negated = |number: i64| number == -least && numbers.clone().any(|other| other == least);
    let mut wide = numbers
        .clone()
        .filter(|&number| i32::try_from(number).is_err());
    wide.find(|&number| !is_negated(number))
}
