//! The solver against trying every assignment.

use fastrand::Rng;

use super::{Addend, Lit, Loops, Memory, Solver, Verdict};
use crate::budget::Budget;
use crate::id::Id;

const VARIABLES: usize = 10;

/// An assignment, with a bit for each variable.
type Values = u32;

fn holds(literal: Lit, values: Values) -> bool {
    let variable = literal.variable();
    (values >> variable.index() & 1 == 1) == (literal == variable.literal())
}

fn solver_with(variables: usize) -> (Solver, Vec<Lit>) {
    let mut solver = Solver::new(Budget::unlimited(), Memory::Level);
    let inputs = (0..variables).map(|_| solver.new_variable()).collect();
    (solver, inputs)
}

fn some_literals(count: usize, inputs: &[Lit], random: &mut Rng) -> Vec<Lit> {
    let literal = |_| inputs[random.usize(..inputs.len())].is(random.bool());
    (0..count).map(literal).collect()
}

/// Checks a verdict under some assumptions, and the model or the core that comes with it.
fn check(solver: &mut Solver, inputs: &[Lit], models: &[Values], random: &mut Rng) {
    let assumptions = some_literals(random.usize(..5), inputs, random);
    let meets = |all: &[Lit], values| all.iter().all(|&literal| holds(literal, values));

    if solver.solve(&assumptions) == Ok(Verdict::Satisfiable) {
        let is_found = |&values: &Values| {
            let mut all = inputs.iter();
            all.all(|&input| solver.holds(input) == holds(input, values))
        };
        let found = models.iter().copied().find(is_found);
        assert!(meets(&assumptions, found.expect("it is a model")));
    } else {
        let core = solver.core();
        assert!(
            core.assumptions()
                .iter()
                .all(|one| assumptions.contains(one))
        );
        assert!(!models.iter().any(|&model| meets(core.assumptions(), model)));
    }
}

#[test]
fn clauses_and_limits_have_the_models_that_they_should() {
    let mut random = Rng::with_seed(1);
    for _ in 0..300 {
        let (mut solver, inputs) = solver_with(VARIABLES);
        let mut models: Vec<Values> = (0..1 << VARIABLES).collect();

        while !models.is_empty() {
            let clause = some_literals(random.usize(2..=5), &inputs, &mut random);
            models.retain(|&values| clause.iter().any(|&one| holds(one, values)));
            solver.add_clause(clause);

            let condition = some_literals(1, &inputs, &mut random)[0];
            let bound = random.i128(10..30);
            let mut sum = Vec::new();
            for literal in some_literals(8, &inputs, &mut random) {
                let weight = random.i128(1..9);
                sum.push(Addend { literal, weight });
            }
            models.retain(|&values| {
                let counted = sum.iter().filter(|one| holds(one.literal, values));
                !holds(condition, values) || counted.map(|one| one.weight).sum::<i128>() <= bound
            });
            solver.add_limit(condition, &sum, bound);

            check(&mut solver, &inputs, &models, &mut random);
        }
    }
}

/// `head :- premises, condition.`
struct Rule {
    head: usize,
    premises: Vec<usize>,
    condition: Lit,
}

/// Whether the first `atoms` variables are just what the rules derive.
fn is_stable(rules: &[Rule], atoms: usize, values: Values) -> bool {
    let mut derived: Values = 0;
    for _ in 0..atoms {
        for rule in rules {
            let has_premises = rule.premises.iter().all(|atom| derived >> atom & 1 == 1);
            if has_premises && holds(rule.condition, values) {
                derived |= 1 << rule.head;
            }
        }
    }
    derived == values % (1 << atoms)
}

/// Leaves it to the loops alone to see that an atom has some support.
fn add_rules(rules: &[Rule], atoms: &[Lit], solver: &mut Solver) {
    let mut loops = Loops::default();
    let members: Vec<_> = atoms.iter().map(|&atom| loops.add_member(atom)).collect();

    for rule in rules {
        let body = solver.new_variable();
        let premises = rule.premises.iter();
        let parts = premises
            .clone()
            .map(|&atom| atoms[atom])
            .chain([rule.condition]);
        for part in parts.clone() {
            solver.add_clause([!body, part]);
        }
        solver.add_clause(parts.map(|part| !part).chain([body]));
        solver.add_clause([!body, atoms[rule.head]]);
        loops.add_support(
            members[rule.head],
            body,
            premises.map(|&atom| members[atom]),
        );
    }
    solver.set_loops(loops);
}

#[test]
fn no_loop_supports_itself() {
    const ATOMS: usize = 6;
    let mut random = Rng::with_seed(2);
    for _ in 0..300 {
        let (mut solver, inputs) = solver_with(VARIABLES);
        let mut rules = Vec::new();
        for _ in 0..random.usize(5..20) {
            let premises = [0, 1, 1, 1, 1, 2][random.usize(..6)];
            rules.push(Rule {
                head: random.usize(..ATOMS),
                premises: (0..premises).map(|_| random.usize(..ATOMS)).collect(),
                condition: some_literals(1, &inputs[ATOMS..], &mut random)[0],
            });
        }
        add_rules(&rules, &inputs[..ATOMS], &mut solver);

        let all = 0..1 << VARIABLES;
        let models: Vec<_> = all.filter(|&one| is_stable(&rules, ATOMS, one)).collect();
        for _ in 0..20 {
            check(&mut solver, &inputs, &models, &mut random);
        }
    }
}

/// Each of `birds` needs a box of its own.
fn place_pigeons(birds: usize, boxes: usize) -> Verdict {
    let (mut solver, inputs) = solver_with(birds * boxes);
    for bird in inputs.chunks(boxes) {
        solver.add_clause(bird.iter().copied());
    }
    for (place, &one) in inputs.iter().enumerate() {
        for &other in inputs[place..].iter().step_by(boxes).skip(1) {
            solver.add_clause([!one, !other]);
        }
    }

    loop {
        let end = solver.work() + 10_000;
        if let Some(verdict) = solver.solve_until(end, &[]).unwrap() {
            return verdict;
        }
    }
}

#[test]
fn a_long_proof_survives_pauses_restarts_and_forgetting() {
    assert_eq!(place_pigeons(9, 8), Verdict::Unsatisfiable);
    assert_eq!(place_pigeons(9, 9), Verdict::Satisfiable);
}
