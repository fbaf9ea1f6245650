//! The one place where programs and tables come from the disk.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{Diagnostic, Error, Result};
use crate::syntax::decode::decode;

/// The one name of a file, however it was reached.
pub fn absolute(path: &Path) -> PathBuf {
    // A pipe such as /dev/stdin can be read but has no canonical name.
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Whether the name is that of a table.
pub fn is_table(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("csv") || extension.eq_ignore_ascii_case("tsv")
}

/// The text of the file at `path`, which messages call `name`.
pub fn read(path: &Path, name: &Arc<str>, warnings: &mut Vec<Diagnostic>) -> Result<String> {
    let bytes = read_bytes(path).map_err(|error| Error::io("read", Path::new(&**name), error))?;
    let (text, note) = decode(bytes, name)?;
    warnings.extend(note);
    Ok(text)
}

fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut file = std::fs::File::open(path)?;
    let mut bytes = Vec::new();

    // An endless device such as /dev/zero shows at its start that it is no text.
    file.by_ref().take(1 << 16).read_to_end(&mut bytes)?;
    let is_binary = bytes.windows(4).any(|four| four == [0; 4]);
    if !is_binary {
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Where a file is, and what messages call it.
pub struct Named {
    pub path: PathBuf,
    pub name: Arc<str>,
}
