//! Hypotheses that mean two things, since a user's predicate has the name of a hidden one.

use super::pins::is_dormant;
use super::report::apart_or_together;
use crate::error::Diagnostic;
use crate::program::clause::Clause;
use crate::program::schedule::Schedule;
use crate::program::{Program, StatementId};
use crate::words::number;

const HINT: &str = "rename your predicate, so that it does not start with `__`";

/// The hypotheses that pin both a literal of the user's and a hidden one that is written the same.
pub fn ambiguous_among(
    program: &Program,
    schedule: &Schedule,
    hypotheses: &[StatementId],
) -> Vec<StatementId> {
    let predicates = &program.predicates;
    // A hidden namesake's clause comes right after that of the user's predicate.
    let are_namesakes = |own: &Clause, next: &Clause| {
        predicates.is_visible(own.head.signed)
            && !predicates.is_visible(next.head.signed)
            && predicates[own.head.signed].name == predicates[next.head.signed].name
    };

    let mut ambiguous = Vec::new();
    for written in hypotheses.iter().filter_map(|&id| program.written(id)) {
        let mut pairs = program.clauses_of(written).array_windows();
        if pairs.any(|[own, next]| {
            are_namesakes(own, next) && !is_dormant(own, schedule) && !is_dormant(next, schedule)
        }) {
            ambiguous.push(written.id);
        }
    }
    ambiguous
}

pub fn warnings(program: &Program, ambiguous: &[StatementId]) -> Vec<Diagnostic> {
    let each = |&pin: &StatementId| {
        let message = "this hypothesis also pins a hidden predicate of the same name";
        program.about(pin, message.to_owned()).hint(HINT)
    };
    let all = |pins: &[StatementId]| {
        let count = number(pins.len());
        let message = format!("{count} hypotheses also pin a hidden predicate of the same name");
        program.about(pins[0], message).hint(HINT)
    };
    apart_or_together(ambiguous, each, all)
}
