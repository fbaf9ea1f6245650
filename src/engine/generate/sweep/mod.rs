//! A join that takes many frames through each step at once. That gives short, uniform loops whose
//! cache misses overlap, where a [`Join`](crate::engine::join::Join) would wait for each in turn.
//! It finds the same instances in the same order. Start at `pipeline.rs`.
//!
//! A sweep only reads the model, so two can run side by side, and one can be run just to see what
//! it costs. It serves the joins that take nothing but scans and plain tests.

mod frames;
mod look_ups;
mod pipeline;
mod sink;
mod stages;

pub use pipeline::{Sweep, Swept, can_sweep, prepare};
