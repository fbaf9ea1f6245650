//! From a file's bytes to text with `\n` line ends, whichever way it was saved.

use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Diagnostic, Location};

/// Spans are 32-bit offsets.
const LARGEST: usize = u32::MAX as usize;

/// The text, and a note if the encoding had to be guessed.
pub fn decode(
    mut bytes: Vec<u8>,
    file: &Arc<str>,
) -> Result<(String, Option<Diagnostic>), Diagnostic> {
    let at = |before: &[u8]| Location {
        file: file.clone(),
        line: 1 + before.iter().filter(|&&byte| byte == b'\n').count() as u32,
    };
    let resave = "save it as UTF-8";
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(
            Diagnostic::new(format!("{file} is a binary file: a workbook or an archive"))
                .hint("export the sheet as CSV"),
        );
    }
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Diagnostic::new(format!("{file} is in UTF-32")).hint(resave));
    }
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, length)| length));
    let mut note = None;
    let text = match marked
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(&bytes))
    {
        Some(encoding) if encoding != UTF_8 => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes)
            .ok_or_else(|| {
                Diagnostic::new(format!(
                    "{file} starts as UTF-16, but is damaged or cut short"
                ))
                .hint(resave)
            })?
            .into_owned(),
        _ => match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) => {
                let bytes = error.as_bytes();
                let place = at(&bytes[..error.utf8_error().valid_up_to()]);
                let has_utf8 =
                    marked.is_some() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
                if has_utf8 && !is_binary(bytes) {
                    return Err(Diagnostic::new(
                        "this line is not UTF-8, though other parts of the file are",
                    )
                    .at(place)
                    .hint(resave));
                }
                note = Some(
                    Diagnostic::new("not UTF-8, so read as Windows-1252")
                        .at(place)
                        .note(),
                );
                WINDOWS_1252
                    .decode_without_bom_handling(bytes)
                    .0
                    .into_owned()
            }
        },
    };
    if is_binary(text.as_bytes()) {
        return Err(Diagnostic::new(format!(
            "{file} is a binary file, not text"
        )));
    }
    if text.len() > LARGEST {
        return Err(Diagnostic::new(format!("{file} is larger than 4 GiB"))
            .hint("split it into several files"));
    }
    let mut text = if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    };
    // DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok((text, note))
}

fn is_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(4096)];
    let controls = sample
        .iter()
        .filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace())
        .count();
    bytes.contains(&0) || controls > 8 + sample.len() / 16
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros = |parity| {
        sample
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let mostly =
        |parity: usize| zeros(parity) > sample.len() / 4 && zeros(1 - parity) <= sample.len() / 32;
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(parity, _)| mostly(parity))
        .map(|(_, encoding)| encoding)
}
