//! Hands tokens to the grammar, and has its errors explained.

use std::iter;

use super::build::Parsed;
use super::context::{self, Goal, Tilde};
use super::grammar::StartParser;
use super::prefixed;
use super::semicolons::Semicolons;
use crate::syntax::ast::{Body, Formula, Statement};
use crate::syntax::lexer::{Lexeme, Token};
use crate::syntax::{Dialect, Fault, hints};

/// Leaves `lexemes` settled.
pub fn statement<'a>(
    text: &'a str,
    lexemes: &mut Vec<Lexeme<'a>>,
    semicolons: &mut Semicolons,
) -> Result<Statement, Fault> {
    prefixed::join(text, lexemes);

    // To clingo `~m > 1` compares a complement. What it cannot read may still be the paper's `~q`.
    let has_tilde = lexemes.iter().any(|lexeme| lexeme.token == Token::Tilde);
    if has_tilde && semicolons.dialect() == Dialect::Clingo {
        let mut copy = lexemes.clone();
        if let Ok(statement) = statement_with(Tilde::Complement, text, &mut copy, semicolons) {
            *lexemes = copy;
            return Ok(statement);
        }
    }
    statement_with(Tilde::Negation, text, lexemes, semicolons)
}

fn statement_with(
    tilde: Tilde,
    text: &str,
    lexemes: &mut Vec<Lexeme<'_>>,
    semicolons: &mut Semicolons,
) -> Result<Statement, Fault> {
    context::settle(Goal::Statement, tilde, lexemes);
    match parse(Goal::Statement, text, lexemes, semicolons)? {
        Parsed::Statement(statement) => Ok(statement),
        _ => unreachable!("the first token asks for a statement"),
    }
}

/// A query, or a list of hypotheses.
pub fn body<'a>(
    goal: Goal,
    text: &'a str,
    mut lexemes: Vec<Lexeme<'a>>,
    dialect: Dialect,
) -> Result<Body, Fault> {
    prefixed::join(text, &mut lexemes);
    context::settle(goal, Tilde::Negation, &mut lexemes);
    match parse(goal, text, &lexemes, &mut Semicolons::new(dialect))? {
        Parsed::Query(body) => Ok(body),
        _ => unreachable!("the first token asks for a body"),
    }
}

pub fn formula<'a>(text: &'a str, mut lexemes: Vec<Lexeme<'a>>) -> Result<Formula, Fault> {
    let mut semicolons = Semicolons::new(Dialect::FourSp);
    prefixed::join(text, &mut lexemes);
    context::settle(Goal::Formula, Tilde::Negation, &mut lexemes);
    match parse(Goal::Formula, text, &lexemes, &mut semicolons)? {
        Parsed::Formula(formula) => Ok(formula),
        _ => unreachable!("the first token asks for a formula"),
    }
}

fn parse(
    goal: Goal,
    text: &str,
    lexemes: &[Lexeme<'_>],
    semicolons: &mut Semicolons,
) -> Result<Parsed, Fault> {
    let start = match goal {
        Goal::Statement => Token::StartStatement,
        Goal::Query | Goal::Hypotheses => Token::StartQuery,
        Goal::Formula => Token::StartFormula,
    };
    let tokens = lexemes.iter().map(|lexeme| {
        let bytes = lexeme.span.bytes();
        (bytes.start, lexeme.token, bytes.end)
    });
    let input = iter::once((0, start, 0)).chain(tokens);

    let parsed = StartParser::new().parse(semicolons, input);
    parsed.map_err(|error| match goal {
        Goal::Statement => hints::explain_in_statement(error, text, lexemes),
        _ => hints::explain(error, text, lexemes),
    })
}
