//! Statements as they were written, from terms up.

mod formula;
mod literal;
mod statement;
mod term;

pub use formula::{Connective, Formula};
pub use literal::{Comparison, Literal, LiteralKind, Sign};
pub use statement::{
    Aggregate, Body, Doubted, Element, Function, Head, Input, Item, Signature, Statement,
    Suspicion, Weight,
};
pub use term::{Operator, Term, TermKind};
