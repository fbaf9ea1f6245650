//! From a statement to clauses. clingo's constructs become ordinary rules over hidden predicates
//! here, so that the engine knows only the paper's language. `statement.rs` is the way in.

mod body;
mod choice;
mod cost;
mod disjunction;
mod external;
mod head_tuples;
mod instances;
mod patterns;
mod statement;
pub mod suspicion;

pub use body::{bodies, shared_variables};
pub use patterns::pattern;
pub use statement::statement;
