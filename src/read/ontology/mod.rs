//! Ontologies and their alignments as facts.
//!
//! | File | Job |
//! |---|---|
//! | `xml/` | Expands entities and walks tags, within limits |

pub mod vocabulary;
mod xml;
