//! What the steps of one join share.

use crate::engine::reading::Reading;
use crate::engine::view::View;
use crate::program::clause::{Clause, ClauseId, Item};
use crate::program::term::Term;

/// What a join is for. It is fixed when the join is built.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    pub reading: Reading,
    pub wanted: Wanted,
    pub(super) oddities: Oddities,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    EveryInstance,
    /// Every head that has an instance. The join skips the other instances of a head where it can.
    EveryHead,
}

/// What to do about undefined arithmetic, overflow and strings that look like numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Oddities {
    Report,
    /// The instance fails, and nothing is said: a question about a model may try instances that
    /// computing it never came to.
    Ignore,
}

impl Mode {
    /// For computing the model.
    pub fn computing(reading: Reading, wanted: Wanted) -> Mode {
        Mode {
            reading,
            wanted,
            oddities: Oddities::Report,
        }
    }

    /// For going over instances of a model, or of a first round, that has been computed.
    pub fn revisiting(reading: Reading, wanted: Wanted) -> Mode {
        Mode {
            reading,
            wanted,
            oddities: Oddities::Ignore,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub id: ClauseId,
    pub clause: &'a Clause,
    /// The clause's own, or those of an element of one of its aggregates.
    pub items: &'a [Item],
    pub mode: Mode,
}

/// A join at work: the values found so far, and the model to find more in.
pub struct Attempt<'j, 'a> {
    pub context: &'j Context<'a>,
    pub frame: &'j mut [Term],
    pub view: &'j mut View<'a>,
}
