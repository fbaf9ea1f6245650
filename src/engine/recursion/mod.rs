//! Aggregates and conditional literals that range over their own component.
//!
//! Such an aggregate stands for a body of ordinary literals (`program/clause/recursion.rs`), which
//! is far too long to write out. So it stays one item, and is evaluated from its *tuples*, each of
//! whose literals is read as it would be in a body. Literals of lower components keep their final
//! values. Start at `recursive`.
//!
//! | File | Holds |
//! |---|---|
//! | `recursive` | One such aggregate, its tuples and their literals |
//! | `outlook` | Whether it holds |
//! | `groups` | The instances that have to be looked at again when some literals change |
//! | `recount` | The order in which those are |
//! | `witness` | What a support has counted, so that supports never go in a circle |
//! | `signs` | The refusal of a sum whose weights turn out to have both signs |

mod groups;
mod outlook;
mod recount;
mod recursive;
mod signs;
mod witness;

pub use groups::Group;
pub use recount::Recount;
pub use recursive::{Leaf, Recursive};
