//! A clause is one conjunction of a rule, with its head. Terms are flattened: every argument is a
//! slot of a frame, and function terms and arithmetic are items that relate slots, in whichever
//! direction a join needs. `p(X+1) :- q(f(X)).` is kept as `p(S) :- F = f(X), q(F), S = X+1.`

mod binding;
mod item;
mod limits;
mod multiples;
mod ranges;
mod recursion;
mod unify;
mod whole;

pub use binding::Readiness;
pub use item::{Aggregate, Element, Flaw, Item, Pattern, Shape, Slot, Written};
pub use recursion::Side;
pub use whole::{Clause, ClauseId, Form, SlotKind};
