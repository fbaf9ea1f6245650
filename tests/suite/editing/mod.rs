//! Whatever the edits, the model is that of the rules and hypotheses in force.

mod examples;
mod history;
mod in_place;
mod in_place_examples;
mod on_disk;
mod outline;
mod patterns;
mod totals;
mod typed;
