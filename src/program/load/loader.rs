//! Makes the sources of one edit. A file that reads as it did stays the source that it was.

use std::path::{Path, PathBuf};

use hashbrown::HashMap;

use super::carry::{self, Drops, SavedFile, Snapshot};
use super::draft::Draft;
use super::files::{Named, absolute, is_table};
use super::reader::{Messages, Reader, Text};
use crate::budget::Budget;
use crate::error::{Diagnostic, Result};
use crate::program::edit::Edit;
use crate::program::ids::{SourceId, StatementId};
use crate::program::source::{Origin, Source};
use crate::program::store::Program;
use crate::program::term::Terms;
use crate::read::ontology::{Ontology, is_ontology};
use crate::read::{File, ending};
use crate::syntax::Dialect;

/// What reading needs to know of its session.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub budget: &'a Budget,
    /// Overrules what file names say.
    pub dialect: Option<Dialect>,
    /// The last save into each file that was loaded at the time.
    pub snapshots: &'a HashMap<PathBuf, Snapshot>,
}

/// Why sources are being followed, which decides what becomes of the files that are active already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Errand {
    /// Programs stay as they are. A table that is asked for anew is read anew.
    Add,
    /// They are read as if for the first time.
    LoadAgain,
    /// They keep their names, dialects and drops.
    Reload,
}

impl Errand {
    fn drops(self) -> Drops {
        match self {
            Errand::Add | Errand::LoadAgain => Drops::ComeBack,
            Errand::Reload => Drops::Stay,
        }
    }
}

/// Gathers what one edit reads.
pub struct Loader<'a> {
    pub(super) program: &'a mut Program,
    pub(super) terms: &'a mut Terms,
    pub(super) surroundings: Surroundings<'a>,
    pub(super) draft: Draft,
    pub(super) messages: Messages,

    /// In the order of reading.
    pub(super) sources: Vec<SourceId>,
    /// The files and tables among them.
    pub(super) files: HashMap<Origin, SourceId>,
    /// The source whose `#include` first led to each.
    pub(super) includers: HashMap<SourceId, SourceId>,
    pub(super) saved_files: Vec<SavedFile<'a>>,
}

impl<'a> Loader<'a> {
    /// The edit will do what `base` does, too.
    pub fn new(
        program: &'a mut Program,
        terms: &'a mut Terms,
        surroundings: Surroundings<'a>,
        base: Edit,
    ) -> Loader<'a> {
        Loader {
            program,
            terms,
            surroundings,
            draft: Draft::new(base),
            messages: Messages::default(),
            sources: Vec::new(),
            files: HashMap::new(),
            includers: HashMap::new(),
            saved_files: Vec::new(),
        }
    }

    /// What reading has had to say, whether or not it went well.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.messages.warnings)
    }

    pub(super) fn next_statement(&self) -> StatementId {
        self.program.sources.next_statement()
    }

    pub(super) fn reader(&mut self) -> Reader<'_> {
        Reader {
            first: self.next_statement(),
            predicates: &mut self.program.predicates,
            terms: self.terms,
            budget: self.surroundings.budget,
            messages: &mut self.messages,
            dialect_is_set: self.surroundings.dialect.is_some(),
        }
    }

    /// The active reading of a file, if the next one is to keep its name and dialect.
    pub(super) fn reloaded(&self, origin: &Origin, errand: Errand) -> Option<&Source> {
        if errand != Errand::Reload {
            return None;
        }
        let id = self.program.outline.reading_of(origin)?;
        Some(self.program.source(id))
    }

    /// Reads a file that needs no `#input`: a program, an ontology or an alignment.
    pub(super) fn read_program(&mut self, file: Named, errand: Errand) -> Result<SourceId> {
        if is_table(&file.path) {
            return Err(not_a_program(&file.name).into());
        }
        let path = absolute(&file.path);
        let origin = Origin::File(path.clone());
        let by_name = Dialect::of_file(Path::new(&*file.name));
        let (name, dialect) = match self.reloaded(&origin, errand) {
            Some(old) => (old.name().clone(), old.dialect()),
            None => (file.name, self.surroundings.dialect.unwrap_or(by_name)),
        };

        let content = File::open(&file.path, &name)?;
        if is_ontology(&content) {
            let source = self
                .reader()
                .data(&Ontology { path: &path }, content, origin)?;
            return Ok(self.take_in(source, errand));
        }

        let text = Text {
            text: content.into_text(None, &mut self.messages.warnings)?,
            name,
            first_line: 1,
            origin,
            dialect,
        };
        if ending(&file.path) == "json" && text.text.trim_start().starts_with(['[', '{']) {
            return Err(not_a_program(&text.name).into());
        }
        let source = self.reader().program(text)?;
        Ok(self.take_in(source, errand))
    }

    /// Puts a reading of a file or a table in the place of the active one, if there is one.
    pub(super) fn take_in(&mut self, source: Source, errand: Errand) -> SourceId {
        let origin = source.origin().clone();
        let id = match self.program.outline.reading_of(&origin) {
            Some(old) => self.succeed(old, source, errand.drops()),
            None => self.push(source),
        };
        self.files.insert(origin, id);
        id
    }

    fn succeed(&mut self, old: SourceId, source: Source, drops: Drops) -> SourceId {
        let snapshot = match source.origin() {
            Origin::File(path) => self.surroundings.snapshots.get(path),
            _ => None,
        };
        // A save has left out what was dropped, so the old drops say nothing about its text.
        let is_overwritten = snapshot.is_some_and(|snapshot| snapshot.is_after(old));

        let new = if !is_overwritten && source.reads_like(self.program.source(old)) {
            self.keep(old, drops);
            old
        } else {
            let new = self.push(source);
            self.draft.replace(old, new);
            if drops == Drops::Stay && !is_overwritten {
                self.drop_again(old, new);
            }
            new
        };

        // Once the doubles of a save are dropped, they stay dropped like any other statement.
        if let Some(snapshot) = snapshot
            && (is_overwritten || drops == Drops::ComeBack)
        {
            self.saved_files.push(SavedFile {
                snapshot,
                old,
                new,
                drops,
            });
        }
        new
    }

    fn keep(&mut self, unchanged: SourceId, drops: Drops) {
        self.sources.push(unchanged);
        if drops == Drops::ComeBack {
            for statement in self.program.dropped_from(self.program.source(unchanged)) {
                self.draft.restore_statement(statement);
            }
        }
    }

    fn drop_again(&mut self, old: SourceId, new: SourceId) {
        let program = &*self.program;
        let again = carry::dropped_again(
            program,
            program.source(old),
            program.source(new),
            self.terms,
        );
        for statement in again {
            self.draft.drop_statement(statement);
        }
    }

    pub(super) fn push(&mut self, source: Source) -> SourceId {
        let id = self.program.sources.push(source);
        self.sources.push(id);
        id
    }
}

fn not_a_program(name: &str) -> Diagnostic {
    Diagnostic::new(format!("{name} is a table, not a program")).hint(format!(
        "use `:import {name}` at the prompt, or `#input row(column, …) from \"{name}\".` in a program"
    ))
}
