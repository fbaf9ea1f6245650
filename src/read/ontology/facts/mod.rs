//! A graph as facts: `triple(Subject, Predicate, Object)` for each of its triples.
//!
//! RDF spells one axiom with many triples, which blank nodes tie together. Here such a node is the
//! term that it spells, such as `some(partOf, Heart)`. One triple then has the whole axiom, and is
//! one thing to cite, to blame and to drop. The others still describe the term, and no rule of the
//! library reads them.
//!
//! Start at `triples`. `expressions` makes those terms, and `omissions` says what will not be used.

mod expressions;
mod lists;
mod literals;
mod meaning;
mod omissions;
mod prefixes;
mod triples;

pub use literals::blank;
pub use omissions::{Omission, Omissions};
pub use triples::tell;
