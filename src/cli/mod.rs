//! The `foursp` binary: arguments in, an exit status out.

mod arguments;
mod choices;
mod colour;
mod negative;
mod prepare;
mod replay;
mod run;
mod status;
mod task;

pub use run::main;
