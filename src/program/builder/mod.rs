//! Flattens written terms, literals and aggregates into the slots and items of one clause.

mod aggregates;
mod context;
mod literals;
mod slots;
mod terms;

pub use super::hidden::fingerprint;
pub use context::Context;
pub use literals::has_anonymous;
pub use slots::{Builder, Variable};
pub use terms::{overflow, too_many_digits, weights_too_fine};
