//! Adding and dropping statements, undo and redo.

use super::{Session, new_revision};
use crate::error::{Diagnostic, Error, Result};
use crate::program::edit::Edit;
use crate::program::load::{Loader, Text};
use crate::program::question::locate;
use crate::program::source::{Origin, SourceId};
use crate::program::{MOST_ERRORS, StatementId};
use crate::syntax::parse::{Parser, Piece};
use crate::syntax::{Dialect, count_lines, lexer};

impl Session {
    /// Adds facts, rules and directives, as one edit.
    pub fn add(&mut self, text: &str) -> Result<()> {
        self.add_named("<text>", self.lines_added + 1, text, None)?;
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
        self.change_adding(Edit::default(), text).map(drop)
    }

    /// Gives a constant a value that overrules any `#const`, as clingo's `-c` does.
    pub fn define(&mut self, name: &str, value: &str) -> Result<()> {
        // The value must be one term, and not the start of further statements.
        let equation = format!("{name} = {value}");
        crate::syntax::parse::literal(&equation).map_err(locate(&equation))?;
        if !lexer::is_constant(name) {
            return Err(
                Diagnostic::new(format!("`{name}` is not the name of a constant"))
                    .hint("names start in lower case")
                    .into(),
            );
        }
        let text = Text {
            name: "<-c>".into(),
            text: format!("#const {equation}."),
            first_line: 1,
            origin: Origin::Overrides,
            dialect: Dialect::FourSp,
        };
        self.change_adding(Edit::default(), text).map(drop)
    }

    /// Drops every statement that reads like one in `text`, wherever it came from, and returns
    /// how many there were. It is an error if there is none.
    pub fn remove(&mut self, text: &str) -> Result<usize> {
        let text = if crate::syntax::parse::is_unfinished(text) {
            format!("{text}.")
        } else {
            text.to_owned()
        };
        let mut parser = Parser::new(&text, self.dialect.unwrap_or_default());
        let mut found = Vec::new();
        while let Some(piece) = parser.next() {
            let (span, piece) = piece.map_err(locate(&text))?;
            let before = found.len();
            match piece {
                Piece::Fact(fact) => {
                    let signed = self.program.predicates.find(
                        fact.negative,
                        fact.name,
                        fact.arguments.len(),
                    );
                    let arguments: Vec<_> = fact
                        .arguments
                        .iter()
                        .map(|argument| self.terms.simple(argument))
                        .collect();
                    let blocks = self
                        .program
                        .active_sources()
                        .into_iter()
                        .flat_map(|(_, source)| &source.facts)
                        .filter(|facts| Some(facts.signed) == signed);
                    found.extend(
                        blocks
                            .flat_map(|facts| facts.iter())
                            .filter(|(id, row)| {
                                *row == arguments && !self.program.dropped.contains(id)
                            })
                            .map(|(id, _)| id),
                    );
                }
                Piece::Statement(statement) => {
                    let wanted = statement.to_string();
                    found.extend(
                        self.program
                            .active()
                            .filter(|written| written.statement.to_string() == wanted)
                            .map(|written| written.id),
                    );
                }
                Piece::Nothing => {}
            }
            if found.len() == before {
                let message = format!(
                    "the program has no `{}`",
                    crate::words::shortened(span.of(&text), 80)
                );
                return Err(Diagnostic::new(message)
                    .hint("`:rules` lists the statements, and `:drop N` drops one by its number")
                    .into());
            }
        }
        self.drop_statements(found)
    }

    pub(crate) fn drop_statements(&mut self, statements: Vec<StatementId>) -> Result<usize> {
        let edit = self.dropping(statements);
        let count = edit.dropped.len();
        self.commit(edit).map(|()| count)
    }

    /// Dropping an `#include` or an `#input` also drops what it brought in.
    pub(super) fn dropping(&self, mut dropped: Vec<StatementId>) -> Edit {
        dropped.sort_unstable();
        dropped.dedup();
        Edit {
            removed: self.program.with_descendants(Vec::new(), &dropped),
            dropped,
            ..Edit::default()
        }
    }

    /// The statements that `:rules` numbers: all in force but the rows of tables.
    pub(crate) fn numbered(&self) -> impl Iterator<Item = StatementId> {
        let sources = self
            .program
            .active_sources()
            .into_iter()
            .filter(|(_, source)| !source.is_table());
        sources
            .flat_map(|(_, source)| source.ids().iter())
            .filter(|id| !self.program.dropped.contains(id))
    }

