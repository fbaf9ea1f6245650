//! Loading, reloading and saving.

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashSet;

use super::Session;
use crate::error::{Diagnostic, Error, Result};
use crate::id::Id;
use crate::program::StatementId;
use crate::program::builder::fingerprint;
use crate::program::edit::Edit;
use crate::program::load::{self, Loader, Text, absolute};
use crate::program::source::{Origin, Source, SourceId};
use crate::syntax::ast::{Input, Statement};
use crate::syntax::table::Table;
use crate::syntax::{Dialect, lexer};

/// The first line of a saved program. Its checksum tells whether the rest has been edited since.
fn header(rest: &str) -> String {
    format!("% Saved by foursp, with checksum {}.", fingerprint(rest))
}

fn is_as_saved(bytes: &[u8]) -> bool {
    std::str::from_utf8(bytes)
        .ok()
        .and_then(|text| text.split_once('\n'))
        .is_some_and(|(first, rest)| first == header(rest))
}

pub(crate) struct Saved {
    pub statements: usize,
    /// Where the file's earlier text went, if it would otherwise have been lost.
    pub backup: Option<PathBuf>,
}

impl Session {
    /// Adds a program file. One that is already loaded is read again in its place.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.load_all(&[path.as_ref().to_owned()]).map(drop)
    }

    /// Loads files as one edit, so that one run reports the mistakes of all. Returns how many statements and rows came.
    pub(crate) fn load_all(&mut self, paths: &[PathBuf]) -> Result<usize> {
        let origins: Vec<_> = paths
            .iter()
            .map(|path| Origin::File(absolute(path)))
            .collect();
        let again: Vec<_> = self
            .roots()
            .filter(|(_, source)| origins.contains(&source.origin))
            .map(|(id, _)| id)
            .collect();
        let edit = Edit {
            removed: self.program.with_descendants(again, &[]),
            ..Edit::default()
        };
        let added = self.change(edit, |loader| {
            for path in paths {
                if loader.has(path) {
                    loader.warnings.push(
                        Diagnostic::new(format!("{} is already loaded", path.display())).note(),
                    );
                    continue;
                }
                match loader.file(path, path.to_string_lossy().into()) {
                    Err(Error::Input(errors)) => loader.errors.extend(errors),
                    other => drop(other?),
                }
            }
            Ok(())
        })?;
        Ok(added
            .iter()
            .map(|&id| self.program.sources[id].lines.len())
            .sum())
    }

    fn roots(&self) -> impl Iterator<Item = (SourceId, &Source)> {
        self.program
            .active_sources()
            .into_iter()
            .filter(|(_, source)| source.parent.is_none())
    }

    /// The `#input` that takes every column of a table, for a predicate named after the file.
    pub(crate) fn input_statement(&mut self, path: &Path, name: Option<&str>) -> Result<String> {
        let file = Arc::<str>::from(path.to_string_lossy());
        let columns = Table::new(&load::read(path, &file, &mut Vec::new())?, &file).columns()?;
        let stem = path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase()
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let name = name.map_or_else(
            || {
                if lexer::is_constant(&stem) {
                    stem
                } else {
                    format!("table_{stem}")
                }
            },
            str::to_owned,
        );
        Ok(Statement::Input(Input {
            negative: false,
            name,
            columns,
            path: file.to_string(),
        })
        .to_string())
    }

    /// Reads every file and table again, as one edit, and returns how many there are. What was
    /// added as text stays, and what was dropped stays dropped.
    pub fn reload(&mut self) -> Result<usize> {
        let reads_files = |source: &Source| {
            source.written.iter().any(|written| {
                matches!(
                    written.statement,
                    Statement::Include(_) | Statement::Input(_)
                )
            })
        };
        let roots: Vec<_> = self
            .roots()
            .filter(|(_, source)| matches!(source.origin, Origin::File(_)) || reads_files(source))
            .map(|(id, _)| id)
            .collect();
        let removed = self.program.with_descendants(roots.clone(), &[]);
        let dropped_here = self
            .program
            .dropped
            .iter()
            .filter(|&&id| removed.contains(&self.program.source_id(id)));
        let dropped: HashSet<_> = dropped_here
            .map(|&id| {
                (
                    self.program.source_of(id).name.clone(),
                    self.program.text(id, &self.terms),
                )
            })
            .collect();
        let drop_again = |session: &Session, edit: &mut Edit| {
            for source in edit
                .added
                .iter()
                .map(|&id| &session.program.sources[id])
                .filter(|source| dropped.iter().any(|(file, _)| *file == source.name))
            {
                edit.dropped.extend(
                    session
                        .texts(source)
                        .filter(|(_, text)| dropped.contains(&(source.name.clone(), text.clone())))
                        .map(|(id, _)| id),
                );
            }
            let parents = |id: SourceId| {
                std::iter::successors(session.program.sources[id].parent, |&parent| {
                    session.program.source_of(parent).parent
                })
            };
            edit.added
                .retain(|&id| parents(id).all(|parent| !edit.dropped.contains(&parent)));
        };
        let added = self.change_then(
            Edit {
                removed,
                ..Edit::default()
            },
            |loader| roots.iter().try_for_each(|&id| read_again(loader, id)),
            drop_again,
        )?;
        Ok(added
            .iter()
            .filter(|&&id| {
                matches!(
                    self.program.sources[id].origin,
                    Origin::File(_) | Origin::Table(_)
                )
            })
            .count())
    }

    /// The statements of a source as text, in order.
    pub(crate) fn texts<'s>(
        &'s self,
        source: &'s Source,
    ) -> impl Iterator<Item = (StatementId, String)> + 's {
        let mut facts = vec![None; source.lines.len()];
        for block in &source.facts {
            block.ids.iter().enumerate().for_each(|(row, id)| {
                facts[id.index() - source.first.index()] = Some((block, row))
            });
        }
        source.ids().iter().zip(facts).map(|(id, fact)| match fact {
            Some((block, row)) => (
                id,
                self.program
                    .predicates
                    .source(block.signed, block.row(row), &self.terms)
                    + ".",
            ),
            None => (id, self.program.text(id, &self.terms)),
        })
    }

    /// Writes the rules and hypotheses as one program that needs no other file: included files
    /// and tables are written out. The file is replaced at once or not at all. If it held
    /// anything but an unedited save that this session wrote or loaded, that is kept beside it with the ending `.bak`.
    pub fn save(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.save_reporting(path.as_ref()).map(drop)
    }

    pub(crate) fn save_reporting(&mut self, path: &Path) -> Result<Saved> {
        let (text, statements) = self.as_program()?;
        let failed = |error| Error::io("write", path, error);
        // Through a link, the file that it points to is replaced.
        let target = absolute(path);
        let has_source = |origin: Origin| {
            self.program
                .sources
                .iter()
                .any(|source| source.origin == origin)
        };
        if load::is_table(path) || has_source(Origin::Table(target.clone())) {
            return Err(Diagnostic::new(format!(
                "{} is the name of a table, not of a program",
                path.display()
            ))
            .hint("save to a .4sp file")
            .into());
        }
        let is_known = self.saved.contains(&target) || has_source(Origin::File(target.clone()));
        let mut backup = None;
        if target.is_file()
            && std::fs::read(&target).is_ok_and(|old| {
                !(old.is_empty() || old == text.as_bytes() || (is_known && is_as_saved(&old)))
            })
        {
            let names = (0..).map(|n| {
                PathBuf::from(format!(
                    "{}.bak{}",
                    path.display(),
                    if n == 0 { String::new() } else { n.to_string() }
                ))
            });
            backup = names.take(10_000).find(|name| !name.exists());
            backup
                .iter()
                .try_for_each(|backup| std::fs::copy(&target, backup).map(drop))
                .map_err(failed)?;
        }
        write_atomically(&target, text.as_bytes()).map_err(failed)?;
        self.saved.insert(absolute(path));
        Ok(Saved { statements, backup })
    }

    fn as_program(&self) -> Result<(String, usize)> {
        let (mut text, mut count) = (String::new(), 0);
        if self
            .program
            .active()
            .any(|written| written.statement.has_disjunctive_body())
        {
            // `;` must stay OR whatever the file comes to be called.
            let _ = writeln!(text, "{}", Statement::Dialect(Dialect::FourSp));
        }
        let mut sources = self.program.active_sources();
        sources.sort_by_key(|(_, source)| source.origin == Origin::Overrides);
        let mut heading = None;
        for (_, source) in sources {
            let mut cells = source
                .facts
                .iter()
                .flat_map(|facts| &facts.arguments)
                .filter(|_| source.is_table());
            if let Some(&cell) = cells.find(|cell| self.program.constants.contains_key(*cell)) {
                let message = format!(
                    "cannot save: the cell `{}` of {} would be read as the `#const` of that name",
                    self.terms.show(cell),
                    source.name
                );
                return Err(Diagnostic::new(message).hint("rename the constant").into());
            }
            let is_written_out = |id| {
                source.written(id).is_some_and(|written| {
                    matches!(
                        written.statement,
                        Statement::Include(_) | Statement::Input(_)
                    )
                })
            };
            for (id, statement) in self
                .texts(source)
                .filter(|&(id, _)| !self.program.dropped.contains(&id) && !is_written_out(id))
            {
                if heading.replace(&source.name) != Some(&source.name) {
                    let _ = write!(
                        text,
                        "\n% From {}\n",
                        source.name.replace(char::is_control, " ")
                    );
                }
                let line = if source.is_table() {
                    format!("  % line {}", source.location(id).line)
                } else {
                    String::new()
                };
                let _ = writeln!(text, "{statement}{line}");
                count += 1;
            }
        }
        Ok((format!("{}\n{text}", header(&text)), count))
    }
}

