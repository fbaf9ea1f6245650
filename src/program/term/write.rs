//! Terms as clingo prints them.

use std::fmt::Write;

use super::prefixes::Prefixes;
use super::store::{Shape, Term, Terms};
use crate::syntax::print::quoted;

/// A term is cut short after this many bytes: `f(X,X)` applied to itself sixty times never ends.
const LONGEST: usize = 1 << 24;

/// A bracket that has been opened, and the parts that are still to be written inside it.
struct Bracket<'a> {
    rest: &'a [Term],
    close: &'static str,
}

impl Terms {
    /// Has IRIs shown with these prefixes, which is for people. At first there are none.
    pub fn show_with(&mut self, prefixes: Prefixes) {
        self.prefixes = prefixes;
    }

    pub fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    pub fn show(&self, term: Term) -> String {
        let mut text = String::new();
        self.write(term, &self.prefixes, &mut text);
        text
    }

    /// As [`Terms::show`], whatever the prefixes are.
    pub fn in_full(&self, term: Term) -> String {
        let mut text = String::new();
        self.write(term, Prefixes::NONE, &mut text);
        text
    }

    /// A classical literal, such as `-p(a,1)`.
    pub fn show_literal(
        &self,
        negative: bool,
        name: &str,
        arguments: &[Term],
        prefixes: &Prefixes,
    ) -> String {
        let mut text = String::new();
        if negative {
            text.push('-');
        }
        text.push_str(name);

        if let [first, rest @ ..] = arguments {
            text.push('(');
            self.write(*first, prefixes, &mut text);
            for &argument in rest {
                text.push(',');
                self.write(argument, prefixes, &mut text);
            }
            text.push(')');
        }
        text
    }

    fn write(&self, term: Term, prefixes: &Prefixes, out: &mut String) {
        let start = out.len();
        let mut open = Vec::new();
        let mut next = Some(term);

        while let Some(term) = next {
            if out.len() - start >= LONGEST {
                out.push('…');
                return;
            }
            next = self.write_top(term, prefixes, &mut open, out);
            if next.is_none() {
                next = move_on(&mut open, out);
            }
        }
    }

    /// Writes a term up to its first part, and returns that, if it has parts.
    #[inline]
    fn write_top<'a>(
        &'a self,
        term: Term,
        prefixes: &Prefixes,
        open: &mut Vec<Bracket<'a>>,
        out: &mut String,
    ) -> Option<Term> {
        match self.shape(term) {
            Shape::Infimum => out.push_str("#inf"),
            Shape::Supremum => out.push_str("#sup"),
            Shape::Integer(number) => write!(out, "{number}").expect("a string takes any text"),
            Shape::Decimal(number) => write!(out, "{number}").expect("a string takes any text"),
            Shape::Text(text) => {
                out.push_str(&prefixes.abbreviate(text).unwrap_or_else(|| quoted(text)))
            }
            Shape::Function {
                negative,
                name,
                parts,
            } => {
                let name = self.spelling(name);
                let is_tuple = name.is_empty();
                if negative {
                    out.push('-');
                }
                out.push_str(name);

                if let [first, rest @ ..] = parts {
                    let close = if is_tuple && rest.is_empty() {
                        ",)"
                    } else {
                        ")"
                    };
                    out.push('(');
                    open.push(Bracket { rest, close });
                    return Some(*first);
                }
                if is_tuple {
                    out.push_str("()");
                }
            }
        }
        None
    }
}

/// Closes the brackets that are complete, and returns the next part of the innermost other one.
#[inline]
fn move_on(open: &mut Vec<Bracket<'_>>, out: &mut String) -> Option<Term> {
    while let Some(bracket) = open.last_mut() {
        if let Some(&next) = bracket.rest.split_off_first() {
            out.push(',');
            return Some(next);
        }
        out.push_str(bracket.close);
        open.pop();
    }
    None
}
