//! From a file's bytes to text with `\n` line ends, whichever way it was saved.

use std::string::FromUtf8Error;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::count_lines;
use crate::error::{Diagnostic, Location};

/// Spans are 32-bit offsets.
const LARGEST: usize = u32::MAX as usize;

/// How a ZIP archive such as an .xlsx file starts, and how an older workbook does.
const WORKBOOK_MARKS: [&[u8]; 2] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0"];
const UTF_32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

const SAVE_AS_UTF_8: &str = "save it as UTF-8";

/// A text, and a note if its encoding had to be guessed.
type Decoded = (String, Option<Diagnostic>);

pub fn decode(bytes: Vec<u8>, file: &Arc<str>) -> Result<Decoded, Diagnostic> {
    refuse_known_formats(&bytes, file)?;
    let (text, note) = to_unicode(bytes, file)?;

    if is_binary(text.as_bytes()) {
        let message = format!("{file} is a binary file, not text");
        return Err(Diagnostic::new(message));
    }
    if text.len() > LARGEST {
        let message = format!("{file} is larger than 4 GiB");
        return Err(Diagnostic::new(message).hint("split it into several files"));
    }
    Ok((with_plain_line_ends(text), note))
}

fn refuse_known_formats(bytes: &[u8], file: &str) -> Result<(), Diagnostic> {
    if WORKBOOK_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        let message = format!("{file} is a binary file: a workbook or an archive");
        return Err(Diagnostic::new(message).hint("export the sheet as CSV"));
    }
    if UTF_32_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        return Err(Diagnostic::new(format!("{file} is in UTF-32")).hint(SAVE_AS_UTF_8));
    }
    Ok(())
}

fn to_unicode(mut bytes: Vec<u8>, file: &Arc<str>) -> Result<Decoded, Diagnostic> {
    let known = match Encoding::for_bom(&bytes) {
        Some((encoding, mark_length)) => {
            bytes.drain(..mark_length);
            Some(encoding)
        }
        None => unmarked_utf16(&bytes),
    };
    if let Some(encoding) = known
        && encoding != UTF_8
    {
        return Ok((from_utf16(encoding, &bytes, file)?, None));
    }

    let error = match String::from_utf8(bytes) {
        Ok(text) => return Ok((text, None)),
        Err(error) => error,
    };
    let place = first_bad_line(&error, file);
    let bytes = error.as_bytes();

    // To guess another encoding would garble the parts that are UTF-8.
    let has_utf8 = known.is_some() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    if has_utf8 && !is_binary(bytes) {
        let message = "this line is not UTF-8, though other parts of the file are";
        return Err(Diagnostic::new(message).at(place).hint(SAVE_AS_UTF_8));
    }

    let (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
    let note = Diagnostic::new("not UTF-8, so read as Windows-1252");
    Ok((text.into_owned(), Some(note.at(place).note())))
}

fn from_utf16(encoding: &'static Encoding, bytes: &[u8], file: &str) -> Result<String, Diagnostic> {
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text.into_owned()),
        None => {
            let message = format!("{file} starts as UTF-16, but is damaged or cut short");
            Err(Diagnostic::new(message).hint(SAVE_AS_UTF_8))
        }
    }
}

fn first_bad_line(error: &FromUtf8Error, file: &Arc<str>) -> Location {
    let first_chunk = error.as_bytes().utf8_chunks().next();
    let valid = first_chunk.map_or("", |chunk| chunk.valid());
    Location {
        file: file.clone(),
        line: 1 + count_lines(valid),
    }
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros_from = |first: usize| {
        let every_other = sample.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count()
    };
    let even_zeros = zeros_from(0);
    let odd_zeros = zeros_from(1);

    let many = sample.len() / 4;
    let few = sample.len() / 32;
    if odd_zeros > many && even_zeros <= few {
        Some(UTF_16LE)
    } else if even_zeros > many && odd_zeros <= few {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// Text has no zero byte, and few control characters.
fn is_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(4096)];
    let is_control = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    let controls = sample.iter().filter(is_control).count();
    bytes.contains(&0) || controls > 8 + sample.len() / 16
}

fn with_plain_line_ends(mut text: String) -> String {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    text
}