fn read_again(loader: &mut Loader<'_>, id: SourceId) -> Result<()> {
    let Source {
        name,
        origin,
        dialect,
        rank,
        text,
        first_line,
        ..
    } = &loader.program.sources[id];
    let (rank, first) = (*rank, loader.program.sources.len());
    let text = match origin {
        Origin::File(path) if loader.has(path) => return Ok(()),
        Origin::File(path) => load::read(path, name, &mut loader.warnings)?,
        _ => text.clone(),
    };
    loader.text(Text {
        name: name.clone(),
        text,
        first_line: *first_line,
        origin: origin.clone(),
        dialect: *dialect,
    })?;
    loader.program.sources[first..]
        .iter_mut()
        .for_each(|source| source.rank = rank);
    Ok(())
}

/// Writes beside the file and then renames, so that a failure leaves the old file whole.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let old = std::fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe is written to, not replaced.
        return std::fs::write(path, bytes);
    } else if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(std::io::ErrorKind::PermissionDenied.into());
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    std::fs::metadata(folder)?;
    let mut file = tempfile::Builder::new()
        .prefix(".foursp")
        .make_in(folder, |name| std::fs::File::create_new(name))?;
    file.write_all(bytes)?;
    old.iter()
        .try_for_each(|old| file.as_file().set_permissions(old.permissions()))?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}
