//! From bytes to statements and table rows, and from statements back to text. Nothing here knows
//! what a rule means.
//!
//! A file is [decoded](decode), cut into tokens by the [`lexer`], and [parsed](parse) into the
//! types of [`ast`], or else read as a [`table`]. Where that fails, [`hints`] says why.

pub mod ast;
pub mod decode;
mod dialect;
mod fault;
pub mod hints;
pub mod lexer;
pub mod parse;
pub mod print;
mod simple;
pub mod table;

pub use dialect::Dialect;
pub use fault::{Fault, Span, count_lines};
pub use simple::Simple;
