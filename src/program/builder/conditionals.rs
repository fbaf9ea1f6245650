//! `l : c` holds when it has no counterexamples: no instance of `c` in which `l` fails. As in clingo,
//! `l` holds if any of the literals does that it stands for, and so fails if it is undefined.

use super::aggregates::globals;
use super::chains;
use super::context::Context;
use super::literals::has_anonymous;
use super::shape;
use super::slots::Builder;
use super::undefined::{Operation, doubtful_operations};
use super::witness::Witness;
use crate::program::clause::{Aggregate, Element, Item, Slot, Written};
use crate::program::term::Term;
use crate::program::{unpool, wording};
use crate::syntax::ast::{self, Comparison, Function, Literal, LiteralKind, Sign, TermKind};
use crate::syntax::{Fault, Span, print};

/// What shows that a literal before a `:` fails.
#[derive(Clone)]
enum Failure {
    /// It has no `not`, and is absent: this literal is its denial.
    Absent(Literal),
    /// It has `not`, and its opposite holds.
    Opposite(Literal),
    Undefined(Operation),
    /// It holds for no value of its intervals and its own variables.
    Lacks(Witness),
}

impl Builder {
    pub fn conditional(
        &mut self,
        element: &ast::Element,
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let alternatives = unpool::literal(demanded(element))?;
        self.conditional_on(element, &alternatives, span, cx)
    }

    /// As [`Builder::conditional`], given the `alternatives` that the literal stands for.
    pub fn conditional_on(
        &mut self,
        element: &ast::Element,
        alternatives: &[Literal],
        span: Span,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let first_local = self.next_slot();
        let mut counterexamples = Vec::new();
        for condition in chains::conditions(&element.condition, span, cx)? {
            let cases = if alternatives.iter().any(|one| self.ranges(one, &condition)) {
                let witness = self.witness(demanded(element), alternatives, &condition, cx)?;
                vec![vec![Failure::Lacks(witness)]]
            } else {
                failures_of_all(alternatives, span, cx)?
            };

            for failures in cases {
                counterexamples.push(self.counterexample(&condition, &failures, cx)?);
            }
            unpool::at_most(counterexamples.len(), span)?;
        }

        let as_body = vec![vec![ast::Item::Conditional(element.clone().into(), span)]];
        self.forbid(counterexamples, first_local, &print::body(&as_body), span);
        Ok(())
    }

    /// Adds the test that the term in `slot` is none of the `atoms`, which were `written` as one.
    pub fn exclude(
        &mut self,
        slot: Slot,
        atoms: &[ast::Term],
        written: &Literal,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let span = written.span;
        let first_local = self.next_slot();
        let mut matches = Vec::new();
        for atom in atoms {
            matches.push(self.element(|this| {
                let pattern = this.atom(atom, cx)?;
                let sides = [slot, this.reify(&pattern, span, cx)?];
                this.items.push(Item::Compare {
                    comparison: Comparison::Equal,
                    sides,
                    span,
                });
                Ok(Box::default())
            })?);
        }

        let text = wording::none_of(&written.to_string());
        self.forbid(matches, first_local, &text, span);
        Ok(())
    }

    /// Whether `literal` has several instances for one of `condition`. A `_` that is an argument
    /// does not count, since `not` can deny all its values.
    fn ranges(&self, literal: &Literal, condition: &[Literal]) -> bool {
        let hides_anonymous = |kind: &TermKind| match kind {
            TermKind::Operation(_, operands) => operands.iter().any(has_anonymous),
            _ => false,
        };
        let mut terms = literal.terms().into_iter();
        let mut variables = literal.variables().into_iter();

        let has_own_variable = match literal.kind {
            LiteralKind::Atom(_) => terms.any(|term| term.any(&hides_anonymous)),
            LiteralKind::Compare(..) => terms.any(has_anonymous),
            LiteralKind::Inspect(..) | LiteralKind::Truth(_) => return literal.has_interval(),
        };
        has_own_variable
            || literal.has_interval()
            || variables.any(|name| !self.knows(name, condition))
    }

    fn counterexample(
        &mut self,
        condition: &[Literal],
        failures: &[Failure],
        cx: &mut Context<'_>,
    ) -> Result<Element, Fault> {
        let first_local = self.next_slot();
        let mut demands = Vec::new();
        let element = self.element(|this| {
            this.literals(condition, cx)?;
            for failure in failures {
                let first = this.items.len();
                match failure {
                    Failure::Absent(literal) | Failure::Opposite(literal) => {
                        this.literal(literal, cx)?;
                    }
                    Failure::Undefined(operation) => this.undefined(operation, cx)?,
                    Failure::Lacks(witness) => this.deny_witness(witness),
                }
                if matches!(failure, Failure::Absent(_) | Failure::Lacks(_)) {
                    let added = first..this.items.len();
                    demands.extend(added.filter(|&at| this.items[at].default().is_some()));
                }
            }

            let mut locals = this.variable_slots();
            locals.retain(|&slot| slot >= first_local);
            Ok(locals.into())
        })?;
        Ok(Element {
            demands: demands.into(),
            ..element
        })
    }

    /// Adds the aggregate that says that there are no `counterexamples`.
    fn forbid(&mut self, counterexamples: Vec<Element>, first_local: Slot, text: &str, span: Span) {
        let zero = self.constant(Term::ZERO);
        self.items.push(Item::Aggregate(Box::new(Aggregate {
            function: Function::Count,
            negated: false,
            guards: vec![(Comparison::Equal, zero)],
            globals: globals(&counterexamples, first_local),
            shape: shape::of_conditional(&counterexamples),
            elements: counterexamples,
            written: Written::Conditional,
            text: text.into(),
            span,
        })));
    }
}

fn demanded(element: &ast::Element) -> &Literal {
    let literal = element.literal.as_ref();
    literal.expect("a conditional literal has a literal")
}

/// Each way for all the `alternatives` to fail. They have no intervals, so each of their own ways
/// is one literal.
fn failures_of_all(
    alternatives: &[Literal],
    span: Span,
    cx: &mut Context<'_>,
) -> Result<Vec<Vec<Failure>>, Fault> {
    let mut literals = Vec::new();
    for alternative in alternatives {
        literals.extend(chains::ways(alternative, cx)?.concat());
    }
    unpool::product(literals.iter().map(|literal| failures(literal, cx)), span)
}

/// Any one of these makes `literal` fail.
fn failures(literal: &Literal, cx: &mut Context<'_>) -> Result<Vec<Failure>, Fault> {
    let opposites = chains::ways(&literal.negated(), cx)?.concat();
    let operations = doubtful_operations(literal.terms(), cx)?;

    let failure = match literal.sign {
        Sign::Plain => Failure::Absent,
        Sign::Not | Sign::NotNot => Failure::Opposite,
    };
    let mut all: Vec<_> = opposites.into_iter().map(failure).collect();
    all.extend(operations.into_iter().map(Failure::Undefined));
    Ok(all)
}
