//! What to decide next: the variable that has been most active in recent conflicts, with the value
//! that is preferred for it.

use super::literal::{Lit, Variable};
use super::trail::Trail;
use crate::id::Id;

/// How much of its weight a conflict keeps when the next one comes.
const DECAY: f64 = 0.95;
/// Activities are scaled down before they overflow.
const HIGHEST_ACTIVITY: f64 = 1e100;

#[derive(Clone)]
pub struct Order {
    /// For each variable.
    activities: Vec<f64>,
    /// For each variable, the one of its literals to try.
    phases: Vec<Lit>,
    /// A binary heap with all open variables, the most active at the top. Unlike the standard one,
    /// it can raise a variable in place.
    heap: Vec<Variable>,
    /// For each variable, its place in the heap.
    places: Vec<Option<u32>>,
    /// What a bump adds. Raising this is how all earlier ones decay.
    increment: f64,
}

impl Order {
    pub fn new() -> Order {
        Order {
            activities: Vec::new(),
            phases: Vec::new(),
            heap: Vec::new(),
            places: Vec::new(),
            increment: 1.0,
        }
    }

    pub fn add_variable(&mut self, variable: Variable) {
        self.activities.push(0.0);
        self.phases.push(!variable.literal());
        self.places.push(None);
        self.insert(variable);
    }

    /// Has the literal tried before its negation.
    pub fn prefer(&mut self, literal: Lit) {
        self.phases[literal.variable()] = literal;
    }

    /// Takes note that the variable has a part in the current conflict.
    #[inline]
    pub fn bump(&mut self, variable: Variable) {
        self.activities[variable] += self.increment;
        if let Some(place) = self.places[variable] {
            self.sift_up(variable, place.index());
        }
    }

    /// Makes the conflicts so far count for less than those to come.
    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > HIGHEST_ACTIVITY {
            self.increment /= HIGHEST_ACTIVITY;
            for activity in &mut self.activities {
                *activity /= HIGHEST_ACTIVITY;
            }
        }
    }

    /// The literal to decide, unless every variable has a value.
    pub fn next(&mut self, trail: &Trail, work: &mut u64) -> Option<Lit> {
        if trail.is_complete() {
            return None;
        }

        loop {
            *work += 8;
            let variable = self.pop();
            let literal = self.phases[variable];
            if trail.is_open(literal) {
                return Some(literal);
            }
        }
    }

    /// Makes a variable that loses its value a candidate again.
    #[inline]
    pub fn insert(&mut self, variable: Variable) {
        if self.places[variable].is_none() {
            self.heap.push(variable);
            self.sift_up(variable, self.heap.len() - 1);
        }
    }

    fn pop(&mut self) -> Variable {
        let top = self.heap.swap_remove(0);
        self.places[top] = None;
        if let Some(&moved) = self.heap.first() {
            self.sift_down(moved);
        }
        top
    }

    #[inline]
    fn sift_up(&mut self, variable: Variable, mut place: usize) {
        while place > 0 {
            let parent = (place - 1) / 2;
            if !self.precedes(variable, self.heap[parent]) {
                break;
            }
            self.put(self.heap[parent], place);
            place = parent;
        }
        self.put(variable, place);
    }

    /// Moves the variable at the top to where it belongs.
    fn sift_down(&mut self, variable: Variable) {
        let mut place = 0;
        while let Some(&left) = self.heap.get(2 * place + 1) {
            let child = match self.heap.get(2 * place + 2) {
                Some(&right) if self.precedes(right, left) => 2 * place + 2,
                _ => 2 * place + 1,
            };
            if !self.precedes(self.heap[child], variable) {
                break;
            }
            self.put(self.heap[child], place);
            place = child;
        }
        self.put(variable, place);
    }

    #[inline]
    fn precedes(&self, one: Variable, other: Variable) -> bool {
        self.activities[one] > self.activities[other]
    }

    #[inline]
    fn put(&mut self, variable: Variable, place: usize) {
        self.heap[place] = variable;
        self.places[variable] = Some(u32::new(place));
    }
}
