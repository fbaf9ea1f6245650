//! Works out what Tab should complete, from the text before the cursor.

use crate::repl::commands::{self, Cursor, Offer};
use crate::repl::line::Line;

/// `typed` is the end of the text, which a candidate replaces.
pub enum Completion<'a> {
    Word {
        typed: &'a str,
        candidates: Vec<String>,
    },
    Literal {
        typed: &'a str,
    },
    File,
}

pub fn after(text: &str) -> Completion<'_> {
    let word = text.rsplit(char::is_whitespace).next().unwrap_or_default();
    let earlier = &text[..text.len() - word.len()];

    let mut candidates = match offer(earlier, word) {
        Offer::Files => return Completion::File,
        Offer::Literals => {
            let typed = &text[atom_start(text)..];
            return Completion::Literal { typed };
        }
        Offer::Commands => commands::all().map(|spec| spec.name.to_owned()).collect(),
        Offer::Words(words) => words,
    };
    candidates.retain(|candidate| candidate.starts_with(word));
    Completion::Word {
        typed: word,
        candidates,
    }
}

/// What may stand in the place of `word`, after the `earlier` part of the line.
fn offer(earlier: &str, word: &str) -> Offer {
    if earlier.trim().is_empty() && word.starts_with(':') {
        return Offer::first_words(commands::all().map(|spec| format!(":{}", spec.name)));
    }

    if let Line::Command { name, arguments } = Line::of(earlier)
        && let Ok(command) = commands::find(name)
    {
        let earlier: Vec<_> = arguments.split_whitespace().collect();
        return (command.complete)(&Cursor {
            earlier: &earlier,
            word,
        });
    }
    Offer::Literals
}

/// Where the atom starts that `text` ends in the middle of.
fn atom_start(text: &str) -> usize {
    let mut start = 0;
    let mut open_brackets = 0usize;
    let mut in_string = false;

    for (position, character) in text.char_indices() {
        if character == '"' {
            in_string = !in_string;
        }
        if in_string {
            continue;
        }

        match character {
            '(' => open_brackets += 1,
            ')' => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        let is_in_name = character.is_alphanumeric() || matches!(character, '_' | '\'');
        if open_brackets == 0 && !is_in_name {
            start = position + character.len_utf8();
        }
    }
    start
}

#[cfg(test)]
mod tests {
    use super::*;

    fn offered(text: &str) -> String {
        match after(text) {
            Completion::Word { candidates, .. } => candidates.join("|"),
            Completion::Literal { typed } => format!("literals like `{typed}`"),
            Completion::File => "files".to_owned(),
        }
    }

    #[test]
    fn each_place_in_a_line_gets_what_can_stand_there() {
        for (text, expected) in [
            (":mod", ":model |:models "),
            (":help un", "unhyp|undo|unsuspect"),
            (":example ba", "barber"),
            (":set f", "format |fix-time "),
            (":set format ", "text|json|csv"),
            (":set dialect ", "4sp|clingo|auto"),
            (":set depth a", "all|auto"),
            (":set max-literals ", ""),
            (":set format json ", ""),
            (":set nothing ", ""),
            (":model ", "all|summary"),
            (":conflicts ", "all"),
            (":tables ", "L4|K3|P3|B4"),
            (":eval i or u in ", "L4|K3|P3|B4"),
            (":hyp not p = t, not q = ", "t|f"),
            (":hyp not p = t, not fl", "literals like `fl`"),
            (
                ":why p --",
                "--others |--facts |--sentences |--rules |--depth ",
            ),
            (":why p --depth ", "all|auto"),
            (":why -fl", "literals like `fl`"),
            (":models --a", "--all |--answer-sets "),
            (":models --limit ", ""),
            (":graph --pr", "--proof |--predicates "),
            (":dot p --output ", "files"),
            (":dot p out/", "files"),
            (":dot --literal fl", "literals like `fl`"),
            (":load ", "files"),
            (":undo ", ""),
            ("p :- q(a), r(f(b), \"c) ", "literals like `r(f(b), \"c) `"),
        ] {
            assert_eq!(offered(text), expected, "{text}");
        }
    }
}
