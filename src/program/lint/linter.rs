//! Runs the checks, and remembers what they have said.

use hashbrown::HashSet;

use super::strings::{self, Mismatch};
use super::undefined::{self, Use};
use super::{constants, head_cycles, namesakes, pins};
use crate::error::Diagnostic;
use crate::id::Ids;
use crate::program::clause::ClauseId;
use crate::program::question::located;
use crate::program::schedule::Schedule;
use crate::program::term::Terms;
use crate::program::{Program, StatementId};
use crate::syntax::{Fault, Span};

/// Warns of each thing in a program once, however many models are computed.
#[derive(Default)]
pub struct Linter {
    undefined: HashSet<Use>,
    dormant: HashSet<StatementId>,
    ambiguous: HashSet<StatementId>,
    head_cycles: HashSet<StatementId>,
    mismatches: HashSet<Mismatch>,
    overrides: HashSet<StatementId>,
}

/// The findings that are not yet `known`, and which from here on are.
fn news<T: Copy + Eq + std::hash::Hash>(mut found: Vec<T>, known: &mut HashSet<T>) -> Vec<T> {
    found.retain(|&finding| known.insert(finding));
    found
}

impl Linter {
    /// The warnings that have not been given before.
    pub fn check(
        &mut self,
        program: &Program,
        schedule: &Schedule,
        terms: &mut Terms,
    ) -> Vec<Diagnostic> {
        let uses = news(
            undefined::in_program(program, schedule),
            &mut self.undefined,
        );
        let mut warnings = undefined::warnings(program, schedule, &uses, None);

        let dormant = news(pins::dormant_pins(program, schedule), &mut self.dormant);
        warnings.extend(pins::warnings(program, &dormant, terms));

        let ambiguous = news(
            namesakes::ambiguous_pins(program, schedule),
            &mut self.ambiguous,
        );
        warnings.extend(namesakes::warnings(program, &ambiguous));

        let cyclic = news(
            head_cycles::head_cycles(program, schedule),
            &mut self.head_cycles,
        );
        warnings.extend(head_cycles::warnings(program, &cyclic));

        let mismatches = news(
            strings::in_program(program, schedule, terms),
            &mut self.mismatches,
        );
        let place = |statement, message| program.about(statement, message);
        warnings.extend(strings::warnings(program, &mismatches, terms, place));

        warnings.extend(self.check_overrides(program, terms));
        warnings
    }

    /// The warnings about `:const` and `-c` that have not been given before. They need no model.
    pub fn check_overrides(&mut self, program: &Program, terms: &Terms) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for unused in constants::unused_overrides(program, terms, &self.overrides) {
            self.overrides.insert(unused.statement);
            warnings.push(unused.warning);
        }
        warnings
    }
}

/// The warnings about the query `text`, which was lowered to `clauses`.
pub fn check_query(
    program: &Program,
    schedule: &Schedule,
    terms: &mut Terms,
    clauses: Ids<ClauseId>,
    text: &str,
) -> Vec<Diagnostic> {
    let uses = undefined::in_query(program, schedule, clauses);
    let mut warnings = undefined::warnings(program, schedule, &uses, Some(text));

    let mismatches = strings::in_query(program, clauses, terms);
    let place = |_, message| located(Fault::new(Span::new(0, text.len()), message), text);
    warnings.extend(strings::warnings(program, &mismatches, terms, place));
    warnings
}
