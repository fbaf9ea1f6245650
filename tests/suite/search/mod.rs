//! The searches: for all models, answer sets, samples and the best.

mod adopting;
mod consequences;
mod examples;
mod optima;
mod projections;
mod properties;
mod with_clingo;
