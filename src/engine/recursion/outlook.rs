//! Whether a recursive aggregate holds. A bound that the total over no tuples meets is a ceiling,
//! and is held against the tuples that do not fail. Any other is a floor, and is held against those
//! that count.

use std::sync::Arc;

use super::recursive::{Leaf, Recursive};
use crate::engine::reading::Reading;
use crate::engine::storage::Entry;
use crate::engine::totals::{Condition, Outlook, Tuple};
use crate::engine::view::View;
use crate::error::Result;
use crate::ground::Combination;
use crate::logic::Value;
use crate::program::clause::Side;
use crate::program::term::Term;
use crate::syntax::ast::{Comparison, Function, Sign};

/// The weights of an aggregate's tuples, sorted by what they do under one reading.
#[derive(Default)]
struct Census {
    /// They count, and do not fail.
    sure: Vec<Term>,
    /// They count, and fail too.
    optional: Vec<Term>,
    /// They neither count nor fail.
    awaited: Vec<Term>,
    witness: Vec<Entry>,
    has_spoilt_literal: bool,
}

impl<'a> View<'a> {
    /// True if it holds by true literals, and inconsistent if only with the help of others.
    pub fn recursive_value(&mut self, recursive: Recursive<'a>, frame: &[Term]) -> Result<Value> {
        if self.recursive_holds(recursive, frame, Reading::True)? {
            Ok(Value::True)
        } else if self.recursive_holds(recursive, frame, Reading::Holds)? {
            Ok(Value::Inconsistent)
        } else {
            Ok(Value::False)
        }
    }

    /// Whether it is inconsistent, and has an inconsistent literal to show for that. Literals that
    /// are only doubted so far would not do.
    pub fn is_spoilt(&mut self, recursive: Recursive<'a>, frame: &[Term]) -> Result<bool> {
        let outlook = self.outlook(recursive, frame, Reading::Holds)?;
        Ok(outlook.is_some_and(|outlook| outlook.has_spoilt_literal)
            && self.recursive_value(recursive, frame)? == Value::Inconsistent)
    }

    pub fn recursive_holds(
        &mut self,
        recursive: Recursive<'a>,
        frame: &[Term],
        reading: Reading,
    ) -> Result<bool> {
        let reading = reading_for(recursive, reading);
        let Some(outlook) = self.outlook(recursive, frame, reading)? else {
            return Ok(false);
        };

        // A count can have every value between its bounds, and the other functions cannot.
        if let Some(totals) = &outlook.totals
            && recursive.aggregate.function != Function::Count
            && let Some(assigned) = recursive.clause.assigned_by(recursive.aggregate)
            && totals
                .binary_search_by_key(&frame[assigned].0, |total| total.0)
                .is_err()
        {
            return Ok(false);
        }

        let mut bounds = recursive.aggregate.bounds();
        let meets_all = bounds.all(|(comparison, slot)| {
            self.meets(recursive, &outlook, comparison, frame[slot], reading)
        });
        Ok(meets_all != recursive.aggregate.negated)
    }

    /// The values worth trying for `N` in `N = aggregate`.
    pub(in crate::engine) fn recursive_totals(
        &mut self,
        recursive: Recursive<'a>,
        frame: &[Term],
        reading: Reading,
    ) -> Result<Vec<Term>> {
        let Some(outlook) = self.outlook(recursive, frame, reading_for(recursive, reading))? else {
            return Ok(Vec::new());
        };
        Ok(outlook.totals.clone().unwrap_or_else(|| vec![outlook.most]))
    }

    /// Whether the total over no tuples meets the bound.
    pub fn is_ceiling(
        &self,
        recursive: Recursive<'_>,
        comparison: Comparison,
        bound: Term,
    ) -> bool {
        let neutral = recursive.aggregate.function.combination().neutral();
        comparison.holds(self.terms.compare(neutral, bound))
    }

    /// Whether a bound is met. Under `not`, it is whether it is met however the tuples are read.
    fn meets(
        &self,
        recursive: Recursive<'_>,
        outlook: &Outlook,
        comparison: Comparison,
        bound: Term,
        reading: Reading,
    ) -> bool {
        let aggregate = recursive.aggregate;
        if self.is_ceiling(recursive, comparison, bound) != aggregate.negated {
            return comparison.holds(self.terms.compare(outlook.least, bound));
        }

        // As in `a :- not not a`, what is assumed to count may be made possible by this very rule.
        let are_hypotheses_open = matches!(reading, Reading::Positive | Reading::Graph)
            || self.has_possible(recursive.clause.head.signed);
        if are_hypotheses_open
            && aggregate.shape.sign != Sign::Plain
            && aggregate.asks(Side::Counts)
        {
            return !aggregate.negated;
        }
        comparison.holds(self.terms.compare(outlook.most, bound))
    }

