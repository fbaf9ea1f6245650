//! Hypotheses that no rule has a default literal for.

use super::report::{apart_or_together, first_few};
use crate::error::Diagnostic;
use crate::program::clause::Clause;
use crate::program::schedule::{Amendment, Revision, Schedule};
use crate::program::source::{Content, Written};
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
    dormant_among(program, schedule, &all(program))
}

/// The hypotheses in force, in order.
pub fn all(program: &Program) -> Vec<StatementId> {
    let mut hypotheses = Vec::new();
    for (_, source) in program.active_sources() {
        let written = source.all_written().iter().filter(|one| is_hypothesis(one));
        hypotheses.extend(written.map(|written| written.id));
        hypotheses.extend(source.pins().map(|(id, _)| id));
    }
    hypotheses.retain(|&id| !program.is_dropped(id));
    hypotheses
}

/// The hypotheses in force that an amendment may have woken or made dormant, in order.
pub fn concerned(
    program: &Program,
    schedule: &Schedule,
    amendment: &Amendment,
    revision: &Revision,
) -> Vec<StatementId> {
    let Amendment { leaving, entering } = amendment;
    let mut statements = Vec::from_iter(revision.repinned());
    statements.extend(&entering.statements);
    if !leaving.rules.is_empty() || !entering.rules.is_empty() {
        statements.extend(schedule.directives());
    }

    statements
        .retain(|&id| program.is_in_force(id) && program.written(id).is_none_or(is_hypothesis));
    program.in_order(statements)
}

fn is_hypothesis(written: &Written) -> bool {
    matches!(written.statement, Statement::Hypothesis(..))
}

pub fn dormant_among(
    program: &Program,
    schedule: &Schedule,
    hypotheses: &[StatementId],
) -> Vec<StatementId> {
    let has_no_effect = |&id: &StatementId| match program.source_of(id).content(id) {
        Content::Written(written) => {
            let mut clauses = program.clauses_of(written).iter();
            clauses.all(|clause| is_dormant(clause, schedule))
        }
        Content::Pin(pin) => schedule.pin(&pin.literal).is_none(),
        Content::Fact(..) => false,
    };
    hypotheses.iter().copied().filter(has_no_effect).collect()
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
