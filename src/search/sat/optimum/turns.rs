//! Runs the two searches on a thread each. They take turns of a set amount of work, and hear of each
//! other's results only between turns, so the outcome does not depend on which thread is faster.

use std::thread;

use super::guided::Guided;
use super::improving::Improving;
use super::leaders::Leaders;
use super::objective::{Objective, Solution};
use crate::budget::Interruption;
use crate::search::sat::circuit::Circuit;
use crate::search::sat::solver::Verdict;

/// The work of a turn: from about a millisecond to some hundredths of a second. Unit tests need
/// many turns on problems that are small enough for brute force.
const SHORTEST_TURN: u64 = if cfg!(test) { 50 } else { 200_000 };
const LONGEST_TURN: u64 = 10_000_000;
/// Between those, a turn is this fraction of the work so far, so that little is done in vain.
const TURNS_PER_DOUBLING: u64 = 8;

pub struct Optimum {
    /// The best first.
    pub solutions: Vec<Solution>,
    /// Why they are not proved best, if they are not.
    pub proof: Result<(), Interruption>,
}

/// The `count` best models, as far as the solver's budget allows. `progress` hears of the first
/// model, and now and then of a better one.
pub fn minimise(
    circuit: Circuit,
    objective: &Objective,
    count: usize,
    progress: impl FnMut(&Solution),
) -> Optimum {
    let mut leaders = Leaders::new(count, objective.levels.len());
    let proof = fill(&mut leaders, circuit, objective, progress);
    Optimum {
        solutions: leaders.into_solutions(),
        proof,
    }
}

fn fill(
    leaders: &mut Leaders,
    mut circuit: Circuit,
    objective: &Objective,
    mut progress: impl FnMut(&Solution),
) -> Result<(), Interruption> {
    for addend in objective.levels.iter().rev().flat_map(|sum| sum.addends()) {
        circuit.solver.prefer(!addend.literal);
    }
    if circuit.solver.solve(&[])? == Verdict::Unsatisfiable {
        return Ok(());
    }

    let mut reported = objective.read(&circuit);
    progress(&reported);
    leaders.offer(reported.clone());

    let mut guided = None;
    if !objective.levels.is_empty() {
        guided = Some(Guided::new(objective, circuit.clone()));
    }
    let mut improving = Improving::new(objective, circuit);

    while !leaders.are_proved_best() {
        if let Some(best) = leaders.best()
            && best.totals < reported.totals
        {
            reported = best.clone();
            progress(best);
        }

        let so_far = improving.work();
        let work = (so_far / TURNS_PER_DOUBLING).clamp(SHORTEST_TURN, LONGEST_TURN);
        match &mut guided {
            Some(guided) => take_both_turns(&mut improving, guided, work, leaders)?,
            None => improving.take_turn(work, leaders)?,
        }
    }
    Ok(())
}

fn take_both_turns(
    improving: &mut Improving<'_>,
    guided: &mut Guided<'_>,
    work: u64,
    leaders: &mut Leaders,
) -> Result<(), Interruption> {
    let mut copy = leaders.clone();
    let mut guided_turn = || guided.take_turn(work, &mut copy);

    let (from_above, on_thread) = thread::scope(|scope| {
        let spawned = thread::Builder::new().spawn_scoped(scope, &mut guided_turn);
        let from_above = improving.take_turn(work, leaders);
        (from_above, spawned.map(|thread| thread.join()))
    });
    let from_below = match on_thread {
        Ok(Ok(outcome)) => outcome,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        // A thread that the system refuses only makes the search slower.
        Err(_) => guided_turn(),
    };

    leaders.merge(copy);
    from_above.and(from_below)
}
