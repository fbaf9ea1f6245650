//! Whatever the edits, the model is that of the rules and hypotheses in force.

mod examples;
mod history;
mod on_disk;
mod outline;
mod typed;
