//! Where a model is kept. Only the engine sees this; everyone else reads through a `View`.
//!
//! A literal keeps its row for as long as its relation lives, and all that is known of it is kept
//! by row: its support and its standing. Nothing follows from where a row lies, except while waves
//! of new rows are joined. So a single literal can be derived, given another support or spoilt
//! without touching any other.

mod compact;
mod entry;
mod hash;
mod hypotheses;
mod index;
mod journal;
mod kept;
mod key;
mod literals;
mod marks;
mod palette;
mod relation;
mod relations;
mod sieve;
mod slots;
mod support;
mod table;
mod witnesses;

pub use entry::Entry;
pub use hash::hash;
pub use hypotheses::Fixed;
pub use index::IndexId;
pub use journal::{AtomState, Journal};
pub use kept::is_worth_keeping;
pub use key::{Field, Part, Path};
pub use literals::Literals;
pub use marks::{Cause, Reason, Standing};
pub use relation::{Horizon, Relation};
pub use relations::{Pair, Relations};
pub use sieve::Sieve;
pub use slots::{BATCH, Row};
pub use support::{PackedInstance, Support, Supports};
pub use table::Table;
pub use witnesses::Witness;
