//! Random models, and all models. Each function here calls `each` with one model after another,
//! and ends at its [`Ending::Limit`] when that breaks.

use std::ops::ControlFlow;

use hashbrown::{HashMap, HashSet};

use super::results::Ending;
use super::space::{Cycle, Evaluator, Hypothesis, Key, Space};
use crate::budget::{Budget, Interruption};

/// Independent draws. A hypothesis that has no probability is guessed by a fair coin, unless it is
/// forced.
pub fn sample(
    space: &Space,
    seed: u64,
    budget: &Budget,
    mut each: impl FnMut(&Evaluator<'_>) -> ControlFlow<()>,
) -> Result<Ending, Interruption> {
    let mut model = Evaluator::new(space);
    let mut random = fastrand::Rng::with_seed(seed);
    let mut weighted = Vec::new();
    for hypothesis in &space.hypotheses {
        if let Some(probability) = hypothesis.probability {
            weighted.push((hypothesis.node, probability));
        }
    }

    loop {
        let draw = |&(node, probability)| (node, random.f64() < probability);
        let drawn: Vec<_> = weighted.iter().map(draw).collect();
        model.evaluate(drawn, |_| random.bool(), budget)?;

        if each(&model).is_break() {
            return Ok(Ending::Limit);
        }
        budget.check()?;
    }
}

/// The model of every sequence of guesses. Hypotheses that are forced stay as they are forced.
pub fn all_guesses(
    space: &Space,
    budget: &Budget,
    mut each: impl FnMut(&Evaluator<'_>) -> ControlFlow<()>,
) -> Result<Ending, Interruption> {
    let mut model = Evaluator::new(space);
    let mut guesses = Vec::new();

    loop {
        let mut given = guesses.iter().copied();
        model.evaluate([], |_| given.next().unwrap_or(true), budget)?;
        if each(&model).is_break() {
            return Ok(Ending::Limit);
        }
        budget.check()?;

        // Count down in binary: the last t becomes f, and whatever then follows starts as t.
        guesses.resize(model.guessed().len(), true);
        let Some(last) = guesses.iter().rposition(|&guess| guess) else {
            return Ok(Ending::Complete);
        };
        guesses.truncate(last);
        guesses.push(false);
    }
}

/// Every distinct model, once, including those under wrong hypotheses.
pub fn distinct(
    space: &Space,
    budget: &Budget,
    mut each: impl FnMut(&Evaluator<'_>) -> ControlFlow<()>,
) -> Result<Ending, Interruption> {
    let mut model = Evaluator::new(space);
    let mut tree = Tree::new(space);
    let mut seen = HashSet::new();

    loop {
        let nodes = tree.free.iter().map(|hypothesis| hypothesis.node);
        model.evaluate(nodes.zip(tree.prefix.iter().copied()), |_| true, budget)?;
        if seen.insert(model.key()) && each(&model).is_break() {
            return Ok(Ending::Limit);
        }

        tree.branch(&model);
        if tree.advance().is_break() {
            return Ok(Ending::Complete);
        }
        budget.check()?;
    }
}

/// A depth-first walk over the values of the free hypotheses. A vertex fixes some first ones and
/// lets the rest follow; its children each flip one of the rest.
struct Tree<'a> {
    free: Vec<&'a Hypothesis>,
    /// The values that the current vertex fixes.
    prefix: Vec<bool>,
    /// The vertices above it.
    path: Vec<Vertex>,
    /// For the values of all literals, the lowest component after which everything gets tried.
    continued: HashMap<Key, usize>,
}

struct Vertex {
    /// The value of each free hypothesis.
    values: Vec<bool>,
    /// The positions that are still to be flipped.
    flips: Vec<usize>,
}

impl<'a> Tree<'a> {
    fn new(space: &'a Space) -> Tree<'a> {
        Tree {
            free: space.free().collect(),
            prefix: Vec::new(),
            path: Vec::new(),
            continued: HashMap::new(),
        }
    }

    /// Notes the children of the current vertex, whose model this is.
    fn branch(&mut self, model: &Evaluator<'_>) {
        let rounds = model.rounds();
        let mut flips = Vec::new();
        for position in self.prefix.len()..self.end_of_flips(model) {
            // Off every cycle, a hypothesis on a literal that is inconsistent anyway changes nothing.
            let hypothesis = self.free[position];
            if hypothesis.cycle != Cycle::Off || !rounds.is_inconsistent(hypothesis.node) {
                flips.push(position);
            }
        }

        let value = |hypothesis: &&Hypothesis| rounds.assumed(hypothesis.node);
        let values = self.free.iter().map(value).collect();
        self.path.push(Vertex { values, flips });
    }

    /// Hypotheses that give the same values so far lead to the same models from there on. So if
    /// another vertex has come this way, only the rest of the current component is worth flipping.
    fn end_of_flips(&mut self, model: &Evaluator<'_>) -> usize {
        let component = match self.prefix.len() {
            0 => 0,
            fixed => self.free[fixed - 1].component,
        };

        let key = model.key_with_hidden();
        let lowest = self.continued.entry(key).or_insert(usize::MAX);
        if *lowest > component {
            *lowest = component;
            return self.free.len();
        }
        self.free
            .partition_point(|hypothesis| hypothesis.component <= component)
    }

    /// Moves to the next vertex, or breaks if there is none.
    fn advance(&mut self) -> ControlFlow<()> {
        while let Some(vertex) = self.path.last_mut() {
            if let Some(flip) = vertex.flips.pop() {
                self.prefix.clear();
                self.prefix.extend(&vertex.values[..flip]);
                self.prefix.push(!vertex.values[flip]);
                return ControlFlow::Continue(());
            }
            self.path.pop();
        }
        ControlFlow::Break(())
    }
}
