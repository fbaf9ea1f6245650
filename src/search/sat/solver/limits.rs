//! Limits on weighted sums. Each keeps its *slack*, the weight that may still become true, and
//! makes false what weighs more than that.

use std::cmp::Reverse;

use super::literal::Lit;
use super::trail::{Implication, LimitId, Reason, Trail};
use crate::ground::Truth;
use crate::id::{Id, Ids};

/// A weight that counts where a literal holds.
#[derive(Clone, Copy)]
pub struct Addend {
    pub literal: Lit,
    /// Positive.
    pub weight: i128,
}

/// An addend of a limit.
#[derive(Clone, Copy)]
struct Occurrence {
    limit: LimitId,
    position: u32,
}

/// An addend that has become true.
#[derive(Clone, Copy)]
struct Counted {
    position: u32,
    /// What [`Limit::decided`] was before.
    decided: u32,
}

#[derive(Clone, Default)]
struct Limit {
    /// Heaviest first, and each of another variable.
    addends: Vec<Addend>,
    bound: i128,
    slack: i128,
    /// In the order of the trail.
    counted: Vec<Counted>,
    /// The addends before this position are known to have values.
    decided: usize,
}

#[derive(Clone, Default)]
pub struct Limits {
    /// One that has been removed has no addends.
    limits: Vec<Limit>,
    /// For each literal, up to the last that is an addend.
    occurrences: Vec<Vec<Occurrence>>,
    /// How many literals of the trail have been counted.
    propagated: usize,
}

impl Limits {
    /// Holds the sum to at most `bound`, unless level 0 has exceeded that already.
    pub fn add(&mut self, addends: Vec<Addend>, bound: i128, trail: &mut Trail) -> Option<LimitId> {
        debug_assert_eq!(trail.level(), 0);
        let mut limit = Limit::new(addends, bound, trail);
        if limit.bound < 0 {
            return None;
        }

        let id = LimitId::new(self.limits.len());
        for (position, addend) in (0..).zip(&limit.addends) {
            if self.occurrences.len() <= addend.literal.index() {
                let needed = addend.literal.index() + 1;
                self.occurrences.resize_with(needed, Vec::new);
            }
            self.occurrences[addend.literal].push(Occurrence {
                limit: id,
                position,
            });
        }

        limit.rule_out_the_heavy(id, trail);
        self.limits.push(limit);
        Some(id)
    }

    /// Only for level 0, where the limit is the reason for nothing that will be asked about.
    pub fn remove(&mut self, id: LimitId) {
        for addend in std::mem::take(&mut self.limits[id]).addends {
            self.occurrences[addend.literal].retain(|one| one.limit != id);
        }
    }

    /// Removes the limits that level 0 has put out of reach.
    pub fn tidy(&mut self, trail: &Trail) {
        for id in Ids::<LimitId>::all(self.limits.len()).iter() {
            let Limit { addends, bound, .. } = &self.limits[id];
            let possible = addends.iter().filter(|one| !trail.is_false(one.literal));
            if possible.map(|one| one.weight).sum::<i128>() <= *bound {
                self.limits[id] = Limit::default();
            }
        }
        for occurrences in &mut self.occurrences {
            occurrences.retain(|one| !self.limits[one.limit].addends.is_empty());
        }
    }

    /// Counts the literals that have become true, and makes false those that no longer fit.
    pub fn propagate(&mut self, trail: &mut Trail, work: &mut u64) -> Result<(), Implication> {
        if self.limits.is_empty() {
            self.propagated = trail.literals().len();
        }

        while let Some(&literal) = trail.literals().get(self.propagated) {
            self.propagated += 1;
            let Some(occurrences) = self.occurrences.get(literal.index()) else {
                continue;
            };
            *work += 4 * occurrences.len() as u64;

            // A conflict does not end the counting, so that backtracking can undo all of it.
            let mut outcome = Ok(());
            for &Occurrence {
                limit: id,
                position,
            } in occurrences
            {
                let limit = &mut self.limits[id];
                limit.count(position);
                if limit.slack >= 0 {
                    limit.rule_out_the_heavy(id, trail);
                } else {
                    outcome = trail.imply(!literal, Reason::Limit(id));
                }
            }
            outcome?;
        }
        Ok(())
    }

    /// Takes note that only `kept` literals will stay on the trail.
    pub fn backtrack(&mut self, kept: usize, trail: &Trail) {
        while self.propagated > kept {
            self.propagated -= 1;
            let literal = trail.literals()[self.propagated];
            for one in self.occurrences.get(literal.index()).into_iter().flatten() {
                self.limits[one.limit].uncount();
            }
        }
    }

    /// Adds to `clause` the negations of some addends that leave no room for `excluded`.
    pub fn explain(&self, id: LimitId, excluded: Lit, trail: &Trail, clause: &mut Vec<Lit>) {
        let limit = &self.limits[id];
        let addend = |position: u32| limit.addends[position.index()];
        let own = self.occurrences[excluded]
            .iter()
            .find(|one| one.limit == id);
        let own = own.expect("a limit excludes only its addends");

        // The earliest addends that suffice were all true before the limit drew its conclusion.
        let mut excess = addend(own.position).weight - limit.bound;
        let mut needed = 0;
        while excess <= 0 {
            excess += addend(limit.counted[needed].position).weight;
            needed += 1;
        }

        for counted in limit.counted[..needed].iter().rev() {
            let Addend { literal, weight } = addend(counted.position);
            if weight < excess && trail.level_of(literal) > 0 {
                excess -= weight;
            } else {
                clause.push(!literal);
            }
        }
    }
}

impl Limit {
    /// Leaves out what has a value, and merges the addends of one variable.
    fn new(mut given: Vec<Addend>, mut bound: i128, trail: &Trail) -> Limit {
        given.sort_unstable_by_key(|addend| addend.literal);

        let mut addends = Vec::new();
        for same in given.chunk_by(|one, other| one.literal.variable() == other.literal.variable())
        {
            let literal = same[0].literal;
            let [if_true, if_false] = [literal, !literal].map(|side| {
                let on_side = same.iter().filter(|addend| addend.literal == side);
                on_side.map(|addend| addend.weight).sum::<i128>()
            });

            bound -= match trail.value(literal) {
                Truth::True => if_true,
                Truth::False => if_false,
                Truth::Open => if_true.min(if_false),
            };
            if trail.is_open(literal) && if_true != if_false {
                addends.push(Addend {
                    literal: literal.is(if_true > if_false),
                    weight: (if_true - if_false).abs(),
                });
            }
        }

        addends.sort_by_key(|addend| Reverse(addend.weight));
        Limit {
            addends,
            bound,
            slack: bound,
            ..Limit::default()
        }
    }

    #[inline]
    fn count(&mut self, position: u32) {
        self.slack -= self.addends[position.index()].weight;
        self.counted.push(Counted {
            position,
            decided: u32::new(self.decided),
        });
    }

    #[inline]
    fn uncount(&mut self) {
        let last = self.counted.pop().expect("it was counted");
        self.slack += self.addends[last.position.index()].weight;
        self.decided = last.decided.index();
    }

    #[inline]
    fn rule_out_the_heavy(&mut self, id: LimitId, trail: &mut Trail) {
        while let Some(addend) = self.addends.get(self.decided)
            && addend.weight > self.slack
        {
            if trail.is_open(addend.literal) {
                trail.assign(!addend.literal, Reason::Limit(id));
            }
            self.decided += 1;
        }
    }
}
