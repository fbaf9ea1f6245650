//! Asks the solver for one model after another.

use std::time::Duration;

use super::circuit::Circuit;
use super::completion::Encoding;
use super::enumeration::Enumeration;
use super::optimum::{Objective, Solution, minimise};
use super::requirements::{Conflict, Requirement};
use super::solver::{Core, Lit, Memory, Solver, Verdict};
use super::sums::Sum;
use crate::budget::{Budget, Interruption};
use crate::engine::Scope;
use crate::ground::Node;
use crate::search::space::{Evaluator, Measure, Space, Status};

/// The models of a space whose first round bears out every hypothesis that is not pinned. Those
/// that also have none of the [`AnswerSets::conflicts`] are its answer sets.
pub struct AnswerSets<'a> {
    space: &'a Space,
    budget: &'a Budget,
    encoding: Encoding<'a>,
    conflicts: Vec<Conflict>,
    model: Evaluator<'a>,
}

impl<'a> AnswerSets<'a> {
    pub fn new(space: &'a Space, budget: &'a Budget) -> Result<AnswerSets<'a>, Interruption> {
        // A search for the best runs for as long as it is let, and must not grow all the while.
        let memory = match space.scope {
            Scope::Consistent | Scope::Conceivable => Memory::Growing,
            Scope::Choices | Scope::Everything => Memory::Level,
        };
        let circuit = Circuit::new(Solver::new(budget.clone(), memory));

        let ground = &space.ground;
        let mut own_budget = budget.clone();
        let mut encoding = Encoding::new(ground, &[], circuit, &mut own_budget)?;
        if space.has_loops() {
            encoding.require_external_support();
        }

        let mut conflicts = Vec::new();
        for node in ground.rules.nodes().iter() {
            own_budget.tick()?;
            for requirement in Requirement::on_node(node, ground) {
                conflicts.extend(requirement.encode(&mut encoding));
            }
        }
        for requirement in Requirement::written(space) {
            conflicts.extend(requirement.encode(&mut encoding));
        }

        Ok(AnswerSets {
            space,
            budget,
            encoding,
            conflicts,
            model: Evaluator::new(space),
        })
    }

    /// For adding conditions of the caller's own.
    pub fn circuit(&mut self) -> &mut Circuit {
        &mut self.encoding.circuit
    }

    /// True where the model has the node.
    pub fn node(&self, node: Node) -> Lit {
        self.encoding.node(node)
    }

    /// The literals that decide the rest of a model.
    pub fn choices(&self) -> Vec<Lit> {
        self.space.choices().map(|node| self.node(node)).collect()
    }

    /// True where the model has a literal of this status.
    pub fn has(&self, status: Status) -> Lit {
        match status {
            Status::Open(node) => self.node(node),
            Status::Settled(_) => self.encoding.circuit.constant(true),
        }
    }

    /// One for each requirement that some model may break.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    pub fn meet_all_requirements(&mut self) {
        for conflict in &self.conflicts {
            self.encoding.circuit.require([!conflict.occurs]);
        }
    }

    /// Looks for a model in which the assumptions hold, and makes it the [`AnswerSets::model`].
    pub fn next(&mut self, assumptions: &[Lit]) -> Result<Verdict, Interruption> {
        let verdict = self.circuit().solver.solve(assumptions)?;
        if verdict == Verdict::Satisfiable {
            self.compute_model()?;
        }
        Ok(verdict)
    }

    /// As [`AnswerSets::next`], for a model that the enumeration has not had.
    pub fn next_of(&mut self, enumeration: &mut Enumeration) -> Result<Verdict, Interruption> {
        let verdict = enumeration.next(&mut self.circuit().solver)?;
        if verdict == Verdict::Satisfiable {
            self.compute_model()?;
        }
        Ok(verdict)
    }

    /// As [`AnswerSets::next`], but is [`Interruption::OutOfSteps`] once this many clauses are learnt.
    pub fn next_within(
        &mut self,
        clauses: usize,
        assumptions: &[Lit],
    ) -> Result<Verdict, Interruption> {
        let earlier = self.circuit().solver.budget().limit_steps(clauses);
        let verdict = self.next(assumptions);
        self.circuit().solver.budget().restore_steps(earlier);
        verdict
    }

    /// Makes the search end after `time` from now, unless it would end sooner.
    pub fn end_within(&mut self, time: Duration) {
        let budget = self.circuit().solver.budget();
        *budget = budget.clone().within(time);
    }

    /// The last model that was found.
    pub fn model(&self) -> &Evaluator<'a> {
        &self.model
    }

    /// The assumptions to blame, after [`Verdict::Unsatisfiable`].
    pub fn core(&self) -> Core {
        self.encoding.circuit.solver.core()
    }

    /// Rules out the last model. Its choices decide the rest of it, so one of them has to change.
    pub fn exclude_model(&mut self) {
        let mut changes = Vec::new();
        for node in self.space.choices() {
            let was_absent = self.model.rounds().assumed(node);
            changes.push(self.node(node).is(was_absent));
        }
        self.circuit().require(changes);
    }

    /// The measure of a model in which nothing is inconsistent.
    pub fn sum(&self, measure: &Measure) -> Sum {
        let weights = measure.when_true.iter();
        let weighted = weights.map(|one| (self.node(one.node), one.weight.into()));
        Sum::new(weighted, measure.constant, &self.encoding.circuit)
    }

    /// The total of `#minimize` and `:~` at each priority, the highest first.
    pub fn costs(&self) -> Vec<Sum> {
        let mut sums = Vec::new();
        for level in &self.space.catalogue.cost_levels {
            let weighted = level
                .iter()
                .map(|one| (self.has(one.status), one.weight.into()));
            sums.push(Sum::new(weighted, 0, &self.encoding.circuit));
        }
        sums
    }

    /// Finds the least costs, and rules out the models that cost more.
    pub fn require_least_costs(&mut self) -> Result<(), Interruption> {
        let objective = self.objective(self.costs());
        if objective.levels.is_empty() {
            return Ok(());
        }

        let optimum = minimise(self.circuit().clone(), &objective, 1, |_| {});
        optimum.proof?;
        match optimum.solutions.first() {
            Some(least) => objective.require_no_worse(least, self.circuit()),
            None => self.circuit().require([]),
        }
        Ok(())
    }

    /// To find the models with the least of these sums, the most important first.
    pub fn objective(&self, levels: Vec<Sum>) -> Objective {
        let choices = self.choices();
        Objective { levels, choices }
    }

    /// Makes a solution of an [`AnswerSets::objective`] the model, even when the time is up.
    pub fn adopt(&mut self, solution: &Solution) -> &Evaluator<'a> {
        let absent = solution.choices.iter().map(|holds| !holds);
        let fixed = self.space.choices().zip(absent);
        self.model.evaluate_to_the_end(fixed);
        &self.model
    }

    /// The solver knows only two values, so the model is computed afresh from its choices.
    fn compute_model(&mut self) -> Result<(), Interruption> {
        let choices = self.space.choices();
        let fixed = choices.map(|node| (node, !self.encoding.holds(node)));
        self.model.evaluate(fixed, |_| true, self.budget)
    }
}
