//! Random models, and all models.

use hashbrown::{HashMap, HashSet};

use super::evaluate::Evaluator;
use super::space::Space;
use super::{Candidate, Ending};
use crate::budget::Budget;

pub fn sample(
    space: &Space,
    seed: u64,
    budget: &Budget,
    deliver: &mut impl FnMut(Candidate) -> bool,
) -> Ending {
    let (mut evaluator, mut random) = (Evaluator::new(space), fastrand::Rng::with_seed(seed));
    let weighted: Vec<_> = space
        .hypotheses
        .iter()
        .filter_map(|hypothesis| Some((hypothesis.node, hypothesis.probability?)))
        .collect();
    loop {
        let drawn: Vec<_> = weighted
            .iter()
            .map(|&(node, probability)| (node, random.f64() < probability))
            .collect();
        if evaluator.evaluate(drawn, |_| random.bool(), budget)
            && !deliver(space.candidate(&evaluator))
        {
            return Ending::Limit;
        }
        if let Some(ending) = super::ending(budget) {
            return ending;
        }
    }
}

/// Calls `each` with every distinct model until it returns false. A node of the search fixes some
/// first hypotheses and lets the rest follow; its children each flip one of the rest.
pub fn distinct(
    space: &Space,
    budget: &Budget,
    mut each: impl FnMut(&Evaluator<'_>) -> bool,
) -> Ending {
    let free: Vec<_> = space.free().collect();
    let (mut evaluator, mut seen) = (Evaluator::new(space), HashSet::new());
    // For the values of all literals, the lowest component after which everything has been tried.
    let mut continued: HashMap<Box<[u64]>, usize> = HashMap::new();
    // The values of a node's hypotheses, and the positions still to flip.
    let mut stack: Vec<(Vec<bool>, Vec<usize>)> = Vec::new();
    let mut prefix: Vec<bool> = Vec::new();
    loop {
        if evaluator.evaluate(
            free.iter()
                .map(|hypothesis| hypothesis.node)
                .zip(prefix.iter().copied()),
            |_| true,
            budget,
        ) {
            if seen.insert(evaluator.key()) && !each(&evaluator) {
                return Ending::Limit;
            }
            // Off every cycle, a hypothesis on a literal that is inconsistent anyway changes nothing.
            let matters = |&position: &usize| {
                free[position].atom_is_on_cycle
                    || !evaluator.rounds.is_inconsistent(free[position].node)
            };
            let values = free
                .iter()
                .map(|hypothesis| evaluator.rounds.assumed(hypothesis.node))
                .collect();
            // Hypotheses that give the same values so far lead to the same models from there on.
            let component = prefix
                .len()
                .checked_sub(1)
                .map_or(0, |last| free[last].component);
            let known = continued
                .entry(evaluator.key_with_hidden())
                .or_insert(usize::MAX);
            let end = if *known <= component {
                free.partition_point(|hypothesis| hypothesis.component <= component)
            } else {
                free.len()
            };
            *known = component.min(*known);
            stack.push((values, (prefix.len()..end).filter(matters).collect()));
        } else {
            return super::ending(budget).unwrap_or(Ending::Time);
        }
        loop {
            let Some((values, flips)) = stack.last_mut() else {
                return Ending::Complete;
            };
            if let Some(flip) = flips.pop() {
                prefix.clear();
                prefix.extend(values[..flip].iter().copied().chain([!values[flip]]));
                break;
            }
            stack.pop();
        }
        if let Some(ending) = super::ending(budget) {
            return ending;
        }
    }
}

/// Calls `each` with the model of every sequence of guesses, until it returns false.
pub fn all_guesses(
    space: &Space,
    budget: &Budget,
    mut each: impl FnMut(&Evaluator<'_>) -> bool,
) -> Ending {
    let (mut evaluator, mut guesses) = (Evaluator::new(space), Vec::new());
    loop {
        let mut given = guesses.iter();
        if evaluator.evaluate([], |_| *given.next().unwrap_or(&true), budget) && !each(&evaluator) {
            return Ending::Limit;
        } else if let Some(ending) = super::ending(budget) {
            return ending;
        }
        guesses.resize(evaluator.guessed.len(), true);
        let Some(last) = guesses.iter().rposition(|&guess| guess) else {
            return Ending::Complete;
        };
        guesses.truncate(last);
        guesses.push(false);
    }
}
