//! The answer of `solve`. `core` and `steps` have its words, and the others lay them out.

mod core;
mod found;
mod json;
mod latitude;
mod names;
mod page;
mod picture;
mod steps;
mod text;

pub use found::{NOW_CURRENT, WHOLE, found, prospect, undecided};
pub use latitude::latitude;
pub use page::page;
pub use picture::picture;
pub use text::{Length, refutation};

pub use self::core::Certainty;
