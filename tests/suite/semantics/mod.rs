//! The model that the engine computes.

mod examples;
mod joins;
mod properties;
mod theorems;
