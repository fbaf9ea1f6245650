//! Reads texts, and the files and tables that they lead to, and works out the edit that adds them.
//! Start at `requests`.

mod carry;
mod draft;
mod files;
mod links;
mod loader;
mod reader;
mod requests;

pub use carry::Snapshot;
pub use files::{absolute, is_table, read};
pub use loader::{Loader, Surroundings};
pub use reader::Text;
