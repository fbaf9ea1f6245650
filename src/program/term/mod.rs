//! Ground terms, interned to 32 bits so that rows are flat and equality is one comparison.
//!
//! Rules can nest terms without bound and share their parts, so that a term may be a million deep,
//! or small in memory and endless in print. Nothing here recurses, or unfolds what is shared.

mod arithmetic;
mod convert;
mod functions;
mod order;
mod patterns;
mod prefixes;
mod respell;
mod store;
mod text;
mod undefined;
mod write;

pub use patterns::pattern_mistake;
pub use prefixes::Prefixes;
pub use store::{Name, Shape, Term, Terms};
pub use text::LONGEST_TEXT;
pub use undefined::{Kind, Undefined};
