//! From a file's bytes to text with `\n` line ends, whichever way it was saved.

use std::sync::Arc;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::legacy;
use crate::error::{Diagnostic, Location};
use crate::syntax::count_lines;

/// Spans are 32-bit offsets.
const LARGEST: usize = u32::MAX as usize;

/// How an archive starts, such as an .xlsx file.
pub const ZIP_MARK: &[u8] = b"PK\x03\x04";
/// That, and how an older workbook does.
const WORKBOOK_MARKS: [&[u8]; 2] = [ZIP_MARK, b"\xD0\xCF\x11\xE0"];
/// Those of bzip2, xz and Zstandard.
const COMPRESSION_MARKS: [&[u8]; 3] = [b"BZh91AY&SY", b"\xFD7zXZ\0", b"\x28\xB5\x2F\xFD"];
const UTF_32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

/// How many bytes tell text from other data.
const SAMPLE: usize = 4096;

const SAVE_AS_UTF_8: &str = "save it as UTF-8";

/// A text, and a note if its encoding had to be guessed.
type Decoded = (String, Option<Diagnostic>);

pub fn decode(bytes: Vec<u8>, file: &Arc<str>) -> Result<Decoded, Diagnostic> {
    refuse_known_formats(&bytes, file)?;
    let (text, note) = to_unicode(bytes, file)?;
    Ok((checked(text, file)?, note))
}

/// The text in the encoding that the user has named by `label`.
pub fn decode_as(label: &str, bytes: &[u8], file: &Arc<str>) -> Result<String, Diagnostic> {
    refuse_known_formats(bytes, file)?;
    let Some(encoding) = Encoding::for_label_no_replacement(label.as_bytes()) else {
        let hint = "some are utf-8, utf-16, windows-1250, iso-8859-15, macintosh and shift_jis";
        return Err(Diagnostic::new(format!("there is no encoding `{label}`")).hint(hint));
    };

    // A byte-order mark overrules the name.
    let mut decoder = encoding.new_decoder();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    if result != DecoderResult::InputEmpty {
        let message = format!("this line is not {}", decoder.encoding().name());
        return Err(Diagnostic::new(message).at(line_after(&text, file)));
    }
    checked(text, file)
}

fn checked(text: String, file: &Arc<str>) -> Result<String, Diagnostic> {
    if is_binary(text.as_bytes()) {
        return Err(binary(text.as_bytes(), file));
    }
    if text.len() > LARGEST {
        let message = format!("{file} is larger than 4 GiB");
        return Err(Diagnostic::new(message).hint("split it into several files"));
    }
    Ok(with_plain_line_ends(text))
}

fn refuse_known_formats(bytes: &[u8], file: &str) -> Result<(), Diagnostic> {
    if WORKBOOK_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        let message = format!("{file} is a binary file: a workbook or an archive");
        return Err(
            Diagnostic::new(message).hint("save the sheet as .xlsx or CSV, and import that")
        );
    }
    if COMPRESSION_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        let message = format!("{file} is compressed, and not with gzip");
        return Err(Diagnostic::new(message).hint("unpack it first"));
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

    match String::from_utf8(bytes) {
        Ok(text) => Ok((text, None)),
        Err(error) if known.is_some() => Err(partly_utf8(error.as_bytes(), file)),
        Err(error) => from_legacy(error.as_bytes(), file),
    }
}

fn from_legacy(bytes: &[u8], file: &Arc<str>) -> Result<Decoded, Diagnostic> {
    if is_binary(bytes) {
        return Err(binary(bytes, file));
    }
    let guess = legacy::guess(bytes).ok_or_else(|| partly_utf8(bytes, file))?;
    let name = guess.encoding.name();

    let (text, is_damaged) = guess.encoding.decode_without_bom_handling(bytes);
    if is_damaged {
        let (valid, _) = text.split_once('\u{fffd}').unwrap_or_default();
        let message = format!("this line is not {name}, though other parts of the file seem to be");
        return Err(Diagnostic::new(message)
            .at(line_after(valid, file))
            .hint(SAVE_AS_UTF_8));
    }

    let message = format!(
        "not UTF-8, so read as {}",
        name.replace("windows", "Windows")
    );
    let mut note = Diagnostic::new(message).at(first_bad_line(bytes, file));
    if let Some(rival) = guess.rival {
        let rival = rival.name();
        note = note.hint(format!(
            "if it is {rival}, {SAVE_AS_UTF_8}, or give its `#input` the option `(encoding=\"{rival}\")`"
        ));
    } else if guess.encoding != WINDOWS_1252 {
        note =
            note.hint("if that is wrong, give its `#input` an option such as `(encoding=\"gbk\")`");
    }
    Ok((text.into_owned(), Some(note.note())))
}

fn partly_utf8(bytes: &[u8], file: &Arc<str>) -> Diagnostic {
    let message = "this line is not UTF-8, though other parts of the file are";
    let place = first_bad_line(bytes, file);
    Diagnostic::new(message).at(place).hint(SAVE_AS_UTF_8)
}

fn binary(bytes: &[u8], file: &Arc<str>) -> Diagnostic {
    // Exports of fixed width pad their texts with zeros.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    if let Some(first) = bytes.iter().position(|&byte| byte == 0)
        && !sample.iter().any(|&byte| byte != 0 && is_control(byte))
        && first > 0
    {
        let place = line_after(&String::from_utf8_lossy(&bytes[..first]), file);
        let error = Diagnostic::new("this line has a zero byte, which no text has").at(place);
        return error.hint("take those out, as `tr -d '\\0'` does");
    }
    Diagnostic::new(format!("{file} is a binary file, not text"))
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

fn first_bad_line(bytes: &[u8], file: &Arc<str>) -> Location {
    let first_chunk = bytes.utf8_chunks().next();
    line_after(first_chunk.map_or("", |chunk| chunk.valid()), file)
}

/// The line on which the `valid` start of a file ends.
fn line_after(valid: &str, file: &Arc<str>) -> Location {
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
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let controls = sample.iter().filter(|&&byte| is_control(byte)).count();
    bytes.contains(&0) || controls > 8 + sample.len() / 16
}

fn is_control(byte: u8) -> bool {
    byte.is_ascii_control() && !byte.is_ascii_whitespace()
}

fn with_plain_line_ends(mut text: String) -> String {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    text
}
