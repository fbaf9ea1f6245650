//! What lies behind hypotheses, inspections, aggregates and blockers.

use foursp::Value::{False, Inconsistent, True, Unknown};

use super::answer::{Absence, Answer, Kind, Reason, Step};
use super::blocked::{check_blockers_fail, rules_for_atom, rules_for_literal};
use super::circles::check_shape;
use super::patterns::{has_variables, matches};
use super::steps::follows;
use super::world::{Verdict, World};
use crate::reference::{complement, inconsistent, rival};

/// Only an answer with more absences than this may be cut off, as where arithmetic leads on for ever.
const LEAST_FOLLOWED: usize = 40;

/// Checks all that the answer has beyond its proof.
pub fn check_reasons(world: &World, answer: &Answer) -> Verdict {
    let steps = answer.all_steps();
    let check = Check {
        world,
        answer,
        steps: &steps,
    };

    for (number, step) in steps.iter().enumerate() {
        let is_in_order = step.premises.iter().all(|&premise| premise < number);
        if !is_in_order || !follows(world, step, &steps) {
            return Err(format!("step {number} does not follow"));
        }
        if !check.has_its_reasons(step) {
            return Err(format!("step {number} has the wrong reasons"));
        }
    }
    for absence in &answer.absences {
        check.absence(absence)?;
    }
    check_shape(answer, &steps)
}

struct Check<'a> {
    world: &'a World<'a>,
    answer: &'a Answer,
    steps: &'a [Step],
}

