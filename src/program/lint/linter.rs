//! Runs the checks, and remembers what they have said.

use hashbrown::HashSet;

use super::externals::{self, Doubt};
use super::results::{self, Misuse};
use super::strings::{self, Mismatch};
use super::undefined::{self, KnownUses, Use};
use super::{constants, head_cycles, integers, namesakes, own_conditions, pins, projections};
use crate::error::Diagnostic;
use crate::id::Ids;
use crate::program::clause::ClauseId;
use crate::program::constants::has_only_overrides;
use crate::program::question::located;
use crate::program::schedule::{Amendment, Revision, Schedule};
use crate::program::term::Terms;
use crate::program::{Program, StatementId};
use crate::syntax::{Fault, Span};

/// Warns of each thing in a program once, however many models are computed.
#[derive(Default)]
pub struct Linter {
    undefined: KnownUses,
    dormant: HashSet<StatementId>,
    ambiguous: HashSet<StatementId>,
    head_cycles: HashSet<StatementId>,
    own_conditions: HashSet<StatementId>,
    mismatches: HashSet<Mismatch>,
    misuses: HashSet<Misuse>,
    overrides: HashSet<StatementId>,
    externals: HashSet<Doubt>,
    projections: HashSet<StatementId>,
    wide_integers: HashSet<StatementId>,
    /// Judging them reads the whole program, so small edits do not have it done again.
    has_judged_overrides: bool,
}

/// The findings that are not yet `known`, and which from here on are.
fn news<T: Copy + Eq + std::hash::Hash>(mut found: Vec<T>, known: &mut HashSet<T>) -> Vec<T> {
    found.retain(|&finding| known.insert(finding));
    found
}

/// What the checks have found, whether or not it is known.
struct Findings {
    uses: Vec<Use>,
    /// The hypotheses that are to be looked at.
    hypotheses: Vec<StatementId>,
    head_cycles: Vec<StatementId>,
    own_conditions: Vec<StatementId>,
    mismatches: Vec<Mismatch>,
    misuses: Vec<Misuse>,
}

impl Findings {
    fn in_program(program: &Program, schedule: &Schedule, terms: &mut Terms) -> Findings {
        let clauses = || schedule.all_clauses();
        Findings {
            uses: undefined::in_program(program, schedule),
            hypotheses: pins::all(program),
            head_cycles: head_cycles::head_cycles(program, schedule),
            own_conditions: own_conditions::doubts(program, schedule, clauses(), terms),
            mismatches: strings::in_program(program, schedule, terms),
            misuses: results::misuses(program, clauses(), terms),
        }
    }

    /// Only what the `amendment` of a `revision` may have brought about.
    fn after(
        program: &Program,
        schedule: &Schedule,
        amendment: &Amendment,
        revision: &Revision,
        known: &KnownUses,
        terms: &mut Terms,
    ) -> Findings {
        let clauses = || amendment.entering.clauses();
        Findings {
            uses: undefined::after(program, schedule, amendment, known),
            hypotheses: pins::concerned(program, schedule, amendment, revision),
            head_cycles: head_cycles::after(program, schedule, amendment),
            own_conditions: own_conditions::doubts(program, schedule, clauses(), terms),
            mismatches: strings::after(program, schedule, amendment, terms),
            misuses: results::misuses(program, clauses(), terms),
        }
    }
}

impl Linter {
    /// The warnings that have not been given before. It looks only where `revision` may have
    /// brought some about.
    pub fn check(
        &mut self,
        program: &Program,
        schedule: &Schedule,
        revision: &Revision,
        terms: &mut Terms,
    ) -> Vec<Diagnostic> {
        let findings = match revision.amendment() {
            Some(amendment) => Findings::after(
                program,
                schedule,
                amendment,
                revision,
                &self.undefined,
                terms,
            ),
            None => {
                self.has_judged_overrides = false;
                Findings::in_program(program, schedule, terms)
            }
        };

        let mut warnings = self.report(findings, program, schedule, terms);
        if revision
            .amendment()
            .is_none_or(|amendment| !amendment.entering.rules.is_empty())
        {
            warnings.extend(self.check_directives(program, schedule));
        }
        warnings.extend(self.check_integers(program, revision, terms));
        if !self.has_judged_overrides {
            warnings.extend(self.check_overrides(program, terms));
            self.has_judged_overrides = !has_only_overrides(program);
        }
        warnings
    }

    fn report(
        &mut self,
        findings: Findings,
        program: &Program,
        schedule: &Schedule,
        terms: &Terms,
    ) -> Vec<Diagnostic> {
        let uses = self.undefined.news(findings.uses);
        let mut warnings = undefined::warnings(program, schedule, &uses, None);

        let dormant = pins::dormant_among(program, schedule, &findings.hypotheses);
        let dormant = news(dormant, &mut self.dormant);
        warnings.extend(pins::warnings(program, &dormant, terms));

        let ambiguous = namesakes::ambiguous_among(program, schedule, &findings.hypotheses);
        let ambiguous = news(ambiguous, &mut self.ambiguous);
        warnings.extend(namesakes::warnings(program, &ambiguous));

        let cyclic = news(findings.head_cycles, &mut self.head_cycles);
        warnings.extend(head_cycles::warnings(program, &cyclic));

        for statement in news(findings.own_conditions, &mut self.own_conditions) {
            warnings.push(own_conditions::warning(program, statement));
        }

        let mismatches = news(findings.mismatches, &mut self.mismatches);
        let place = |statement, message| program.about(statement, message);
        warnings.extend(strings::warnings(program, &mismatches, terms, place));

        for misuse in news(findings.misuses, &mut self.misuses) {
            warnings.push(program.locate(misuse.statement, misuse.fault()));
        }
        warnings
    }

    /// Warns of those that clingo may read otherwise.
    fn check_directives(&mut self, program: &Program, schedule: &Schedule) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for doubt in news(externals::doubts(program, schedule), &mut self.externals) {
            warnings.push(externals::warning(program, doubt));
        }
        for statement in news(
            projections::doubts(program, schedule),
            &mut self.projections,
        ) {
            warnings.push(projections::warning(program, statement));
        }
        warnings
    }

    fn check_integers(
        &mut self,
        program: &Program,
        revision: &Revision,
        terms: &mut Terms,
    ) -> Option<Diagnostic> {
        let (statement, warning) = match revision.amendment() {
            Some(amendment) => {
                let entering = amendment.entering.statements.iter();
                integers::warning(
                    program,
                    entering.filter_map(|&id| program.written(id)),
                    terms,
                )?
            }
            None => integers::warning(program, program.active(), terms)?,
        };
        if !self.wide_integers.insert(statement) {
            return None;
        }
        Some(warning)
    }

    /// Forgets what it has said about statements that have been swept away.
    pub fn sweep(&mut self, program: &Program) {
        let is_kept = |&statement: &StatementId| !program.is_forgotten(statement);
        self.undefined.retain(is_kept);
        self.dormant.retain(is_kept);
        self.ambiguous.retain(is_kept);
        self.head_cycles.retain(is_kept);
        self.own_conditions.retain(is_kept);
        self.mismatches.retain(|one| is_kept(&one.statement));
        self.misuses.retain(|one| is_kept(&one.statement));
        self.overrides.retain(is_kept);
        self.wide_integers.retain(is_kept);
        self.projections.retain(is_kept);
        self.externals.retain(|one| is_kept(&one.statement));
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

    let misuses = results::misuses(program, clauses.iter(), terms);
    warnings.extend(misuses.first().map(|one| located(one.fault(), text)));
    warnings
}
