//! Tables as people save them. Every row gives a fact, is counted, or is an error.
//!
//! A file is `open`ed as rows of cells. `detect` finds its separator and header, `layout` the
//! columns that an `#input` asks for, `typing` how to read each, and `facts` goes through the rows.
//! Start at `facts`.

mod body;
mod cell;
mod detect;
mod facts;
mod header;
mod import;
mod infer;
mod json;
mod layout;
mod open;
mod quotes;
mod records;
mod separator;
mod stored;
mod typing;
mod workbook;

pub use cell::term;
pub use header::is_same_name;
pub use import::{Wishes, whole_table};
