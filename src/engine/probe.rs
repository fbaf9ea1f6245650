//! Asks the model about a part of a clause or of a literal, where only some values are known.

use super::join::Join;
use super::plan::{ElementAt, Start, Task};
use super::reading::Reading;
use super::step::{Mode, Wanted};
use super::storage::{Entry, Field};
use super::view::View;
use crate::error::Result;
use crate::program::clause::ClauseId;
use crate::program::predicate::Signed;
use crate::program::term::Term;

/// A part of a body may be a cross product, so a probe gives up after this.
const MOST_STEPS: usize = 500_000;
/// Probes come in numbers, so they are planned as if an index will pay.
const EXPECTED_RUNS: usize = 16;

/// A join over some items of a clause's body, or of one element of an aggregate in it.
pub struct Probe<'p> {
    pub clause: ClauseId,
    pub element: Option<ElementAt>,
    pub frame: &'p [Term],
    /// For each slot, whether `frame` has its value.
    pub given: &'p [bool],
    /// For each item, whether it must hold. One is left out if it needs a slot that gets no value.
    pub used: &'p [bool],
    pub reading: Reading,
    /// The most frames to find.
    pub most: usize,
}

/// What a [`Probe`] found.
pub struct Probed {
    pub frames: Vec<Vec<Term>>,
    /// For each slot, whether the frames give it a value.
    pub bound: Vec<bool>,
    /// Whether there are no other frames.
    pub is_whole: bool,
}

impl View<'_> {
    pub fn probe(&mut self, probe: &Probe<'_>) -> Result<Probed> {
        let start = probe.element.map_or(Start::Nothing, Start::Element);
        let task = Task {
            only: Some(probe.used),
            given: Some(probe.given),
            ..Task::new(self.program.clause(probe.clause), start)
        };
        let mode = Mode::revisiting(probe.reading, Wanted::EveryInstance);
        let mut join = Join::from_frame(self, probe.clause, task, probe.frame, mode, EXPECTED_RUNS);

        let earlier_limit = self.budget.limit_steps(MOST_STEPS);
        let mut frames = Vec::new();
        let is_whole = loop {
            match join.next(self) {
                Ok(true) if frames.len() < probe.most => frames.push(join.frame().to_vec()),
                Ok(false) => break true,
                // A join that fails has run out of steps or room, and what it found still serves.
                Ok(true) | Err(_) => break false,
            }
        };
        self.budget.restore_steps(earlier_limit);
        self.budget.check()?;

        let plan = join.plan().expect("a probe is always planned");
        Ok(Probed {
            frames,
            bound: plan.bound.clone(),
            is_whole,
        })
    }

    /// Up to `most` literals of the model that have those `arguments` which are given.
    pub fn entries_matching(
        &mut self,
        signed: Signed,
        arguments: &[Option<Term>],
        most: usize,
    ) -> Result<Vec<Entry>> {
        let key = arguments.iter().flatten().copied();
        let fields = given_columns(arguments);
        if fields.len() == arguments.len() {
            return Ok(self.relations.find(signed, key).into_iter().collect());
        }
        if fields.is_empty() || self.relations[signed].count() == 0 {
            return Ok(self.entries(signed).take(most).collect());
        }

        let relation = self.relations.get_or_create(signed, arguments.len());
        let (id, _) = relation.ask_for_index(&fields, EXPECTED_RUNS as f64);
        while relation.is_index_behind(id) {
            relation.catch_up(id, self.terms);
            self.budget.check()?;
        }

        let rows = relation.rows_with(id, key).take(most);
        Ok(rows.map(|row| Entry { signed, row }).collect())
    }

    /// One such literal, if it can be found without reading the relation or building an index.
    pub fn entry_at_hand(&self, signed: Signed, arguments: &[Option<Term>]) -> Option<Entry> {
        let key = arguments.iter().flatten().copied();
        if arguments.iter().all(Option::is_some) {
            return self.relations.find(signed, key);
        }

        let relation = &self.relations[signed];
        let id = relation.index_on(&given_columns(arguments))?;
        if relation.is_index_behind(id) {
            return None;
        }
        let row = relation.rows_with(id, key).next()?;
        Some(Entry { signed, row })
    }
}

fn given_columns(arguments: &[Option<Term>]) -> Vec<Field> {
    let columns = (0..arguments.len()).filter(|&column| arguments[column].is_some());
    columns.map(Field::column).collect()
}
