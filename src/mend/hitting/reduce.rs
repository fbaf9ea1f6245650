//! Makes a family smaller without changing the least weight, and splits it into independent parts.

use petgraph::unionfind::UnionFind;

use super::family::{Family, Pick};

/// Each round goes through the whole family, and a long chain would take one for every link.
const MOST_ROUNDS: usize = 16;

pub struct Reduced {
    /// Some lightest hitting set has these.
    pub forced: Pick,
    /// They share no member, and each of their sets has two or more.
    pub parts: Vec<Family>,
}

pub fn reduce(mut family: Family) -> Reduced {
    let mut forced = Pick::default();
    take_lone_members(&mut family, &mut forced);

    for _ in 0..MOST_ROUNDS {
        let before = family.size();
        remove_supersets(&mut family);
        remove_dominated_members(&mut family);
        take_lone_members(&mut family, &mut forced);
        if family.size() == before {
            break;
        }
    }
    Reduced {
        forced,
        parts: split(family),
    }
}

fn take_lone_members(family: &mut Family, forced: &mut Pick) {
    let mut is_taken = vec![false; family.members.len()];
    for set in &family.sets {
        if let [only] = set[..]
            && !is_taken[only]
        {
            is_taken[only] = true;
            forced.add(family.members[only]);
        }
    }
    family
        .sets
        .retain(|set| !set.iter().any(|&member| is_taken[member]));
}

/// Whatever hits a set also hits those that include it.
fn remove_supersets(family: &mut Family) {
    let occurrences = family.occurrences();
    let sets = &family.sets;

    let mut is_needless = vec![false; sets.len()];
    for (number, set) in sets.iter().enumerate() {
        if is_needless[number] {
            continue;
        }
        let candidates = set.iter().map(|&member| &occurrences[member]);
        let fewest = candidates.min_by_key(|sets| sets.len());
        for &other in fewest.expect("no set is empty") {
            if other != number && !is_needless[other] && includes(&sets[other], set) {
                is_needless[other] = true;
            }
        }
    }

    let mut verdicts = is_needless.into_iter();
    family.sets.retain(|_| verdicts.next() == Some(false));
}

/// A member is never needed if another that weighs no more is in all its sets.
fn remove_dominated_members(family: &mut Family) {
    let occurrences = family.occurrences();
    let members = &family.members;

    // Of members that are alike, the first stays.
    let mut is_dominated = vec![false; members.len()];
    for (member, own) in occurrences.iter().enumerate().rev() {
        let Some(&first) = own.first() else {
            continue;
        };
        is_dominated[member] = family.sets[first].iter().any(|&rival| {
            rival != member
                && !is_dominated[rival]
                && members[rival].weight <= members[member].weight
                && includes(&occurrences[rival], own)
        });
    }

    for set in &mut family.sets {
        set.retain(|&member| !is_dominated[member]);
    }
}

/// Both are ascending.
fn includes(whole: &[usize], part: &[usize]) -> bool {
    whole.len() >= part.len() && part.iter().all(|one| whole.binary_search(one).is_ok())
}

/// Members that are in no set are in no part.
fn split(family: Family) -> Vec<Family> {
    let count = family.members.len();
    let mut classes = UnionFind::new(count);
    let mut is_used = vec![false; count];
    for set in &family.sets {
        for &member in set {
            classes.union(set[0], member);
            is_used[member] = true;
        }
    }
    let classes = classes.into_labeling();

    let mut parts: Vec<Family> = Vec::new();
    let mut part_of_class = vec![None; count];
    let mut new_numbers = vec![0; count];
    for member in (0..count).filter(|&member| is_used[member]) {
        let part = *part_of_class[classes[member]].get_or_insert_with(|| {
            parts.push(Family::default());
            parts.len() - 1
        });
        new_numbers[member] = parts[part].members.len();
        parts[part].members.push(family.members[member]);
    }

    for mut set in family.sets {
        let part = part_of_class[classes[set[0]]].expect("the member is used");
        for member in &mut set {
            *member = new_numbers[*member];
        }
        parts[part].sets.push(set);
    }
    parts
}
