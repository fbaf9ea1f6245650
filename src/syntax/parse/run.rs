//! Hands tokens to the grammar, and has its errors explained.

use std::iter;

use super::build::Parsed;
use super::context::{self, Goal};
use super::grammar::StartParser;
use super::semicolons::Semicolons;
use crate::syntax::ast::{Body, Formula, Statement};
use crate::syntax::lexer::{Lexeme, Token};
use crate::syntax::{Dialect, Fault, hints};

/// Leaves `lexemes` settled.
pub fn statement(
    text: &str,
    lexemes: &mut Vec<Lexeme<'_>>,
    semicolons: &mut Semicolons,
) -> Result<Statement, Fault> {
    match parse(Goal::Statement, text, lexemes, semicolons)? {
        Parsed::Statement(statement) => Ok(statement),
        _ => unreachable!("the first token asks for a statement"),
    }
}

/// A query, or a list of hypotheses.
pub fn body(
    goal: Goal,
    text: &str,
    mut lexemes: Vec<Lexeme<'_>>,
    dialect: Dialect,
) -> Result<Body, Fault> {
    match parse(goal, text, &mut lexemes, &mut Semicolons::new(dialect))? {
        Parsed::Query(body) => Ok(body),
        _ => unreachable!("the first token asks for a body"),
    }
}

pub fn formula(text: &str, mut lexemes: Vec<Lexeme<'_>>) -> Result<Formula, Fault> {
    let mut semicolons = Semicolons::new(Dialect::FourSp);
    match parse(Goal::Formula, text, &mut lexemes, &mut semicolons)? {
        Parsed::Formula(formula) => Ok(formula),
        _ => unreachable!("the first token asks for a formula"),
    }
}

fn parse(
    goal: Goal,
    text: &str,
    lexemes: &mut Vec<Lexeme<'_>>,
    semicolons: &mut Semicolons,
) -> Result<Parsed, Fault> {
    context::settle(goal, lexemes);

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
