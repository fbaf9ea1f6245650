//! The steps that involve terms alone: comparing, building, calculating and solving.

use std::ops::RangeInclusive;

use super::context::{Attempt, Oddities};
use super::oddities;
use crate::error::Result;
use crate::program::clause::{Item, Slot};
use crate::program::term::{Kind, Shape, Term, Terms, Undefined};
use crate::syntax::ast::Operator;
use crate::syntax::{Fault, Span, hints};

/// What a new function term or wide integer takes, roughly.
const TERM_WORDS: usize = 4;

impl Attempt<'_, '_> {
    /// Whether an item about terms holds. All its slots must have values.
    pub(super) fn terms_agree(&mut self, item: &Item) -> Result<bool> {
        match *item {
            Item::Compare {
                comparison,
                sides,
                span,
            } => {
                let [left, right] = sides.map(|slot| self.frame[slot]);
                if let Some(text) = oddities::misordered_side(left, right, self.view.terms)
                    && !oddities::tests_for_empty_cell(comparison, text, self.view.terms)
                {
                    self.warn(span, |terms| oddities::misordered(text, span, terms));
                }
                Ok(comparison.holds(self.view.terms.compare(left, right)))
            }
            Item::Build {
                result,
                name,
                ref parts,
            } => {
                let expected = parts.iter().map(|&slot| self.frame[slot]);
                let found = self.view.terms.parts(self.frame[result], name, parts.len());
                Ok(found.is_some_and(|found| found.iter().copied().eq(expected)))
            }
            Item::Range { result, ends, span } => {
                let Some(numbers) = self.interval(ends, span) else {
                    return Ok(false);
                };
                let number = self.view.terms.as_integer(self.frame[result]);
                Ok(number.is_some_and(|number| numbers.contains(&number)))
            }
            Item::Calculate { result, .. } => {
                let expected = self.frame[result];
                let is_defined = self.compute(item, result)?;
                let found = std::mem::replace(&mut self.frame[result], expected);
                Ok(is_defined && found == expected)
            }
            Item::Undefined { operator, operands } => {
                let [left, right] = operands.map(|slot| self.frame[slot]);
                Ok(self.view.terms.calculate(operator, left, right).is_err())
            }
            _ => unreachable!("the other items read the model"),
        }
    }

    /// Gives the item's one free slot its value, and returns whether it has one.
    pub(super) fn compute(&mut self, item: &Item, free: Slot) -> Result<bool> {
        match *item {
            Item::Compare {
                sides: [left, right],
                ..
            } => {
                let known = if free == left { right } else { left };
                self.frame[free] = self.frame[known];
                Ok(true)
            }
            Item::Build {
                name, ref parts, ..
            } => {
                let parts: Vec<_> = parts.iter().map(|&slot| self.frame[slot]).collect();
                self.assign_new(free, |terms| Some(terms.function(false, name, &parts)))
            }
            Item::Calculate {
                result,
                operator,
                operands,
                span,
            } if free == result => self.calculate(operator, operands, result, span),
            Item::Calculate {
                result,
                operator,
                operands: [left, right],
                span,
            } => {
                let result = self.frame[result];
                let known = if free == left {
                    Operand::Right(self.frame[right])
                } else {
                    Operand::Left(self.frame[left])
                };
                let is_solved =
                    self.assign_new(free, |terms| solve(operator, known, result, terms))?;
                if is_solved {
                    self.check_width(self.frame[free], span);
                }
                Ok(is_solved)
            }
            _ => unreachable!("no other item computes a value"),
        }
    }

    fn calculate(
        &mut self,
        operator: Operator,
        operands: [Slot; 2],
        result: Slot,
        span: Span,
    ) -> Result<bool> {
        let [left, right] = operands.map(|slot| self.frame[slot]);
        let known_terms = self.view.terms.computed();

        match self.view.terms.calculate(operator, left, right) {
            Ok(value) => {
                self.frame[result] = value;
                if matches!(operator, Operator::Call(_)) && self.view.terms.computed() > known_terms
                {
                    self.view
                        .budget
                        .reserve(self.view.terms.text_of(value).len());
                }
                self.count_new_term(known_terms)?;
                self.check_width(value, span);
                if operator == Operator::Divide && self.view.terms.may_have_decimals() {
                    self.check_quotient(operands, span);
                }
                Ok(true)
            }
            Err(why) if why.is_error() && self.context.mode.oddities == Oddities::Report => {
                // A unary operator has its operand twice.
                let shown: &[Term] = if operands[0] == operands[1] {
                    &[left]
                } else {
                    &[left, right]
                };
                let fault = oddities::past_limit(why, shown, span, self.view.terms);
                Err(self
                    .view
                    .program
                    .locate(self.context.clause.statement, fault)
                    .into())
            }
            Err(Undefined::NoMatch) => Ok(false),
            Err(why) => {
                self.warn(span, |terms| oddities::undefined(why, span, terms));
                Ok(false)
            }
        }
    }

