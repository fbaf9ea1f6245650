//! Brings a model up to date with an edit, visiting only the components that the edit reaches.

mod agenda;
mod displaced;
mod patterns;
mod updater;

pub use displaced::{Changed, Displaced};
pub use patterns::{Instances, instances};
pub use updater::Updater;
