//! Propositional programs over numbered literals. The engine grounds into these only where it
//! must: on cycles through `not`, for a search, and to tell the story of a model.
//!
//! | File | Holds |
//! |---|---|
//! | `rules`, `gate`, `program` | What a ground program is |
//! | `aggregate` | What each aggregate function means, here and in the engine |
//! | `circuit/` | The rules that spell out a recursive aggregate |
//! | `rounds/` | The paper's algorithm, under given hypotheses |
//! | `propagate`, `unfounded`, `ties` | How hypotheses that were left open are decided |

mod aggregate;
mod circuit;
pub mod connectives;
mod gate;
mod program;
mod propagate;
mod rounds;
mod rules;
pub mod ties;
mod unfounded;

pub use aggregate::{Combination, verdict};
pub use circuit::{Addend, Circuit, Counter, Grounded, exact_sums};
pub use gate::{Collection, CollectionId, Gate, Guard};
pub use program::{Ground, GroundBuilder, Stratum};
pub use propagate::{Propagator, Truth};
pub use rounds::{Event, Progress, Rounds};
pub use rules::{Conjunction, Node, Premise, Rules};
pub use unfounded::Unfounded;
