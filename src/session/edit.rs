//! Adding and dropping statements, undo and redo.

use super::history::{Deed, Subject, unique};
use super::state::Session;
use crate::error::{Diagnostic, Error, Result};
use crate::id::Id;
use crate::program::edit::Edit;
use crate::program::load::{Loader, Snapshot, Surroundings, Text};
use crate::program::predicate::Signed;
use crate::program::question::locate;
use crate::program::source::Origin;
use crate::program::{MOST_ERRORS, Program, SourceId, StatementId};
use crate::syntax::ast::{Head, Statement};
use crate::syntax::parse::{self, Parser, Piece};
use crate::syntax::{Dialect, Fault, Simple, count_lines, lexer};
use crate::words::shortened;

/// What messages call the text that the library's user gives.
pub(super) const TEXT: &str = "<text>";

/// Adding.
impl Session {
    /// Adds facts, rules and directives, as one edit.
    pub fn add(&mut self, text: &str) -> Result<()> {
        self.add_named(TEXT, self.lines_added + 1, text, None)?;
        self.lines_added += 1 + count_lines(text.trim_end());
        Ok(())
    }

    /// Adds text that starts on `first_line` of something called `name`.
    pub(crate) fn add_named(
        &mut self,
        name: &str,
        first_line: u32,
        text: &str,
        dialect: Option<Dialect>,
    ) -> Result<()> {
        let text = Text {
            name: name.into(),
            text: text.to_owned(),
            first_line,
            origin: Origin::Text,
            dialect: dialect.or(self.dialect).unwrap_or_default(),
        };
        self.add_text(Edit::default(), text)?;
        Ok(())
    }

    /// Adds ontologies and alignments that are in no file, each with its name, as one edit.
    pub(crate) fn add_ontologies(&mut self, texts: &[(&str, &str)]) -> Result<()> {
        let read = |loader: &mut Loader<'_>| {
            for (name, text) in texts {
                loader.add_ontology(name, text)?;
            }
            Ok(())
        };
        let describe = |program: &Program, sources: &[SourceId]| {
            Some(Deed::Loading(
                program.source(*sources.first()?).name().clone(),
            ))
        };
        self.change(Edit::default(), read, describe)?;
        Ok(())
    }

    /// Gives a constant a value that overrules any `#const`, as clingo's `-c` does.
    pub fn define(&mut self, name: &str, value: &str) -> Result<()> {
        // The value must be one term, and not the start of further statements.
        let equation = format!("{name} = {value}");
        parse::literal(&equation).map_err(locate(&equation))?;
        if !lexer::is_constant(name) {
            let error = Diagnostic::new(format!("`{name}` is not the name of a constant"));
            return Err(error.hint("names start in lower case").into());
        }

        let text = Text {
            name: "<-c>".into(),
            text: format!("#const {equation}."),
            first_line: 1,
            origin: Origin::Override,
            dialect: Dialect::FourSp,
        };
        self.add_text(Edit::default(), text)?;

        let warnings = self.linter.check_overrides(&self.program, &self.terms);
        self.warnings.extend(warnings);
        Ok(())
    }

    /// Adds `text` in one edit with `base`. Returns its source, and then those that it led to.
    pub(super) fn add_text(&mut self, base: Edit, text: Text) -> Result<Vec<SourceId>> {
        self.change(base, |loader| loader.add_text(text), adding)
    }
}

/// The deed of adding the first of the `sources`.
pub(super) fn adding(program: &Program, sources: &[SourceId]) -> Option<Deed> {
    let statements = program.source(*sources.first()?).ids();
    Some(Deed::Adding(Subject::of(statements.iter())))
}

/// Dropping.
impl Session {
    /// Drops every statement that reads like one in `text`, wherever it came from, and returns
    /// how many there were. It is an error if there is none. A pattern such as `says(poster,_)`
    /// stands for the facts and rows that match it.
    pub fn remove(&mut self, text: &str) -> Result<usize> {
        Ok(self.drop_by_text(text)?.count())
    }

