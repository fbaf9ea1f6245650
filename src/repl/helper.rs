//! Completion, highlighting and hints at the prompt.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeSet;

use colored::Colorize;
use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hinter, HistoryHinter};
use rustyline::validate::Validator;

use super::{Repl, help, parse};
use crate::console::examples;
use crate::engine::Entry;
use crate::explain::listing;
use crate::program::predicate::{Role, Signed};
use crate::render::safe;
use crate::syntax::lexer::{Token, Tokens};

const MOST_CANDIDATES: usize = 200;
/// Spelling out more atoms than this would make the key feel slow.
const MOST_ROWS: u32 = 2_000_000;
const SEARCH_OPTIONS: [&str; 8] = [
    "--all",
    "--answer-sets",
    "--best",
    "--limit",
    "--time",
    "--seed",
    "--prob",
    "--rank",
];

pub struct Helper<'a, 'r> {
    repl: &'a RefCell<&'r mut Repl>,
    files: FilenameCompleter,
    /// A hint that is not dimmed could not be told from what was typed.
    hints: Option<HistoryHinter>,
}

impl<'a, 'r> Helper<'a, 'r> {
    pub fn new(repl: &'a RefCell<&'r mut Repl>, coloured: bool) -> Self {
        Helper {
            repl,
            files: FilenameCompleter::new(),
            hints: coloured.then(HistoryHinter::new),
        }
    }

    /// Predicates that start with `prefix`, or once it has a `(`, atoms of the model.
    fn literals(&self, prefix: &str) -> BTreeSet<String> {
        let Ok(mut repl) = self.repl.try_borrow_mut() else {
            return BTreeSet::new();
        };
        let session = &mut repl.console.session;
        let Some((name, _)) = prefix.split_once('(') else {
            let facts = session
                .program
                .active_sources()
                .into_iter()
                .flat_map(|(_, source)| &source.facts)
                .map(|facts| facts.signed);
            let in_rules = session
                .program
                .active_clauses()
                .flat_map(|(_, clause)| {
                    clause
                        .items
                        .iter()
                        .filter_map(|item| item.pattern())
                        .chain([&clause.head])
                })
                .map(|pattern| pattern.signed);
            let predicates = facts
                .chain(in_rules)
                .map(|signed| &session.program.predicates[signed]);
            let matching = predicates.filter(|predicate| {
                predicate.role == Role::Visible && predicate.name.starts_with(prefix)
            });
            return matching
                .map(|predicate| {
                    format!(
                        "{}{}",
                        predicate.name,
                        if predicate.arity > 0 { "(" } else { "" }
                    )
                })
                .collect();
        };
        // A small model is computed on the spot; for a large one, the last that was computed serves.
        let limit = session.settings().1;
        session.set_max_literals(limit.min(100_000));
        let _ = session.workspace();
        session.set_max_literals(limit);
        let mut workspace = session.last_workspace();
        let view = workspace.view();
        let signs = view
            .program
            .predicates
            .iter()
            .filter(|(_, predicate)| &*predicate.name == name)
            .flat_map(|(signed, _)| Signed::both(signed.predicate()));
        let entries = signs.flat_map(|signed| {
            (0..view.db[signed].len().min(MOST_ROWS)).map(move |row| Entry { signed, row })
        });
        entries
            .map(|entry| listing::atom_text(&view, entry))
            .filter(|atom| atom.starts_with(prefix) && safe(atom) == *atom)
            .take(MOST_CANDIDATES)
            .collect()
    }
}

/// Where the atom under the cursor starts.
fn atom_start(before: &str) -> usize {
    let (mut start, mut depth, mut quoted) = (0, 0usize, false);
    for (position, c) in before.char_indices() {
        quoted ^= c == '"';
        match c {
            _ if quoted => {}
            '(' => depth += 1,
            ')' if depth > 1 => depth -= 1,
            _ if c == ')' || (depth == 0 && !(c.is_alphanumeric() || c == '_' || c == '\'')) => {
                (start, depth) = (position + c.len_utf8(), 0)
            }
            _ => {}
        }
    }
    start
}

impl Completer for Helper<'_, '_> {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        context: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let word = before
            .rsplit(char::is_whitespace)
            .next()
            .unwrap_or_default();
        let pair = |text: String| Pair {
            display: text.trim_end().to_owned(),
            replacement: text,
        };
        let among = |words: &mut dyn Iterator<Item = String>| {
            Ok((
                cursor - word.len(),
                words
                    .filter(|other| other.starts_with(word))
                    .map(pair)
                    .collect(),
            ))
        };
        let names = || help::topics().map(|topic| topic.name);
        match parse::split(before) {
            _ if word == before.trim_start() && word.starts_with(':') => {
                among(&mut names().map(|name| format!(":{name} ")))
            }
            Some(("help", _)) => among(&mut names().map(str::to_owned)),
            Some(("example", _)) => among(
                &mut examples::ALL
                    .iter()
                    .map(|example| example.name().to_owned()),
            ),
            Some(("set", _)) => among(&mut parse::SETTINGS.iter().map(|name| format!("{name} "))),
            Some(("models", _)) => {
                among(&mut SEARCH_OPTIONS.iter().map(|option| format!("{option} ")))
            }
            Some(("load" | "import" | "save" | "record" | "adopt", _)) => {
                self.files.complete(line, cursor, context)
            }
            Some(("dot", _)) if word.contains('/') && !word.contains('(') => {
                self.files.complete(line, cursor, context)
            }
            _ => Ok((
                atom_start(before),
                self.literals(&before[atom_start(before)..])
                    .into_iter()
                    .take(MOST_CANDIDATES)
                    .map(pair)
                    .collect(),
            )),
        }
    }
}

impl Highlighter for Helper<'_, '_> {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let command = parse::split(line).map(|(name, _)| name);
        let (head, rest) = line.split_at(
            command
                .and_then(|name| Some(line.find(name)? + name.len()))
                .unwrap_or(0),
        );
        let mut painted = head.cyan().bold().to_string();
        if matches!(
            command,
            Some("load" | "import" | "save" | "record" | "models" | "set")
        ) {
            return (painted + rest).into();
        }
        let mut done = 0;
        for (start, token, end) in Tokens::new(rest).chain([(rest.len(), Token::Dot, rest.len())]) {
            let (gap, text) = (&rest[done..start], &rest[start..end]);
            let text = match token {
                Token::Variable(_) | Token::Anonymous => text.yellow(),
                Token::Integer(_) | Token::Text(_) => text.green(),
                Token::Not | Token::Tilde | Token::Directive(_) => text.magenta(),
                Token::If | Token::WeakIf | Token::Semicolon => text.bold(),
                Token::UnclosedComment => text.dimmed(),
                _ => text.normal(),
            };
            painted += &format!(
                "{}{text}",
                if gap.contains('%') {
                    gap.dimmed()
                } else {
                    gap.normal()
                }
            );
            done = end;
        }
        painted.into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.bold().to_string().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Hinter for Helper<'_, '_> {
    type Hint = String;

    fn hint(&self, line: &str, cursor: usize, context: &Context<'_>) -> Option<String> {
        self.hints
            .as_ref()?
            .hint(line, cursor, context)
            .filter(|hint| !hint.contains('\n'))
    }
}

impl Validator for Helper<'_, '_> {}

impl rustyline::Helper for Helper<'_, '_> {}
