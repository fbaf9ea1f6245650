//! The program that a session has built up: its sources, and their checked clauses.
//!
//! `load` reads texts into sources and works out an `edit`. `apply` makes that edit: the
//! `outline` says which sources are then active, and `reduce` turns their statements into
//! clauses. A `schedule` arranges those for the engine.

// Terms, and clauses over them.
pub mod builder;
pub mod clause;
mod hidden;
pub mod predicate;
mod reduce;
mod safety;
pub mod spell;
mod strata;
pub mod term;
mod unpool;
mod wording;

// Statements, and which of them are in force.
mod backlog;
mod dependencies;
mod fact_index;
pub mod facts;
pub mod glossary;
mod ids;
mod index;
pub mod library;
mod listing;
mod lookup;
mod outline;
pub mod source;
mod sources;
mod store;
pub mod suspicions;

// Edits.
mod apply;
mod columns;
mod constants;
pub mod edit;
pub mod load;
mod prefixes;
mod sweep;

// What is made from a whole program.
mod alignment;
pub mod dispatch;
mod excerpt;
pub mod export;
pub mod lint;
mod matching;
pub mod question;
pub mod schedule;
mod sorted_lists;
pub mod switched;

pub use excerpt::Excerpt;
pub use ids::{SourceId, StatementId};
pub use store::{MOST_ERRORS, Program};
