//! Data to text, tables, CSV, DOT and HTML. JSON comes straight from the data's `Serialize`.

pub mod candidates;
pub mod csv;
pub mod diagnostic;
pub mod dot;
pub mod fold;
pub mod html;
pub mod model;
pub mod outline;
pub mod reports;
pub mod search;
mod style;
mod table;
pub mod why;

pub use style::{Style, paint, safe};
