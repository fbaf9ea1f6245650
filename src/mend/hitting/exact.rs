//! Branch and reduce: a member is taken or refused, and what is left is reduced and split anew.

use super::family::{Family, Pick};
use super::reduce::{Reduced, reduce};
use crate::budget::Budget;
use crate::explain::suspects::Weight;

/// The search recurses, so it gives up below this many decisions.
const DEEPEST: usize = 200;

/// What a search for a hitting set under some limit has found. If it was not cut short, the bound
/// is the weight of the pick, or without a pick, at least the limit.
pub struct Found {
    /// It is lighter than the limit.
    pub pick: Option<Pick>,
    /// No hitting set is lighter.
    pub bound: Weight,
}

impl Found {
    fn only(bound: Weight) -> Found {
        Found { pick: None, bound }
    }
}

pub struct Exact<'b> {
    /// How much more it may do, in the sizes of the families that it branches on.
    pub work: usize,
    pub budget: &'b Budget,
}

impl Exact<'_> {
    /// `part` is one of those of [`reduce`], and `bound` is a lower bound for it.
    pub fn search(&mut self, part: &Family, bound: Weight, limit: Weight) -> Found {
        self.branch(part, bound, limit, 0)
    }

    fn branch(&mut self, part: &Family, bound: Weight, limit: Weight, depth: usize) -> Found {
        self.work = self.work.saturating_sub(part.size());
        if bound >= limit || self.work == 0 || depth == DEEPEST || self.budget.check().is_err() {
            return Found::only(bound);
        }

        let busiest = busiest(part);
        let member = part.members[busiest];
        let mut taken = Found::only(Weight::ZERO);
        if member.weight < limit {
            taken = self.solve(part.taking(busiest), limit - member.weight, depth + 1);
        }
        taken.bound += member.weight;
        if let Some(pick) = &mut taken.pick {
            pick.add(member);
        }

        let limit = taken.pick.as_ref().map_or(limit, |pick| pick.weight);
        if bound >= limit {
            return Found { bound, ..taken };
        }
        let refused = self.solve(part.refusing(busiest), limit, depth + 1);
        Found {
            pick: refused.pick.or(taken.pick),
            bound: bound.max(taken.bound.min(refused.bound)),
        }
    }

    /// Each part may weigh as much as the bounds of the others leave.
    fn solve(&mut self, family: Family, limit: Weight, depth: usize) -> Found {
        let Reduced { forced, parts } = reduce(family);
        let bounds: Vec<_> = parts.iter().map(Family::lower_bound).collect();
        let mut bound = forced.weight + bounds.iter().copied().sum();

        let mut pick = forced;
        for (part, own) in parts.iter().zip(bounds) {
            if bound >= limit {
                return Found::only(bound);
            }
            let others = bound - own;
            let found = self.branch(part, own, limit - others, depth);
            bound = others + found.bound;
            match found.pick {
                Some(own) => pick.merge(own),
                None => return Found::only(bound),
            }
        }
        Found {
            pick: Some(pick).filter(|pick| pick.weight < limit),
            bound,
        }
    }
}

/// The member that is in most sets, of which the small ones count most.
fn busiest(part: &Family) -> usize {
    let mut scores = vec![0.0; part.members.len()];
    for set in &part.sets {
        for &member in set {
            scores[member] += 1.0 / (set.len() * set.len()) as f64;
        }
    }
    let best = (0..scores.len()).max_by(|&one, &other| scores[one].total_cmp(&scores[other]));
    best.expect("a part has members")
}
