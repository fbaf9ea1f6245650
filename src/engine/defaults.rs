//! The default literals of the ground program, each of which has a hypothesis.

use hashbrown::HashSet;

use super::reading::Reading;
use super::view::View;
use crate::error::Result;
use crate::program::clause::{ClauseId, Item, Pattern, SlotKind};
use crate::program::predicate::{Literal, Signed};

/// What a [`Literal`] in a set takes, roughly.
const LITERAL_WORDS: usize = 12;

impl View<'_> {
    /// The literals under `not` in the ground instances of `clauses`, for the `wanted` relations.
    /// One without variables counts as written; the others count where the rest of the body holds.
    pub fn default_literals(
        &mut self,
        clauses: impl Iterator<Item = ClauseId>,
        wanted: impl Fn(Signed) -> bool,
    ) -> Result<HashSet<Literal>> {
        let mut literals = HashSet::new();
        for id in clauses {
            let clause = self.program.clause(id);
            let mut with_variables = Vec::new();
            for pattern in clause.items.iter().filter_map(Item::default) {
                if !wanted(pattern.signed) {
                    continue;
                }
                if pattern
                    .slots
                    .iter()
                    .all(|&slot| clause.slots[slot] == SlotKind::Constant)
                {
                    literals.insert(pattern.ground(&clause.frame));
                } else {
                    with_variables.push(pattern);
                }
            }

            if !with_variables.is_empty() {
                self.add_instances(id, &with_variables, &mut literals)?;
            }
        }

        self.budget.release(literals.len(), LITERAL_WORDS);
        Ok(literals)
    }

    fn add_instances(
        &mut self,
        id: ClauseId,
        patterns: &[&Pattern],
        literals: &mut HashSet<Literal>,
    ) -> Result<()> {
        let mut walk = self.clause_instances(id, Reading::Positive);
        while let Some(found) = walk.next()? {
            for pattern in patterns {
                if literals.insert(pattern.ground(found.frame)) {
                    found.view.store(1, LITERAL_WORDS, found.clause.statement)?;
                }
            }
        }
        Ok(())
    }
}
