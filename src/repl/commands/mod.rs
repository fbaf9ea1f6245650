//! The commands at the prompt. All that the prompt knows of one is its [`Spec`]: its names, its
//! help, how its arguments are read and what Tab offers for them.
//!
//! To add a command, write its `Spec` in the file of its group in `:help`, and list it at the top
//! of that file.

mod arguments;
mod blame;
mod edit;
mod explain;
mod files;
mod look;
mod offer;
mod search;
mod spec;
mod table;
mod what_if;

pub use offer::{Cursor, Offer};
pub use spec::{Details, Input, Spec, Takes};
pub use table::{GROUPS, all, find, named};
