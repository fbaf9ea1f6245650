//! The searches for the best that use SAT: first the fewest conflicts, then branch and bound.

use super::board::{Board, Placing};
use crate::budget::Interruption;
use crate::search::sat::{AnswerSets, Conflict, Lit, Requirement, Sum, Verdict};

/// Where SAT cannot prove anything, it gives up after this many models that were not good enough.
const MOST_MISSES: usize = 100;

/// Offers the best of the models that SAT can see, and tells the board what that proves.
pub fn optimise(board: &Board<'_>) -> Result<(), Interruption> {
    let mut solver = AnswerSets::new(board.space, board.budget)?;
    let Some(conflicts) = allow_fewest_conflicts(board, &mut solver)? else {
        return Ok(());
    };

    if conflicts > 0 {
        // Of the models with that many, one that keeps the bounds of its choices tells more.
        board.offer(solver.model());
        let is_bounds =
            |conflict: &&Conflict| matches!(conflict.requirement, Requirement::Bounds(_));
        let bounds = solver.conflicts().iter().filter(is_bounds);
        let kept: Vec<_> = bounds.map(|conflict| !conflict.occurs).collect();
        solver.next(&kept)?;
    }
    branch_and_bound(board, &mut solver, conflicts)
}

/// Where ruling out every answer set is hard, a model with a conflict or two is often easy.
pub fn try_with_few_conflicts(board: &Board<'_>) -> Result<(), Interruption> {
    const ALLOWANCES: [i128; 5] = [1, 2, 3, 5, 8];
    const LEARNT_CLAUSES_PER_TRY: usize = 3000;

    board.budget.check()?;
    if !board.best_has_conflicts() {
        return Ok(());
    }

    let mut solver = AnswerSets::new(board.space, board.budget)?;
    let all = occurrences(solver.conflicts());
    let mut count = Sum::count(all, solver.circuit());
    for allowed in ALLOWANCES {
        let too_many = count.at_least(allowed + 1, solver.circuit());
        match solver.next_within(LEARNT_CLAUSES_PER_TRY, &[!too_many]) {
            Ok(Verdict::Satisfiable) => {
                board.offer(solver.model());
                break;
            }
            Ok(Verdict::Unsatisfiable) | Err(Interruption::OutOfSteps) => {}
            Err(other) => return Err(other),
        }
    }
    Ok(())
}

fn occurrences(conflicts: &[Conflict]) -> Vec<Lit> {
    conflicts.iter().map(|conflict| conflict.occurs).collect()
}

/// Allows one more conflict, among those that the solver blames, until there is a model (the MSU3
/// algorithm). Holds the solver to that number, and returns it, unless no number will do.
fn allow_fewest_conflicts(
    board: &Board<'_>,
    solver: &mut AnswerSets<'_>,
) -> Result<Option<i128>, Interruption> {
    let mut forbidden = solver.conflicts().to_vec();
    let mut tolerated = Vec::new();

    for allowed in (0..).take(forbidden.len() + 1) {
        let mut count = Sum::count(occurrences(&tolerated), solver.circuit());
        let too_many = count.at_least(allowed + 1, solver.circuit());
        let mut assumptions: Vec<_> = forbidden.iter().map(|one| !one.occurs).collect();
        assumptions.push(!too_many);

        // The solver is quicker with one assumption that stands for all, until a core is needed.
        let all = solver.circuit().and(assumptions.iter().copied());
        if solver.next(&[all])? == Verdict::Satisfiable {
            solver.circuit().require([all]);
            return Ok(Some(allowed));
        }
        if allowed == 0 {
            board.all_others_have_conflicts();
        }

        let verdict = solver.next(&assumptions)?;
        debug_assert_eq!(verdict, Verdict::Unsatisfiable);
        let core = solver.core();
        if core.is_empty() {
            break;
        }
        tolerated.extend(forbidden.extract_if(.., |conflict| core.mentions(conflict.occurs)));
    }
    Ok(None)
}

/// Goes on from the solver's model, which has this many conflicts, to ones that beat the board.
fn branch_and_bound(
    board: &Board<'_>,
    solver: &mut AnswerSets<'_>,
    conflicts: i128,
) -> Result<(), Interruption> {
    let space = board.space;
    let conflicts_lead = space.measures.conflicts == 0;
    // Only then does SAT see every model that could beat those on the board.
    let is_exact = conflicts_lead && conflicts == 0 && !space.is_always_in_conflict();

    // The number of conflicts is fixed by now, so where it leads only the rest can improve.
    let fixed = if conflicts_lead { 1 } else { 0 };
    let mut sums = Vec::new();
    for measure in &space.measures.all[fixed..] {
        sums.push(solver.sum(measure));
    }

    let mut misses = 0;
    while is_exact || misses < MOST_MISSES {
        let (score, placing) = board.offer(solver.model());
        if placing == Placing::Rejected {
            misses += 1;
        }
        solver.exclude_model();

        // While the board has a model with more conflicts, any with this many beats that.
        if let Some(worst) = board.worst()
            && worst[..fixed] <= score.totals[..fixed]
        {
            require_below(&mut sums, &worst[fixed..], solver);
        }

        if solver.next(&[])? == Verdict::Unsatisfiable {
            if is_exact {
                conclude(board);
            }
            break;
        }
    }
    Ok(())
}

/// No answer set is left that could enter the board.
fn conclude(board: &Board<'_>) {
    let is_full_of_answer_sets = board.worst().is_some_and(|worst| worst[0] == 0);
    if is_full_of_answer_sets {
        board.budget.finish();
    } else {
        board.all_others_have_conflicts();
    }
}

/// Requires the sums to be less than the bounds, in lexicographic order.
fn require_below(sums: &mut [Sum], bounds: &[i128], solver: &mut AnswerSets<'_>) {
    let circuit = solver.circuit();

    let mut is_below = circuit.constant(false);
    for (sum, &bound) in sums.iter_mut().zip(bounds).rev() {
        let reaches = sum.at_least(bound, circuit);
        let exceeds = sum.at_least(bound + 1, circuit);
        let later_ones_decide = circuit.and([!exceeds, is_below]);
        is_below = circuit.or([!reaches, later_ones_decide]);
    }
    circuit.require([is_below]);
}