    pub(crate) fn drop_by_text(&mut self, text: &str) -> Result<Subject> {
        let mut text = self.without_labels(text)?.into_owned();
        if parse::is_unfinished(&text) {
            text.push('.');
        }

        let mut parser = Parser::new(&text, self.dialect.unwrap_or_default());
        let mut statements = Vec::new();
        while let Some(parsed) = parser.next() {
            let (span, piece) = parsed.map_err(locate(&text))?;
            let found = match piece {
                Piece::Fact(fact) => {
                    let arity = fact.arguments.len();
                    let signed = self
                        .program
                        .predicates
                        .intern(fact.negative, fact.name, arity);
                    self.facts_like(signed, &fact.arguments)
                }
                Piece::Statement(wanted) => {
                    self.statements_meant(&wanted).map_err(locate(&text))?
                }
                Piece::Nothing => Vec::new(),
            };
            if found.is_empty() {
                let missing = shortened(span.of(&text), 80);
                let error = Diagnostic::new(format!("the program has no `{missing}`"))
                    .hint("`:rules` lists the statements, and `:drop N` drops one by its number");
                return Err(error.into());
            }
            statements.extend(found);
        }
        self.drop_statements(statements)
    }

    /// The statements that read like `wanted`, or else the facts that match it as a pattern.
    fn statements_meant(&mut self, wanted: &Statement) -> Result<Vec<StatementId>, Fault> {
        let alike = self.program.statements_like(wanted, &self.terms);
        let atom = match wanted {
            Statement::Rule(Head::Literal(head), body) if body.iter().all(Vec::is_empty) => {
                head.plain_atom()
            }
            _ => None,
        };
        let Some(atom) = atom.filter(|_| alike.is_empty()) else {
            return Ok(alike);
        };

        let patterns = self.program.patterns(atom, &mut self.terms)?;
        let matches = self.program.facts_matching(&patterns, &self.terms);
        for statement in matches.partial {
            let message = format!("this stays, since it states more than `{atom}`");
            let warning = self.program.about(statement, message);
            self.warnings.push(warning.hint("drop it by its own text"));
        }
        Ok(matches.whole)
    }

    fn facts_like(&mut self, signed: Signed, arguments: &[Simple<'_>]) -> Vec<StatementId> {
        let wanted: Vec<_> = arguments
            .iter()
            .map(|term| self.terms.simple(term))
            .collect();
        self.program.facts_like(signed, &wanted)
    }

    /// Drops the statements that `:rules` gives these numbers, from 1.
    pub(crate) fn drop_by_number(&mut self, numbers: &[usize]) -> Result<Subject> {
        let highest = numbers.iter().copied().max().unwrap_or(0);
        let mut runs = Vec::new();
        // How many statements there are up to the end of each run.
        let mut counts = Vec::new();
        let mut count = 0;
        for run in self.program.numbered_runs() {
            count += run.len();
            runs.push(run);
            counts.push(count);
            if count >= highest {
                break;
            }
        }

        let mut statements = Vec::new();
        for &number in numbers {
            if !(1..=count).contains(&number) {
                let count = self.numbered().count();
                let message = format!("there is no statement {number}: the program has {count}");
                return Err(Diagnostic::new(message)
                    .hint("`:rules` numbers them")
                    .into());
            }
            let run = counts.partition_point(|&through| through < number);
            let later = counts[run] - number;
            statements.push(StatementId::new(runs[run].end().index() - 1 - later));
        }
        self.drop_statements(statements)
    }

    pub(super) fn drop_statements(&mut self, statements: Vec<StatementId>) -> Result<Subject> {
        if statements.iter().any(|&id| self.program.is_in_library(id)) {
            let error =
                Diagnostic::new("the OWL library is built in, and is dropped only as a whole");
            let hint = "`:drop #include <owl>.` does that, and `:library` prints it for a copy of your own";
            return Err(error.hint(hint).into());
        }

        let edit = self.program.dropping(statements);
        let subject = Subject::of(edit.dropped().iter().copied());
        if !edit.is_empty() {
            self.commit(edit, Deed::Dropping(subject))?;
        }
        Ok(subject)
    }

    /// The statements that `:rules` numbers: all in force but the rows of tables.
    pub(crate) fn numbered(&self) -> impl Iterator<Item = StatementId> {
        self.program.numbered()
    }

    /// The statement as it would be typed at the prompt.
    pub(crate) fn text_of(&self, statement: StatementId) -> String {
        self.program.shown_text(statement, &self.terms)
    }

    /// Drops everything. It can be undone.
    pub fn reset(&mut self) -> Result<()> {
        // It is a step to undo even if all has been dropped, unless the session is as new.
        let edit = self.program.removing(|_| true);
        if edit.is_empty() && matches!(self.deed_to_undo(), None | Some(Deed::Reset)) {
            return Ok(());
        }
        self.commit(edit, Deed::Reset)
    }
}

/// The history.
impl Session {
    /// Takes back the last edit. Returns false if there is none. The history reaches back over at
    /// least the last 10,000 edits, and over any number that only add.
    pub fn undo(&mut self) -> Result<bool> {
        let Some(entry) = self.history.to_undo() else {
            return Ok(false);
        };
        self.apply(&entry.edit.inverse())?;
        self.history.step_back();
        Ok(true)
    }

