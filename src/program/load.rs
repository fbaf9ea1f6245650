//! Reads texts, and the files and tables that they lead to, and works out the edit that adds them.
//! One edit reads each file at most once. A file that reads as it did stays the source that it was.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::carry::{self, Doubles, Drops, SavedFile, Snapshot};
use super::draft::Draft;
use super::edit::Edit;
pub use super::files::{absolute, is_table, read};
use super::ids::{SourceId, StatementId};
use super::reader::{Messages, Reader, Text};
use super::source::{GroundPin, Origin, Source};
use super::store::Program;
use super::term::Terms;
use crate::budget::Budget;
use crate::error::{self, Diagnostic, Error, Result};
use crate::id::Id;
use crate::syntax::ast::{Input, Statement};
use crate::syntax::{Dialect, Fault};

/// What reading needs to know of its session.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub budget: &'a Budget,
    /// Overrules what file names say.
    pub dialect: Option<Dialect>,
    /// The last save into each file that was loaded at the time.
    pub snapshots: &'a HashMap<PathBuf, Snapshot>,
}

/// An edit that is ready to be applied.
pub struct Loaded {
    pub edit: Edit,
    /// What was read for it, changed or not, in the order of reading.
    pub sources: Vec<SourceId>,
    pub warnings: Vec<Diagnostic>,
}

/// Why sources are being followed, which decides what becomes of the files that are active already.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Errand {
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

/// Where a file is, and what messages call it.
struct Named {
    path: PathBuf,
    name: Arc<str>,
}

pub struct Loader<'a> {
    program: &'a mut Program,
    terms: &'a mut Terms,
    surroundings: Surroundings<'a>,
    draft: Draft,
    messages: Messages,

    /// In the order of reading.
    sources: Vec<SourceId>,
    /// The files and tables among them.
    files: HashMap<Origin, SourceId>,
    /// The source whose `#include` first led to each.
    includers: HashMap<SourceId, SourceId>,
    saved_files: Vec<SavedFile<'a>>,
}

/// What can be asked for.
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

    /// Adds a text that is in no file.
    pub fn add_text(&mut self, text: Text) -> Result<()> {
        let source = self.reader().program(text)?;
        // A line with only a comment is no edit.
        if source.ids().is_empty() {
            return Ok(());
        }
        let id = self.push(source);
        self.draft.add_root(id);
        self.follow(id, Errand::Add)
    }

    /// Adds hypotheses on ground literals.
    pub fn add_pins(&mut self, name: &str, origin: Origin, pins: Vec<GroundPin>) {
        let mut source = Source::new(name.into(), origin, self.next_statement());
        for pin in pins {
            source.push_pin(pin);
        }
        let id = self.push(source);
        self.draft.add_root(id);
    }

    /// Adds a program file. If it is active, it and all that it leads to are read again in place.
    pub fn load(&mut self, path: &Path) -> Result<()> {
        let origin = Origin::File(absolute(path));
        if let Some(&id) = self.files.get(&origin) {
            let note = Diagnostic::new(format!("{} is already loaded", path.display())).note();
            self.messages.warnings.push(note);
            self.draft.add_root(id);
            return Ok(());
        }

        let errand = match self.program.outline.reading_of(&origin) {
            Some(_) => Errand::LoadAgain,
            None => Errand::Add,
        };
        let file = Named {
            path: path.to_owned(),
            name: path.to_string_lossy().into(),
        };
        match self.read_program(file, errand) {
            Ok(id) => {
                self.draft.add_root(id);
                self.follow(id, errand)
            }
            Err(Error::Input(errors)) => {
                self.messages.errors.extend(errors);
                Ok(())
            }
            Err(other) => Err(other),
        }
    }

    /// Reads every active file and table again.
    pub fn reload(&mut self) -> Result<()> {
        for (_, root) in Vec::from_iter(self.program.outline.linked_roots()) {
            let source = self.program.source(root);
            let id = match source.origin() {
                origin if self.files.contains_key(origin) => continue,
                Origin::File(path) => {
                    let file = Named {
                        path: path.clone(),
                        name: source.name().clone(),
                    };
                    self.read_program(file, Errand::Reload)?
                }
                _ => root,
            };
            self.follow(id, Errand::Reload)?;
        }
        Ok(())
    }

    /// The edit, or all the mistakes that were met.
    pub fn finish(mut self) -> Result<Loaded> {
        if !self.messages.errors.is_empty() {
            return Err(self.mistakes());
        }
        self.resolve_doubles();
        Ok(Loaded {
            edit: self.draft.to_edit(self.program),
            sources: self.sources,
            warnings: self.messages.warnings,
        })
    }

    fn mistakes(self) -> Error {
        let mut errors = self.messages.errors;

        // The statements that did parse may have mistakes of their own.
        let runs: Vec<_> = (self.sources.iter())
            .flat_map(|&id| self.program.runs_of(self.program.source(id)))
            .collect();
        let checked = (self.program).check_only(&runs, self.terms, self.surroundings.budget);
        if let Err(Error::Input(more)) = checked {
            errors.extend(more);
        }

        errors.sort_by_cached_key(|error| {
            let place = error.location.as_ref()?;
            let is_its_source = |&id: &SourceId| *self.program.source(id).name() == place.file;
            Some((self.sources.iter().position(is_its_source), place.line))
        });
        Error::Input(errors)
    }

    fn resolve_doubles(&mut self) {
        if self.saved_files.is_empty() {
            return;
        }
        let edit = self.draft.to_edit(self.program);
        let remaining = self.program.files_after(&edit);
        let mut doubles = Doubles::new(self.program, self.terms, remaining);
        for file in &self.saved_files {
            doubles.resolve(file, &mut self.draft);
        }
    }
}