    /// Drops everything. It can be undone.
    pub fn reset(&mut self) -> Result<()> {
        self.commit(Edit {
            removed: self
                .program
                .active_sources()
                .into_iter()
                .map(|(id, _)| id)
                .collect(),
            ..Edit::default()
        })
    }

    /// Takes back the last edit. Returns false if there is none.
    pub fn undo(&mut self) -> Result<bool> {
        let Some(edit) = self.undo.last() else {
            return Ok(false);
        };
        self.apply(&edit.inverse())?;
        self.redo.extend(self.undo.pop());
        Ok(true)
    }

    /// Makes the edit again that was undone last. Returns false if there is none.
    pub fn redo(&mut self) -> Result<bool> {
        let Some(edit) = self.redo.last().cloned() else {
            return Ok(false);
        };
        self.apply(&edit)?;
        self.undo.extend(self.redo.pop());
        Ok(true)
    }

    /// The edit that [`Session::undo`] would take back, and the one that [`Session::redo`] would make.
    pub(crate) fn adjacent_edits(&self) -> (Option<&Edit>, Option<&Edit>) {
        (self.undo.last(), self.redo.last())
    }

    fn apply(&mut self, edit: &Edit) -> Result<()> {
        let budget = self.budget();
        self.program.apply(edit, &mut self.terms, &budget)?;
        self.revision = new_revision();
        Ok(())
    }

    pub(super) fn commit(&mut self, edit: Edit) -> Result<()> {
        if !edit.is_empty() {
            self.apply(&edit)?;
            self.undo.push(edit);
            self.redo.clear();
        }
        Ok(())
    }

    /// Makes `edit`, together with adding whatever `read` loads. Returns the new sources.
    pub(super) fn change(
        &mut self,
        edit: Edit,
        read: impl FnOnce(&mut Loader<'_>) -> Result<()>,
    ) -> Result<Vec<SourceId>> {
        self.change_then(edit, read, |_, _| {})
    }

    /// Makes `edit`, together with adding `text`. Returns the new sources.
    pub(super) fn change_adding(&mut self, edit: Edit, text: Text) -> Result<Vec<SourceId>> {
        self.change(edit, |loader| loader.text(text).map(drop))
    }

    /// As [`Session::change`], with a last look at the edit once its sources are read.
    pub(super) fn change_then(
        &mut self,
        mut edit: Edit,
        read: impl FnOnce(&mut Loader<'_>) -> Result<()>,
        amend: impl FnOnce(&Session, &mut Edit),
    ) -> Result<Vec<SourceId>> {
        let known = self.program.sources.len();
        let budget = self.budget();
        let (added, errors, warnings) = Default::default();
        let mut loader = Loader {
            program: &mut self.program,
            terms: &mut self.terms,
            budget: &budget,
            dialect: self.dialect,
            replaced: edit.removed.clone(),
            added,
            errors,
            warnings,
        };
        let outcome = read(&mut loader);
        let Loader {
            added,
            mut errors,
            warnings,
            ..
        } = loader;
        let outcome = outcome.and_then(|()| {
            if errors.is_empty() {
                // A line with only a comment is no edit.
                edit.added = added.clone();
                edit.added.retain(|&id| {
                    !self.program.sources[id].lines.is_empty()
                        || self.program.sources[id].origin != Origin::Text
                });
                amend(self, &mut edit);
                return self.commit(edit);
            }
            // The statements that did parse may have mistakes of their own.
            if let Err(Error::Input(more)) = self.program.lower(&added, &mut self.terms, &budget) {
                errors.extend(more);
            }
            errors.sort_by_cached_key(|error| {
                error.location.as_ref().map(|place| {
                    (
                        added
                            .iter()
                            .position(|&id| self.program.sources[id].name == place.file),
                        place.line,
                    )
                })
            });
            Err(Error::Input(errors))
        });
        match outcome {
            Ok(()) => {
                self.warnings.extend(warnings);
                Ok(added)
            }
            Err(error) => {
                self.program.sources.truncate(known);
                Err(capped(error))
            }
        }
    }
}

fn capped(error: Error) -> Error {
    match error {
        Error::Input(mut errors) if errors.len() > MOST_ERRORS => {
            errors.truncate(MOST_ERRORS);
            errors.push(Diagnostic::new(format!(
                "there are more than these {MOST_ERRORS} mistakes"
            )));
            Error::Input(errors)
        }
        other => other,
    }
}
