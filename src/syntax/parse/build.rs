//! The steps of the grammar that take more than a line, most of them because they can fail.

use crate::logic::Value;
use crate::syntax::ast::{
    Body, Comparison, Formula, Literal, LiteralKind, Sign, Signature, Statement, Term,
};
use crate::syntax::{Dialect, Fault, Span, hints, lexer};

/// What the grammar returns.
pub enum Parsed {
    Statement(Statement),
    Query(Body),
    Formula(Formula),
}

/// The body of a fact: one conjunction, of nothing.
pub fn empty_body() -> Body {
    vec![Vec::new()]
}

/// Atoms are parsed as terms, since `p(X)` may go on as `p(X) < Y`, and checked here.
pub fn atom(term: Term) -> Result<Term, Fault> {
    if term.is_atom() {
        Ok(term)
    } else {
        Err(hints::not_an_atom(&term))
    }
}

pub fn integer(digits: &str, span: Span) -> Result<i64, Fault> {
    lexer::integer(digits).ok_or_else(|| {
        Fault::new(span, "this integer does not fit in 64 bits")
            .hint("if it is an identifier, put it in double quotes")
    })
}

pub fn value(word: &str, span: Span) -> Result<Value, Fault> {
    Value::parse(word).ok_or_else(|| {
        Fault::new(span, format!("`{word}` is not a truth value"))
            .hint("the values are t, f, u and i")
    })
}

pub fn signature(term: &Term) -> Result<Signature, Fault> {
    Signature::from_term(term).ok_or_else(|| {
        Fault::new(term.span, "expected a predicate").hint("write its name and arity: `edge/2`")
    })
}

pub fn dialect(name: &str, span: Span) -> Result<Dialect, Fault> {
    Dialect::parse(name).ok_or_else(|| {
        Fault::new(span, "there is no such dialect").hint("the dialects are \"4sp\" and \"clingo\"")
    })
}

/// `#show term.`, which names a predicate if it can.
pub fn show(term: Term) -> Statement {
    match Signature::from_term(&term) {
        Some(signature) => Statement::ShowPredicate(Some(signature)),
        None => Statement::ShowTerm(term, empty_body()),
    }
}

/// The hypothesis that was parsed as the comparison `not q = t` or `not q < -true`.
pub fn hypothesis(literal: Literal) -> Result<Statement, Fault> {
    let span = literal.span;
    let malformed = || {
        Fault::new(span, "a hypothesis gives a default literal a value")
            .hint("write `not q = t` or `not q = f`; to assume q itself, add the fact `q.`")
    };

    let (Sign::Not, LiteralKind::Compare(subject, chain)) = (literal.sign, literal.kind) else {
        return Err(malformed());
    };
    let [(comparison, value)] = &chain[..] else {
        return Err(malformed());
    };
    let word = match (comparison, value.as_atom()) {
        (Comparison::Equal, Some((false, word, []))) => word,
        // The arrow's `-` was taken for a minus.
        (Comparison::Less, Some((true, word, []))) => word,
        _ => return Err(malformed()),
    };

    let assumed = match Value::parse(word) {
        Some(Value::True) => true,
        Some(Value::False) => false,
        _ => {
            return Err(Fault::new(value.span, "a hypothesis is t or f")
                .hint("it becomes i by itself when the model refutes it"));
        }
    };
    Ok(Statement::Hypothesis(atom(subject)?, assumed))
}
