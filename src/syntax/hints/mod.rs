//! Syntax errors in the user's words.
//!
//! The grammar knows only the token at which it stopped. A better account is looked for among the
//! `slips` that people make and the `lookalikes` of rules, and failing that, the `misplaced`
//! token is described.

mod captures;
mod conditions;
mod explain;
mod lookalikes;
mod misplaced;
mod names;
mod numbers;
mod slips;
mod unsupported;

pub use captures::captured_variable;
pub use conditions::skipped_instances;
pub use explain::{explain, explain_in_statement};
pub use lookalikes::Lookalike;
pub use names::{lower_first, not_an_atom};
pub use numbers::{beyond_clingo, decimal_in_clingo, doubtful_arithmetic, whole_quotient};
pub use slips::single_quoted;
pub use unsupported::refuse_unsupported;
