//! Carries out commands on a session and prints the results. The REPL and the command line are
//! two ways to make a `Command`; from there on they are the same.

mod answers;
mod ask;
mod blame;
pub mod command;
mod draw;
mod edit;
pub mod examples;
mod explained;
mod graphviz;
mod models;
pub mod output;
mod progress;
mod settings;
mod solve;
mod state;
mod transcript;
mod why;

use state::pick;
pub use state::{Console, Done, Failure};
pub use transcript::Transcript;
