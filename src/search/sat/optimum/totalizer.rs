//! Counts literals in unary, along a tree. Unlike a limit, it has a literal for each partial count,
//! in terms of which the solver can learn short clauses.

use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::Lit;

/// A vertex of the tree, which counts the literals below it.
struct Count {
    /// The positions of its two halves, unless it is a single literal.
    halves: Option<[usize; 2]>,
    size: usize,
    /// Those that have been needed so far of: at least one holds, at least two hold, and so on.
    reaches: Vec<Lit>,
}

pub struct Totalizer {
    /// Each after its halves.
    counts: Vec<Count>,
}

impl Totalizer {
    pub fn new(literals: &[Lit]) -> Totalizer {
        let single = |&literal| Count {
            halves: None,
            size: 1,
            reaches: vec![literal],
        };
        let mut counts: Vec<_> = literals.iter().map(single).collect();

        let mut unpaired = 0;
        while unpaired + 1 < counts.len() {
            counts.push(Count {
                halves: Some([unpaired, unpaired + 1]),
                size: counts[unpaired].size + counts[unpaired + 1].size,
                reaches: Vec::new(),
            });
            unpaired += 2;
        }
        Totalizer { counts }
    }

    /// True wherever `bound` of the literals hold, though perhaps not only there. `None` if there
    /// are not that many.
    pub fn at_least(&mut self, bound: usize, circuit: &mut Circuit) -> Option<Lit> {
        if bound > self.counts.last()?.size {
            return None;
        }

        for position in 0..self.counts.len() {
            while self.counts[position].reaches.len() < bound.min(self.counts[position].size) {
                self.count_one_further(position, circuit);
            }
        }
        Some(self.counts.last()?.reaches[bound - 1])
    }

    fn count_one_further(&mut self, position: usize, circuit: &mut Circuit) {
        let count = &self.counts[position];
        let halves = count.halves.expect("a single literal is fully counted");
        let [left, right] = halves.map(|half| &self.counts[half]);
        let total = count.reaches.len() + 1;

        let reaches = circuit.input();
        for share in total.saturating_sub(right.size)..=total.min(left.size) {
            let left_has = left.reaches(share, circuit);
            let right_has = right.reaches(total - share, circuit);
            circuit.require([!left_has, !right_has, reaches]);
        }
        self.counts[position].reaches.push(reaches);
    }
}

impl Count {
    fn reaches(&self, number: usize, circuit: &Circuit) -> Lit {
        match number {
            0 => circuit.constant(true),
            _ => self.reaches[number - 1],
        }
    }
}
