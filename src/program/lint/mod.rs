//! Warnings about programs that are valid but probably not what was meant.

mod constants;
mod externals;
mod head_cycles;
mod integers;
mod linter;
mod namesakes;
mod own_conditions;
mod pins;
mod projections;
mod report;
mod results;
mod strings;
mod undefined;

pub use head_cycles::head_cycles;
pub use linter::{Linter, check_query};
pub use pins::dormant_pins;
pub use undefined::close_predicate;
