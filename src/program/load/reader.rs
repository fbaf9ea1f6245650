//! Turns one text or one table into a source. It follows no `#include`, and edits nothing.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::budget::Budget;
use crate::error::{Diagnostic, Result};
use crate::program::ids::StatementId;
use crate::program::predicate::Predicates;
use crate::program::source::{Origin, Source};
use crate::program::store::MOST_ERRORS;
use crate::program::term::{Term, Terms};
use crate::read::{Block, File, Format, Handle, Sink};
use crate::syntax::ast::{Signature, Statement};
use crate::syntax::parse::{Parser, Piece};
use crate::syntax::{Dialect, Fault, Simple, count_lines};

/// A text to be read.
pub struct Text {
    pub name: Arc<str>,
    pub text: String,
    pub first_line: u32,
    pub origin: Origin,
    pub dialect: Dialect,
}

/// What reading has to say. It goes on after a mistake, so that one run reports many.
#[derive(Default)]
pub struct Messages {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

pub struct Reader<'a> {
    pub predicates: &'a mut Predicates,
    pub terms: &'a mut Terms,
    pub budget: &'a Budget,
    pub messages: &'a mut Messages,
    /// The id for the first statement.
    pub first: StatementId,
    /// Whether the user has said which dialect files are in.
    pub dialect_is_set: bool,
}

/// A predicate as a fact spells it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Spelling<'t> {
    negative: bool,
    name: &'t str,
    arity: usize,
}

/// Finds the block that a fact belongs in.
#[derive(Default)]
struct BlockFinder<'t> {
    blocks: HashMap<Spelling<'t>, usize>,
    /// Facts come in long runs of one predicate, which then need no hashing.
    last: Option<(Spelling<'t>, usize)>,
}

impl<'t> BlockFinder<'t> {
    #[inline]
    fn find(
        &mut self,
        of: Spelling<'t>,
        source: &mut Source,
        predicates: &mut Predicates,
    ) -> usize {
        if let Some((last, block)) = self.last
            && last == of
        {
            return block;
        }
        let block = *self.blocks.entry(of).or_insert_with(|| {
            let signed = predicates.intern(of.negative, of.name, of.arity);
            source.push_block(signed, of.arity)
        });
        self.last = Some((of, block));
        block
    }
}

impl Reader<'_> {
    pub fn program(&mut self, text: Text) -> Result<Source> {
        let mut source = Source::new(text.name.clone(), text.origin.clone(), self.first);
        self.statements(&text, &mut source)?;
        source.keep_text(text.text, text.first_line, text.dialect);
        Ok(source)
    }

    fn statements(&mut self, text: &Text, source: &mut Source) -> Result<()> {
        let mut parser = Parser::new(&text.text, text.dialect);
        parser.dialect_is_guessed = matches!(text.origin, Origin::File(_))
            && !self.dialect_is_set
            && !text.name.ends_with(".4sp");

        let mut faults = Vec::new();
        let mut blocks = BlockFinder::default();
        let mut line = text.first_line;
        let mut counted_to = 0;
        while faults.len() <= MOST_ERRORS
            && let Some(parsed) = parser.next()
        {
            self.budget.check()?;
            let (span, piece) = match parsed {
                Ok(found) => found,
                Err(fault) => {
                    faults.push(fault);
                    continue;
                }
            };
            let start = span.start as usize;
            line += count_lines(&text.text[counted_to..start]);
            counted_to = start;

            match piece {
                Piece::Nothing => {}
                Piece::Statement(statement) => source.push_written(line, span, statement),
                Piece::Fact(fact) => {
                    let spelling = Spelling {
                        negative: fact.negative,
                        name: fact.name,
                        arity: fact.arguments.len(),
                    };
                    let block = blocks.find(spelling, source, self.predicates);
                    let row = fact.arguments.iter().map(|term| self.terms.simple(term));
                    source.push_fact(line, block, row);
                }
            }
        }

        let locate = |fault: Fault| fault.locate(&text.name, &text.text, text.first_line);
        let Messages { errors, warnings } = self.messages;
        errors.extend(faults.into_iter().map(locate));
        warnings.extend(parser.warnings.into_iter().map(locate));
        Ok(())
    }

    /// The facts that a file of data has.
    pub fn data(&mut self, format: &dyn Format, file: File, origin: Origin) -> Result<Source> {
        let mut sink = Filler {
            source: Source::of_data(file.name.clone(), origin, self.first),
            reader: self,
        };
        format.read(file, &mut sink)?;
        Ok(sink.source)
    }
}

/// Puts what a format reads into a source.
struct Filler<'r, 'a> {
    reader: &'r mut Reader<'a>,
    source: Source,
}

impl Sink for Filler<'_, '_> {
    fn block(&mut self, of: &Signature) -> Block {
        let signed = self
            .reader
            .predicates
            .intern(of.negative, &of.name, of.arity);
        Block(self.source.push_block(signed, of.arity))
    }

    fn fact(
        &mut self,
        Block(block): Block,
        line: u32,
        arguments: &mut dyn Iterator<Item = Simple<'_>>,
    ) -> Result<()> {
        let row = arguments.map(|argument| self.reader.terms.simple(&argument));
        self.source.push_fact(line, block, row);
        Ok(self.reader.budget.check()?)
    }

    fn term(&mut self, simple: &Simple<'_>) -> Handle {
        let Term(word) = self.reader.terms.simple(simple);
        Handle(word)
    }

    fn compound(&mut self, name: &str, parts: &[Handle]) -> Handle {
        let terms = &mut self.reader.terms;
        let name = terms.name(name);
        let parts: Vec<_> = parts.iter().map(|&Handle(word)| Term(word)).collect();
        let Term(word) = terms.function(false, name, &parts);
        Handle(word)
    }

    fn row(&mut self, Block(block): Block, line: u32, arguments: &[Handle]) -> Result<()> {
        let row = arguments.iter().map(|&Handle(word)| Term(word));
        self.source.push_fact(line, block, row);
        Ok(self.reader.budget.check()?)
    }

    fn directive(&mut self, statement: Statement) {
        self.source.push_implied(statement);
    }

    fn keep_original(&mut self, text: String) {
        self.source.keep_original(text);
    }

    fn name_part(&mut self, name: &Arc<str>) {
        self.source.name_part(name.clone());
    }

    fn note(&mut self, note: Diagnostic) {
        self.reader.messages.warnings.push(note);
    }
}
