//! Terms. An atom is written like one, and is kept as one.

use super::builtin::Call;
use crate::syntax::{Fault, Span};
use crate::value::Decimal;

/// Written terms and formulas are walked recursively, so their depth is bounded.
const MAX_DEPTH: u16 = 256;

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
    /// Whether it is a pool, or has one at any depth.
    pub has_pool: bool,
    depth: u16,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Integer(i64),
    /// A number that is not whole.
    Decimal(Decimal),
    /// A string, without its quotes and escapes.
    Text(String),
    Variable(String),
    /// `_`
    Anonymous,
    /// `#inf`
    Infimum,
    /// `#sup`
    Supremum,
    /// A constant has no arguments, and a tuple has no name.
    Function(String, Vec<Term>),
    /// With one operand or two, unless it is a call.
    Operation(Operator, Vec<Term>),
    /// `low..high`
    Interval(Box<[Term; 2]>),
    /// `(a; b)`, which stands for each of its alternatives.
    Pool(Vec<Term>),
}

/// The operations on terms. `Complement`, `And`, `Or` and `Xor` work on the bits of integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Negate,
    Complement,
    Absolute,
    Add,
    Subtract,
    Multiply,
    /// A product that alone gives a variable its values, which are then integers, as in clingo.
    /// It is written as any other, and told apart in a clause.
    Multiple,
    Divide,
    Remainder,
    Power,
    And,
    Or,
    Xor,
    Call(Call),
}

impl TermKind {
    fn parts(&self) -> &[Term] {
        match self {
            TermKind::Function(_, parts)
            | TermKind::Operation(_, parts)
            | TermKind::Pool(parts) => parts,
            TermKind::Interval(ends) => &ends[..],
            TermKind::Integer(_)
            | TermKind::Decimal(_)
            | TermKind::Text(_)
            | TermKind::Variable(_)
            | TermKind::Anonymous
            | TermKind::Infimum
            | TermKind::Supremum => &[],
        }
    }

    fn has_pool(&self) -> bool {
        matches!(self, TermKind::Pool(_)) || self.parts().iter().any(|part| part.has_pool)
    }
}

impl Term {
    /// Fails if the term is nested too deep.
    pub fn new(kind: TermKind, span: Span) -> Result<Term, Fault> {
        let depths = kind.parts().iter().map(|part| part.depth);
        Ok(Term {
            depth: depth_around(depths, span)?,
            has_pool: kind.has_pool(),
            kind,
            span,
        })
    }

    /// `name(a,b;c)`, which is a pool if it has several lists of arguments.
    pub fn call(name: &str, lists: Vec<Vec<Term>>, span: Span) -> Result<Term, Fault> {
        let mut calls = Vec::with_capacity(lists.len());
        for arguments in lists {
            let kind = TermKind::Function(name.to_owned(), arguments);
            calls.push(Term::new(kind, span)?);
        }
        Term::pool(calls, span)
    }

    /// A constant, which has no arguments, or a tuple, which has no name.
    pub fn function(name: &str, arguments: Vec<Term>, span: Span) -> Result<Term, Fault> {
        Term::new(TermKind::Function(name.to_owned(), arguments), span)
    }

    pub fn operation(operator: Operator, operands: Vec<Term>, span: Span) -> Result<Term, Fault> {
        Term::new(TermKind::Operation(operator, operands), span)
    }

    /// A pool, or its alternative if it has only one.
    pub fn pool(alternatives: Vec<Term>, span: Span) -> Result<Term, Fault> {
        match <[Term; 1]>::try_from(alternatives) {
            Ok([only]) => Ok(only),
            Err(several) => Term::new(TermKind::Pool(several), span),
        }
    }

    /// The terms directly inside it.
    pub fn parts(&self) -> &[Term] {
        self.kind.parts()
    }

    /// The same term around as many other parts, which must be no deeper than its own.
    pub fn with_parts(&self, parts: Vec<Term>) -> Term {
        let kind = match &self.kind {
            TermKind::Function(name, _) => TermKind::Function(name.clone(), parts),
            TermKind::Operation(operator, _) => TermKind::Operation(*operator, parts),
            TermKind::Pool(_) => TermKind::Pool(parts),
            TermKind::Interval(_) => {
                TermKind::Interval(parts.try_into().expect("an interval has two ends"))
            }
            without_parts => without_parts.clone(),
        };
        Term {
            has_pool: kind.has_pool(),
            kind,
            span: self.span,
            depth: self.depth,
        }
    }

    /// Whether it, or a term at any depth in it, passes `test`.
    pub fn any(&self, test: &impl Fn(&TermKind) -> bool) -> bool {
        test(&self.kind) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn has_interval(&self) -> bool {
        self.any(&|kind| matches!(kind, TermKind::Interval(_)))
    }

    /// The term read as a classical literal: whether it is negative, its name and its arguments.
    pub fn as_atom(&self) -> Option<(bool, &str, &[Term])> {
        match &self.kind {
            TermKind::Function(name, arguments) if !name.is_empty() => {
                Some((false, name, arguments))
            }
            TermKind::Operation(Operator::Negate, operand) => {
                let (negative, name, arguments) = operand.first()?.as_atom()?;
                Some((!negative, name, arguments))
            }
            _ => None,
        }
    }

    /// Whether it can be read as a classical literal, or as a pool of them.
    pub fn is_atom(&self) -> bool {
        match &self.kind {
            TermKind::Function(name, _) => !name.is_empty(),
            TermKind::Pool(parts) | TermKind::Operation(Operator::Negate, parts) => {
                parts.iter().all(Term::is_atom)
            }
            _ => false,
        }
    }
}

/// The depth of something whose parts have these depths, if that is allowed.
pub(super) fn depth_around(parts: impl Iterator<Item = u16>, span: Span) -> Result<u16, Fault> {
    let depth = parts.max().map_or(0, |deepest| deepest + 1);
    if depth > MAX_DEPTH {
        let message = format!("this is nested more than {MAX_DEPTH} deep");
        return Err(Fault::new(span, message).hint("name the parts, and relate them with facts"));
    }
    Ok(depth)
}