    /// Makes the edit again that was undone last. Returns false if there is none.
    pub fn redo(&mut self) -> Result<bool> {
        let Some(entry) = self.history.to_redo() else {
            return Ok(false);
        };
        self.apply(&entry.edit.clone())?;
        self.history.step_forward();
        Ok(true)
    }

    /// What [`Session::undo`] would take back.
    pub(crate) fn deed_to_undo(&self) -> Option<&Deed> {
        Some(&self.history.to_undo()?.deed)
    }

    /// Whether no edit has become too old to be undone.
    pub(crate) fn has_whole_history(&self) -> bool {
        self.history.is_complete()
    }

    /// What [`Session::redo`] would do.
    pub(crate) fn deed_to_redo(&self) -> Option<&Deed> {
        Some(&self.history.to_redo()?.deed)
    }

    /// Every change to the program passes through here.
    fn apply(&mut self, edit: &Edit) -> Result<()> {
        let budget = self.budget();
        self.program.apply(edit, &mut self.terms, &budget)?;
        self.revision = unique();
        Ok(())
    }

    fn commit(&mut self, edit: Edit, deed: Deed) -> Result<()> {
        self.apply(&edit)?;
        self.history.push(edit, deed);
        self.sweep_if_due();
        Ok(())
    }

    pub(super) fn sweep_if_due(&mut self) {
        // A branch does not know what the history that it left still needs.
        if !self.program.is_due_for_sweep() || self.history.is_branch() {
            return;
        }
        let saved = self.snapshots.values().flat_map(Snapshot::sources);
        self.program
            .sweep(self.history.edits(), saved.copied().collect());
        self.linter.sweep(&self.program);
    }

    /// Makes one edit of `base` and whatever `read` asks for, and returns the sources that were
    /// read. From those, `describe` tells the deed, or that there is nothing to do.
    pub(super) fn change(
        &mut self,
        base: Edit,
        read: impl FnOnce(&mut Loader<'_>) -> Result<()>,
        describe: impl FnOnce(&Program, &[SourceId]) -> Option<Deed>,
    ) -> Result<Vec<SourceId>> {
        let first_new = self.program.next_source();
        self.try_change(base, read, describe).map_err(|error| {
            self.program.forget_sources(first_new);
            capped(error)
        })
    }

    fn try_change(
        &mut self,
        base: Edit,
        read: impl FnOnce(&mut Loader<'_>) -> Result<()>,
        describe: impl FnOnce(&Program, &[SourceId]) -> Option<Deed>,
    ) -> Result<Vec<SourceId>> {
        let surroundings = Surroundings {
            budget: &self.budget(),
            dialect: self.dialect,
            snapshots: &self.snapshots,
        };
        let mut loader = Loader::new(&mut self.program, &mut self.terms, surroundings, base);
        let outcome = read(&mut loader);
        // They may explain the error, and mending both at once saves a round.
        self.warnings.extend(loader.take_warnings());
        outcome?;
        let loaded = loader.finish()?;

        match describe(&self.program, &loaded.sources) {
            Some(deed) => self.commit(loaded.edit, deed)?,
            None => debug_assert!(loaded.edit.is_empty()),
        }
        self.warnings
            .extend(self.program.renamed_prefixes(&loaded.sources));
        self.warnings
            .extend(self.program.stray_mappings(&loaded.sources, &self.terms));
        Ok(loaded.sources)
    }
}

fn capped(error: Error) -> Error {
    match error {
        Error::Input(mut errors) if errors.len() > MOST_ERRORS => {
            errors.truncate(MOST_ERRORS);
            let message = format!("there are more than these {MOST_ERRORS} mistakes");
            errors.push(Diagnostic::new(message));
            Error::Input(errors)
        }
        other => other,
    }
}
