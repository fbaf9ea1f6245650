//! The file that `:record` keeps a conversation in.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::prompt::PROMPT;
use crate::error::{Diagnostic, Error, Result};

pub struct Recording {
    pub path: PathBuf,
    file: File,
    /// How many bytes of the transcript the file has.
    written: usize,
}

impl Recording {
    /// Empties the file, unless it has something other than a conversation.
    pub fn create(path: &Path) -> Result<Recording> {
        if has_other_content(path) {
            let name = path.display();
            let message = format!("{name} exists and is no conversation, so it is not overwritten");
            return Err(Diagnostic::new(message).into());
        }
        Ok(Recording {
            path: path.to_owned(),
            file: File::create(path).map_err(|error| Error::io("write", path, error))?,
            written: 0,
        })
    }

    /// Writes what `transcript` has gained since the last time.
    pub fn catch_up(&mut self, transcript: &str) -> Result<()> {
        let gained = &transcript.as_bytes()[self.written..];
        self.file
            .write_all(gained)
            .map_err(|error| Error::io("write", &self.path, error))?;
        self.written = transcript.len();
        Ok(())
    }
}

fn has_other_content(path: &Path) -> bool {
    // To read a device or a pipe might never end.
    if !path.is_file() {
        return false;
    }
    let Ok(bytes) = fs::read(path) else {
        return false;
    };
    let text = String::from_utf8_lossy(&bytes);
    !text.is_empty() && !text.lines().any(|line| line.starts_with(PROMPT))
}
