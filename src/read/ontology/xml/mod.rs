//! What RDF/XML and alignments share. `entities` makes plain XML of a text, `walk` goes through
//! its tags, and `survey` does that once to see what the text is.

mod entities;
mod survey;
mod walk;

pub use entities::{declared_encoding, without_entities};
pub use survey::{Kind, Survey, survey};
pub use walk::{Element, Piece, Tag, Walk, malformed};