impl Check<'_> {
    fn has_its_reasons(&self, step: &Step) -> bool {
        match step.kind {
            Kind::Hypothesis => self.opens_if_forced(step),
            Kind::Inspection => self.opens_inspection(step),
            Kind::Aggregate => self.opens_aggregate(step),
            _ => step.because.is_empty() && step.missing.is_empty(),
        }
    }

    fn opens_if_forced(&self, step: &Step) -> bool {
        match (step.forced, &step.because[..]) {
            (Some(true), &[reason]) => self.gives_value(reason, &step.literal),
            // What forced it may have been spoilt since, and a recursive aggregate may cite
            // more literals than it has to. No other model has an excuse.
            (Some(true), []) => {
                !inconsistent(&self.world.model).is_empty() || self.world.has_recursive_aggregate()
            }
            (Some(false), []) => true,
            _ => false,
        }
    }

    fn opens_inspection(&self, step: &Step) -> bool {
        let mut reasons = step.because.clone();
        reasons.extend(step.premises.iter().copied().map(Reason::Step));
        let [reason] = reasons[..] else {
            return false;
        };

        // To be unknown, the literal's complement must be absent too.
        let covers_both_sides = match reason {
            Reason::Step(_) => true,
            Reason::Absence(number) => {
                let rules = rules_for_atom(self.world, &step.literal);
                let blocked = self.answer.absences[number].rules();
                step.value == Unknown && check_blockers_fail(self.world, &rules, blocked).is_ok()
            }
        };
        self.gives_value(reason, &step.literal) && covers_both_sides
    }

    fn opens_aggregate(&self, step: &Step) -> bool {
        let is_sound = |&reason: &Reason| self.gives_value(reason, self.subject(reason));
        let mut missing = step.missing.iter();
        step.because.iter().all(is_sound)
            && missing.all(|missing| self.shows_failure(&missing.by, missing.because))
    }

    fn absence(&self, absence: &Absence) -> Verdict {
        let Absence {
            literal, blocked, ..
        } = absence;
        if self.is_matched(literal) || absence.value != self.world.value(literal) {
            return Err(format!("{literal} is not absent as claimed"));
        }
        let Some(blocked) = blocked else {
            return match self.answer.absences.len() {
                ..=LEAST_FOLLOWED => Err(format!("{literal} is not followed")),
                _ => Ok(()),
            };
        };
        check_blockers_fail(self.world, &rules_for_literal(self.world, literal), blocked)?;

        for rule in blocked {
            if rule.by.len() != rule.because.len() {
                return Err(format!("a blocker of {literal} has no entry in `because`"));
            }
            for (item, &reason) in rule.by.iter().zip(&rule.because) {
                if !self.shows_failure(item, reason) {
                    return Err(format!("{reason:?} does not show that {item} fails"));
                }
            }
        }
        Ok(())
    }

    fn is_matched(&self, pattern: &str) -> bool {
        let mut model = self.world.model.iter();
        model.any(|literal| matches(pattern, literal))
    }

    /// The literal that a reason is about.
    fn subject(&self, reason: Reason) -> &str {
        match reason {
            Reason::Step(number) => &self.steps[number].literal,
            Reason::Absence(number) => &self.answer.absences[number].literal,
        }
    }

    /// Whether `reason` is why the model has the literal, or why it has not.
    fn gives_value(&self, reason: Reason, literal: &str) -> bool {
        let value = self.world.value(literal);
        let Reason::Step(number) = reason else {
            return self.subject(reason) == literal && value <= Unknown;
        };

        let step = &self.steps[number];
        match value {
            True => step.derives(literal) && self.is_undefeated(step),
            False => step.derives(&complement(literal)) && self.is_undefeated(step),
            Inconsistent => step.spoils(literal),
            Unknown => false,
        }
    }

    /// Whether every derivation in the step's proof is true in the end.
    fn is_undefeated(&self, step: &Step) -> bool {
        let mut premises = step.premises_in(self.steps);
        (!step.is_derivation() || step.value == True) && premises.all(|one| self.is_undefeated(one))
    }

    /// Whether `reason` is why an item of a body fails.
    fn shows_failure(&self, item: &str, reason: Option<Reason>) -> bool {
        match reason {
            Some(Reason::Step(number)) => self.step_shows_failure(item, number),
            Some(absence) => {
                self.subject(absence) == with_blanks(item.trim_start_matches("not not "))
            }
            // Comparisons and truth constants fail on their face, and other items have variables left.
            None if item.contains([' ', '#']) => !is_ground_default(item),
            None => has_variables(item) && !self.is_matched(item),
        }
    }

    fn step_shows_failure(&self, item: &str, number: usize) -> bool {
        let step = &self.steps[number];
        let gives_value = |literal| self.gives_value(Reason::Step(number), literal);

        if step.kind == Kind::Aggregate && item.contains([':', '{']) {
            return step.literal == item && step.value == False;
        }
        // A comparison fails on its face, and its step only gives one of its values.
        if item.contains(['<', '=', '>']) {
            return step.value == True && self.is_undefeated(step);
        }
        if let Some(option) = item.strip_prefix("choosing ") {
            return step.assumption_on(&rival(option)) == Some(False);
        }
        if let Some((literal, values)) = item.split_once(" in ") {
            let letter = serde_json::to_value(step.value).unwrap();
            return step.kind == Kind::Inspection
                && step.literal == literal
                && !values.contains(letter.as_str().unwrap());
        }

        let item = item.trim_start_matches("not not ");
        match item.strip_prefix("not ") {
            Some(literal) if step.kind == Kind::Hypothesis => {
                step.assumption_on(literal) == Some(False) && step.forced == Some(false)
            }
            Some(literal) => self.world.value(literal) == True && gives_value(literal),
            // A recursive aggregate keeps below its ceiling by hypotheses.
            None if step.kind == Kind::Hypothesis => step.assumption_on(item) == Some(True),
            None => self.world.value(item) == False && gives_value(item),
        }
    }
}

fn is_ground_default(item: &str) -> bool {
    let literal = item.strip_prefix("not ");
    literal.is_some_and(|literal| !literal.contains(' ') && !has_variables(literal))
}

/// The literal with `_` for each variable.
fn with_blanks(literal: &str) -> String {
    literal.replace(char::is_uppercase, "_")
}