    /// Warns where a rule of a clingo file comes to an integer that clingo lacks.
    #[inline]
    pub(super) fn check_width(&mut self, value: Term, span: Span) {
        if value.small_integer().is_none()
            && let Some(number) = self.view.terms.as_integer(value)
            && i32::try_from(number).is_err()
            && self
                .view
                .program
                .is_for_clingo(self.context.clause.statement)
        {
            self.warn(span, |_| hints::beyond_clingo(number, span));
        }
    }

    /// Warns where a variable brings a decimal to `/`. The parser warns of one that is written there.
    #[cold]
    fn check_quotient(&mut self, operands: [Slot; 2], span: Span) {
        let brings_decimal = |slot: Slot| {
            let is_decimal = matches!(self.view.terms.shape(self.frame[slot]), Shape::Decimal(_));
            is_decimal && self.context.clause.constant(slot).is_none()
        };
        if operands.into_iter().any(brings_decimal) {
            self.warn(span, |_| hints::whole_quotient(span));
        }
    }

    /// The integers between two slots, unless one of them has some other term.
    pub(super) fn interval(&mut self, ends: [Slot; 2], span: Span) -> Option<RangeInclusive<i64>> {
        let mut integer = |slot: Slot| {
            let term = self.frame[slot];
            let number = self.view.terms.as_integer(term);
            if number.is_none() {
                self.warn(span, |terms| {
                    oddities::undefined(Undefined::Not(Kind::Integer, term), span, terms)
                });
            }
            number
        };
        Some(integer(ends[0])?..=integer(ends[1])?)
    }

    /// Puts the term that `make` gives in `slot`, and returns whether it gave one.
    pub(super) fn assign_new(
        &mut self,
        slot: Slot,
        make: impl FnOnce(&mut Terms) -> Option<Term>,
    ) -> Result<bool> {
        let known_terms = self.view.terms.computed();
        let Some(term) = make(self.view.terms) else {
            return Ok(false);
        };
        self.frame[slot] = term;
        self.count_new_term(known_terms)?;
        Ok(true)
    }

    /// A rule can run away by making terms without ever concluding anything.
    #[inline]
    fn count_new_term(&mut self, known_terms: usize) -> Result<()> {
        if self.view.terms.computed() > known_terms {
            self.view
                .store(1, TERM_WORDS, self.context.clause.statement)?;
        }
        Ok(())
    }

    fn warn(&mut self, span: Span, fault: impl FnOnce(&Terms) -> Fault) {
        if self.context.mode.oddities == Oddities::Report {
            self.view.warn(self.context.clause.statement, span, fault);
        }
    }
}

#[derive(Clone, Copy)]
enum Operand {
    Left(Term),
    Right(Term),
}

/// The other operand that makes `operator` give `result`.
fn solve(operator: Operator, known: Operand, result: Term, terms: &mut Terms) -> Option<Term> {
    use Operand::{Left, Right};
    let mut calculate = |operator, left, right| terms.calculate(operator, left, right).ok();

    match (operator, known) {
        (Operator::Negate, _) => calculate(Operator::Negate, result, result),
        (Operator::Add, Left(other) | Right(other)) => calculate(Operator::Subtract, result, other),
        (Operator::Subtract, Left(left)) => calculate(Operator::Subtract, left, result),
        (Operator::Subtract, Right(right)) => calculate(Operator::Add, result, right),
        (Operator::Multiply | Operator::Multiple, Left(factor) | Right(factor)) => {
            if calculate(Operator::Remainder, result, factor)? == Term::ZERO {
                return calculate(Operator::Divide, result, factor);
            }
            // Where only integers occur, the fractions would be made just to be turned down.
            if operator == Operator::Multiple || !terms.may_have_decimals() {
                return None;
            }
            let quotient = terms
                .as_number(result)?
                .exact_quotient(terms.as_number(factor)?);
            terms.result(quotient.ok()?).ok()
        }
        _ => None,
    }
}
