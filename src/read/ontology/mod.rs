//! Ontologies and their alignments as facts.
//!
//! | File | Job |
//! |---|---|
//! | `xml/` | Expands entities and walks tags, within limits |
//! | `rdf_xml`, `turtle` | Make a `graph`, whose triples know their lines |

mod graph;
mod rdf_xml;
mod turtle;
pub mod vocabulary;
mod xml;
