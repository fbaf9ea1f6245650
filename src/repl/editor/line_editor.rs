//! Reads lines with rustyline, and keeps their history.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::helper::Helper;
use crate::console::output::Ink;
use crate::error::{Diagnostic, Error, Result};
use crate::repl::conversation::Repl;

const HISTORY_LENGTH: usize = 5000;

pub enum Typed {
    /// One line, or all the lines of a paste.
    Text(String),
    CtrlC,
    CtrlD,
    NotUtf8,
}

pub struct LineEditor<'a, 'r> {
    editor: Editor<Helper<'a, 'r>, FileHistory>,
    /// `None` if the history cannot be kept.
    history_file: Option<PathBuf>,
}

impl<'a, 'r> LineEditor<'a, 'r> {
    pub fn open(repl: &'a RefCell<&'r mut Repl>, ink: Ink) -> Result<Self> {
        let color_mode = match ink {
            Ink::Coloured => ColorMode::Forced,
            Ink::Plain => ColorMode::Disabled,
        };
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .color_mode(color_mode)
            .max_history_size(HISTORY_LENGTH)
            .map_err(unreadable)?;
        let mut editor = Editor::with_config(config.build()).map_err(unreadable)?;
        editor.set_helper(Some(Helper::new(repl, ink)));

        let history_file = history_file();
        if let Some(file) = &history_file {
            // There is none the first time.
            let _ = editor.load_history(file);
        }
        Ok(LineEditor {
            editor,
            history_file,
        })
    }

    pub fn read(&mut self, prompt: &str) -> Result<Typed> {
        match self.editor.readline(prompt) {
            Ok(text) => Ok(Typed::Text(text)),
            Err(ReadlineError::Interrupted) => Ok(Typed::CtrlC),
            Err(ReadlineError::Eof) => Ok(Typed::CtrlD),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(Typed::NotUtf8)
            }
            Err(error) => Err(unreadable(error)),
        }
    }

    /// Adds an entry to the history, and at once to its file. If that fails, it is given up, with
    /// a warning for the user.
    pub fn remember(&mut self, entry: &str) -> Result<(), Diagnostic> {
        let is_new = self.editor.add_history_entry(entry).unwrap_or(false);
        if is_new
            && let Some(file) = &self.history_file
            && self.editor.append_history(file).is_err()
        {
            let name = file.display();
            let message = format!("cannot write {name}, so the history will not be kept");
            self.history_file = None;
            return Err(Diagnostic::new(message));
        }
        Ok(())
    }
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("foursp");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

fn unreadable(error: ReadlineError) -> Error {
    Error::io("read", Path::new("the terminal"), io::Error::other(error))
}
