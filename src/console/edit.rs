//! The commands that change the program. Each returns the words that confirm it.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::command::{Command, Format, Import};
use super::examples;
use super::state::{Console, Done, pick};
use crate::error::{Diagnostic, Error};
use crate::render::diagnostic;
use crate::search::adopt::Fit;
use crate::session::{Deed, Kept, Saved, Subject, Written};
use crate::syntax::Dialect;
use crate::words::{counted, joined, shortened};

impl Console {
    pub(super) fn edit(&mut self, command: Command) -> Done {
        // What a file holds is not lost on leaving.
        let is_on_file = matches!(
            command,
            Command::Load(_) | Command::Example(_) | Command::Reload
        );
        let before = self.session.revision();

        let confirmation = self.make(command)?;
        if self.session.revision() != before && !is_on_file && !self.quiet {
            self.unsaved = true;
        }
        match confirmation {
            Some(words) => self.confirm(&words),
            None => Ok(()),
        }
    }

    /// There are no words for an edit that is all there in what was typed.
    pub(super) fn make(&mut self, command: Command) -> Done<Option<String>> {
        let (name, line) = self.place;
        let silent = |made: Result<(), Error>| Ok(made.map(|()| None)?);
        let words = match command {
            Command::Add(text) => return silent(self.session.add_named(name, line, &text, None)),
            Command::Define(name, value) => return silent(self.session.define(&name, &value)),
            Command::Hyp(text) => return silent(self.session.pin_named(name, line, &text)),
            Command::Unhyp(Some(text)) => return silent(self.session.unpin(&text)),
            Command::Suspect(text) => return silent(self.session.suspect_named(name, line, &text)),

            Command::Unhyp(None) => self.unpin_all()?,
            Command::Unsuspect(text) => self.unsuspect(text.as_deref())?,
            Command::Drop(text) => self.drop(&text)?,
            Command::Reset => self.reset()?,
            Command::Undo => self.undo()?,
            Command::Redo => self.redo()?,
            Command::Mark(name) => self.mark(&name),

            Command::Load(paths) => self.load(&paths)?,
            Command::Import(import) => self.import(&import)?,
            Command::Example(Some(name)) => self.example(&name)?,
            Command::Reload => self.reload()?,
            Command::Save(path) => self.save(&path)?,

            Command::Apply(number) => self.apply(number)?,
            Command::Use(number) => self.use_model(number)?,
            Command::Adopt(text) => self.adopt(&text)?,

            // These are no edits, and `execute` passes them elsewhere.
            Command::Example(None) | Command::Set(_) | Command::Ask(_) => return Ok(None),
        };
        Ok(Some(words))
    }
}

/// Dropping, and the history.
impl Console {
    fn unpin_all(&mut self) -> Done<String> {
        let count = self.session.unpin_all()?;
        Ok(format!("Unpinned {}.", counted(count, "hypothesis")))
    }

    fn unsuspect(&mut self, text: Option<&str>) -> Done<String> {
        let count = self.session.unsuspect(text)?;
        Ok(format!("Withdrew {}.", counted(count, "suspicion")))
    }

    /// `text` has statements, or their numbers.
    fn drop(&mut self, text: &str) -> Done<String> {
        let words = text.split([' ', ',']).filter(|word| !word.is_empty());
        let dropped = match words.map(str::parse).collect::<Result<Vec<_>, _>>() {
            Ok(numbers) => self.session.drop_by_number(&numbers)?,
            Err(_) => self.session.drop_by_text(text)?,
        };
        Ok(format!("Dropped {}", self.subject_in_words(dropped)))
    }

    fn reset(&mut self) -> Done<String> {
        self.session.reset()?;
        Ok("The program is empty; `:undo` brings it back.".to_owned())
    }

    fn undo(&mut self) -> Done<String> {
        let Some(deed) = self.session.deed_to_undo() else {
            let mut error = Diagnostic::new("there is nothing to undo");
            if !self.session.has_whole_history() {
                error = error.hint("the history does not reach back to earlier edits");
            }
            return Err(error.into());
        };
        let words = format!("Undid {}", self.deed_in_words(deed));
        self.session.undo()?;
        Ok(words)
    }

    fn redo(&mut self) -> Done<String> {
        let Some(deed) = self.session.deed_to_redo() else {
            return Err(Diagnostic::new("there is nothing to redo").into());
        };
        let words = format!("Redid {}", self.deed_in_words(deed));
        self.session.redo()?;
        Ok(words)
    }

    fn mark(&mut self, name: &str) -> String {
        self.session.mark(name);
        format!("`:diff {name}` will compare with this state.")
    }

    /// The end of a sentence, with its full stop.
    pub(super) fn deed_in_words(&self, deed: &Deed) -> String {
        match deed {
            Deed::Adding(subject) => format!("adding {}", self.subject_in_words(*subject)),
            Deed::Dropping(subject) => format!("dropping {}", self.subject_in_words(*subject)),
            Deed::Loading(name) => format!("loading {name}."),
            Deed::Reloading(name) => format!("reloading {name}."),
            Deed::Adopting { .. } => "adopting a model.".to_owned(),
            Deed::Repairing => "the repair.".to_owned(),
            Deed::Reset => "the reset.".to_owned(),
        }
    }

