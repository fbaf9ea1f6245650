//! The model that the engine computes.

mod examples;
mod properties;
mod theorems;
