//! Hypotheses that no rule has a default literal for.

use super::report::{apart_or_together, first_few};
use crate::error::Diagnostic;
use crate::program::clause::Clause;
use crate::program::schedule::Schedule;
use crate::program::term::Terms;
use crate::program::{Program, StatementId};
use crate::syntax::ast::Statement;
use crate::words::{number, shortened};

/// Whether no rule has a default literal for this clause of a hypothesis.
pub fn is_dormant(clause: &Clause, schedule: &Schedule) -> bool {
    if clause.is_ground {
        schedule.pin(&clause.head.ground(&clause.frame)).is_none()
    } else {
        !schedule.has_defaults(clause.head.signed)
    }
}

/// The hypotheses in force that have no effect, in order.
pub fn dormant_pins(program: &Program, schedule: &Schedule) -> Vec<StatementId> {
    let is_dormant = |clause| is_dormant(clause, schedule);

    let mut dormant = Vec::new();
    for (_, source) in program.active_sources() {
        for written in source.all_written() {
            if matches!(written.statement, Statement::Hypothesis(..))
                && program.clauses_of(written).iter().all(is_dormant)
            {
                dormant.push(written.id);
            }
        }
        for (id, pin) in source.pins() {
            if schedule.pin(&pin.literal).is_none() {
                dormant.push(id);
            }
        }
    }
    dormant.retain(|&id| !program.is_dropped(id));
    dormant
}

pub fn warnings(program: &Program, dormant: &[StatementId], terms: &Terms) -> Vec<Diagnostic> {
    let default_literal = |&pin: &StatementId| {
        let (atom, _) = program
            .hypothesis(pin, terms)
            .expect("only hypotheses are dormant");
        format!("`not {}`", shortened(&atom, 60))
    };
    let each = |pin: &StatementId| {
        // A ground pin has no text for the message to point at.
        let message = match program.written(*pin) {
            Some(_) => "this hypothesis is dormant: no rule has its default literal".to_owned(),
            None => format!(
                "a hypothesis is dormant: no rule has {}",
                default_literal(pin)
            ),
        };
        program.about(*pin, message)
    };
    let all = |pins: &[StatementId]| {
        let message = format!(
            "{} hypotheses are dormant: no rule has {}",
            number(pins.len()),
            first_few(pins, default_literal)
        );
        program.about(pins[0], message).hint("`:hyps` lists them")
    };
    apart_or_together(dormant, each, all)
}
