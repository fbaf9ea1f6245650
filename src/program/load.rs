//! Reads texts, and the files and tables that they name, into inactive sources.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashMap;

use super::predicate::Signed;
use super::source::{Facts, Origin, Source, SourceId, StatementId, Written};
use super::term::Terms;
use super::{MOST_ERRORS, Program};
use crate::budget::Budget;
use crate::error::{self, Diagnostic, Error, Result};
use crate::id::{Id, Ids, with_ids};
use crate::syntax::ast::{Input, Statement};
use crate::syntax::parse::{Parser, Piece};
use crate::syntax::table::Table;
use crate::syntax::{Dialect, Fault, count_lines, decode::decode};

/// A text to be read.
pub struct Text {
    pub name: Arc<str>,
    pub text: String,
    pub first_line: u32,
    pub origin: Origin,
    pub dialect: Dialect,
}

pub struct Loader<'a> {
    pub program: &'a mut Program,
    pub terms: &'a mut Terms,
    pub budget: &'a Budget,
    /// Overrules what file names say.
    pub dialect: Option<Dialect>,
    /// Sources on their way out, whose files may be read again.
    pub replaced: Vec<SourceId>,
    pub added: Vec<SourceId>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

pub fn absolute(path: &Path) -> PathBuf {
    // A pipe such as /dev/stdin can be read but has no canonical name.
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

pub fn is_table(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        ["csv", "tsv"]
            .iter()
            .any(|table| extension.eq_ignore_ascii_case(table))
    })
}

/// The text of the file at `path`, which messages call `name`.
pub fn read(path: &Path, name: &Arc<str>, warnings: &mut Vec<Diagnostic>) -> Result<String> {
    use std::io::Read;
    let mut bytes = Vec::new();
    let mut read_all = || {
        let mut file = std::fs::File::open(path)?;
        // An endless device such as /dev/zero shows what it is at once.
        file.by_ref().take(1 << 16).read_to_end(&mut bytes)?;
        if !bytes.windows(4).any(|four| four == [0; 4]) {
            file.read_to_end(&mut bytes)?;
        }
        Ok(())
    };
    read_all().map_err(|error| Error::io("read", Path::new(&**name), error))?;
    let (text, note) = decode(bytes, name)?;
    warnings.extend(note);
    Ok(text)
}

