//! Finds the hypotheses behind an answer that clingo printed.
//!
//! | File | Holds |
//! |---|---|
//! | `answer` | What an output says of its last answer |
//! | `text`, `json`, `literals` | How that is read |
//! | `find`, `cost` | The search for a model that fits it |

mod answer;
mod cost;
mod find;
mod json;
mod literals;
mod text;

pub use find::{Fit, find};

/// `output` may be text, JSON, or nothing but the atoms.
pub fn read(output: &str) -> crate::error::Result<answer::Answer> {
    match json::start(output) {
        Some(json) => json::read(json),
        None => text::read(output),
    }
}
