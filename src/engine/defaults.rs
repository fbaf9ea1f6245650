//! The default literals of the ground program, each of which has a hypothesis.

use hashbrown::HashSet;

use super::reading::Reading;
use super::recursion::{Leaf, Recursive};
use super::totals::Tuple;
use super::view::View;
use crate::error::Result;
use crate::program::clause::{Clause, ClauseId, Item, Pattern};
use crate::program::predicate::{Literal, Signed};
use crate::syntax::ast::Sign;

/// What a [`Literal`] in a set takes, roughly.
const LITERAL_WORDS: usize = 12;

impl<'a> View<'a> {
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
                if is_ground(clause, pattern) {
                    literals.insert(pattern.ground(&clause.frame));
                } else {
                    with_variables.push(pattern);
                }
            }

            if !with_variables.is_empty() {
                self.add_instances(id, &with_variables, &mut literals)?;
            }
            for recursive in self.recursives(id) {
                self.add_assumed(recursive, &wanted, &mut literals)?;
            }
        }

        self.budget.release(literals.len(), LITERAL_WORDS);
        Ok(literals)
    }

    /// Adds the literals that a recursive aggregate reads by their hypotheses.
    fn add_assumed(
        &mut self,
        recursive: Recursive<'a>,
        wanted: impl Fn(Signed) -> bool,
        literals: &mut HashSet<Literal>,
    ) -> Result<()> {
        let Recursive {
            id,
            clause,
            aggregate,
            ..
        } = recursive;
        let is_wanted = |pattern: &&Pattern| recursive.is_own(pattern) && wanted(pattern.signed);
        let (ground, with_variables): (Vec<_>, Vec<_>) = aggregate
            .defaults()
            .filter(is_wanted)
            .partition(|pattern| is_ground(clause, pattern));

        let known = literals.len();
        literals.extend(ground.iter().map(|pattern| pattern.ground(&clause.frame)));
        if !with_variables.is_empty() {
            let mut seen = HashSet::new();
            let mut walk = self.clause_instances(id, Reading::Positive);
            while let Some(found) = walk.next()? {
                if seen.insert(recursive.instance(found.frame)) {
                    let tuples = found.view.tuples(recursive, found.frame)?;
                    let assumed = assumed_in(recursive, &tuples);
                    literals.extend(assumed.into_iter().filter(|literal| wanted(literal.signed)));
                }
            }
        }
        self.store(literals.len() - known, LITERAL_WORDS, clause.statement)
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

fn is_ground(clause: &Clause, pattern: &Pattern) -> bool {
    pattern
        .slots
        .iter()
        .all(|&slot| clause.constant(slot).is_some())
}

fn assumed_in(recursive: Recursive<'_>, tuples: &[Tuple]) -> Vec<Literal> {
    let mut literals = Vec::new();
    for condition in tuples.iter().flat_map(|tuple| &tuple.conditions) {
        for leaf in recursive.all_leaves(condition) {
            if let Leaf::Own(Sign::Not | Sign::NotNot, pattern) = leaf {
                literals.push(pattern.ground(&condition.frame));
            }
        }
    }
    literals
}
