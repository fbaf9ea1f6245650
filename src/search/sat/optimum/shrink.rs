//! Makes a core smaller, as far as that is cheap. A small core says more, and is easier to count.

use crate::budget::Interruption;
use crate::search::sat::solver::{Lit, Solver, Verdict};

/// How often a core is tried again in the other order, for as long as that helps.
const MOST_TRIMS: usize = 3;

/// How much work shrinking may take.
#[derive(Clone, Copy)]
pub struct Effort {
    /// For each question to the solver.
    pub each: u64,
    /// The solver's work at which to stop altogether.
    pub end: u64,
}

/// Some of `core` that cannot all hold either. The last are the first that it tries to do without.
pub fn shrink(
    mut core: Vec<Lit>,
    effort: Effort,
    solver: &mut Solver,
) -> Result<Vec<Lit>, Interruption> {
    for _ in 0..MOST_TRIMS {
        let before = core.len();
        let reversed: Vec<_> = core.iter().rev().copied().collect();
        if is_refuted(&reversed, effort, solver)? {
            keep_the_blamed(&mut core, solver);
        }
        if core.len() == before {
            break;
        }
    }

    let mut needed = Vec::new();
    while solver.work() < effort.end
        && let Some(left_out) = core.pop()
    {
        if is_refuted(&[&core[..], &needed].concat(), effort, solver)? {
            keep_the_blamed(&mut core, solver);
            keep_the_blamed(&mut needed, solver);
        } else {
            needed.push(left_out);
        }
    }

    core.extend(needed);
    Ok(core)
}

/// Whether the solver soon finds that the wishes cannot all hold.
pub fn is_refuted(
    wishes: &[Lit],
    effort: Effort,
    solver: &mut Solver,
) -> Result<bool, Interruption> {
    let end = effort.end.min(solver.work() + effort.each);
    Ok(solver.solve_until(end, wishes)? == Some(Verdict::Unsatisfiable))
}

fn keep_the_blamed(wishes: &mut Vec<Lit>, solver: &Solver) {
    let blamed = solver.core();
    wishes.retain(|&wish| blamed.has(wish));
}
