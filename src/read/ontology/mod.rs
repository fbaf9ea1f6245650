//! Ontologies and their alignments as facts. Start at `document`.
//!
//! | File | Job |
//! |---|---|
//! | `document`, `notation` | Decode a file, tell from its content how it is written, and pick the reader |
//! | `xml/` | Expands entities and walks tags, within limits |
//! | `rdf_xml`, `turtle` | Make a `graph`, whose triples know their lines |
//! | `facts/` | Turns a graph into facts, with one for each axiom |
//! | `alignment`, `rewrite` | Read mappings, and write their file without some |

mod alignment;
mod document;
mod facts;
mod graph;
mod notation;
mod rdf_xml;
mod rewrite;
mod turtle;
pub mod vocabulary;
mod xml;

pub use document::Ontology;
pub use notation::{has_ontology_ending, is_ontology};
pub use rewrite::without_cells;
