//! From text to statements, queries and formulas.
//!
//! [`Parser`] cuts a program into statements. A plain fact is read directly. The tokens of any
//! other statement are settled by their `context`, and handed to the grammar.

mod bare;
mod build;
mod context;
mod fragments;
mod head_commas;
mod input;
mod plain;
mod prefixed;
mod program;
mod run;
mod semicolons;
mod unfinished;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    grammar,
    "/foursp.rs"
);

pub use fragments::{default_literals, formula, hypotheses, literal, query};
pub use program::{Parser, Piece};
pub use unfinished::{ends_in_comment, is_unfinished};
