//! The searches: for all models, answer sets, samples and the best.

mod consequences;
mod examples;
mod optima;
mod projections;
mod properties;
