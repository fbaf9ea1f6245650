//! CSV and TSV as spreadsheets save them. Every row gives a fact, is counted, or is an error.

mod cell;
mod detect;
mod header;
mod quotes;
mod read;
mod records;

pub use cell::term;
pub use read::Table;
