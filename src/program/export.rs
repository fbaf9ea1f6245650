//! The statements in force as one program that needs no other file.

use std::collections::BTreeMap;

use hashbrown::HashSet;

use super::ids::StatementId;
use super::source::{Content, Origin, Source};
use super::store::Program;
use super::suspicions::origin_names;
use super::term::{Shape, Term, Terms};
use crate::error::Diagnostic;
use crate::syntax::Dialect;
use crate::syntax::ast::{Precedence, Statement};
use crate::syntax::lexer::{Lexer, Token};
use crate::syntax::parse::Parser;

pub struct Export {
    pub text: String,
    /// The statements that the text has, in its order.
    pub statements: Vec<StatementId>,
}

impl Program {
    /// Fails if some statement would mean something else once it is text.
    pub fn export(&self, terms: &Terms) -> Result<Export, Diagnostic> {
        let mut text = String::new();

        let mut statements = Vec::new();
        let mut heading = None;
        // A suspected file's statements must still be known as its own.
        let mut written_origin = Vec::new();
        let bound = self.bound_prefixes().into_iter();
        let prefixes: BTreeMap<_, _> = bound.map(|prefix| (prefix.statement, prefix)).collect();
        for source in self.sources_as_one_text() {
            // A copy of it would be rules like any others, to be blamed and shown in proofs.
            if *source.origin() == Origin::Library {
                text += &format!("\n{}\n", Statement::IncludeOwl);
                heading = None;
                continue;
            }

            let mut suspected_as = self.suspected_names(source);
            // An alignment is what users come to suspect, if they have not yet.
            if suspected_as.is_empty() && source.original().is_some() {
                suspected_as.push(source.name().to_string());
            }
            let mut origin = suspected_as.clone();
            for (id, content) in self.contents_in_force(source) {
                if let Some(names) = origin_names(content) {
                    origin = [&suspected_as, names].concat();
                    continue;
                }
                if matches!(content, Content::Written(written) if written.is_link()) {
                    continue;
                }
                if heading != Some(source.name()) {
                    heading = Some(source.name());
                    let name = source.name().replace(char::is_control, " ");
                    text += &format!("\n% From {name}\n");
                }
                if origin != written_origin {
                    written_origin.clone_from(&origin);
                    text += &format!("{}\n", Statement::Origin(origin.clone()));
                }

                text += &match prefixes.get(&id) {
                    Some(prefix) => prefix.directive().to_string(),
                    None => self.faithful_text(source, content, terms)?,
                };
                if source.is_data() && matches!(content, Content::Fact(..)) {
                    text += &format!("  % line {}", source.location(id).line);
                }
                text.push('\n');
                statements.push(id);
            }
        }

        if self.needs_dialect(&text) {
            text.insert_str(0, &format!("{}\n", Statement::Dialect(Dialect::FourSp)));
        }
        Ok(Export { text, statements })
    }

    /// `;` must stay OR, and a decimal a number, whatever the file comes to be called.
    fn needs_dialect(&self, text: &str) -> bool {
        self.active()
            .any(|written| written.statement.has_disjunctive_body())
            || Lexer::new(text).any(|lexeme| matches!(lexeme.token, Token::Decimal(_)))
    }

    /// In one text an override is a `#const` like any other, and of those the last counts.
    pub(super) fn sources_as_one_text(&self) -> Vec<&Source> {
        let mut sources: Vec<_> = self.active_sources().map(|(_, source)| source).collect();
        sources.sort_by_key(|source| *source.origin() == Origin::Override);
        sources
    }

    /// Cells and ground pins never were program text, so not all of them can be.
    pub(super) fn faithful_text(
        &self,
        source: &Source,
        content: Content<'_>,
        terms: &Terms,
    ) -> Result<String, Diagnostic> {
        let text = with_controls_escaped(self.text_of(content, terms));
        let misread = |what: String| {
            let message = format!("cannot save: {what} would be read as the `#const` of that name");
            Err(Diagnostic::new(message).hint("rename the constant"))
        };

        match content {
            Content::Fact(_, row) if source.is_data() => {
                if let Some(cell) = self.constant_in(row, terms) {
                    return misread(format!("the cell `{cell}` of {}", source.name()));
                }
            }
            Content::Pin(pin) => {
                if let Some(name) = self.constant_in(&pin.literal.arguments, terms) {
                    return misread(format!("the `{name}` in `{text}`"));
                }
                if let Some(Err(fault)) = Parser::new(&text, Dialect::FourSp).next() {
                    let start = crate::words::shortened(&text, 60);
                    let reason = fault.message;
                    let message = format!("cannot save: `{start}` would not load again: {reason}");
                    return Err(Diagnostic::new(message).hint("`:unhyp all` frees the hypotheses"));
                }
            }
            Content::Written(written) if *source.origin() == Origin::Override => {
                if let Statement::Const(name, value, _) = &written.statement
                    && self.has_marked_override(name)
                {
                    let marked =
                        Statement::Const(name.clone(), value.clone(), Precedence::Override);
                    return Ok(marked.to_string());
                }
            }
            Content::Fact(..) | Content::Written(_) => {}
        }
        Ok(text)
    }

    /// Whether the constant has an `[override]`, which in one text only a later one overrules.
    fn has_marked_override(&self, constant: &str) -> bool {
        self.active().any(|written| {
            matches!(&written.statement, Statement::Const(name, _, Precedence::Override) if name == constant)
        })
    }

    /// A name among ground terms that `#const` would replace if they were written out and read.
    pub fn constant_in<'t>(&self, arguments: &[Term], terms: &'t Terms) -> Option<&'t str> {
        if self.constants.is_empty() {
            return None;
        }
        let is_defined = |wanted| {
            let mut shapes = self.constants.keys().map(|&key| terms.shape(key));
            shapes.any(|shape| matches!(shape, Shape::Function { name, .. } if name == wanted))
        };

        let mut waiting = arguments.to_vec();
        let mut seen = HashSet::new();
        while let Some(term) = waiting.pop() {
            let Shape::Function {
                negative,
                name,
                parts,
            } = terms.shape(term)
            else {
                continue;
            };
            let is_constant = match (parts, negative) {
                ([], false) => self.constants.contains_key(&term),
                ([], true) => is_defined(name),
                _ => false,
            };
            if is_constant {
                return Some(terms.spelling(name));
            }
            waiting.extend(parts.iter().filter(|&&part| seen.insert(part)));
        }
        None
    }
}

/// A file's carriage returns are read as line ends, and other controls make it look binary.
fn with_controls_escaped(statement: String) -> String {
    let is_control = |one: char| one.is_ascii_control() && one != '\t';
    if !statement.contains(is_control) {
        return statement;
    }

    let mut escaped = String::new();
    let mut copied = 0;
    for lexeme in Lexer::new(&statement) {
        let Token::Text(string) = lexeme.token else {
            continue;
        };
        if !string.contains(is_control) {
            continue;
        }

        escaped += &statement[copied..lexeme.span.bytes().start];
        escaped.push('$');
        for character in string.chars() {
            if is_control(character) {
                escaped += &format!("\\x{:02x}", u32::from(character));
            } else {
                escaped.push(character);
            }
        }
        copied = lexeme.span.bytes().end;
    }
    escaped + &statement[copied..]
}