/// Following links.
impl Loader<'_> {
    /// Reads all that `root` leads to, breadth first.
    fn follow(&mut self, root: SourceId, errand: Errand) -> Result<()> {
        let mut queue = VecDeque::from([root]);
        while let Some(from) = queue.pop_front() {
            let links: Vec<_> = (self.program.source(from).all_written().iter())
                .filter(|written| written.is_link())
                .filter(|written| !self.draft.is_dropped(written.id, self.program))
                .map(|written| (written.id, written.span, written.statement.clone()))
                .collect();

            for (link, span, statement) in links {
                let known = self.sources.len();
                let target = match &statement {
                    Statement::Input(input) => self.input(from, input, errand),
                    Statement::Include(path) => self.include(link, path, errand),
                    _ => continue,
                };
                match target {
                    Ok(target) => self.draft.link(link, target),
                    Err(Error::Input(errors)) => self.messages.errors.extend(errors),
                    Err(Error::Io { path, source, .. }) => {
                        let message = format!("cannot read {path}: {}", error::cause(&source));
                        let error = self.program.locate(link, Fault::new(span, message));
                        self.messages.errors.push(error);
                    }
                    Err(other) => return Err(other),
                }
                queue.extend(&self.sources[known..]);
            }
        }
        Ok(())
    }

    /// A file is read once, as in clingo, which also ends a cycle.
    fn include(&mut self, link: StatementId, path: &str, errand: Errand) -> Result<SourceId> {
        let from = self.program.source_id(link);
        let mut file = beside(self.program.source(from), path);
        // clingo also looks in the working folder.
        if !file.path.exists() && Path::new(path).exists() {
            file = in_working_folder(path);
        }

        let origin = Origin::File(absolute(&file.path));
        let mut known = self.files.get(&origin).copied();
        if errand == Errand::Add {
            known = known.or(self.program.outline.reading_of(&origin));
        }
        let Some(known) = known else {
            let id = self.read_program(file, errand)?;
            self.includers.insert(id, from);
            return Ok(id);
        };

        let mut chain = std::iter::successors(Some(&from), |&id| self.includers.get(id));
        let reason = if chain.any(|&id| id == known) {
            "this `#include` closes a cycle"
        } else {
            "it is already loaded"
        };
        let message = format!("{} is not read again: {reason}", file.name);
        let warning = self.program.about(link, message);
        self.messages.warnings.push(warning);
        Ok(known)
    }

    fn input(&mut self, from: SourceId, input: &Input, errand: Errand) -> Result<SourceId> {
        let file = beside(self.program.source(from), &input.path);
        let arity = input.columns.len();
        let signed = (self.program.predicates).intern(input.negative, &input.name, arity);
        let origin = Origin::Table {
            path: absolute(&file.path),
            signed,
            columns: input.columns.clone(),
        };
        if let Some(&known) = self.files.get(&origin) {
            return Ok(known);
        }

        let name = match self.reloaded(&origin, errand) {
            Some(old) => old.name().clone(),
            None => file.name,
        };
        let text = read(&file.path, &name, &mut self.messages.warnings)?;
        let mut source = Source::new(name, origin, self.next_statement());
        (self.reader()).table(&text, signed, &input.columns, &mut source)?;
        Ok(self.take_in(source, errand))
    }
}

