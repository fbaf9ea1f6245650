//! Whether one step follows from its premises.

use foursp::Value::{self, False, Inconsistent, True};

use super::aggregates::{as_assigned, evaluates, names};
use super::answer::{Kind, Step};
use super::world::World;
use crate::reference::{Item, Rule, complement, is_violation, rival, violation_bindings};

/// `proof` has all the steps, and those that `step` cites have been checked.
pub fn follows(world: &World, step: &Step, proof: &[Step]) -> bool {
    let check = Check { world, step, proof };
    let literal = &step.literal;

    let is_about_a_literal = !matches!(step.kind, Kind::Aggregate | Kind::Violation);
    if is_about_a_literal && step.value != world.value(literal) {
        return false;
    }

    match step.kind {
        Kind::Hypothesis => check.is_assumed(literal),
        Kind::Choice => check.is_assumed(&rival(literal)),
        // Its value is all that it claims.
        Kind::Inspection => true,
        Kind::Aggregate => check.evaluates_an_aggregate() || check.fails_outside_the_rules(),
        Kind::Clash => {
            check.cites_derivation(literal)
                && check.cites_derivation(&complement(literal))
                && check.counts_derivations()
        }
        Kind::Refuted => check.refutes(),
        Kind::Fact => check.rule().is_some_and(Rule::is_fact),
        Kind::Rule => check.rule().is_some_and(|rule| check.fires(rule)),
        Kind::Propagated => check.rule().is_some_and(|rule| check.propagates(rule)),
        Kind::Violation => check.violates(),
    }
}

struct Check<'a> {
    world: &'a World<'a>,
    step: &'a Step,
    proof: &'a [Step],
}

impl Check<'_> {
    /// The ground rule for the step's literal, from the statement that it names.
    fn rule(&self) -> Option<&Rule> {
        let mut rules = self.world.rules.iter();
        rules.find(|rule| rule.head == self.step.literal && self.step.cites_line(rule.line))
    }

    fn is_assumed(&self, literal: &str) -> bool {
        let claimed = self.step.assumption_on(literal);
        match self.world.hypotheses.get(literal) {
            Some(true) => claimed == Some(True),
            Some(false) => claimed == Some(False),
            None => false,
        }
    }

    fn evaluates_an_aggregate(&self) -> bool {
        let mut items = self.world.rules.iter().flat_map(Rule::items);
        items.any(|item| match item {
            Item::Aggregate(aggregate) => {
                let assigned = as_assigned(self.step, aggregate);
                evaluates(
                    self.world,
                    self.step,
                    self.proof,
                    assigned.as_ref().unwrap_or(aggregate),
                )
            }
            _ => false,
        })
    }

    /// A near miss may be an instance that the reference does not ground, as one whose comparison
    /// fails. Its aggregate then blocks no ground rule, and no step can have it as a true premise.
    fn fails_outside_the_rules(&self) -> bool {
        let mut items = self.world.rules.iter().flat_map(Rule::items);
        let is_grounded = items.any(|item| match item {
            Item::Aggregate(aggregate) => aggregate.text.is_some() && names(self.step, aggregate),
            _ => false,
        });
        self.step.value == False && !is_grounded
    }

    /// The reference merges instances that read the same, so its counts may only be lower.
    fn counts_derivations(&self) -> bool {
        let literal = &self.step.literal;
        self.step.derivations.is_some_and(|claimed| {
            claimed.positive >= self.world.derivations(literal)
                && claimed.negative >= self.world.derivations(&complement(literal))
        })
    }

    fn refutes(&self) -> bool {
        let literal = &self.step.literal;
        if self.cites_assumption(literal, True) {
            return self.cites_derivation(literal);
        }
        self.cites_assumption(literal, False) && !self.world.first_round.contains(literal)
    }

    fn fires(&self, rule: &Rule) -> bool {
        let is_shown = |items: &Vec<Item>| items.iter().all(|item| self.shows_true(item));
        rule.body.iter().any(is_shown)
    }

    fn propagates(&self, rule: &Rule) -> bool {
        let world = self.world;
        let is_shown = |items: &Vec<Item>| {
            let holds = |item| self.shows_true(item) || self.shows_inconsistent(item);
            items.iter().all(holds) && items.iter().any(|item| self.shows_inconsistent(item))
        };

        // No other conjunction may be true, and only the model can tell that.
        rule.body_value(&world.model, world.hypotheses) == Inconsistent
            && rule.body.iter().any(is_shown)
            && self.step.retracted == Some(world.first_round.contains(&rule.head))
    }

    fn violates(&self) -> bool {
        self.world.rules.iter().any(|rule| {
            is_violation(&rule.head)
                && self.step.cites_line(rule.line)
                && violation_bindings(&rule.head).all(|binding| self.binds(binding))
                && self.fires(rule)
        })
    }

    fn binds(&self, (variable, value): (&str, &str)) -> bool {
        self.step
            .bindings
            .get(variable)
            .is_some_and(|own| own == value)
    }

    fn shows_true(&self, item: &Item) -> bool {
        match item {
            Item::Literal(literal) => self.cites_derivation(literal),
            Item::Not(literal) => self.cites_assumption(literal, True),
            Item::Inspect(literal, values) => self.cites(|premise| {
                premise.kind == Kind::Inspection
                    && premise.literal == *literal
                    && values.contains(&premise.value)
            }),
            Item::Constant(value) => *value == True,
            Item::Aggregate(aggregate) => self.cites(|premise| {
                premise.value == True && evaluates(self.world, premise, self.proof, aggregate)
            }),
        }
    }

    fn shows_inconsistent(&self, item: &Item) -> bool {
        match item {
            Item::Literal(literal) | Item::Not(literal) => {
                self.cites(|premise| premise.spoils(literal))
            }
            Item::Inspect(..) => false,
            Item::Constant(value) => *value == Inconsistent,
            Item::Aggregate(aggregate) => self.cites(|premise| {
                premise.value == Inconsistent
                    && evaluates(self.world, premise, self.proof, aggregate)
            }),
        }
    }

    fn cites_derivation(&self, literal: &str) -> bool {
        self.cites(|premise| premise.derives(literal))
    }

    fn cites_assumption(&self, literal: &str, assumed: Value) -> bool {
        self.cites(|premise| premise.assumption_on(literal) == Some(assumed))
    }

    fn cites(&self, is_wanted: impl Fn(&Step) -> bool) -> bool {
        self.step.premises_in(self.proof).any(is_wanted)
    }
}
