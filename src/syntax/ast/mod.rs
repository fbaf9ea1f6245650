//! Statements as they were written, from terms up.

mod builtin;
mod formula;
mod input;
mod literal;
mod signature;
mod statement;
mod term;

pub use builtin::{Builtin, Call};
pub use formula::{Connective, Formula};
pub use input::{Column, ColumnKey, Input, Selection, TableOptions, Typing};
pub use literal::{Comparison, Literal, LiteralKind, Sign};
pub use signature::Signature;
pub use statement::{
    Aggregate, Body, Doubted, Element, External, Function, Head, Item, Precedence, Prefix,
    Statement, Suspicion, Weight,
};
pub use term::{Operator, Term, TermKind};