impl Loader<'_> {
    pub fn file(&mut self, path: &Path, name: Arc<str>) -> Result<SourceId> {
        let text = self.read_program(path, name)?;
        self.text(text)
    }

    fn read_program(&mut self, path: &Path, name: Arc<str>) -> Result<Text> {
        if is_table(path) {
            let hint = format!(
                "use `:import {name}` at the prompt, or `#input row(column, …) from \"{name}\".` in a program"
            );
            return Err(Diagnostic::new(format!("{name} is a table, not a program"))
                .hint(hint)
                .into());
        }
        let text = read(path, &name, &mut self.warnings)?;
        let dialect = self.dialect.unwrap_or(Dialect::of_file(Path::new(&*name)));
        Ok(Text {
            name,
            text,
            first_line: 1,
            origin: Origin::File(absolute(path)),
            dialect,
        })
    }

    /// Reads `text` and everything that it brings in. Mistakes collect in `errors`.
    pub fn text(&mut self, text: Text) -> Result<SourceId> {
        let root = self.parse(text, None)?;
        let mut next = root.index();
        while next < self.program.sources.len() {
            for position in 0..self.program.sources[next].written.len() {
                self.follow(SourceId::new(next), position)?;
            }
            next += 1;
        }
        Ok(root)
    }

    fn open(
        &self,
        Text {
            name,
            text,
            first_line,
            origin,
            dialect,
        }: Text,
        parent: Option<StatementId>,
    ) -> Source {
        let first = self
            .program
            .sources
            .last()
            .map_or(StatementId::new(0), |last| last.ids().end());
        let rank = parent.map_or(SourceId::new(self.program.sources.len()), |parent| {
            self.program.source_of(parent).rank
        });
        let (lines, written, facts) = Default::default();
        Source {
            name,
            origin,
            dialect,
            parent,
            rank,
            active: false,
            text,
            first_line,
            first,
            lines,
            written,
            facts,
        }
    }

    fn close(&mut self, source: Source) -> SourceId {
        let id = SourceId::new(self.program.sources.len());
        self.added.push(id);
        self.program.sources.push(source);
        id
    }

    fn parse(&mut self, text: Text, parent: Option<StatementId>) -> Result<SourceId> {
        let mut source = self.open(text, parent);
        let mut text = std::mem::take(&mut source.text);
        let mut parser = Parser::new(&text, source.dialect);
        parser.dialect_is_guessed = matches!(source.origin, Origin::File(_))
            && self.dialect.is_none()
            && !source.name.ends_with(".4sp");
        let (mut line, mut counted_to, mut faults) = (source.first_line, 0, Vec::new());
        let mut blocks = HashMap::new();
        let mut last_block = None;
        while let Some(piece) = parser.next().filter(|_| faults.len() <= MOST_ERRORS) {
            self.budget.check()?;
            let (span, piece) = match piece {
                Ok(found) => found,
                Err(fault) => {
                    faults.push(fault);
                    continue;
                }
            };
            line += count_lines(
                &text[std::mem::replace(&mut counted_to, span.start as usize)..span.start as usize],
            );
            let id = source.ids().end();
            match piece {
                Piece::Nothing => continue,
                Piece::Statement(statement) => source.written.push(Written {
                    id,
                    span,
                    statement,
                    clauses: Ids::default(),
                    lowered_with: None,
                }),
                Piece::Fact(fact) => {
                    let key @ (negative, name, arity) =
                        (fact.negative, fact.name, fact.arguments.len());
                    let block = match last_block {
                        Some((last, block)) if last == key => block,
                        _ => *blocks.entry(key).or_insert_with(|| {
                            source.facts.push(no_facts(
                                self.program.predicates.intern(negative, name, arity),
                                arity,
                            ));
                            source.facts.len() - 1
                        }),
                    };
                    last_block = Some((key, block));
                    let facts = &mut source.facts[block];
                    facts.arguments.extend(
                        fact.arguments
                            .iter()
                            .map(|argument| self.terms.simple(argument)),
                    );
                    facts.ids.push(id);
                }
            }
            source.lines.push(line);
        }
        let locate = |fault: Fault| fault.locate(&source.name, &text, source.first_line);
        self.errors.extend(faults.into_iter().map(locate));
        self.warnings
            .extend(parser.warnings.into_iter().map(locate));
        drop(blocks);

        if matches!(source.origin, Origin::File(_)) {
            let last = source
                .written
                .last()
                .map_or(0, |written| written.span.end as usize);
            text.truncate(
                text[last..]
                    .find('\n')
                    .map_or(text.len(), |rest| last + rest),
            );
            text.shrink_to_fit();
        }
        source.text = text;
        Ok(self.close(source))
    }

    /// Reads the file that a statement names, if it names one.
    fn follow(&mut self, from: SourceId, position: usize) -> Result<()> {
        let source = &self.program.sources[from];
        let Written {
            id,
            span,
            ref statement,
            ..
        } = source.written[position];
        let (named, input) = match statement {
            Statement::Include(path) => (path, None),
            Statement::Input(input) => (&input.path, Some(input.clone())),
            _ => return Ok(()),
        };
        let beside = |file: &Path| file.parent().unwrap_or(file).join(named);
        let (path, name) = match &source.origin {
            // clingo also looks in the working folder.
            Origin::File(file)
                if beside(file).exists() || input.is_some() || !Path::new(named).exists() =>
            {
                (beside(file), beside(Path::new(&*source.name)))
            }
            _ => (PathBuf::from(named), PathBuf::from(named)),
        };
        let name = Arc::<str>::from(name.to_string_lossy());
        let outcome = match input {
            Some(input) => self.table(&input, &path, name, id),
            None => self.include(&path, name, id),
        };
        let locate = |fault| self.program.sources[from].locate(fault);
        match outcome {
            Ok(None) => {}
            Ok(Some(warning)) => self.warnings.push(locate(Fault::new(span, warning))),
            Err(Error::Io { path, source, .. }) => self.errors.push(locate(Fault::new(
                span,
                format!("cannot read {path}: {}", error::cause(&source)),
            ))),
            Err(Error::Input(errors)) => self.errors.extend(errors),
            Err(other) => return Err(other),
        }
        Ok(())
    }

    /// Whether the file is, or is about to be, part of the program.
    pub fn has(&self, path: &Path) -> bool {
        let origin = Origin::File(absolute(path));
        let mut same = with_ids::<SourceId, _>(&self.program.sources)
            .filter(|(_, source)| source.origin == origin);
        same.any(|(id, source)| {
            self.added.contains(&id) || (source.active && !self.replaced.contains(&id))
        })
    }

    /// A file is read once, as in clingo, which also ends a cycle.
    fn include(
        &mut self,
        path: &Path,
        name: Arc<str>,
        parent: StatementId,
    ) -> Result<Option<String>> {
        if self.has(path) {
            let origin = Origin::File(absolute(path));
            let above =
                |source: &&Source| source.parent.map(|parent| self.program.source_of(parent));
            let cycle = std::iter::successors(Some(self.program.source_of(parent)), above)
                .any(|source| source.origin == origin);
            let why = if cycle {
                "this `#include` closes a cycle"
            } else {
                "it is already loaded"
            };
            return Ok(Some(format!("{name} is not read again: {why}")));
        }
        let text = self.read_program(path, name)?;
        self.parse(text, Some(parent)).map(|_| None)
    }

    fn table(
        &mut self,
        input: &Input,
        path: &Path,
        name: Arc<str>,
        parent: StatementId,
    ) -> Result<Option<String>> {
        let text = read(path, &name, &mut self.warnings)?;
        let origin = Origin::Table(absolute(path));
        let mut source = self.open(
            Text {
                name,
                text: String::new(),
                first_line: 1,
                origin,
                dialect: Dialect::FourSp,
            },
            Some(parent),
        );
        let columns: Vec<_> = input.columns.iter().map(String::as_str).collect();
        let mut facts = no_facts(
            self.program
                .predicates
                .intern(input.negative, &input.name, columns.len()),
            columns.len(),
        );
        let notes = Table::new(&text, &source.name).read(&columns, |line, cells| {
            facts
                .arguments
                .extend(cells.map(|cell| self.terms.simple(&cell)));
            facts
                .ids
                .push(StatementId::new(source.first.index() + source.lines.len()));
            source.lines.push(line);
            Ok(self.budget.check()?)
        })?;
        self.warnings.extend(notes);
        source.facts.push(facts);
        self.close(source);
        Ok(None)
    }
}

fn no_facts(signed: Signed, arity: usize) -> Facts {
    Facts {
        signed,
        arity,
        arguments: Vec::new(),
        ids: Vec::new(),
    }
}
