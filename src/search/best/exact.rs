//! The searches for the best that use SAT: first the fewest conflicts, then the least cost.

use super::board::{Board, Found};
use crate::budget::Interruption;
use crate::search::sat::{
    self, AnswerSets, Ceiling, Circuit, Conflict, Lit, Objective, Requirement, Sum, Verdict,
};

/// How many models with conflicts are looked at for one in which those spoil little.
const SURVEYED_MODELS: usize = 200;
const LEARNT_CLAUSES_PER_TRY: usize = 3000;

/// Offers the best of the models that SAT can see, and tells the board what that proves.
pub fn optimise(board: &Board<'_>) -> Result<(), Interruption> {
    let space = board.space;
    let mut solver = AnswerSets::new(space, board.budget)?;

    // SAT fixes the number of conflicts first, so where that leads only the rest can improve.
    let conflicts_lead = space.measures.conflicts == 0;
    let measures = &space.measures.all[if conflicts_lead { 1 } else { 0 }..];
    let objective = solver.objective(measures.iter().map(|one| solver.sum(one)).collect());

    let mut strict = solver.circuit().clone();
    for conflict in solver.conflicts() {
        strict.require([!conflict.occurs]);
    }
    let answer_sets = offer_cheapest(board, &mut solver, strict, &objective)?;

    // Only then does SAT see every model that could beat those that it has found.
    if answer_sets.len() == board.size && conflicts_lead && !space.is_always_in_conflict() {
        board.conclude(answer_sets);
        return Ok(());
    }
    if answer_sets.len() < board.size {
        board.all_others_have_conflicts();
    }

    if answer_sets.is_empty() && allow_fewest_conflicts(&mut solver)? == Verdict::Satisfiable {
        board.offer(solver.model());
        survey(board, &mut solver, &objective)?;
        let tolerant = solver.circuit().clone();
        offer_cheapest(board, &mut solver, tolerant, &objective)?;
    }
    Ok(())
}

/// Offers as many of the circuit's cheapest models as the board has room for, and returns them.
fn offer_cheapest(
    board: &Board<'_>,
    solver: &mut AnswerSets<'_>,
    circuit: Circuit,
    objective: &Objective,
) -> Result<Vec<Found>, Interruption> {
    let optimum = sat::minimise(circuit, objective, board.size, |solution| {
        board.claim_second_core();
        board.offer(solver.adopt(solution));
    });

    let mut found = Vec::new();
    for solution in &optimum.solutions {
        let model = solver.adopt(solution);
        board.offer(model);
        found.push(board.record(model));
    }
    optimum.proof?;
    Ok(found)
}

/// Where ruling out every answer set is hard, a model with a conflict or two is often easy.
pub fn try_with_few_conflicts(board: &Board<'_>) -> Result<(), Interruption> {
    const ALLOWANCES: [i128; 5] = [1, 2, 3, 5, 8];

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

/// Where there is no answer set: allows one more conflict, among those that the solver blames, until
/// there is a model (the MSU3 algorithm). Holds the solver to that number, unless none will do.
fn allow_fewest_conflicts(solver: &mut AnswerSets<'_>) -> Result<Verdict, Interruption> {
    let mut forbidden = solver.conflicts().to_vec();
    let mut tolerated = Vec::new();

    for allowed in (0..).take(forbidden.len() + 1) {
        let mut count = Sum::count(occurrences(&tolerated), solver.circuit());
        let too_many = count.at_least(allowed + 1, solver.circuit());
        let mut assumptions: Vec<_> = forbidden.iter().map(|one| !one.occurs).collect();
        assumptions.push(!too_many);

        if solver.next(&assumptions)? == Verdict::Satisfiable {
            for assumption in assumptions {
                solver.circuit().require([assumption]);
            }
            return Ok(Verdict::Satisfiable);
        }

        let core = solver.core();
        if core.is_empty() {
            break;
        }
        tolerated.extend(forbidden.extract_if(.., |conflict| core.mentions(conflict.occurs)));
    }
    Ok(Verdict::Unsatisfiable)
}

/// SAT counts broken requirements, and cannot see how much each spoils. So this goes on from the
/// solver's model through some others, for the board to judge.
fn survey(
    board: &Board<'_>,
    solver: &mut AnswerSets<'_>,
    objective: &Objective,
) -> Result<(), Interruption> {
    // Of the models with as many conflicts, one that keeps the bounds of its choices tells more.
    let is_bounds = |conflict: &&Conflict| matches!(conflict.requirement, Requirement::Bounds(_));
    let bounds = solver.conflicts().iter().filter(is_bounds);
    let kept: Vec<_> = bounds.map(|conflict| !conflict.occurs).collect();
    solver.next(&kept)?;

    let fixed = board.space.measures.all.len() - objective.levels.len();
    let mut ceiling = Ceiling::new(&objective.levels);
    for _ in 0..board.size.saturating_add(SURVEYED_MODELS) {
        let score = board.offer(solver.model());
        solver.exclude_model();

        // While the board has a model with more conflicts, any with this many beats that.
        if let Some(worst) = board.worst()
            && worst[..fixed] <= score.totals[..fixed]
        {
            ceiling.lower_to(&worst[fixed..], solver.circuit());
        }

        match solver.next_within(LEARNT_CLAUSES_PER_TRY, &[]) {
            Ok(Verdict::Satisfiable) => {}
            Ok(Verdict::Unsatisfiable) | Err(Interruption::OutOfSteps) => break,
            Err(other) => return Err(other),
        }
    }
    Ok(())
}
