//! Puts the nodes of an argument in the order in which they are written down.

use std::collections::VecDeque;

use super::blockage::AbsenceId;
use super::graph::{Argument, Node};
use super::inference::StepId;

/// Some nodes, and all that they cite.
pub struct Order {
    /// Each comes after its premises.
    pub steps: Vec<StepId>,
    pub absences: Vec<AbsenceId>,
    /// For each step of the argument, its place in `steps`.
    step_places: Vec<Option<usize>>,
    absence_places: Vec<Option<usize>>,
}

enum Task {
    Enter(StepId),
    /// Add the step, whose premises have been added.
    Leave(StepId),
}

impl Order {
    /// If the first of `roots` is a step, its proof comes first, and ends in it.
    pub fn from_roots(argument: &Argument, roots: impl IntoIterator<Item = Node>) -> Order {
        let mut order = Order {
            steps: Vec::new(),
            absences: Vec::new(),
            step_places: vec![None; argument.steps().len()],
            absence_places: vec![None; argument.absences().len()],
        };

        let mut waiting = VecDeque::from_iter(roots);
        while let Some(node) = waiting.pop_front() {
            match node {
                _ if order.has(node) => {}
                Node::Step(step) => order.add_proof(argument, step, &mut waiting),
                Node::Absence(absence) => {
                    order.absence_places[absence] = Some(order.absences.len());
                    order.absences.push(absence);
                    waiting.extend(argument.reasons(node));
                }
            }
        }
        order
    }

    /// Adds a step after its premises. Their reasons go to `waiting`.
    fn add_proof(&mut self, argument: &Argument, last: StepId, waiting: &mut VecDeque<Node>) {
        let mut tasks = vec![Task::Enter(last)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter(step) if self.has(Node::Step(step)) => {}
                Task::Enter(step) => {
                    tasks.push(Task::Leave(step));
                    let premises = argument.premises(step).iter().rev();
                    tasks.extend(premises.copied().map(Task::Enter));
                }
                Task::Leave(step) => {
                    self.step_places[step] = Some(self.steps.len());
                    self.steps.push(step);
                    waiting.extend(argument.reasons(Node::Step(step)));
                }
            }
        }
    }

    pub fn has(&self, node: Node) -> bool {
        match node {
            Node::Step(step) => self.step_places[step].is_some(),
            Node::Absence(absence) => self.absence_places[absence].is_some(),
        }
    }

    pub fn place_of_step(&self, step: StepId) -> usize {
        self.step_places[step].expect("all that is cited has a place")
    }

    pub fn place_of_absence(&self, absence: AbsenceId) -> usize {
        self.absence_places[absence].expect("all that is cited has a place")
    }
}
