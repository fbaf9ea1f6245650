//! What a loader can be asked for, and the edit that comes of it.

use std::path::Path;

use hashbrown::HashSet;

use super::carry::Doubles;
use super::files::{Named, absolute};
use super::loader::{Errand, Loader};
use super::reader::Text;
use crate::error::{Diagnostic, Error, Result};
use crate::program::edit::Edit;
use crate::program::ids::SourceId;
use crate::program::source::{GroundPin, Origin, Source};
use crate::program::store::Program;
use crate::read::ontology::Ontology;
use crate::read::{File, ending};

/// An edit that is ready to be applied.
pub struct Loaded {
    pub edit: Edit,
    /// What was read for it, changed or not, in the order of reading.
    pub sources: Vec<SourceId>,
}

impl Loader<'_> {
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

    /// Adds an ontology or an alignment that is in no file.
    pub fn add_ontology(&mut self, name: &str, text: &str) -> Result<()> {
        let path = Path::new(name);
        let file = File {
            name: name.into(),
            ending: ending(path),
            bytes: text.into(),
        };
        let source = self.reader().data(&Ontology { path }, file, Origin::Text)?;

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
        })
    }

    fn mistakes(self) -> Error {
        let mut errors = self.messages.errors;

        // The statements that did parse may have mistakes of their own.
        let runs: Vec<_> = self
            .sources
            .iter()
            .flat_map(|&id| self.program.runs_of(self.program.source(id)))
            .collect();
        let checked = self
            .program
            .check_only(&runs, self.terms, self.surroundings.budget);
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

impl Program {
    /// The files and tables that would be active after `edit`.
    fn files_after(&mut self, edit: &Edit) -> HashSet<Origin> {
        self.switch(edit);
        let linked = self.outline.linked().iter();
        let origins = linked.map(|&id| self.source(id).origin().clone()).collect();
        self.switch(&edit.inverse());
        origins
    }
}

#[cfg(test)]
impl crate::program::Program {
    /// The edit that adds a text, for unit tests that have no session.
    pub fn adding(&mut self, text: &str, terms: &mut crate::program::term::Terms) -> Edit {
        let surroundings = super::Surroundings {
            budget: &crate::budget::Budget::unlimited(),
            dialect: None,
            snapshots: &hashbrown::HashMap::new(),
        };
        let text = Text {
            name: "test".into(),
            text: text.to_owned(),
            first_line: 1,
            origin: Origin::Text,
            dialect: Default::default(),
        };

        let mut loader = Loader::new(self, terms, surroundings, Edit::default());
        loader.add_text(text).unwrap();
        loader.finish().unwrap().edit
    }
}
