//! Makes sure that the sources of a refutation have no answer set by themselves.
//!
//! An argument cites what blocks the instances that it knows of. A fact can also keep an instance
//! from existing at all, as through the value of a `#sum`, and without it the rest may be satisfiable.

use std::collections::BTreeSet;

use super::find::Prospect;
use crate::program::StatementId;

/// Each trial loads and solves a program.
const MOST_TRIALS: usize = 64;

/// `used`, and as little of `enough` as it takes. `enough` is known to have no answer set.
pub fn sufficient(
    used: &BTreeSet<StatementId>,
    enough: impl FnOnce() -> BTreeSet<StatementId>,
    mut prospect: impl FnMut(&[StatementId]) -> Prospect,
) -> Vec<StatementId> {
    let with = |extra: &[StatementId]| {
        let mut all: Vec<_> = used.iter().chain(extra).copied().collect();
        all.sort_unstable();
        all
    };
    let mut suffices = |extra: &[StatementId]| prospect(&with(extra)) == Prospect::None;
    if suffices(&[]) {
        return with(&[]);
    }

    // Ever smaller runs are left out, if they can be.
    let mut extra: Vec<_> = enough().difference(used).copied().collect();
    let mut run = extra.len().div_ceil(2);
    let mut start = 0;
    for _ in 0..MOST_TRIALS {
        if start >= extra.len() {
            if run <= 1 {
                break;
            }
            run = run.div_ceil(2);
            start = 0;
        }

        let end = extra.len().min(start + run);
        let fewer = [&extra[..start], &extra[end..]].concat();
        if suffices(&fewer) {
            extra = fewer;
        } else {
            start = end;
        }
    }
    with(&extra)
}
