//! A recursive sum needs weights of one sign. Where they are variables, only the data can tell.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::groups::Driver;
use super::recursive::Recursive;
use crate::engine::join::Join;
use crate::engine::plan::{Start, Task};
use crate::engine::reading::Reading;
use crate::engine::step::{Mode, Wanted};
use crate::engine::totals::Tuple;
use crate::engine::view::View;
use crate::error::Result;
use crate::program::clause::Flaw;
use crate::program::predicate::PredicateId;
use crate::program::term::Term;
use crate::syntax::ast::Function;

impl<'a> View<'a> {
    /// Refuses a recursive sum of the component that has weights of both signs, in an instance
    /// whose other items hold under `reading`.
    pub(in crate::engine) fn check_signs(
        &mut self,
        component: &[PredicateId],
        reading: Reading,
    ) -> Result<()> {
        for id in self.schedule.clauses_of(component) {
            for recursive in self.recursives(id) {
                if has_variable_weights(recursive) && self.may_have_both_signs(recursive)? {
                    self.check_instances(recursive, reading)?;
                }
            }
        }
        Ok(())
    }

    /// Whether the elements have weights of both signs, whatever the global variables are. That is
    /// quick to tell, however many instances the rule has.
    fn may_have_both_signs(&mut self, recursive: Recursive<'a>) -> Result<bool> {
        let clause = recursive.clause;
        let mut signs = BTreeSet::new();
        for (number, element) in recursive.aggregate.elements.iter().enumerate() {
            let Some(&weight) = element.tuple.first() else {
                continue;
            };
            if let Some(constant) = clause.constant(weight) {
                signs.insert(self.sign_of(constant));
                continue;
            }

            let gives_weight = |one: &Driver<'_>| one.element.reached(clause, one.position)[weight];
            let Some(driver) = recursive.driver(number).filter(gives_weight) else {
                return Ok(true);
            };
            let entries = self.readable_entries(driver.pattern.signed);
            self.join_element(recursive, driver, &entries, |view, frame| {
                signs.insert(view.sign_of(frame[weight]));
            })?;
        }
        Ok(signs.contains(&Ordering::Less) && signs.contains(&Ordering::Greater))
    }

    /// How a weight compares to 0. One that is no number adds nothing.
    fn sign_of(&self, weight: Term) -> Ordering {
        let number = self.terms.as_number(weight);
        number.map_or(Ordering::Equal, |number| number.units().cmp(&0))
    }

    fn check_instances(&mut self, recursive: Recursive<'a>, reading: Reading) -> Result<()> {
        let clause = recursive.clause;
        let mut others = vec![true; clause.items.len()];
        others[recursive.position] = false;
        let task = Task {
            only: Some(&others),
            ..Task::new(clause, Start::Nothing)
        };
        let mode = Mode::revisiting(reading, Wanted::EveryInstance);

        let mut checked = None;
        let mut join = Join::from_frame(self, recursive.id, task, &clause.frame, mode, 1);
        while join.next(self)? {
            let instance = Some(recursive.instance(join.frame()));
            if instance != checked {
                let tuples = self.tuples(recursive, join.frame())?;
                self.check_tuples(recursive, &tuples)?;
                checked = instance;
            }
        }
        Ok(())
    }

    fn check_tuples(&self, recursive: Recursive<'_>, tuples: &[Tuple]) -> Result<()> {
        let weights = || tuples.iter().map(|tuple| tuple.weight);
        let by_value = |one: &_, other: &_| self.terms.compare(*one, *other);
        let (Some(least), Some(greatest)) =
            (weights().min_by(by_value), weights().max_by(by_value))
        else {
            return Ok(());
        };
        if self.sign_of(least).is_ge() || self.sign_of(greatest).is_le() {
            return Ok(());
        }

        let evidence = format!(
            "it has {} and {}",
            self.terms.show(least),
            self.terms.show(greatest)
        );
        let fault = Flaw::BothSigns.refusal(recursive.aggregate.span, &evidence);
        Err(self
            .program
            .locate(recursive.clause.statement, fault)
            .into())
    }
}

/// Weights that are constants were checked when the rule was read.
fn has_variable_weights(recursive: Recursive<'_>) -> bool {
    let elements = recursive.aggregate.elements.iter();
    let mut weights = elements.filter_map(|element| element.tuple.first());
    recursive.aggregate.function == Function::Sum
        && weights.any(|&weight| recursive.clause.constant(weight).is_none())
}
