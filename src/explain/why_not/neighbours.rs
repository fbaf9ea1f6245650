//! The literals of the model that differ in one argument from those that were looked for.
//!
//! The search takes the same time however large the relation is. It reads the first rows, which
//! in a small relation are all. In the others it looks up the likely slips.

use crate::engine::{Entry, View};
use crate::program::predicate::Signed;
use crate::program::term::Term;

const MOST_READ: usize = 10_000;
const MOST_FOUND: usize = 2000;

pub struct Neighbour {
    pub entry: Entry,
    /// Where it differs.
    pub column: usize,
}

/// `wanted` has the arguments that are known. Any value will do for the others.
pub fn neighbours(view: &View<'_>, signed: Signed, wanted: &[Option<Term>]) -> Vec<Neighbour> {
    let mut found = Vec::new();
    for (read, entry) in view.entries(signed).enumerate() {
        if read == MOST_READ || found.len() == MOST_FOUND {
            // Those that were looked up are the likelier, so they go first.
            let mut all = respelt(view, signed, wanted);
            found.retain(|one: &Neighbour| all.iter().all(|other| other.entry != one.entry));
            all.extend(found);
            return all;
        }
        if let Some(column) = only_difference(wanted, view.arguments(entry)) {
            found.push(Neighbour { entry, column });
        }
    }
    found
}

fn only_difference(wanted: &[Option<Term>], arguments: &[Term]) -> Option<usize> {
    let mut only = None;
    for (column, (wanted, &argument)) in wanted.iter().zip(arguments).enumerate() {
        if wanted.is_some_and(|wanted| wanted != argument) {
            if only.is_some() {
                return None;
            }
            only = Some(column);
        }
    }
    only
}

/// A literal for each likely slip in one of the known arguments.
fn respelt(view: &View<'_>, signed: Signed, wanted: &[Option<Term>]) -> Vec<Neighbour> {
    let mut found = Vec::new();
    for (column, &argument) in wanted.iter().enumerate() {
        let Some(argument) = argument else {
            continue;
        };

        let mut changed = wanted.to_vec();
        for other in view.terms.respellings(argument) {
            changed[column] = Some(other);
            if let Some(entry) = view.entry_at_hand(signed, &changed) {
                found.push(Neighbour { entry, column });
            }
        }
    }
    found
}
