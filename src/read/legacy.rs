//! Guesses the encoding of bytes that are not Unicode.
//!
//! A detector errs on short texts. So Windows-1252, by far the most common, gives way only where
//! it would make nonsense.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

/// How many bytes are looked at, of the lines that are not ASCII.
const SAMPLE: usize = 1 << 16;

/// What Windows-1252 makes of some letters of Central Europe and the Baltic.
const STRAY_SIGNS: &str = "£¥¯³¹¼¾±¶¦¡¬¿";

pub struct Guess {
    pub encoding: &'static Encoding,
    /// Another that the detector prefers, though both make sense.
    pub rival: Option<&'static Encoding>,
}

/// `None` if parts of the text are UTF-8, which any other encoding would garble.
pub fn guess(bytes: &[u8]) -> Option<Guess> {
    let sample = sample(bytes);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, true);
    let detected = detector.guess(None, Utf8Detection::Deny);

    let (western, _) = WINDOWS_1252.decode_without_bom_handling(&sample);
    let guess = if detected == WINDOWS_1252 || is_nonsense(&western) {
        Guess {
            encoding: detected,
            rival: None,
        }
    } else {
        Guess {
            encoding: WINDOWS_1252,
            rival: Some(detected),
        }
    };

    if is_partly_utf8(bytes, guess.encoding) {
        return None;
    }
    Some(guess)
}

fn sample(bytes: &[u8]) -> Vec<u8> {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    let telling = lines.filter(|line| !line.is_ascii());
    telling.flatten().copied().take(SAMPLE).collect()
}

/// Whether no western language has such words: of accented letters only, or with signs in them.
fn is_nonsense(text: &str) -> bool {
    let characters: Vec<_> = text.chars().collect();
    let foreign = characters.iter().filter(|c| !c.is_ascii()).count();

    let mut in_runs = 0;
    for run in characters.split(char::is_ascii) {
        if run.len() >= 3 && run.iter().any(|c| c.is_alphabetic()) {
            in_runs += run.len();
        }
    }

    let is_stray = |three: &&[char]| {
        three[0].is_alphabetic() && STRAY_SIGNS.contains(three[1]) && three[2].is_alphabetic()
    };
    let strays = characters.windows(3).filter(is_stray).count();
    let controls = characters
        .iter()
        .filter(|c| !c.is_ascii() && c.is_control());

    2 * in_runs > foreign || 20 * (strays + controls.count()) > foreign
}

/// Legacy text has bytes that are UTF-8 by accident, as in `ß“`. But those are few, and in an
/// encoding of single bytes they do not spell what western text is full of.
fn is_partly_utf8(bytes: &[u8], otherwise: &'static Encoding) -> bool {
    let is_common = |c: char| matches!(c, '\u{a0}'..='\u{17f}' | '\u{2010}'..='\u{20ac}');

    let mut valid = 0usize;
    let mut invalid = 0usize;
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars().filter(|c| !c.is_ascii()) {
            if otherwise.is_single_byte() && is_common(character) {
                return true;
            }
            valid += 1;
        }
        invalid += chunk.invalid().len();
    }
    valid > invalid
}
