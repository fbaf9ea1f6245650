//! Loading, importing, reloading and saving.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::history::Deed;
use super::state::Session;
use super::write::{Destination, Replacement};
use crate::error::{Diagnostic, Error, Result};
use crate::program::builder::fingerprint;
use crate::program::edit::Edit;
use crate::program::load::{self, Loader, Snapshot, Text};
use crate::program::source::{Origin, Source};
use crate::program::{Program, SourceId};
use crate::read::ontology::{has_ontology_ending, is_ontology};
use crate::read::table::{Wishes, whole_table};
use crate::read::{File, ending};
use crate::syntax::ast::Input;
use crate::syntax::{Dialect, lexer};

pub(crate) struct Imported {
    /// The `#input` that was added.
    pub statement: String,
    pub facts: usize,
}

pub(crate) struct Saved {
    pub written: Written,
    pub kept: Kept,
}

/// What a save wrote, and how many of them.
pub(crate) enum Written {
    Statements(usize),
    Mappings(usize),
}

/// What a save left on the disk.
pub(crate) enum Kept {
    /// It went to a device or a pipe.
    Nothing,
    File,
    /// The file's earlier text, which would otherwise have been lost, is in this one.
    FileAndBackup(PathBuf),
}

/// Reading.
impl Session {
    /// Adds a program, an ontology or an alignment. One that is already loaded is read again in
    /// its place, with all that it includes, and what was dropped from those comes back.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.load_all(&[path.as_ref().to_owned()])?;
        Ok(())
    }

    /// Loads files as one edit, so that one run reports the mistakes of all. Returns how many
    /// statements and rows they have.
    pub(crate) fn load_all(&mut self, paths: &[PathBuf]) -> Result<usize> {
        let is_again = paths.iter().any(|path| self.program.is_loaded(path));
        let describe = |program: &Program, sources: &[SourceId]| {
            let name = program.source(*sources.first()?).name().clone();
            Some(if is_again {
                Deed::Reloading(name)
            } else {
                Deed::Loading(name)
            })
        };
        let read = |loader: &mut Loader<'_>| {
            for path in paths {
                loader.load(path)?;
            }
            Ok(())
        };

        let sources = self.change(Edit::default(), read, describe)?;
        Ok(sources.iter().map(|&id| self.size_of(id)).sum())
    }

    fn size_of(&self, source: SourceId) -> usize {
        let source = self.program.source(source);
        match source.origin() {
            Origin::Library => 0,
            _ if source.is_data() => source.blocks().iter().map(|facts| facts.ids.len()).sum(),
            _ => source.ids().len(),
        }
    }

    /// Reads every file and table again, as one edit, and returns how many there are. What was
    /// added as text stays, and what was dropped stays dropped.
    pub fn reload(&mut self) -> Result<usize> {
        // It counts as an edit even if no file has changed, so that undo does what is expected.
        let describe = |program: &Program, sources: &[SourceId]| {
            let first = program.source(*sources.first()?);
            Some(Deed::Reloading(first.name().clone()))
        };
        let sources = self.change(Edit::default(), |loader| loader.reload(), describe)?;
        Ok(sources.len())
    }

    /// Adds the `#input` that takes every column of a table, as if it stood on `line` of `name`.
    /// Without a `predicate`, the file gives it its name.
    pub(crate) fn import(
        &mut self,
        name: &str,
        line: u32,
        path: &Path,
        predicate: Option<&str>,
        wishes: &Wishes,
    ) -> Result<Imported> {
        let file = Arc::<str>::from(path.to_string_lossy());
        let content = File::open(path, &file)?;
        // JSON-LD is also JSON, whose records may be what is wanted.
        if is_ontology(&content) && !load::is_table(path) {
            let error = Diagnostic::new(format!("{file} is no table, but XML or RDF"));
            return Err(error
                .hint(format!("`:load {file}` reads an ontology or an alignment"))
                .into());
        }

        let mut notes = Vec::new();
        let input = Input {
            negative: false,
            name: predicate.map_or_else(|| predicate_for(path), str::to_owned),
            selection: whole_table(content, wishes, &mut notes)?,
            path: file.to_string(),
        };

        let statement = input.to_string();
        let text = Text {
            name: name.into(),
            text: statement.clone(),
            first_line: line,
            origin: Origin::Text,
            dialect: Dialect::FourSp,
        };
        let sources = self.add_text(Edit::default(), text)?;
        let facts = sources.last().map_or(0, |&table| self.size_of(table));
        self.warnings.extend(notes);
        Ok(Imported { statement, facts })
    }

    /// The text of a file that is no program, such as clingo's output.
    pub(crate) fn read_file(&self, name: &str) -> Result<String> {
        load::read(Path::new(name), &name.into(), &mut Vec::new())
    }
}

