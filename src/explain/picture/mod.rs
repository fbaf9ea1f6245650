//! The parts of the dependency graph that are worth drawing. `scope` decides what a picture of
//! literals is to show, `sketch` gathers that, and `finish` adds values and loops.

mod finish;
mod helpers;
mod parts;
mod predicates;
mod scope;
mod sketch;
mod users;
mod uses;

pub use parts::{
    Arc, ArcKind, Census, Cluster, ClusterKind, Cut, LiteralVertex, Picture, Standing, Vertex,
};
pub use predicates::predicate_picture;
pub use scope::{neighbourhood, whole_picture};
