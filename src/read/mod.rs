//! From files to text and to facts. Nothing here knows what a rule means.
//!
//! A [`File`] is opened and unpacked, and [decoded](decode) if it is text. A [`Format`] then tells
//! a [`Sink`] its facts, each with its line. The formats are the [`table`] and the [`ontology`].

pub mod decode;
mod file;
mod format;
mod legacy;
mod limits;
pub mod ontology;
pub mod table;

pub use file::{File, ending};
pub use format::{Block, Format, Handle, Sink};
