//! The names of files, and their text.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{Diagnostic, Result};
use crate::read::{File, ending};

/// The one name of a file, however it was reached.
pub fn absolute(path: &Path) -> PathBuf {
    // A pipe such as /dev/stdin can be read but has no canonical name.
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Whether the name is that of a table.
pub fn is_table(path: &Path) -> bool {
    matches!(
        ending(path).as_str(),
        "csv" | "tsv" | "xlsx" | "jsonl" | "ndjson"
    )
}

/// The text of the file at `path`, which messages call `name`.
pub fn read(path: &Path, name: &Arc<str>, warnings: &mut Vec<Diagnostic>) -> Result<String> {
    File::open(path, name)?.into_text(None, warnings)
}

/// Where a file is, and what messages call it.
pub struct Named {
    pub path: PathBuf,
    pub name: Arc<str>,
}
