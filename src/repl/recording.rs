//! The file that `:record` keeps a conversation in.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::prompt::PROMPT;
use crate::console::Transcript;
use crate::error::{Diagnostic, Error, Result};
use crate::session::{Destination, Replacement};

pub struct Recording {
    pub path: PathBuf,
    /// Where the conversation that the file had before is kept.
    pub backup: Option<PathBuf>,
    file: Box<dyn Write + Send>,
    /// How many bytes of the transcript the file has.
    written: usize,
}

impl Recording {
    /// Empties the file, unless it has something other than a conversation. One that `transcript`
    /// does not start with is kept in a backup.
    pub fn create(path: &Path, transcript: &str) -> Result<Recording> {
        let failed = |error| Error::io("write", path, error);
        let destination = Destination::of(path).map_err(failed)?;

        let mut backup = None;
        if let Destination::File(target) = &destination {
            backup = keep_earlier_text(path, target, transcript)?;
        }
        Ok(Recording {
            path: path.to_owned(),
            backup,
            file: destination.open().map_err(failed)?,
            written: 0,
        })
    }

    /// Writes what `transcript` has gained since the last time.
    pub fn catch_up(&mut self, transcript: &Transcript) -> Result<()> {
        let gained = transcript.since(self.written);
        self.file
            .write_all(gained.as_bytes())
            .map_err(|error| Error::io("write", &self.path, error))?;
        self.written = transcript.len();
        Ok(())
    }
}

/// Makes it safe to empty the file `target`, which the user calls `name`. Returns the backup, if
/// that took one.
fn keep_earlier_text(name: &Path, target: &Path, transcript: &str) -> Result<Option<PathBuf>> {
    let old = match fs::read(target) {
        Ok(old) => old,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(Error::io("read", name, error)),
    };
    if transcript.as_bytes().starts_with(&old) {
        return Ok(None);
    }

    let text = String::from_utf8_lossy(&old);
    if !text.lines().any(|line| line.starts_with(PROMPT)) {
        let name = name.display();
        let message = format!("{name} exists and is no conversation, so it is not overwritten");
        return Err(Diagnostic::new(message).into());
    }

    let failed = |error| Error::io("write", name, error);
    let emptied = Replacement::prepare(target, b"").map_err(failed)?;
    let backup = emptied.finish_with_backup(name, &old).map_err(failed)?;
    Ok(Some(backup))
}
