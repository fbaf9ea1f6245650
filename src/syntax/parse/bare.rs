//! A shortcut past even the lexer, for facts of only names and small numbers without a space, such
//! as `edge(1,b).` Most large files are like that. A test holds it against the tokens.

use super::plain::Fact;
use crate::syntax::Simple;

/// So many cannot overflow.
const MOST_DIGITS: usize = 18;

impl<'a> Fact<'a> {
    /// Becomes the fact that `text` starts with, if that is bare, and returns its length.
    #[inline]
    pub fn read_bare(&mut self, text: &'a str) -> Option<usize> {
        let mut rest = Rest(text);
        self.negative = false;
        self.name = rest.name()?;
        self.arguments.clear();

        let mut opening = b'(';
        while rest.take(opening) {
            let argument = match rest.name() {
                Some(name) => Simple::Constant(name),
                None => Simple::Integer(rest.number()?),
            };
            self.arguments.push(argument);
            opening = b',';
        }

        // Without the space, the stop could be part of `..`.
        match rest.0.as_bytes() {
            [b')', b'.', after, ..]
                if !self.arguments.is_empty() && after.is_ascii_whitespace() =>
            {
                Some(text.len() - rest.0.len() + 2)
            }
            _ => None,
        }
    }
}

/// The text that has yet to be read.
struct Rest<'a>(&'a str);

impl<'a> Rest<'a> {
    #[inline]
    fn take(&mut self, mark: u8) -> bool {
        let Some(after) = self.0.strip_prefix(char::from(mark)) else {
            return false;
        };
        self.0 = after;
        true
    }

    #[inline]
    fn name(&mut self) -> Option<&'a str> {
        if !self.0.as_bytes().first()?.is_ascii_lowercase() {
            return None;
        }
        let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let (name, after) = self
            .0
            .split_at(self.0.bytes().take_while(is_in_name).count());
        if name == "not" {
            return None;
        }
        self.0 = after;
        Some(name)
    }

    #[inline]
    fn number(&mut self) -> Option<i64> {
        let mut number = 0;
        let mut length = 0;
        for digit in self
            .0
            .bytes()
            .take(MOST_DIGITS)
            .take_while(u8::is_ascii_digit)
        {
            number = 10 * number + i64::from(digit - b'0');
            length += 1;
        }

        let has_leading_zero = length > 1 && self.0.starts_with('0');
        if length == 0 || has_leading_zero {
            return None;
        }
        self.0 = &self.0[length..];
        Some(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::lexer::Lexer;

    const PARTS: [&str; 16] = [
        "a",
        "not",
        "B",
        "_",
        "é",
        "0",
        "17",
        "999999999",
        "e",
        ",",
        ",",
        ".",
        "(",
        ")",
        "'",
        " ",
    ];

    #[test]
    fn a_bare_fact_is_what_its_tokens_say() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut part = || PARTS[random.usize(..PARTS.len())];
        let mut taken = 0;

        for round in 0..50_000 {
            let middle: String = (0..round % 5).map(|_| part()).collect();
            let text = match round % 3 {
                0 => format!("{}({middle}).\n", part()),
                1 => format!("p({middle}).{}", part()),
                _ => format!("p({middle}). q."),
            };
            let mut bare = Fact::default();
            let Some(length) = bare.read_bare(&text) else {
                continue;
            };
            taken += 1;

            let lexemes = Lexer::new(&text).take_while(|next| next.span.bytes().end <= length);
            let mut lexed = Fact::default();
            assert!(lexed.read(&Vec::from_iter(lexemes)), "{text}");
            assert_eq!(bare, lexed);
        }
        assert!(taken > 1000);
    }
}
