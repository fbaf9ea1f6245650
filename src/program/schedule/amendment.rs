//! What leaves a schedule and what enters it, for the latest edits or for a trial.

use std::collections::BTreeSet;

use hashbrown::HashSet;

use super::parts::Parts;
use crate::id::Ids;
use crate::program::clause::ClauseId;
use crate::program::outline::Position;
use crate::program::predicate::Literal;
use crate::program::{Program, SourceId, StatementId};

/// Changes that are being tried, on top of the program.
#[derive(Clone, Debug, Default)]
pub struct Trial {
    pub dropped: HashSet<StatementId>,
    /// Facts that are in no source. Their statement is [`StatementId::QUESTION`].
    pub added: Vec<Literal>,
    pub pins: Vec<(Literal, bool)>,
    pub query: Ids<ClauseId>,
}

#[derive(Default)]
pub struct Amendment {
    pub leaving: Parts,
    pub entering: Parts,
}

impl Amendment {
    /// From the program of the last model to the present one.
    pub fn of_backlog(program: &Program) -> Amendment {
        let backlog = &program.backlog;
        debug_assert!(!backlog.is_sweeping);
        let mut amendment = Amendment::default();

        for (&source, &former_place) in &backlog.sources {
            if let Some(place) = former_place {
                let dropped = formerly_dropped(program, source);
                amendment
                    .leaving
                    .add_source(program, source, place, &dropped);
            }
            if let Some(place) = program.outline.place(source) {
                let dropped = Vec::from_iter(program.dropped_from(program.source(source)));
                amendment
                    .entering
                    .add_source(program, source, place, &dropped);
            }
        }

        for &statement in &backlog.toggled {
            let source = program.source_id(statement);
            if backlog.sources.contains_key(&source) || !program.outline.is_active(source) {
                continue;
            }
            if program.is_dropped(statement) {
                amendment.drop_statement(program, statement);
            } else {
                amendment.restore_statement(program, statement);
            }
        }
        amendment
    }

    pub fn of_trial(program: &Program, trial: &Trial) -> Amendment {
        let mut amendment = Amendment::default();
        for &statement in BTreeSet::from_iter(&trial.dropped) {
            if program.is_in_force(statement) {
                amendment.drop_statement(program, statement);
            }
        }

        amendment.entering.supposed.clone_from(&trial.added);
        for (literal, assumed) in &trial.pins {
            amendment.entering.add_pin(literal.clone(), *assumed, None);
        }
        for clause in trial.query.iter() {
            amendment.entering.add_rule(program, clause, Position::LAST);
        }
        amendment
    }

    fn drop_statement(&mut self, program: &Program, statement: StatementId) {
        self.leaving.add_statement(program, statement);
        self.entering.add_hole(program, statement);
    }

    fn restore_statement(&mut self, program: &Program, statement: StatementId) {
        self.entering.add_statement(program, statement);
        self.leaving.add_hole(program, statement);
    }
}

/// The statements that were dropped from a source at the time of the last model, ascending.
fn formerly_dropped(program: &Program, source: SourceId) -> Vec<StatementId> {
    let source = program.source(source);
    let ids = source.ids();
    let dropped = BTreeSet::from_iter(program.dropped_from(source));
    let toggled = program.backlog.toggled.range(ids.start()..ids.end());
    Vec::from_iter(&dropped ^ &toggled.copied().collect())
}
