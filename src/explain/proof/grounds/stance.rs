//! Which tuples matter, given what is to be shown of their aggregate.

use std::cmp::Reverse;

use super::citing::Gatherer;
use super::parts::{Grounds, Part, all_of};
use crate::engine::{Reading, Recursive, View};
use crate::error::Result;
use crate::explain::argument::{GroundItem, Shortfall};
use crate::ground::Collection;
use crate::logic::Value;
use crate::program::clause::Side;
use crate::program::term::Term;
use crate::syntax::ast::{Comparison, Function, Sign};

/// What is to be shown of a recursive aggregate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stance {
    /// It holds, by what the support of its head has counted if it is part of that.
    Holds,
    /// It is true, by any literals that are. The caller sees to it that they come before the head.
    HoldsInTheEnd,
    /// It is inconsistent, and has made its head so.
    Spoils,
    Fails,
}

/// The grounds for taking this stance on the recursive aggregate `at`.
pub fn grounds(view: &mut View<'_>, at: &GroundItem, stance: Stance) -> Result<Grounds> {
    let recursive = at.recursive(view);
    let tuples = view.sorted_tuples(recursive, &at.frame)?;

    let head = view.entry_of(&recursive.clause.head, &at.frame);
    let is_true = view.recursive_holds(recursive, &at.frame, Reading::True)?;
    // The true literals cannot follow from a head that is not true.
    let is_head_true = head.is_some_and(|head| !view.is_inconsistent(head));
    let keeps_to_witness = stance == Stance::Holds && (is_head_true || !is_true);
    let witness = view
        .witness(recursive, &at.frame)
        .filter(|_| keeps_to_witness);

    let mut gatherer = Gatherer {
        witness: witness.map(|witness| witness.iter().copied().collect()),
        spoilt_head: head.filter(|_| stance == Stance::Spoils),
        reading: if is_true || stance == Stance::Fails {
            Reading::True
        } else {
            Reading::FirstRound
        },
        view,
        recursive,
        frame: &at.frame,
        tuples: &tuples,
    };
    match stance {
        Stance::Holds | Stance::HoldsInTheEnd => gatherer.holding(),
        Stance::Spoils => gatherer.spoiling(),
        Stance::Fails => gatherer.failing(),
    }
}

/// Whether the recursive aggregate `at` is inconsistent, and has a literal that was so before the
/// head of its instance.
pub fn spoils_head(view: &mut View<'_>, at: &GroundItem) -> Result<bool> {
    if view.item_value(at.clause, at.position, &at.frame)? != Value::Inconsistent {
        return Ok(false);
    }
    let grounds = grounds(view, at, Stance::Spoils)?;
    Ok(grounds.has_inconsistency())
}

/// One side of a guard.
#[derive(Clone, Copy)]
struct Bound {
    comparison: Comparison,
    value: Term,
}

impl Gatherer<'_, '_> {
    fn holding(&mut self) -> Result<Grounds> {
        let counting = self.counting();
        if !self.recursive.aggregate.negated {
            return Ok(self.with_others_out(self.meeting_floors(counting)));
        }

        Ok(match self.exceeded_ceiling(&counting)? {
            Some(ceiling) => self.reaching(counting, &[ceiling]),
            None => self.with_others_out(self.reaching(Vec::new(), &[])),
        })
    }

    /// Any tuples that reach the floors will do, unless they give a variable its value.
    fn meeting_floors(&self, mut counting: Vec<Part>) -> Grounds {
        let Recursive {
            clause, aggregate, ..
        } = self.recursive;
        if let Some(total) = clause.assigned_by(aggregate) {
            match aggregate.function {
                Function::Count => {}
                Function::Min | Function::Max => {
                    counting.retain(|part| part.tuple.weight == self.frame[total]);
                }
                Function::Sum | Function::SumPositive => {
                    counting.retain(|part| part.tuple.weight != Term::ZERO);
                    return all_of(counting);
                }
            }
        }
        self.reaching(counting, &self.floors())
    }

