//! The steps of a join that involve terms alone: comparing, building, calculating and solving.

use super::View;
use super::join::Join;
use crate::error::Result;
use crate::program::StatementId;
use crate::program::builder::overflow;
use crate::program::clause::{Item, Slot};
use crate::program::term::{Shape, Term, Terms, Undefined};
use crate::syntax::ast::{Function, Operator};
use crate::syntax::{Fault, Span};
use crate::words::{joined, shortened};

const AS_STRINGS: &str =
    "decimals and dates stay strings; store whole numbers such as cents, or dates such as 20240131";

impl<'a> Join<'a> {
    /// Whether an item whose slots all have values holds.
    pub(super) fn check(&mut self, item: &Item, view: &mut View<'a>) -> Result<bool> {
        match *item {
            Item::Compare {
                comparison,
                sides,
                span,
            } => {
                let [left, right] = sides.map(|slot| self.state.frame[slot]);
                for (one, other) in [(left, right), (right, left)] {
                    let faces_number = || {
                        matches!(view.terms.shape(one), Shape::Text(_))
                            && view.terms.as_integer(other).is_some()
                    };
                    if looks_numeric(one, view.terms) || faces_number() {
                        self.warn(span, view, |terms| misordered(one, span, terms));
                    }
                }
                Ok(comparison.holds(view.terms.compare(left, right)))
            }
            Item::Build {
                result,
                name,
                ref parts,
            } => {
                let values = view
                    .terms
                    .parts(self.state.frame[result], name, parts.len());
                Ok(values.is_some_and(|values| {
                    values
                        .iter()
                        .zip(parts)
                        .all(|(&value, &slot)| value == self.state.frame[slot])
                }))
            }
            Item::Range { result, ends, span } => {
                let number = view.terms.as_integer(self.state.frame[result]);
                Ok(self
                    .integers(ends, span, view)
                    .zip(number)
                    .is_some_and(|([low, high], number)| (low..=high).contains(&number)))
            }
            Item::Calculate { result, .. } => {
                let expected = self.state.frame[result];
                let defined = self.bind(item, result, view)?;
                Ok(
                    std::mem::replace(&mut self.state.frame[result], expected) == expected
                        && defined,
                )
            }
            _ => Ok(false),
        }
    }

    /// Gives the item's one free slot its value, if it has one.
    pub(super) fn bind(&mut self, item: &Item, free: Slot, view: &mut View<'a>) -> Result<bool> {
        match *item {
            Item::Compare { sides, .. } => {
                self.state.frame[free] = self.state.frame[sides[usize::from(sides[0] == free)]];
                Ok(true)
            }
            Item::Build {
                name, ref parts, ..
            } => {
                let parts: Vec<_> = parts.iter().map(|&slot| self.state.frame[slot]).collect();
                self.compute(free, view, |terms| {
                    Some(terms.function(false, name, &parts))
                })
            }
            Item::Calculate {
                result,
                operator,
                operands,
                span,
            } if free == result => {
                let [left, right] = operands.map(|slot| self.state.frame[slot]);
                let mut problem = None;
                let defined = self.compute(free, view, |terms| {
                    terms
                        .calculate(operator, left, right)
                        .map_err(|why| problem = Some(why))
                        .ok()
                })?;
                match problem {
                    Some(Undefined::Overflow) if self.reports => {
                        let hint = format!(
                            "it came from {}",
                            joined(
                                [left, right][usize::from(operands[0] == operands[1])..]
                                    .iter()
                                    .map(|&term| view.terms.show(term)),
                                " and "
                            )
                        );
                        return Err(view
                            .program
                            .locate(self.clause.statement, overflow(span).hint(hint))
                            .into());
                    }
                    Some(why) => self.undefined(why, span, view),
                    None => {}
                }
                Ok(defined)
            }
            Item::Calculate {
                result,
                operator,
                operands,
                ..
            } => {
                let free_is_left = operands[0] == free;
                let (result, known) = (
                    self.state.frame[result],
                    self.state.frame[operands[usize::from(free_is_left)]],
                );
                self.compute(free, view, |terms| {
                    solve(operator, result, known, free_is_left, terms)
                })
            }
            _ => Ok(false),
        }
    }

