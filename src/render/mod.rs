//! Every sentence, table and picture: data to text, CSV, DOT and HTML, and the prose within JSON.

pub mod blame_page;
pub mod candidates;
mod columns;
pub mod csv;
pub mod diagnostic;
pub mod dot;
pub mod export;
pub mod fold;
pub mod graph_page;
pub mod html;
pub mod json;
pub mod model;
pub mod outline;
mod phrases;
pub mod reports;
pub mod search;
pub mod solved;
mod style;
mod table;
mod tree;
pub mod why;
mod wrap;

pub use phrases::repair_command;
pub use style::{Style, safe};
