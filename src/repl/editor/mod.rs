//! The line editor: history, completion, colours and hints while a line is typed.

mod complete;
mod helper;
mod highlight;
mod line_editor;
mod literals;

pub use line_editor::{LineEditor, Typed};
