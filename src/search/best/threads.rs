//! Decides which methods to use, and runs them side by side.

use std::convert::Infallible;
use std::ops::ControlFlow;
use std::thread;
use std::time::Duration;

use super::board::Board;
use super::exact;
use super::local::{self, Core};
use crate::budget::{Budget, Interruption};
use crate::engine::Scope;
use crate::search::enumerate;
use crate::search::results::{Candidate, Ending};
use crate::search::space::{Evaluator, Space};

/// The exact thread starts alone, so that an easy problem gets the same answer every time.
const HEAD_START: Duration = Duration::from_millis(100);

/// With more guesses than this, trying them all is no longer worth a core.
const MOST_GUESSES: usize = 24;

/// What an earlier search has shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Known {
    Nothing,
    NoAnswerSet,
}

/// The `count` best models that can be found within `budget`, which must be one for threads.
pub fn search(
    space: &Space,
    count: usize,
    seed: u64,
    known: Known,
    budget: &Budget,
) -> (Vec<Candidate>, Ending) {
    let board = Board::new(space, count, budget);
    if known == Known::NoAnswerSet {
        board.all_others_have_conflicts();
    }

    // However short the time, there is one model to show. It also tells how many guesses one takes.
    let mut model = Evaluator::new(space);
    model.evaluate_to_the_end([]);
    board.offer(&model);

    // A helper may have finished the job after this thread ran out of time.
    let Err(interruption) = fill(&board, model.guessed().len(), seed);
    let ending = Ending::after(budget.check().err().unwrap_or(interruption));
    (board.into_candidates(&mut model), ending)
}

/// Works until the budget ends, which it also does when the board is proved best.
fn fill(board: &Board<'_>, guesses: usize, seed: u64) -> Result<Infallible, Interruption> {
    let space = board.space;
    if space.scope == Scope::Everything || guesses <= space.cheap_guesses() {
        try_all(board)?;
    }
    board.budget.check()?;

    board.exact_begins();
    thread::scope(|scope| {
        let mut helpers = Vec::new();
        for number in 1..=spare_cores() {
            let work = move || help(board, number, seed);
            // A thread that the system refuses only makes the search slower.
            if let Ok(helper) = thread::Builder::new().spawn_scoped(scope, work) {
                helpers.push(helper);
            }
        }

        let outcome = exact::optimise(board);
        board.exact_ends();
        for helper in &helpers {
            helper.thread().unpark();
        }
        outcome?;

        if guesses <= MOST_GUESSES {
            try_all(board)?;
        }
        local::improve(board, seed, Core::Own)
    })
}

/// At least one, since the exact thread may never find anything.
fn spare_cores() -> u64 {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    (cores as u64 - 1).max(1)
}

/// The work of the helper with this number, from 1.
fn help(board: &Board<'_>, number: u64, seed: u64) -> Result<Infallible, Interruption> {
    let time_left = board.budget.time_left().unwrap_or(Duration::MAX);
    thread::park_timeout(HEAD_START.min(time_left / 8));

    let seed = seed.wrapping_add(number);
    if number > 1 {
        return local::improve(board, seed, Core::Own);
    }
    exact::try_with_few_conflicts(board)?;
    local::improve(board, seed, Core::Shared)
}

/// Tries every model of a space that is whole, and otherwise every sequence of guesses, unless
/// those turn out to be too long.
fn try_all(board: &Board<'_>) -> Result<(), Interruption> {
    let Board { space, budget, .. } = *board;

    let ending = if space.scope == Scope::Everything {
        enumerate::distinct(space, budget, |model| {
            board.offer(model);
            ControlFlow::Continue(())
        })?
    } else {
        enumerate::all_guesses(space, budget, |model| {
            board.offer(model);
            if model.guessed().len() > MOST_GUESSES {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        })?
    };

    if ending == Ending::Complete {
        budget.finish();
    }
    budget.check()
}
