//! Spells out a recursive aggregate in ordinary rules, over auxiliary nodes that stand for no
//! literal. Those rules have only "and" and "or", so a literal that the aggregate has without `not`
//! stays a positive premise, and loops through it are loops like any other.
//!
//! | File | Holds |
//! |---|---|
//! | `parts` | The "and" and "or" that the others are made of |
//! | `counter` | That the tuples reach a threshold, or stay below it |
//! | `network` | The sorting networks by which a counter adds up |
//! | `sums` | That a sum has one exact total |

mod counter;
mod network;
mod parts;
mod sums;

pub use counter::Counter;
pub use parts::{Circuit, Grounded};
pub use sums::{Addend, exact_sums};
