//! The places to name for a literal that the library derives, whose own rules say nothing to a user.

use std::collections::VecDeque;

use hashbrown::HashSet;

use crate::engine::{Derivation, Entry, View};
use crate::program::StatementId;
use crate::program::clause::Item;

/// Two lines of reasoning, and the axiom by which they contradict each other.
const MOST: usize = 3;

/// The statements of the user's that come last in the recorded derivation of `entry`.
pub fn nearest_axioms(view: &mut View<'_>, entry: Entry) -> Vec<StatementId> {
    let mut found = Vec::new();
    let mut seen = HashSet::new();
    let mut waiting = VecDeque::from([entry]);

    while found.len() < MOST
        && let Some(entry) = waiting.pop_front()
    {
        if !seen.insert(entry) || view.program.is_bookkeeping(entry.signed) {
            continue;
        }
        match view.derivation(entry) {
            Some(Derivation::Rule(support)) => {
                let clause = view.program.clause(support.clause);
                if !view.program.is_in_library(clause.statement) {
                    found.push(clause.statement);
                    continue;
                }
                let premises = clause.items.iter().filter_map(Item::positive);
                waiting
                    .extend(premises.filter_map(|premise| view.entry_of(premise, &support.frame)));
            }
            Some(Derivation::Fact(statement)) => found.push(statement),
            None => {}
        }
    }
    found.sort_unstable();
    found
}
