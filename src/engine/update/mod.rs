//! Brings a model up to date with an edit, visiting only the components that the edit reaches.

mod agenda;
mod displaced;
mod updater;

pub use displaced::{Changed, Displaced};
pub use updater::Updater;