/// Making sources.
impl Loader<'_> {
    fn next_statement(&self) -> StatementId {
        StatementId::new(self.program.statement_count())
    }

    fn reader(&mut self) -> Reader<'_> {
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
    fn reloaded(&self, origin: &Origin, errand: Errand) -> Option<&Source> {
        if errand != Errand::Reload {
            return None;
        }
        let id = self.program.outline.reading_of(origin)?;
        Some(self.program.source(id))
    }

    fn read_program(&mut self, file: Named, errand: Errand) -> Result<SourceId> {
        if is_table(&file.path) {
            return Err(not_a_program(&file.name).into());
        }
        let origin = Origin::File(absolute(&file.path));
        let by_name = Dialect::of_file(Path::new(&*file.name));
        let (name, dialect) = match self.reloaded(&origin, errand) {
            Some(old) => (old.name().clone(), old.dialect()),
            None => (file.name, self.surroundings.dialect.unwrap_or(by_name)),
        };

        let text = Text {
            text: read(&file.path, &name, &mut self.messages.warnings)?,
            name,
            first_line: 1,
            origin,
            dialect,
        };
        let source = self.reader().program(text)?;
        Ok(self.take_in(source, errand))
    }

    /// Puts a reading of a file or a table in the place of the active one, if there is one.
    fn take_in(&mut self, source: Source, errand: Errand) -> SourceId {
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

        if let Some(snapshot) = snapshot {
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

    fn push(&mut self, source: Source) -> SourceId {
        let id = SourceId::new(self.program.sources.len());
        self.program.sources.push(source);
        self.sources.push(id);
        id
    }
}

impl Program {
    /// The id that the next source will get.
    pub fn next_source(&self) -> SourceId {
        SourceId::new(self.sources.len())
    }

    /// Forgets the sources from `first` on, which were read for an edit that failed.
    pub fn forget_sources(&mut self, first: SourceId) {
        self.sources.truncate(first.index());
    }

    /// The files and tables that would be active after `edit`.
    fn files_after(&mut self, edit: &Edit) -> HashSet<Origin> {
        self.switch(edit);
        let linked = self.outline.linked().iter();
        let origins = linked.map(|&id| self.source(id).origin().clone()).collect();
        self.switch(&edit.inverse());
        origins
    }
}

/// The file that a statement of `source` means by `path`.
fn beside(source: &Source, path: &str) -> Named {
    let Origin::File(own_path) = source.origin() else {
        return in_working_folder(path);
    };
    let sibling = |file: &Path| file.parent().unwrap_or(file).join(path);
    Named {
        path: sibling(own_path),
        name: sibling(Path::new(&**source.name()))
            .to_string_lossy()
            .into(),
    }
}

fn in_working_folder(path: &str) -> Named {
    Named {
        path: path.into(),
        name: path.into(),
    }
}

fn not_a_program(name: &str) -> Diagnostic {
    Diagnostic::new(format!("{name} is a table, not a program")).hint(format!(
        "use `:import {name}` at the prompt, or `#input row(column, …) from \"{name}\".` in a program"
    ))
}
