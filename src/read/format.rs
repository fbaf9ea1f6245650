//! The one interface between the readers of data and the program.

use std::sync::Arc;

use super::file::File;
use crate::error::{Diagnostic, Result};
use crate::syntax::Simple;
use crate::syntax::ast::{Signature, Statement};

/// A way to read a file as facts.
pub trait Format {
    /// Everything in the file gives a fact, is accounted for in a note, or is an error with its
    /// line. After an error, what the sink was told is thrown away.
    fn read(&self, file: File, sink: &mut dyn Sink) -> Result<()>;
}

/// The facts of one predicate, by the number that their sink gave them.
#[derive(Clone, Copy)]
pub struct Block(pub usize);

/// A term, by the number that its sink gave it.
#[derive(Clone, Copy)]
pub struct Handle(pub u32);

/// Takes what a file says.
pub trait Sink {
    /// Opens the facts of a predicate, once. A file may have several, and mix their facts.
    fn block(&mut self, predicate: &Signature) -> Block;

    /// Adds a fact, whose `line` is not before that of the last one. It fails if the user has
    /// interrupted the work.
    fn fact(
        &mut self,
        block: Block,
        line: u32,
        arguments: &mut dyn Iterator<Item = Simple<'_>>,
    ) -> Result<()>;

    fn term(&mut self, simple: &Simple<'_>) -> Handle;

    /// `name(parts)`, which is a tuple if the name is empty.
    fn compound(&mut self, name: &str, parts: &[Handle]) -> Handle;

    /// As [`Sink::fact`], for arguments that have parts or are used many times.
    fn row(&mut self, block: Block, line: u32, arguments: &[Handle]) -> Result<()>;

    /// Adds what the file declares or brings with it. That comes before all facts.
    fn directive(&mut self, statement: Statement);

    /// Keeps the text of the file, so that it can be written again without some of its facts.
    fn keep_original(&mut self, text: String);

    /// Says that the facts come from a part of the file, such as a sheet, which has this `name`.
    fn name_part(&mut self, name: &Arc<str>);

    fn note(&mut self, note: Diagnostic);
}
