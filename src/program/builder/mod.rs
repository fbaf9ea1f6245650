//! Flattens written terms, literals and aggregates into the slots and items of one clause.

mod aggregates;
pub mod chains;
mod conditionals;
mod conjunctions;
mod context;
mod literals;
mod shape;
mod slots;
mod terms;
mod undefined;
mod witness;

pub use super::hidden::fingerprint;
pub use context::Context;
pub use literals::has_anonymous;
pub use slots::{Builder, Variable};
pub use terms::{overflow, too_many_digits, weights_too_fine};
pub use undefined::{doubtful_operations, is_never_defined};
pub use witness::Witness;
