//! The conversation: lines in, commands out. A [`terminal`], a [`script`] and a [`replay`]ed trace
//! differ only in where the lines come from and in what an error does.
//!
//! Lines are gathered into entries, an entry is read as an input by the table of `commands`, and
//! a [`Repl`] carries that out.

mod commands;
mod conversation;
mod editor;
mod gather;
mod help;
mod input;
mod interrupts;
mod line;
mod prompt;
mod recording;
pub mod replay;
pub mod script;
pub mod terminal;

pub use conversation::Repl;
pub use interrupts::{INTERRUPTED, Interrupts};
