//! The texts that are less than a statement: what questions and commands take.

use super::context::Goal;
use super::{build, run};
use crate::syntax::ast::{Body, Formula, Item, Literal, LiteralKind, Statement, Term};
use crate::syntax::lexer::{Lexeme, Lexer, Token, without_full_stop};
use crate::syntax::{Dialect, Fault, Span};

/// A body on its own, with or without a full stop.
pub fn query(text: &str, dialect: Dialect) -> Result<Body, Fault> {
    run::body(Goal::Query, text, Lexer::new(text).collect(), dialect)
}

/// One literal, with any `not` before it.
pub fn literal(text: &str) -> Result<Literal, Fault> {
    let mut items = query(text, Dialect::FourSp)?.into_iter().flatten();
    match (items.next(), items.next()) {
        (Some(Item::Literal(literal)), None) => Ok(literal),
        _ => {
            let message = "expected one literal, such as `p(a)` or `-p(a)`";
            Err(Fault::new(Span::whole(text), message))
        }
    }
}

pub fn formula(text: &str) -> Result<Formula, Fault> {
    run::formula(text, Lexer::new(text).collect())
}

/// `not p = t, not q = f`: one or more of [`Statement::Hypothesis`], each with its span.
pub fn hypotheses(text: &str) -> Result<Vec<(Span, Statement)>, Fault> {
    let mut hypotheses = Vec::new();
    for literal in set_of_literals(text)? {
        hypotheses.push((literal.span, build::hypothesis(literal)?));
    }
    Ok(hypotheses)
}

/// `not p, not q`: the literal under each `not`. A value after one is ignored, so that a
/// hypothesis can be unpinned in the words that pinned it.
pub fn default_literals(text: &str) -> Result<Vec<Term>, Fault> {
    let mut atoms = Vec::new();
    for literal in set_of_literals(text)? {
        let (LiteralKind::Atom(atom) | LiteralKind::Compare(atom, _)) = literal.kind else {
            let message = "expected a default literal, such as `not q`";
            return Err(Fault::new(literal.span, message));
        };
        atoms.push(atom);
    }
    Ok(atoms)
}

/// One or more literals with commas between them, and perhaps the paper's braces around them.
fn set_of_literals(text: &str) -> Result<Vec<Literal>, Fault> {
    let malformed = || {
        let message = "expected default literals with `,` between them";
        Fault::new(Span::whole(text), message)
    };

    let lexemes: Vec<_> = Lexer::new(text).collect();
    let lexemes = inside_braces(&lexemes).to_vec();
    let body = run::body(Goal::Hypotheses, text, lexemes, Dialect::FourSp)?;
    let Ok([conjunction]) = <[_; 1]>::try_from(body) else {
        return Err(malformed());
    };

    let mut literals = Vec::new();
    for item in conjunction {
        match item {
            Item::Literal(literal) => literals.push(literal),
            Item::Conditional(..) | Item::Aggregate(..) => return Err(malformed()),
        }
    }
    Ok(literals)
}

/// What stands between `{` and `}` or `}.`, or everything if there are no such braces.
fn inside_braces<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> &'l [Lexeme<'a>] {
    match without_full_stop(lexemes) {
        [open, inside @ .., close]
            if open.token == Token::OpenBrace && close.token == Token::CloseBrace =>
        {
            inside
        }
        _ => lexemes,
    }
}
