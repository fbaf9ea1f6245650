//! The one place where programs and data come from the disk.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use flate2::bufread::MultiGzDecoder;

use super::decode::{ZIP_MARK, decode, decode_as};
use super::limits::{expands_too_far, most_unpacked};
use crate::error::{self, Diagnostic, Error, Result};

const GZIP_MARK: &[u8] = b"\x1f\x8b";

/// The whole content of a file, unpacked.
pub struct File {
    /// What messages call it.
    pub name: Arc<str>,
    /// See [`ending`].
    pub ending: String,
    pub bytes: Vec<u8>,
}

impl File {
    pub fn open(path: &Path, name: &Arc<str>) -> Result<File> {
        let unreadable = |error| Error::io("read", Path::new(&**name), error);
        let mut bytes = read_bytes(path).map_err(unreadable)?;
        if bytes.starts_with(GZIP_MARK) {
            bytes = gunzip(&bytes, name)?;
        }

        Ok(File {
            name: name.clone(),
            ending: ending(path),
            bytes,
        })
    }

    /// Its text. Without an `encoding` that is detected, with a note if it is a guess.
    pub fn into_text(self, encoding: Option<&str>, notes: &mut Vec<Diagnostic>) -> Result<String> {
        if let Some(label) = encoding {
            return Ok(decode_as(label, &self.bytes, &self.name)?);
        }
        let (text, note) = decode(self.bytes, &self.name)?;
        notes.extend(note);
        Ok(text)
    }
}

/// What a name says of the format: `csv` for both `a.CSV` and `a.csv.gz`.
pub fn ending(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.to_lowercase();
    let unpacked = Path::new(name.strip_suffix(".gz").unwrap_or(&name));
    let ending = unpacked.extension().unwrap_or_default();
    ending.to_string_lossy().into_owned()
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut file = std::fs::File::open(path)?;
    let mut bytes = Vec::new();

    // An endless device such as /dev/zero shows at its start that it is no text.
    file.by_ref().take(1 << 16).read_to_end(&mut bytes)?;
    let is_binary = bytes.windows(4).any(|four| four == [0; 4]);
    if !is_binary || bytes.starts_with(GZIP_MARK) || bytes.starts_with(ZIP_MARK) {
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn gunzip(packed: &[u8], name: &str) -> Result<Vec<u8>, Diagnostic> {
    let most = most_unpacked(packed);
    let mut bytes = Vec::new();

    let mut unpacker = MultiGzDecoder::new(packed).take(most + 1);
    if let Err(cause) = unpacker.read_to_end(&mut bytes) {
        let cause = error::cause(&cause);
        let message = format!("{name} starts as gzip, but is damaged or cut short: {cause}");
        return Err(Diagnostic::new(message));
    }
    if bytes.len() as u64 > most {
        return Err(expands_too_far(name, packed).hint("if that is right, unpack it first"));
    }
    Ok(bytes)
}
