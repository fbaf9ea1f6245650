//! What follows from the suspects that are kept, as they are kept one by one and taken back.

use super::graph::{Lineage, Meaning, Step, Vertex};
use crate::graph::Lists;
use crate::id::Id;

/// Why a vertex follows, if it does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Support {
    None,
    Kept,
    Step(Step),
}

/// A state of a [`Closure`] to go back to.
#[derive(Clone, Copy)]
pub struct Mark(usize);

pub struct Closure<'l> {
    lineage: &'l Lineage,
    uses: Lists<Vertex, Step>,
    /// For each step, how many of its premises have yet to be passed on.
    missing: Vec<u32>,
    supports: Vec<Support>,
    /// The vertices that follow, each after the premises of its support.
    trail: Vec<Vertex>,
    /// How many of those have been passed on to the steps that use them.
    passed_on: usize,
}

impl<'l> Closure<'l> {
    /// What follows without any suspect.
    pub fn new(lineage: &'l Lineage) -> Closure<'l> {
        let counts = lineage.premises.iter().map(|all| u32::new(all.len()));
        let mut closure = Closure {
            lineage,
            uses: lineage.uses(),
            missing: counts.collect(),
            supports: vec![Support::None; lineage.vertices().len()],
            trail: Vec::new(),
            passed_on: 0,
        };

        for step in lineage.steps().iter() {
            if closure.missing[step] == 0 {
                closure.derive(lineage.heads[step], Support::Step(step));
            }
        }
        closure.spread(usize::MAX);
        closure
    }

    pub fn follows(&self, vertex: Vertex) -> bool {
        self.supports[vertex] != Support::None
    }

    /// The vertices that follow, in the order in which they came to.
    pub fn trail(&self) -> &[Vertex] {
        &self.trail
    }

    /// Keeps suspects, and returns the conflicts that this makes follow. It stops at about `most`
    /// of those, after which the caller has to [`Closure::go_back`].
    pub fn keep(&mut self, suspects: impl IntoIterator<Item = Vertex>, most: usize) -> Vec<Vertex> {
        debug_assert_eq!(self.passed_on, self.trail.len());
        for suspect in suspects {
            self.derive(suspect, Support::Kept);
        }
        self.spread(most)
    }

    pub fn mark(&self) -> Mark {
        debug_assert_eq!(self.passed_on, self.trail.len());
        Mark(self.trail.len())
    }

    pub fn go_back(&mut self, Mark(length): Mark) {
        for &vertex in &self.trail[length..self.passed_on] {
            for &step in self.uses.get(vertex) {
                self.missing[step] += 1;
            }
        }
        for vertex in self.trail.drain(length..) {
            self.supports[vertex] = Support::None;
        }
        self.passed_on = length;
    }

    /// The premises of the step by which `vertex` first came to follow.
    pub fn premises_of(&self, vertex: Vertex) -> &'l [Vertex] {
        match self.supports[vertex] {
            Support::Step(step) => self.lineage.premises.get(step),
            Support::Kept | Support::None => &[],
        }
    }

    fn derive(&mut self, vertex: Vertex, support: Support) {
        if !self.follows(vertex) {
            self.supports[vertex] = support;
            self.trail.push(vertex);
        }
    }

    /// Goes breadth first, so that supports make short proofs.
    fn spread(&mut self, most: usize) -> Vec<Vertex> {
        let mut conflicts = Vec::new();
        while conflicts.len() < most
            && let Some(&vertex) = self.trail.get(self.passed_on)
        {
            self.passed_on += 1;
            if self.lineage.meanings[vertex] == Meaning::Conflict {
                conflicts.push(vertex);
            }

            for &step in self.uses.get(vertex) {
                self.missing[step] -= 1;
                let head = self.lineage.heads[step];
                if self.missing[step] == 0 && self.supports[head] == Support::None {
                    self.supports[head] = Support::Step(step);
                    self.trail.push(head);
                }
            }
        }
        conflicts
    }
}