    /// It may be out of date while the component is computed, but a `Recount` then comes back to
    /// every instance that could tell.
    pub(super) fn outlook(
        &mut self,
        recursive: Recursive<'a>,
        frame: &[Term],
        reading: Reading,
    ) -> Result<Option<Arc<Outlook>>> {
        let key = (recursive.instance(frame), reading);
        if let Some(known) = self.scratch.outlooks.get(&key) {
            return Ok(Some(known));
        }
        let Some(tuples) = self.known_tuples(recursive, frame)? else {
            return Ok(None);
        };

        let mut census = Census::default();
        for tuple in tuples.iter() {
            self.add_to_census(recursive, tuple, reading, &mut census);
        }
        let outlook = Arc::new(self.sum_up(recursive, census)?);

        // Most instances of a rule may have no tuples at all.
        if !tuples.is_empty() {
            let outlooks = &mut self.scratch.outlooks;
            outlooks.tuples_read += tuples.len();
            self.budget
                .reserve(outlooks.insert(key, Arc::clone(&outlook)));
        }
        Ok(Some(outlook))
    }

    /// A side that no bound asks about is answered so as to leave its total neutral.
    fn add_to_census(
        &self,
        recursive: Recursive<'_>,
        tuple: &Tuple,
        reading: Reading,
        census: &mut Census,
    ) {
        let mut counts = false;
        let mut fails = true;
        for condition in &tuple.conditions {
            if recursive.aggregate.asks(Side::Counts) {
                counts |= self.counts_in(recursive, condition, reading, census);
            }
            if recursive.aggregate.asks(Side::Fails) {
                fails &= self.fails_in(recursive, condition, reading, census);
            }
        }

        match (counts, fails) {
            (true, false) => census.sure.push(tuple.weight),
            (true, true) => census.optional.push(tuple.weight),
            (false, false) => census.awaited.push(tuple.weight),
            (false, true) => {}
        }
    }

    /// Whether the condition counts. If so, the census is told by which literals.
    fn counts_in(
        &self,
        recursive: Recursive<'_>,
        condition: &Condition,
        reading: Reading,
        census: &mut Census,
    ) -> bool {
        let leaves = || recursive.leaves(condition, Side::Counts);
        if !leaves().all(|leaf| self.leaf_holds(leaf, &condition.frame, reading)) {
            return false;
        }
        for leaf in leaves() {
            self.note_leaf(leaf, &condition.frame, census);
        }
        true
    }

    /// Whether the condition fails. If so, the census is told by which literals.
    fn fails_in(
        &self,
        recursive: Recursive<'_>,
        condition: &Condition,
        reading: Reading,
        census: &mut Census,
    ) -> bool {
        let mut fails = false;
        for leaf in recursive.leaves(condition, Side::Fails) {
            if self.leaf_holds(leaf, &condition.frame, reading) {
                self.note_leaf(leaf, &condition.frame, census);
                fails = true;
            }
        }
        fails
    }

    fn note_leaf(&self, leaf: Leaf<'_>, frame: &[Term], census: &mut Census) {
        census.has_spoilt_literal |= self.spoilt_literal(leaf, frame).is_some();
        if let Leaf::Own(Sign::Plain, pattern) = leaf {
            census.witness.extend(self.entry_of(pattern, frame));
        }
    }

    fn sum_up(&mut self, recursive: Recursive<'_>, census: Census) -> Result<Outlook> {
        let Census {
            sure,
            optional,
            awaited,
            ..
        } = &census;
        let most = self.total_of(recursive, sure.iter().chain(optional).copied())?;
        let least = self.total_of(recursive, sure.iter().chain(awaited).copied())?;

        let totals = match recursive.clause.assigned_by(recursive.aggregate) {
            Some(_) => Some(self.assignable(recursive, &census, least)?),
            None => None,
        };
        Ok(Outlook {
            most,
            least,
            totals,
            witness: census.witness.into(),
            has_spoilt_literal: census.has_spoilt_literal,
        })
    }

    pub fn total_of(
        &mut self,
        recursive: Recursive<'_>,
        weights: impl Iterator<Item = Term>,
    ) -> Result<Term> {
        let combination = recursive.aggregate.function.combination();
        let total = combination.total(weights, self.terms);
        total.ok_or_else(|| self.overflowed(recursive.clause.statement, recursive.aggregate))
    }

    /// The totals of tuples that count, where the others fail. The bounds have the last word.
    fn assignable(
        &mut self,
        recursive: Recursive<'_>,
        census: &Census,
        least: Term,
    ) -> Result<Vec<Term>> {
        let Recursive {
            clause, aggregate, ..
        } = recursive;
        let mut totals = Vec::new();

        if aggregate.function.combination() != Combination::Sum {
            totals.extend(census.sure.iter().chain(&census.optional));
            totals.push(aggregate.function.combination().neutral());
        } else if aggregate.function == Function::Count
            || census.awaited.iter().all(|&weight| weight == Term::ZERO)
        {
            for more in self.possible_sums(&census.optional, clause.statement, aggregate)? {
                totals.push(self.total_of(recursive, [least, more].into_iter())?);
            }
        }

        totals.sort_unstable_by_key(|total| total.0);
        totals.dedup();
        Ok(totals)
    }
}

/// Were its hypotheses left open, an assignment would have an instance for every set of its tuples.
fn reading_for(recursive: Recursive<'_>, reading: Reading) -> Reading {
    let is_open = matches!(reading, Reading::Positive | Reading::Graph);
    if is_open && recursive.clause.assigned_by(recursive.aggregate).is_some() {
        return Reading::Holds;
    }
    reading
}
