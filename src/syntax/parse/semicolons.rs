//! `;` in a body, which is OR in 4SP and AND in clingo.

use crate::syntax::ast::{Body, Head, Item, Statement};
use crate::syntax::{Dialect, Fault, Span};

/// Reads the semicolons of one body for the grammar.
pub struct Semicolons {
    dialect: Dialect,
    /// Whether one of them could have been meant the other way.
    in_doubt: bool,
}

impl Semicolons {
    pub fn new(dialect: Dialect) -> Semicolons {
        Semicolons {
            dialect,
            in_doubt: false,
        }
    }

    /// Adds the conjunction that follows a `;` to `body`.
    pub fn join(&mut self, body: &mut Body, next: Vec<Item>) {
        match self.dialect {
            Dialect::FourSp => {
                self.in_doubt = true;
                body.push(next);
            }
            Dialect::Clingo => {
                let conjunction = body.last_mut().expect("a body starts with a conjunction");
                // After a condition `;` is the only way to go on, so there it is no surprise.
                if !matches!(conjunction.last(), Some(Item::Conditional(..))) {
                    self.in_doubt = true;
                }
                conjunction.extend(next);
            }
        }
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    pub fn are_in_doubt(&self) -> bool {
        self.in_doubt
    }

    /// Says how they were read in the statement at `span`.
    pub fn warning(&self, span: Span) -> Fault {
        match self.dialect {
            Dialect::Clingo => Fault::new(span, "`;` in a body is read as AND, as clingo reads it")
                .hint("for OR, use a .4sp file or `--dialect 4sp`"),
            Dialect::FourSp => {
                let message = "`;` in this body is read as OR, where clingo would read AND";
                Fault::new(span, message).hint(
                    "for AND, write `,` and put a conditional literal in brackets, \
                     or use `--dialect clingo`",
                )
            }
        }
    }
}

/// Whether `statement` has only what the paper's rules have: a literal, and literals in its body.
/// Anything else suggests an author who is used to clingo.
pub fn is_plain_rule(statement: &Statement) -> bool {
    let Statement::Rule(Head::Literal(_), body) = statement else {
        return false;
    };
    let mut items = body.iter().flatten();
    items.all(|item| matches!(item, Item::Literal(_)))
}
