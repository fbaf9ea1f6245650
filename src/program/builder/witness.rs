//! `p(1..N)` before a `:` holds if it does for some value of its interval. To deny that takes a
//! hidden predicate, as `not p(X,_)` does.

use super::chains;
use super::context::Context;
use super::slots::Builder;
use crate::program::clause::{Form, Item, Pattern, Slot};
use crate::program::predicate::Signed;
use crate::syntax::ast::{Literal, Sign, Statement};
use crate::syntax::lexer::Lexer;
use crate::syntax::{Fault, Span};

/// A hidden atom that holds where some instance of a literal does.
#[derive(Clone)]
pub struct Witness {
    signed: Signed,
    /// Its arguments: each occurrence in the literal of a variable that has its value from outside.
    variables: Vec<String>,
    span: Span,
}

impl Builder {
    /// Adds the rules of a witness that one of `alternatives` holds, which were `written` as one
    /// literal. It is right wherever the body so far and `condition` hold.
    pub fn witness(
        &self,
        written: &Literal,
        alternatives: &[Literal],
        condition: &[Literal],
        cx: &mut Context<'_>,
    ) -> Result<Witness, Fault> {
        let text = written.to_string();
        let mut pieces = Vec::new();
        let mut variables = Vec::new();
        let mut done = 0;
        for lexeme in Lexer::new(&text) {
            let word = lexeme.span.of(&text);
            if self.knows(word, condition) {
                pieces.push(text[done..lexeme.span.bytes().start].to_owned());
                variables.push(word.to_owned());
                done = lexeme.span.bytes().end;
            }
        }
        pieces.push(text[done..].to_owned());

        let statement = cx.written.map(Statement::to_string).unwrap_or_default();
        let witness = Witness {
            signed: cx.predicates.witness(&statement, pieces.into()),
            variables,
            span: written.span,
        };
        for alternative in alternatives {
            for way in chains::ways(alternative, cx)? {
                self.define(&witness, &[condition, &way].concat(), cx)?;
            }
        }
        Ok(witness)
    }

    /// Adds `witness :- literals.`, with the body so far only if its variables need that.
    fn define(
        &self,
        witness: &Witness,
        literals: &[Literal],
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let add_rule = |mut body: Builder, cx: &mut Context<'_>| {
            body.literals(literals, cx)?;
            let head = body.pattern_of(witness);
            body.finish(head, Form::Helper, cx)
        };

        let before = cx.clauses.len();
        if add_rule(Builder::default(), cx).is_ok() {
            return Ok(());
        }
        cx.clauses.truncate(before);
        add_rule(self.clone(), cx)
    }

    /// Adds `not witness`.
    pub fn deny_witness(&mut self, witness: &Witness) {
        let pattern = self.pattern_of(witness);
        self.items.push(Item::Literal(Sign::Not, pattern));
    }

    fn pattern_of(&mut self, witness: &Witness) -> Pattern {
        let names = witness.variables.iter();
        let slots: Box<[Slot]> = names
            .map(|name| self.variable(name, witness.span))
            .collect();
        Pattern {
            signed: witness.signed,
            slots,
        }
    }
}