    /// All that was there when the head was spoilt is cited, the inconsistent first.
    fn spoiling(&mut self) -> Result<Grounds> {
        let mut parts = self.counting();
        parts.sort_by_key(|part| !part.cited.has_inconsistency());

        let mut others = Vec::new();
        if self.recursive.aggregate.asks(Side::Fails) {
            others = self.kept_out();
        }
        others.sort_by_key(|cited| !cited.has_inconsistency());

        let mut grounds = all_of(parts);
        grounds.others = others;
        if !grounds.has_inconsistency() {
            grounds.others.splice(..0, self.any_spoilt());
        }
        Ok(grounds)
    }

    fn failing(&mut self) -> Result<Grounds> {
        let sign = self.recursive.aggregate.shape.sign;
        let standing = self.standing();
        if sign == Sign::Not {
            let floors = self.floors();
            let reached = self.reaching(standing, &floors);
            if !self.recursive.aggregate.asks(Side::Counts) {
                return Ok(reached);
            }
            return Ok(Grounds {
                others: self.kept_out(),
                shortfall: Shortfall::Assumed,
                ..reached
            });
        }

        if let Some(ceiling) = self.exceeded_ceiling(&standing)? {
            return Ok(self.reaching(standing, &[ceiling]));
        }
        let mut short = all_of(Vec::new());
        if sign == Sign::Plain {
            short.shortfall = Shortfall::Blocked;
        } else {
            short.others = self.kept_out();
            short.shortfall = Shortfall::Assumed;
        }
        Ok(short)
    }

    /// Adds why no further tuples count, if a bound asks for that.
    fn with_others_out(&self, grounds: Grounds) -> Grounds {
        if !self.recursive.aggregate.asks(Side::Fails) {
            return grounds;
        }
        Grounds {
            others: self.kept_out(),
            shortfall: Shortfall::Assumed,
            ..grounds
        }
    }

    fn bounds(&self) -> impl Iterator<Item = Bound> {
        let bounds = self.recursive.aggregate.bounds();
        bounds.map(|(comparison, slot)| Bound {
            comparison,
            value: self.frame[slot],
        })
    }

    fn is_ceiling(&self, bound: Bound) -> bool {
        self.view
            .is_ceiling(self.recursive, bound.comparison, bound.value)
    }

    fn floors(&self) -> Vec<Bound> {
        self.bounds()
            .filter(|&bound| !self.is_ceiling(bound))
            .collect()
    }

    fn exceeded_ceiling(&mut self, parts: &[Part]) -> Result<Option<Bound>> {
        let weights = parts.iter().map(|part| part.tuple.weight);
        let total = self.view.total_of(self.recursive, weights)?;

        let is_met = |bound: Bound| {
            bound
                .comparison
                .holds(self.view.terms.compare(total, bound.value))
        };
        Ok(self
            .bounds()
            .find(|&bound| self.is_ceiling(bound) && !is_met(bound)))
    }

    /// Gives the parts their shares in turning all the `bounds` from what they make of no tuples.
    fn reaching(&self, mut parts: Vec<Part>, bounds: &[Bound]) -> Grounds {
        let terms = &*self.view.terms;
        let tuples = parts
            .iter()
            .map(|part| (part.tuple.terms.clone(), Vec::new()));
        let Some(weights) =
            Collection::new(self.recursive.aggregate.function, tuples.collect(), terms)
        else {
            return all_of(parts);
        };

        let guards = bounds
            .iter()
            .map(|bound| weights.guard(bound.comparison, bound.value, terms));
        let thresholds = guards.map(|guard| weights.threshold(guard));
        let strictest =
            thresholds.max_by_key(|one| (one.needed, Reverse(one.weights.iter().sum::<i128>())));
        let Some(threshold) = strictest else {
            return all_of(Vec::new());
        };

        for (part, share) in parts.iter_mut().zip(threshold.weights) {
            part.share = share;
        }
        parts.retain(|part| part.share > 0);
        Grounds {
            needed: threshold.needed,
            ..all_of(parts)
        }
    }
}