    pub(super) fn integers(
        &self,
        slots: [Slot; 2],
        span: Span,
        view: &mut View<'a>,
    ) -> Option<[i64; 2]> {
        let [low, high] = slots.map(|slot| {
            view.terms
                .as_integer(self.state.frame[slot])
                .ok_or(Undefined::NotInteger(self.state.frame[slot]))
        });
        low.and_then(|low| Ok([low, high?]))
            .map_err(|why| self.undefined(why, span, view))
            .ok()
    }

    fn undefined(&self, why: Undefined, span: Span, view: &mut View<'a>) {
        self.warn(span, view, |terms| {
            let dropped = |cause: &str| {
                Fault::new(
                    span,
                    format!("undefined arithmetic: {cause}, so that instance is dropped"),
                )
            };
            match why {
                Undefined::NotInteger(term) => {
                    let fault = dropped(&format!("{} is not an integer", quote(term, terms)));
                    if looks_numeric(term, terms) {
                        fault.hint(AS_STRINGS)
                    } else {
                        fault
                    }
                }
                _ => dropped("division by zero"),
            }
        });
    }

    fn warn(&self, span: Span, view: &mut View<'a>, fault: impl FnOnce(&Terms) -> Fault) {
        if self.reports {
            view.warn(self.clause.statement, span, fault);
        }
    }
}

fn misordered(text: Term, span: Span, terms: &Terms) -> Fault {
    let fault = Fault::new(
        span,
        format!(
            "{} is a string, so it is ordered by its letters, and after every number",
            quote(text, terms)
        ),
    );
    if looks_numeric(text, terms) {
        fault.hint(AS_STRINGS)
    } else {
        fault
    }
}

impl View<'_> {
    /// Warns of a weight that a sum will leave out, or that `#min` or `#max` will put in the wrong place.
    pub fn check_weight(
        &mut self,
        statement: StatementId,
        span: Span,
        function: Function,
        weight: Term,
    ) {
        let is_numeric = looks_numeric(weight, self.terms);
        match function {
            Function::Min | Function::Max if is_numeric => {
                self.warn(statement, span, |terms| misordered(weight, span, terms))
            }
            Function::Sum | Function::SumPositive if self.terms.as_integer(weight).is_none() => {
                self.warn(statement, span, |terms| {
                    let fault = Fault::new(
                        span,
                        format!(
                            "{} is not an integer, so it is left out of the sum",
                            quote(weight, terms)
                        ),
                    );
                    if is_numeric {
                        fault.hint(AS_STRINGS)
                    } else {
                        fault
                    }
                })
            }
            _ => {}
        }
    }

    /// Warns once of each place.
    fn warn(&mut self, statement: StatementId, span: Span, fault: impl FnOnce(&Terms) -> Fault) {
        if self.db.warned.insert((statement, span)) {
            self.db
                .warnings
                .push(self.program.locate(statement, fault(self.terms)));
        }
    }
}

/// The operand that makes `operator` give `result`.
fn solve(
    operator: Operator,
    result: Term,
    known: Term,
    free_is_left: bool,
    terms: &mut Terms,
) -> Option<Term> {
    let mut calculate = |operator, left, right| terms.calculate(operator, left, right).ok();
    match operator {
        Operator::Negate => calculate(Operator::Negate, result, result),
        Operator::Add => calculate(Operator::Subtract, result, known),
        Operator::Subtract if free_is_left => calculate(Operator::Add, result, known),
        Operator::Subtract => calculate(Operator::Subtract, known, result),
        Operator::Multiply if calculate(Operator::Remainder, result, known)? == Term::ZERO => {
            calculate(Operator::Divide, result, known)
        }
        _ => None,
    }
}

/// A decimal, a date or a time, as a table leaves it.
#[inline]
fn looks_numeric(term: Term, terms: &Terms) -> bool {
    matches!(terms.shape(term), Shape::Text(text) if text.trim_start_matches(['-', '+', '.']).starts_with(|first: char| first.is_ascii_digit()))
}

fn quote(term: Term, terms: &Terms) -> String {
    format!("`{}`", shortened(&terms.show(term), 40))
}
