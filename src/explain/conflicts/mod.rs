//! The root causes of inconsistency, and how far each reaches. Start at `list`.
//!
//! `roots` says whether an atom is a root: it has a `contradiction` that `echoes` finds to be no
//! echo, or it is `declared` inconsistent. `spread` finds what each root spoils, and `reach` counts it.

mod conflict;
mod contradiction;
mod declared;
mod echoes;
mod list;
mod reach;
mod region;
mod roots;
mod sets;
mod sides;
mod spread;

pub use conflict::{Conflict, ConflictKind};
pub(crate) use list::conflicts;
pub(super) use roots::Roots;
pub(super) use sides::true_instance;
