//! Ground terms, interned to 32 bits so that rows are flat and equality is one comparison.
//!
//! Rules can nest terms without bound and share their parts, so that a term may be a million deep,
//! or small in memory and endless in print. Nothing here recurses, or unfolds what is shared.

mod arithmetic;
mod functions;
mod order;
mod store;
mod undefined;
mod write;

pub use store::{Name, Shape, Term, Terms};
pub use undefined::{Kind, Undefined};
