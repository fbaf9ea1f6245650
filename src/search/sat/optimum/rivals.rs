//! Finds groups of wishes of which at most one can be granted. A group of n raises the floor at
//! once by what would otherwise take n − 1 cores, each harder than the last.

use hashbrown::HashMap;

use super::relaxation::Relaxation;
use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::Lit;

/// The wishes that are left when this much work is done are taken to have no rivals.
const MOST_WORK: u64 = 5_000_000;

/// For each wish, those that cannot be granted with it, in order.
type Rivals = HashMap<Lit, Vec<Lit>>;

pub fn charge(relaxation: &mut Relaxation, circuit: &mut Circuit) {
    let mut wishes = relaxation.wishes_from(1);
    let rivals = probe(&wishes, relaxation, circuit);

    // A wish with few rivals has few groups to be in, and so chooses first.
    wishes.sort_by_key(|wish| rivals[wish].len());
    for wish in wishes {
        while let Some(group) = group_around(wish, &rivals, relaxation) {
            relaxation.charge_rivals(group, circuit);
        }
    }
}

/// Sees what propagation makes of each wish. One that can never be granted is charged for.
fn probe(wishes: &[Lit], relaxation: &mut Relaxation, circuit: &mut Circuit) -> Rivals {
    let mut rivals: Rivals = wishes.iter().map(|&wish| (wish, Vec::new())).collect();

    let end = circuit.solver.work() + MOST_WORK;
    for &wish in wishes {
        if circuit.solver.work() >= end {
            break;
        }
        let Some(consequences) = circuit.solver.consequences(wish) else {
            relaxation.charge(&[wish]);
            continue;
        };

        for &consequence in consequences {
            if let Some(of_denied) = rivals.get_mut(&!consequence) {
                of_denied.push(wish);
                rivals.entry(wish).or_default().push(!consequence);
            }
        }
    }

    for others in rivals.values_mut() {
        others.sort_unstable();
        others.dedup();
    }
    rivals
}

/// Two or more wishes that have weight left and are all each other's rivals, gathered greedily.
fn group_around(wish: Lit, rivals: &Rivals, relaxation: &Relaxation) -> Option<Vec<Lit>> {
    if relaxation.weight(wish) == 0 {
        return None;
    }

    let mut candidates = rivals[&wish].clone();
    candidates.retain(|&other| relaxation.weight(other) > 0);
    if candidates.is_empty() {
        return None;
    }
    candidates.sort_by_key(|other| std::cmp::Reverse(rivals[other].len()));

    let mut group = vec![wish];
    while let Some(member) = candidates.pop() {
        group.push(member);
        let of_member = &rivals[&member];
        candidates.retain(|other| of_member.binary_search(other).is_ok());
    }
    Some(group)
}
