//! The paper's method: generate many models, choose among them, use one. The program is grounded
//! once into a `Space`, and every model is computed from that.
//!
//! | File | Holds |
//! |---|---|
//! | `options`, `rank`, `request`, `results` | What is asked for, and what comes back |
//! | `space/` | The ground program, and its model under any hypotheses |
//! | `enumerate` | Random models, and all models |
//! | `sat/` | Answer sets |
//! | `consequences` | What holds in some answer set, or in every one |
//! | `best/` | The best models |
//! | `solve/` | One answer set, or a core that rules all out |
//! | `adopt/` | The hypotheses behind an answer of clingo's |
//! | `switches` | Answer sets that lack chosen atoms, for the repair of a whole program |
//! | `run` | The way in |

pub mod adopt;
mod best;
mod consequences;
mod enumerate;
mod options;
pub mod rank;
mod request;
mod results;
mod run;
mod sat;
pub mod solve;
mod space;
pub mod switches;

pub use consequences::Consequences;
pub(crate) use consequences::{Reasoning, consequences};
pub(crate) use options::Goal;
pub use options::Search;
pub(crate) use request::Request;
pub use results::{Candidate, Ending, Outcome};
pub(crate) use run::run;
