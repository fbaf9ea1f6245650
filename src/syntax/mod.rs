//! From text to statements, and back. Nothing here knows what a rule means.
//!
//! A text is cut into tokens by the [`lexer`], and [parsed](parse) into the types of [`ast`].
//! Where that fails, [`hints`] says why.

pub mod ast;
mod dialect;
mod fault;
pub mod hints;
pub mod lexer;
pub mod parse;
pub mod print;
mod simple;

pub use dialect::Dialect;
pub use fault::{Fault, Span, count_lines};
pub use simple::Simple;
