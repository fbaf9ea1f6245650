//! What the clauses of one statement share.

use hashbrown::HashMap;

use crate::program::StatementId;
use crate::program::clause::Clause;
use crate::program::predicate::{Predicates, Signed};
use crate::program::term::{Term, Terms};
use crate::syntax::ast;

pub struct Context<'a> {
    pub terms: &'a mut Terms,
    pub predicates: &'a mut Predicates,
    /// The values that `#const` gives.
    pub constants: &'a HashMap<Term, Term>,
    pub statement: StatementId,
    /// The statement, unless this is a question.
    pub written: Option<&'a ast::Statement>,
    /// The clauses so far.
    pub clauses: Vec<Clause>,
}

impl Context<'_> {
    /// The predicate that a written name means.
    pub(super) fn predicate(&mut self, negative: bool, name: &str, arity: usize) -> Signed {
        let is_question = self.written.is_none();
        if is_question && let Some(hidden) = self.predicates.asked_for(name, arity) {
            return Signed::of(hidden.predicate(), negative);
        }
        self.predicates.intern(negative, name, arity)
    }
}
