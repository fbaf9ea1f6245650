//! Each search alone, and the two together, against trying every assignment.

use fastrand::Rng;

use super::guided::Guided;
use super::improving::Improving;
use super::leaders::Leaders;
use super::objective::{Objective, Solution};
use super::turns::minimise;
use crate::budget::Budget;
use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::{Lit, Memory, Solver};
use crate::search::sat::sums::Sum;

const VARIABLES: usize = 10;
const CASES: u64 = 400;

/// The claim that a variable has a value.
#[derive(Clone, Copy)]
struct Claim {
    variable: usize,
    value: bool,
}

impl Claim {
    fn holds(self, values: &[bool]) -> bool {
        values[self.variable] == self.value
    }

    fn literal(self, inputs: &[Lit]) -> Lit {
        inputs[self.variable].is(self.value)
    }
}

struct Case {
    clauses: Vec<Vec<Claim>>,
    levels: Vec<Vec<(Claim, i128)>>,
    /// How many models are wanted.
    count: usize,
}

impl Case {
    /// Most clauses ask for a variable to be true and most weights charge for that, so cores overlap.
    fn new(seed: u64) -> Case {
        let mut random = Rng::with_seed(seed);
        let claim = |random: &mut Rng| Claim {
            variable: random.usize(..VARIABLES),
            value: random.usize(..6) > 0,
        };

        let mut clauses = Vec::new();
        for _ in 0..random.usize(..40) {
            let length = random.usize(2..=4);
            clauses.push((0..length).map(|_| claim(&mut random)).collect());
        }

        let mut levels = Vec::new();
        for _ in 0..random.usize(1..=3) {
            let heaviest = [1, 4, 30, i128::from(i64::MAX)][random.usize(..4)];
            let length = random.usize(..20);
            let addend = |_| (claim(&mut random), random.i128(-heaviest / 4..=heaviest));
            levels.push((0..length).map(addend).collect());
        }

        let count = [1, 1, 3, 20][random.usize(..4)];
        Case {
            clauses,
            levels,
            count,
        }
    }

    /// `None` if the values are no model.
    fn totals(&self, values: &[bool]) -> Option<Vec<i128>> {
        let is_met = |clause: &Vec<Claim>| clause.iter().any(|claim| claim.holds(values));
        if !self.clauses.iter().all(is_met) {
            return None;
        }

        let total = |level: &Vec<(Claim, i128)>| {
            let paid = level.iter().filter(|(claim, _)| claim.holds(values));
            paid.map(|(_, weight)| weight).sum()
        };
        Some(self.levels.iter().map(total).collect())
    }

    fn encode(&self) -> (Circuit, Objective) {
        let mut circuit = Circuit::new(Solver::new(Budget::unlimited(), Memory::Growing));
        let choices: Vec<_> = (0..VARIABLES).map(|_| circuit.input()).collect();
        for clause in &self.clauses {
            circuit.require(clause.iter().map(|claim| claim.literal(&choices)));
        }

        let mut levels = Vec::new();
        for level in &self.levels {
            let weighted = level.iter();
            let weighted = weighted.map(|&(claim, weight)| (claim.literal(&choices), weight));
            levels.push(Sum::new(weighted, 0, &circuit));
        }
        (circuit, Objective { levels, choices })
    }

    fn check(&self, solutions: &[Solution], seed: u64) {
        let mut best = Vec::new();
        for bits in 0..1 << VARIABLES {
            let values: Vec<_> = (0..VARIABLES).map(|bit| bits >> bit & 1 == 1).collect();
            best.extend(self.totals(&values));
        }
        best.sort_unstable();
        best.truncate(self.count);

        let found = solutions.iter().map(|one| self.totals(&one.choices));
        let found: Option<Vec<_>> = found.collect();
        assert_eq!(found, Some(best), "seed {seed}");
    }
}

#[test]
fn the_search_from_above_finds_the_best() {
    for seed in 0..CASES {
        let case = Case::new(seed);
        let (circuit, objective) = case.encode();
        let mut leaders = Leaders::new(case.count, case.levels.len());

        let mut search = Improving::new(&objective, circuit);
        while !leaders.are_proved_best() {
            search.take_turn(500, &mut leaders).unwrap();
        }
        case.check(&leaders.into_solutions(), seed);
    }
}

#[test]
fn the_search_from_below_finds_the_best() {
    for seed in 0..CASES {
        let case = Case::new(seed);
        let (circuit, objective) = case.encode();
        let mut leaders = Leaders::new(case.count, case.levels.len());

        let mut search = Guided::new(&objective, circuit);
        while !leaders.are_proved_best() {
            search.take_turn(5000, &mut leaders).unwrap();
        }
        case.check(&leaders.into_solutions(), seed);
    }
}

#[test]
fn together_they_find_the_best_and_the_same_each_time() {
    for seed in 0..CASES {
        let case = Case::new(seed);
        let (circuit, objective) = case.encode();
        let [first, second] =
            [(); 2].map(|()| minimise(circuit.clone(), &objective, case.count, |_| {}));

        assert_eq!(first.proof, Ok(()));
        case.check(&first.solutions, seed);
        assert!(first.solutions == second.solutions, "seed {seed}");
    }
}
