//! The workloads that are also measured at ten times their size.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::workload::{Counts, Kind, Workload, kind, lines, links};

pub const HEADLINE: [Kind; 5] = [
    kind("closure", closure),
    kind("fusion", fusion),
    kind("game", game),
    kind("chain", chain),
    kind("cascade", cascade),
];

/// Reachability in a random graph with three arcs a node.
fn closure(scale: usize) -> Workload {
    let rules = "reaches(A,B) :- arc(A,B).
                 reaches(A,C) :- reaches(A,B), arc(B,C).";

    // The model grows with the square of the nodes.
    let nodes = (1_440_000 * scale).isqrt();
    let mut random = Rng::with_seed(1);
    let mut successors = vec![BTreeSet::new(); nodes];
    let facts = lines(0..3 * nodes, |_| {
        let from = random.usize(..nodes);
        let to = random.usize(..nodes);
        successors[from].insert(to);
        format!("arc({from},{to}).")
    });

    let atoms_from = |node: usize| successors[node].len() + count_reached(&successors, node);
    Workload::new(
        rules,
        facts,
        Counts::of((0..nodes).map(atoms_from).sum(), 0),
    )
}

fn count_reached(successors: &[BTreeSet<usize>], start: usize) -> usize {
    let mut is_reached = vec![false; successors.len()];
    let mut count = 0;
    let mut stack = vec![start];
    while let Some(from) = stack.pop() {
        for &to in &successors[from] {
            if !is_reached[to] {
                is_reached[to] = true;
                count += 1;
                stack.push(to);
            }
        }
    }
    count
}

pub const CLASSES: usize = 2000;
pub const INDIVIDUALS: usize = 150_000;

/// The classes before this one are near the root, and their children do not exclude each other.
const FIRST_PARENT_OF_RIVALS: usize = 51;

/// A random tree of classes, with class 0 for its root.
struct Taxonomy {
    parents: Vec<usize>,
    /// Siblings, of which the first excludes the second.
    rivals: Vec<(usize, usize)>,
    /// The members of these classes are noticed.
    listed: Vec<usize>,
}

impl Taxonomy {
    fn new(random: &mut Rng) -> Taxonomy {
        let parent = |class: usize| random.usize(..class.max(1));
        let parents: Vec<_> = (0..CLASSES).map(parent).collect();

        let first_two_children = |parent| {
            let mut children = (1..CLASSES).filter(|&class| parents[class] == parent);
            children.next().zip(children.next())
        };
        let rivals = (FIRST_PARENT_OF_RIVALS..CLASSES).filter_map(first_two_children);

        Taxonomy {
            rivals: rivals.collect(),
            listed: random.choose_multiple(0..CLASSES, 100),
            parents,
        }
    }

    fn facts(&self) -> String {
        let within = |class| format!("within(c{class},c{}).", self.parents[class]);
        let excludes = |&(one, other): &_| format!("excludes(c{one},c{other}).");
        let listed = |class| format!("listed(c{class}).");
        lines(1..CLASSES, within) + &lines(&self.rivals, excludes) + &lines(&self.listed, listed)
    }

    fn is_noticed(&self, mut class: usize) -> bool {
        while class > 0 && !self.listed.contains(&class) {
            class = self.parents[class];
        }
        self.listed.contains(&class)
    }

    /// For an individual in two rivals, being in `other` is inconsistent, and so is being noticed for
    /// that alone.
    fn inconsistent_atoms(&self, one: usize, other: usize) -> usize {
        if self.listed.contains(&other) && !self.is_noticed(one) {
            2
        } else {
            1
        }
    }
}

/// Individuals in a tree of classes. One in a hundred is in two that exclude each other.
fn fusion(scale: usize) -> Workload {
    let rules = "member(I,K) :- declared(I,K).
                 member(I,L) :- member(I,K), within(K,L).
                 -member(I,L) :- member(I,K), excludes(K,L).
                 noticed(I) :- member(I,K), listed(K).";

    let mut random = Rng::with_seed(1);
    let taxonomy = Taxonomy::new(&mut random);
    let mut inconsistent = 0;
    let individuals = lines(0..INDIVIDUALS * scale, |n| {
        if random.u8(..100) > 0 {
            return format!("declared(x{n},c{}).", random.usize(..CLASSES));
        }
        let (one, other) = taxonomy.rivals[random.usize(..taxonomy.rivals.len())];
        inconsistent += taxonomy.inconsistent_atoms(one, other);
        format!("declared(x{n},c{one}). declared(x{n},c{other}).")
    });

    let counts = Counts {
        true_atoms: None,
        false_atoms: None,
        inconsistent_atoms: Some(inconsistent),
    };
    Workload {
        rules_for_clingo: Some(rules.replace("-member", "outside")),
        ..Workload::new(rules, taxonomy.facts() + &individuals, counts)
    }
}

/// Two players take turns, so every cycle through `not` is even.
fn game(scale: usize) -> Workload {
    let rules = "winning(A) :- turn(A,B), not winning(B).";

    // One player moves from the even positions, and the other from the odd.
    let each = 100_000 * scale;
    let mut random = Rng::with_seed(1);
    let facts = lines(0..4 * each, |_| {
        let player = random.usize(..2);
        let from = 2 * random.usize(..each) + player;
        let to = 2 * random.usize(..each) + 1 - player;
        format!("turn({from},{to}).")
    });
    Workload::new(rules, facts, Counts::ALL_TRUE)
}

/// One clash spreads along a path.
fn chain(scale: usize) -> Workload {
    let rules = "lit(0). -lit(0).
                 lit(B) :- lit(A), link(A,B).";
    let length = 500_000 * scale;
    Workload {
        rules_for_clingo: Some(rules.replace("-lit", "unlit")),
        ..Workload::new(rules, links(length), Counts::of(length, length + 1))
    }
}

/// Loops that lose their outside support one after another.
fn cascade(scale: usize) -> Workload {
    let rules = "on(0). -on(0).
                 on(B) :- link(A,B), on(A); held(B).
                 held(B) :- on(B).";
    let for_clingo = rules
        .replace("-on", "off")
        .replace("; held", ". on(B) :- held");

    let length = 200_000 * scale;
    Workload {
        rules_for_clingo: Some(for_clingo),
        ..Workload::new(rules, links(length), Counts::of(length, 2 * length + 2))
    }
}