    fn subject_in_words(&self, subject: Subject) -> String {
        match subject {
            Subject::One(statement) => shortened(&self.session.text_of(statement), 120),
            Subject::Several(count) => counted(count, "statement") + ".",
        }
    }
}

/// Files and examples.
impl Console {
    fn load(&mut self, paths: &[PathBuf]) -> Done<String> {
        let had_library = self.session.program().has_library();
        let statements = counted(self.session.load_all(paths)?, "statement");
        let files = joined(paths.iter().map(|path| path.display()), ", ");

        let mut words = format!("Loaded {statements} from {files}.");
        if !had_library && self.session.program().has_library() {
            words += " Try `?- unsatisfiable(C).` or `:conflicts`.";
        }
        Ok(words)
    }

    fn import(&mut self, import: &Import) -> Done<String> {
        let (name, line) = self.place;
        let predicate = import.predicate.as_deref();
        let imported = self
            .session
            .import(name, line, &import.path, predicate, &import.wishes)?;
        let facts = counted(imported.facts, "fact");
        Ok(format!("Imported {facts} by {}", imported.statement))
    }

    fn reload(&mut self) -> Done<String> {
        let files = counted(self.session.reload()?, "file");
        Ok(format!("Read {files} again."))
    }

    fn save(&mut self, path: &Path) -> Done<String> {
        let saved = self.session.save_reporting(path)?;
        if matches!(saved.written, Written::Statements(_)) && !matches!(saved.kept, Kept::Nothing) {
            self.unsaved = false;
        }
        Ok(saved_in_words(&saved, path))
    }

    pub(super) fn list_examples(&mut self) -> Done {
        if self.format == Format::Json {
            let names: Vec<_> = examples::ALL.iter().map(|example| example.name()).collect();
            return self.print_json(&json!({ "examples": names }));
        }

        let mut lines = String::new();
        for example in examples::ALL.iter() {
            let name = format!("{:<12}", example.name());
            lines += &self.style.hanging(&name, example.summary());
        }
        self.print(&(lines + "`:example NAME` loads one.\n"))
    }

    fn example(&mut self, name: &str) -> Done<String> {
        let mut all = examples::ALL.iter();
        let Some(example) = all.find(|example| example.name() == name || example.file == name)
        else {
            let error = Diagnostic::new(format!("there is no example `{name}`"))
                .hint("`:example` lists them")
                .suggest(name, examples::ALL.iter().map(|example| example.name()));
            return Err(error.into());
        };

        let mut words = format!("Loaded {}. {}", example.file, example.suggestion());
        if self.session.numbered().next().is_some() {
            words += " It was added to what was there; `:reset` starts afresh.";
        }
        if !example.includes.is_empty() {
            self.session.add_ontologies(example.includes)?;
            return Ok(words);
        }

        let dialect = Dialect::of_file(Path::new(example.file));
        self.session
            .add_named(example.file, 1, example.text, Some(dialect))?;
        Ok(words)
    }
}

/// Taking up what a search found.
impl Console {
    fn apply(&mut self, number: usize) -> Done<String> {
        let repair = pick(&self.repairs, number, "repair", ":fix")?;
        self.session.repair(repair)?;
        let changes = counted(repair.changes.len(), "change");
        Ok(format!("Made {changes}; `:diff` shows the effect."))
    }

    fn use_model(&mut self, number: usize) -> Done<String> {
        let candidate = pick(&self.candidates, number, "model", ":models")?;
        self.session.use_model(candidate)?;
        Ok(format!(
            "Model {number} is now the current one; `:undo` frees its hypotheses."
        ))
    }

    /// `text` is the answer itself, or the name of a file with clingo's output.
    fn adopt(&mut self, text: &str) -> Done<String> {
        let name = text.trim_matches(['"', '\'']);
        let fit = if looks_like_file(name) || Path::new(name).is_file() {
            let answer = self.session.read_file(name)?;
            self.session.adopt_answer(&answer)?
        } else {
            self.session.adopt_answer(text)?
        };

        if self.session.summary()?.has_conflicts() {
            let warning = Diagnostic::new("these atoms are no answer set of the program")
                .hint("`:conflicts` shows what they break");
            self.output
                .message(&diagnostic::warning(&warning, self.style));
        }

        let done = "That answer is now the current model; `:undo` frees its hypotheses.";
        Ok(match fit {
            Fit::Alone => done.to_owned(),
            Fit::OneOfSeveral => format!(
                "{done} Other models show the same, so what `#show` hides may differ from clingo's."
            ),
        })
    }
}

pub(super) fn saved_in_words(saved: &Saved, path: &Path) -> String {
    let written = match saved.written {
        Written::Statements(count) => counted(count, "statement"),
        Written::Mappings(count) => counted(count, "mapping"),
    };
    let words = format!("Saved {written} to {}.", path.display());
    match &saved.kept {
        Kept::FileAndBackup(backup) => {
            format!("{words} Its earlier text is in {}.", backup.display())
        }
        Kept::File | Kept::Nothing => words,
    }
}

/// So that a mistyped name is reported as a missing file, and not as a strange atom.
fn looks_like_file(name: &str) -> bool {
    let has_ending = name.trim_end_matches('.').contains('.');
    !name.contains(['(', ' ', '{']) && (name.contains('/') || has_ending)
}
