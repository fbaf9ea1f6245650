//! The lightest hitting set that a given effort finds, with a bound on how light one can be.

use fastrand::Rng;
use hashbrown::HashSet;

use super::exact::Exact;
use super::family::{Family, Pick};
use super::local::Local;
use super::reduce::{Reduced, reduce};
use crate::budget::Budget;
use crate::explain::lineage::SuspectId;
use crate::explain::suspects::Weight;

/// For each unit of effort, the steps of local search for each member of a part.
const STEPS_PER_MEMBER: usize = 4;
/// For each unit of effort, how many times the exact search may go through a part.
const PASSES: usize = 4;

/// Work is counted and not timed, so that the same question gets the same answer.
#[derive(Clone, Copy)]
pub struct Effort(usize);

impl Effort {
    pub const LEAST: Effort = Effort(1);

    pub fn doubled(self) -> Effort {
        Effort(self.0.saturating_mul(2))
    }

    fn times(self, work: usize) -> usize {
        self.0.saturating_mul(work)
    }
}

pub struct Hitting {
    pub pick: Pick,
    pub bound: Weight,
}

/// `start` is what an earlier call picked. An end of the budget only makes the result worse.
pub fn lightest(
    family: Family,
    start: &[SuspectId],
    effort: Effort,
    rng: &mut Rng,
    budget: &mut Budget,
) -> Hitting {
    let start: HashSet<_> = start.iter().copied().collect();
    let Reduced { forced, parts } = reduce(family);

    let mut whole = Hitting {
        bound: forced.weight,
        pick: forced,
    };
    for part in &parts {
        let own = lightest_of_part(part, &start, effort, rng, budget);
        whole.bound += own.bound;
        whole.pick.merge(own.pick);
    }
    whole
}

fn lightest_of_part(
    part: &Family,
    start: &HashSet<SuspectId>,
    effort: Effort,
    rng: &mut Rng,
    budget: &mut Budget,
) -> Hitting {
    let bound = part.lower_bound();

    let earlier = (0..part.members.len()).filter(|&one| start.contains(&part.members[one].id));
    let starts = [Local::new(part, earlier), Local::new(part, [].into_iter())];
    let local = starts.into_iter().min_by_key(|local| local.pick().weight);
    let local = local.expect("there are two");
    let steps = effort.times(STEPS_PER_MEMBER * part.members.len());
    let pick = local.improve(steps, bound, rng, budget);

    let work = effort.times(PASSES * part.size());
    let found = Exact { work, budget }.search(part, bound, pick.weight);
    let pick = found.pick.unwrap_or(pick);
    debug_assert!(found.bound <= pick.weight);
    Hitting {
        pick,
        bound: found.bound,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::id::Id;

    const MEMBERS: usize = 11;

    fn random_family(rng: &mut Rng) -> Family {
        let heaviest = rng.u64(1..9);
        let weights: Vec<_> = (0..MEMBERS)
            .map(|_| Weight::whole(rng.u64(0..=heaviest)))
            .collect();

        let mut sets = Vec::new();
        for _ in 0..rng.usize(..40) {
            let size = rng.usize(2..5);
            let mut set = rng.choose_multiple(0..MEMBERS, size);
            set.sort_unstable();
            sets.push(set);
        }
        Family::new(weights.into_iter(), sets)
    }

    fn hits_all(family: &Family, has: impl Fn(usize) -> bool) -> bool {
        family
            .sets
            .iter()
            .all(|set| set.iter().any(|&one| has(one)))
    }

    fn least_by_brute_force(family: &Family) -> Weight {
        let mut weights = Vec::new();
        for subset in 0..1 << MEMBERS {
            let has = |member: usize| subset >> member & 1 == 1;
            if hits_all(family, has) {
                let members = (0..MEMBERS).filter(|&one| has(one));
                weights.push(members.map(|one| family.members[one].weight).sum());
            }
        }
        weights.into_iter().min().unwrap()
    }

    #[test]
    fn any_effort_brackets_the_least_weight_and_enough_finds_it() {
        let mut rng = Rng::with_seed(0);
        let mut budget = Budget::unlimited();
        for _ in 0..300 {
            let family = random_family(&mut rng);
            let least = least_by_brute_force(&family);

            let quick = lightest(family.clone(), &[], Effort::LEAST, &mut rng, &mut budget);
            assert!(hits_all(&family, |one| quick
                .pick
                .ids
                .contains(&SuspectId::new(one))));
            assert!(quick.bound <= least && least <= quick.pick.weight);

            let full = lightest(family, &quick.pick.ids, Effort(64), &mut rng, &mut budget);
            assert_eq!((full.bound, full.pick.weight), (least, least));
        }
    }

    #[test]
    fn the_exact_search_needs_no_good_start() {
        let mut rng = Rng::with_seed(1);
        let budget = &Budget::unlimited();
        for _ in 0..300 {
            let family = random_family(&mut rng);
            for part in reduce(family).parts {
                let mut padded = part.clone();
                padded.members.resize(MEMBERS, part.members[0]);

                let work = usize::MAX;
                let found = Exact { work, budget }.search(&part, Weight::ZERO, Weight::MOST);
                assert_eq!(found.bound, least_by_brute_force(&padded));
                assert_eq!(found.pick.unwrap().weight, found.bound);
            }
        }
    }
}
