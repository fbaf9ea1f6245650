//! What to tell the user about terms that a rule treats otherwise than they probably expect.

use crate::engine::view::View;
use crate::program::StatementId;
use crate::program::builder::{overflow, too_many_digits};
use crate::program::term::{Kind, LONGEST_TEXT, Shape, Term, Terms, Undefined, pattern_mistake};
use crate::syntax::ast::{Comparison, Function, Head, Statement};
use crate::syntax::{Fault, Span};
use crate::value::{Date, Style, Time, Type, has_other_zone};
use crate::words::{joined, number, shortened};

/// The error for an operation that [`Undefined::is_error`].
pub fn past_limit(why: Undefined, operands: &[Term], span: Span, terms: &Terms) -> Fault {
    if why != Undefined::Overflow {
        return undefined(why, span, terms);
    }
    let operands = joined(operands.iter().map(|&term| terms.show(term)), " and ");
    overflow(span).hint(format!("it came from {operands}"))
}

pub fn undefined(why: Undefined, span: Span, terms: &Terms) -> Fault {
    let dropped = |cause: &str| {
        let message = format!("undefined arithmetic: {cause}, so that instance is dropped");
        Fault::new(span, message)
    };
    match why {
        Undefined::Not(Kind::Of(Type::Time), term) if has_other_zone(&terms.text_of(term)) => {
            dropped(&format!("{} has a time zone", quote(term, terms)))
                .hint("`@time(X,local)` takes it as it is written, and `@time(X,utc)` converts it")
        }
        Undefined::Not(kind, term) => {
            let fault = dropped(&format!("{} is not {}", quote(term, terms), noun(kind)));
            with_advice(fault, term, terms)
        }
        Undefined::Ambiguous(of, term) => {
            let fault = dropped(&format!(
                "{} is an ambiguous {}",
                quote(term, terms),
                of.name()
            ));
            fault.hint(format!(
                "give `@{}` a second argument: {}",
                of.name(),
                one_of(of.usual_styles())
            ))
        }
        Undefined::NoMatch => dropped("nothing matches"),
        Undefined::TooLong => {
            let limit = number(LONGEST_TEXT);
            Fault::new(
                span,
                format!("this makes a text longer than the limit of {limit} bytes"),
            )
        }
        Undefined::BadPattern(term) => {
            let cause = pattern_mistake(&terms.text_of(term)).unwrap_or_default();
            Fault::new(
                span,
                format!("the pattern {} cannot be used: {cause}", quote(term, terms)),
            )
        }
        Undefined::DivisionByZero => dropped("division by zero"),
        Undefined::Endless => dropped("no decimal is the exact quotient")
            .hint("say how many places to round it to, as in `@div(X,Y,2)`"),
        Undefined::Overflow => overflow(span),
        Undefined::TooManyDigits => too_many_digits(span),
    }
}

fn noun(kind: Kind) -> String {
    match kind {
        Kind::Integer => "an integer".to_owned(),
        Kind::Of(of) => format!("a {}", of.name()),
        Kind::Style(of) => one_of(of.styles()),
    }
}

fn one_of(styles: &[Style]) -> String {
    let names = styles.iter().map(|style| format!("`{}`", style.name()));
    joined(names, " or ")
}

/// The side of a comparison that is a string, but was probably meant to be ordered as a number.
#[inline]
pub fn misordered_side(left: Term, right: Term, terms: &Terms) -> Option<Term> {
    let is_misordered = |one: Term, other: Term| {
        let is_text = matches!(terms.shape(one), Shape::Text(_));
        is_text && (looks_numeric(one, terms) || is_quantity(other, terms))
    };

    if is_misordered(left, right) {
        Some(left)
    } else if is_misordered(right, left) {
        Some(right)
    } else {
        None
    }
}

/// A number, a date or a time.
fn is_quantity(term: Term, terms: &Terms) -> bool {
    terms.as_number(term).is_some()
        || matches!(
            terms.as_call(term),
            Some((Date::NAME | Time::NAME, [_, _, _]))
        )
}

