//! An engine and explainer for 4SP: a rule language like ASP with four truth values, in which
//! every program has a model that can be found in polynomial time. The language is defined in
//! Andrzej Szałas, *A Paraconsistent ASP-like Language with Tractable Model Generation*.
//!
//! Everything goes through a [`Session`]:
//!
//! ```
//! use std::time::Duration;
//! use foursp::{Session, StepKind, Value};
//!
//! let mut session = Session::new();
//! session.add(
//!     "bird(tweety). bird(pingu). penguin(pingu).
//!      flies(X) :- bird(X).
//!      -flies(X) :- penguin(X).",
//! )?;
//!
//! // One contradiction does not spoil the other answers.
//! let model = session.model()?;
//! assert!(model.true_atoms.contains(&"flies(tweety)".to_owned()));
//! assert_eq!(model.inconsistent_atoms, ["flies(pingu)"]);
//!
//! // The proof names the facts and rules behind it.
//! let why = session.why("flies(pingu)")?;
//! assert_eq!(why.value, Value::Inconsistent);
//! assert_eq!(why.steps.last().map(|step| step.kind), Some(StepKind::Clash));
//!
//! // A repair is an edit like any other.
//! let found = session.repairs("flies(pingu)", Duration::from_secs(5))?;
//! session.repair(&found.repairs[0])?;
//! assert_eq!(session.summary()?.inconsistent_atoms, 0);
//! session.undo()?;
//! assert_eq!(session.summary()?.inconsistent_atoms, 1);
//! # Ok::<(), foursp::Error>(())
//! ```

// Data flows down this list, and a module imports only from those above it.
mod typo;
mod words;

mod error;

mod id;

mod budget;
mod graph;
mod logic;
mod value;

mod syntax;

mod read;

mod program;

mod ground;
mod typed;

mod engine;

mod explain;
mod search;

mod mend;

mod render;

mod session;

mod console;

mod repl;

mod cli;

pub use budget::Cancel;
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use error::{Diagnostic, Error, Location, Position, SourceSpan};
pub use explain::blame::{Blame, BlameGroup, Cause, Culprit, Grouping};
pub use explain::conflicts::{Conflict, ConflictKind};
pub use explain::diff::Difference;
pub use explain::listing::{Hypothesis, Model, Summary, Violation};
pub use explain::query::Answer;
pub use explain::repair::{Bound, Change, Repair, Repairs};
pub use explain::{Absence, Blocked, Explanation, Loop, Reason, Step, StepKind};
pub use logic::{Logic, Value};
pub use mend::{RepairStatus, WholeRepair};
pub use search::solve::{AnswerSet, Refutation, Requirement, Solve, Solved};
pub use search::{Candidate, Consequences, Ending, Outcome, Search};
pub use session::Session;
pub use syntax::Dialect;
pub use typed::{Atom, Term, TermKind};
pub use value::Decimal;
