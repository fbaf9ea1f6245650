//! How the rest of the crate names a literal that the model has.

use super::slots::Row;
use crate::program::predicate::Signed;

/// A literal of the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub signed: Signed,
    pub(in crate::engine) row: Row,
}