fn is_empty_cell(term: Term, terms: &Terms) -> bool {
    matches!(terms.shape(term), Shape::Text(""))
}

/// `X != ""` is how to ask whether an optional column has a value.
pub fn tests_for_empty_cell(comparison: Comparison, text: Term, terms: &Terms) -> bool {
    matches!(comparison, Comparison::Equal | Comparison::Unequal) && is_empty_cell(text, terms)
}

pub fn misordered(text: Term, span: Span, terms: &Terms) -> Fault {
    let quoted = quote(text, terms);
    let message =
        format!("{quoted} is a string, so it is ordered by its letters, and after every number");
    with_advice(Fault::new(span, message), text, terms)
}

/// Warns of a weight that a sum will leave out, or that `#min` or `#max` will put in the wrong place.
pub fn check_weight(
    view: &mut View<'_>,
    statement: StatementId,
    span: Span,
    function: Function,
    weight: Term,
) {
    match function {
        Function::Count => {}
        Function::Min | Function::Max => {
            if looks_numeric(weight, view.terms) || is_empty_cell(weight, view.terms) {
                view.warn(statement, span, |terms| misordered(weight, span, terms));
            }
        }
        Function::Sum | Function::SumPositive => match view.terms.as_number(weight) {
            None => view.warn(statement, span, |terms| {
                left_out_of_sum(weight, span, terms)
            }),
            Some(number) if number.units() < 0 && is_positive_head_sum(view, statement, span) => {
                view.warn(statement, span, |terms| subtracted(weight, span, terms));
            }
            Some(_) => {}
        },
    }
}

/// Whether the aggregate at `span` is a `#sum+` and the head of `statement`.
fn is_positive_head_sum(view: &View<'_>, statement: StatementId, span: Span) -> bool {
    if statement == StatementId::QUESTION {
        return false;
    }
    match view.program.written(statement).map(|one| &one.statement) {
        Some(Statement::Rule(Head::Choice(head), _)) => {
            head.span == span && head.function == Some(Function::SumPositive)
        }
        _ => false,
    }
}

fn subtracted(weight: Term, span: Span, terms: &Terms) -> Fault {
    let quoted = quote(weight, terms);
    let message = format!("in a head, `#sum+` does not leave out the negative weight {quoted}");
    Fault::new(span, message).hint(
        "the total stops at 0, and in clingo at what the facts add up to; \
         to leave the weight out, ask for `W > 0` in the condition",
    )
}

/// The costs of `#minimize` are summed like the weights of `#sum`, and get the same warnings.
#[cold]
pub fn check_cost(view: &mut View<'_>, statement: StatementId, cost: &[Term]) {
    if let [_priority, weight, _tuple] = *cost {
        let written = view.program.written(statement);
        let span = written.map(|written| written.span).unwrap_or_default();
        check_weight(view, statement, span, Function::Sum, weight);
    }
}

fn left_out_of_sum(weight: Term, span: Span, terms: &Terms) -> Fault {
    let quoted = quote(weight, terms);
    let message = format!("{quoted} is not a number, so it is left out of the sum");
    with_advice(Fault::new(span, message), weight, terms)
}

fn with_advice(fault: Fault, term: Term, terms: &Terms) -> Fault {
    if is_empty_cell(term, terms) {
        return fault.hint("to pass over the empty cells of a column, first ask for `X != \"\"`");
    }
    if !looks_numeric(term, terms) {
        return fault;
    }
    fault.hint(
        "give its column a type, as in `price: number`, or convert it with `@number`, `@date` or `@time`",
    )
}

/// A decimal, a date or a time, as a table leaves it.
#[inline]
fn looks_numeric(term: Term, terms: &Terms) -> bool {
    let Shape::Text(text) = terms.shape(term) else {
        return false;
    };
    let unsigned = text.trim_start_matches(['-', '+', '.']);
    unsigned.starts_with(|first: char| first.is_ascii_digit())
}

fn quote(term: Term, terms: &Terms) -> String {
    format!("`{}`", shortened(&terms.show(term), 40))
}