/// `Flight times.csv` gives `flight_times`.
fn predicate_for(table: &Path) -> String {
    let file = table.file_name().unwrap_or_default().to_string_lossy();
    let file = file.to_lowercase();
    let unpacked = Path::new(file.strip_suffix(".gz").unwrap_or(&file));

    let stem = unpacked.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if lexer::is_constant(&name) {
        name
    } else {
        format!("table_{name}")
    }
}

/// Writing.
impl Session {
    /// Writes the rules and hypotheses as one program that needs no other file: included files
    /// and tables are written out. The file is replaced at once or not at all. If it held
    /// anything but an unedited save that this session wrote or loaded, that is kept beside it
    /// with the ending `.bak`.
    ///
    /// If an alignment is loaded and `path` ends in `.rdf` or `.xml`, only that is written: as it
    /// came, without the mappings that are dropped.
    pub fn save(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.save_reporting(path.as_ref())?;
        Ok(())
    }

    pub(crate) fn save_reporting(&mut self, path: &Path) -> Result<Saved> {
        if self.program.has_library() && has_ontology_ending(&ending(path)) {
            return self.save_alignment(path, None);
        }

        let export = self.program.export(&self.terms)?;
        let text = format!("{}\n{}", header(&export.text), export.text);
        let written = Written::Statements(export.statements.len());

        let failed = |error| Error::io("write", path, error);
        let destination = Destination::of(path).map_err(failed)?;
        let Destination::File(target) = destination else {
            destination.write(text.as_bytes()).map_err(failed)?;
            let kept = Kept::Nothing;
            return Ok(Saved { written, kept });
        };

        let was_table = self.program.readings_of(&target).any(Source::is_data);
        if was_table || load::is_table(path) || load::is_table(&target) {
            let message = format!(
                "{} is the name of a table, not of a program",
                path.display()
            );
            return Err(Diagnostic::new(message).hint("save to a .4sp file").into());
        }
        let kept = self.replace(path, &target, &text).map_err(failed)?;

        if self.program.is_loaded(&target) {
            let snapshot = Snapshot::new(&self.program, export.statements);
            self.snapshots.insert(target.clone(), snapshot);
        } else {
            self.snapshots.remove(&target);
        }
        self.saved.insert(target);
        Ok(Saved { written, kept })
    }

    /// Writes a text that is no program, with the same care.
    pub(super) fn write_text(&self, path: &Path, text: &str) -> Result<Kept> {
        let written = Destination::of(path).and_then(|destination| match destination {
            Destination::File(target) => self.replace(path, &target, text),
            other => other.write(text.as_bytes()).map(|()| Kept::Nothing),
        });
        written.map_err(|error| Error::io("write", path, error))
    }

    /// Puts `text` into the file `target`, which the user calls `name`.
    fn replace(&self, name: &Path, target: &Path, text: &str) -> io::Result<Kept> {
        let old = match std::fs::read(target) {
            Ok(old) => old,
            Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
            Err(error) => return Err(error),
        };
        let is_known = self.saved.contains(target) || self.program.has_read(target);
        let is_no_loss =
            old.is_empty() || old == text.as_bytes() || (is_known && is_as_saved(&old));

        let replacement = Replacement::prepare(target, text.as_bytes())?;
        if is_no_loss {
            replacement.finish()?;
            return Ok(Kept::File);
        }
        let backup = replacement.finish_with_backup(name, &old)?;
        Ok(Kept::FileAndBackup(backup))
    }
}

/// The first line of a saved program. Its checksum tells whether the rest has been edited since.
fn header(rest: &str) -> String {
    format!("% Saved by foursp, with checksum {}.", fingerprint(rest))
}

fn is_as_saved(bytes: &[u8]) -> bool {
    let Ok(text) = std::str::from_utf8(bytes) else {
        return false;
    };
    text.split_once('\n')
        .is_some_and(|(first, rest)| first == header(rest))
}
