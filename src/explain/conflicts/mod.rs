//! The root causes of inconsistency, and how far each reaches. Start at `roots`.

mod conflict;
mod roots;
mod spread;

pub use conflict::{Conflict, ConflictKind};
pub(crate) use roots::conflicts;
