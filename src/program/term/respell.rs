//! The terms that another may be a slip for, found without going through them all.

use super::store::{Shape, Term, Terms};

/// What may have been left out or mistyped. Any character may be the one too many.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz_ ";
/// A longer text was pasted rather than typed.
const LONGEST_WORD: usize = 64;

impl Terms {
    /// The text of a constant, or of a string without its quotes.
    pub fn as_word(&self, term: Term) -> Option<&str> {
        match self.shape(term) {
            Shape::Text(text) => Some(text),
            Shape::Function {
                negative: false,
                name,
                parts: [],
            } => Some(self.spelling(name)),
            _ => None,
        }
    }

    /// The known terms that differ from a constant or a string in their quotes, in the case of the
    /// first letter or of all, or by one edit.
    pub fn respellings(&self, term: Term) -> Vec<Term> {
        let mut found = Vec::new();
        let Some(word) = self.as_word(term).filter(|word| word.len() <= LONGEST_WORD) else {
            return found;
        };

        found.extend(word.parse().ok().and_then(Term::of_small_integer));
        let mut look_up = |text: &str| {
            if let Some(name) = self.known_name(text) {
                found.extend(Term::spelt_as(name));
            }
        };
        look_up(word);
        look_up(&word.to_lowercase());
        look_up(&word.to_uppercase());
        look_up(&capitalised(word));
        each_edit(word, look_up);

        found.retain(|&other| other != term);
        found.sort_unstable_by_key(|other| other.0);
        found.dedup();
        found
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// Visits what `word` becomes when a letter is put in, left out or replaced, or two change places.
fn each_edit(word: &str, mut visit: impl FnMut(&str)) {
    let mut edited = String::new();
    let mut visit_joined = |parts: &[&str]| {
        edited.clear();
        edited.extend(parts.iter().copied());
        visit(&edited);
    };
    let letters = || LETTERS.split_inclusive(|_| true);

    for (at, _) in word.char_indices() {
        let (before, from_here) = word.split_at(at);
        let (here, after) = first_letter(from_here);
        let (next, rest) = first_letter(after);

        visit_joined(&[before, after]);
        visit_joined(&[before, next, here, rest]);
        for letter in letters() {
            visit_joined(&[before, letter, after]);
            visit_joined(&[before, letter, from_here]);
        }
    }
    for letter in letters() {
        visit_joined(&[word, letter]);
    }
}

/// The first character, and the rest.
fn first_letter(text: &str) -> (&str, &str) {
    text.split_at(text.chars().next().map_or(0, char::len_utf8))
}
