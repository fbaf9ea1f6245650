//! Follows `#include` and `#input`. One edit reads each file at most once.

use std::collections::VecDeque;
use std::path::Path;

use super::files::{Named, absolute};
use super::loader::{Errand, Loader};
use super::reader::Text;
use crate::error::{self, Error, Result};
use crate::program::ids::{SourceId, StatementId};
use crate::program::library;
use crate::program::source::{Origin, Source};
use crate::read::File;
use crate::syntax::Dialect;
use crate::syntax::ast::{Input, Statement};

impl Loader<'_> {
    /// Reads all that `root` leads to, breadth first.
    pub(super) fn follow(&mut self, root: SourceId, errand: Errand) -> Result<()> {
        let mut queue = VecDeque::from([root]);
        while let Some(from) = queue.pop_front() {
            let links: Vec<_> = self
                .program
                .source(from)
                .all_written()
                .iter()
                .filter(|written| written.is_link())
                .filter(|written| !self.draft.is_dropped(written.id, self.program))
                .map(|written| (written.id, written.statement.clone()))
                .collect();

            for (link, statement) in links {
                let known = self.sources.len();
                let target = match &statement {
                    Statement::Input(input) => self.input(from, input, errand),
                    Statement::Include(path) => self.include(link, path, errand),
                    Statement::IncludeOwl => self.library(),
                    _ => continue,
                };
                match target {
                    Ok(target) => self.draft.link(link, target),
                    Err(Error::Input(errors)) => self.messages.errors.extend(errors),
                    Err(Error::Io { path, source, .. }) => {
                        let message = format!("cannot read {path}: {}", error::cause(&source));
                        let error = self.program.about(link, message);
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
        let file = self.find_included(link, path);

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

    /// The first place that has the file, or else the one to name in the error.
    fn find_included(&mut self, link: StatementId, path: &str) -> Named {
        let source = self.program.source_of(link);
        let own = beside(source, path);
        let working = in_working_folder(path);
        if !working.path.exists() {
            if own.path.exists() || source.dialect() != Dialect::Clingo {
                return own;
            }
            return on_clingo_path(path).unwrap_or(own);
        }
        if !own.path.exists() {
            return working;
        }
        if source.dialect() != Dialect::Clingo || absolute(&own.path) == absolute(&working.path) {
            return own;
        }

        let message = format!(
            "{path} is read from the working folder, as clingo reads it, and not from {}",
            own.name
        );
        let warning = self.program.about(link, message);
        self.messages.warnings.push(warning);
        working
    }

    /// Every ontology leads to it, so it is no news that it is there already.
    fn library(&mut self) -> Result<SourceId> {
        let known = self.files.get(&Origin::Library).copied();
        if let Some(known) = known.or(self.program.outline.reading_of(&Origin::Library)) {
            return Ok(known);
        }

        let source = self.reader().program(Text {
            name: library::NAME.into(),
            text: library::TEXT.to_owned(),
            first_line: 1,
            origin: Origin::Library,
            dialect: Dialect::FourSp,
        })?;
        Ok(self.take_in(source, Errand::Add))
    }

    fn input(&mut self, from: SourceId, input: &Input, errand: Errand) -> Result<SourceId> {
        let file = beside(self.program.source(from), &input.path);
        let arity = input.selection.columns.len();
        let signed = self
            .program
            .predicates
            .intern(input.negative, &input.name, arity);
        let origin = Origin::Table {
            path: absolute(&file.path),
            signed,
            selection: Box::new(input.selection.clone()),
        };
        if let Some(&known) = self.files.get(&origin) {
            return Ok(known);
        }

        let name = match self.reloaded(&origin, errand) {
            Some(old) => old.file_name().clone(),
            None => file.name,
        };
        let source = self
            .reader()
            .data(input, File::open(&file.path, &name)?, origin)?;
        Ok(self.take_in(source, errand))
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

/// The file in the first folder of `CLINGOPATH` that has it.
fn on_clingo_path(path: &str) -> Option<Named> {
    let folders = std::env::var_os("CLINGOPATH")?;
    let mut candidates = std::env::split_paths(&folders).map(|folder| folder.join(path));
    let path = candidates.find(|candidate| candidate.exists())?;
    Some(Named {
        name: path.to_string_lossy().into(),
        path,
    })
}

fn in_working_folder(path: &str) -> Named {
    Named {
        path: path.into(),
        name: path.into(),
    }
}
