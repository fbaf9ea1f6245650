//! Lowers what a user asks: a literal, a pattern, a query.

use super::builder::{Builder, Context};
use super::clause::{Clause, ClauseId, Form, Pattern};
use super::ids::StatementId;
use super::predicate::{Literal, Role, Signed};
use super::reduce::suspicion::Answers;
use super::store::Program;
use super::term::Terms;
use super::{reduce, unpool};
use crate::error::{Diagnostic, Error};
use crate::id::{Id, Ids};
use crate::syntax::ast::{self, Body, Doubted, Suspicion};
use crate::syntax::{Fault, Span};

/// Places a fault in a text that is in no source.
pub fn locate(text: &str) -> impl Fn(Fault) -> Error + '_ {
    move |fault| Error::from(located(fault, text))
}

/// As [`locate`], for a warning.
pub fn located(fault: Fault, text: &str) -> Diagnostic {
    fault.locate(&"<input>".into(), text, 1)
}

/// A `#suspect`, ready to be asked.
pub struct SuspicionQuery {
    pub statement: StatementId,
    pub suspicion: Suspicion,
    pub clauses: Ids<ClauseId>,
    pub answers: Vec<Answers>,
    /// What it doubts, as from [`Program::patterns`].
    pub patterns: Vec<Clause>,
}

impl Program {
    fn context<'a>(&'a mut self, terms: &'a mut Terms) -> Context<'a> {
        Context {
            terms,
            predicates: &mut self.predicates,
            constants: &self.constants,
            statement: StatementId::QUESTION,
            written: None,
            clauses: Vec::new(),
        }
    }

    /// The one literal that `atom` stands for, with constants and arithmetic worked out.
    pub fn ground_literal(
        &mut self,
        atom: &ast::Term,
        terms: &mut Terms,
    ) -> Result<Literal, Fault> {
        let not_ground = || {
            Fault::new(atom.span, format!("`{atom}` is not one ground literal"))
                .hint(format!("`?- {atom}.` lists its instances"))
        };
        if atom.has_pool {
            return Err(not_ground());
        }

        let mut builder = Builder::default();
        let pattern = builder.atom(atom, &mut self.context(terms))?;
        let mut arguments = Vec::new();
        for &slot in &pattern.slots {
            arguments.push(builder.value(slot).ok_or_else(not_ground)?);
        }
        Ok(Literal::new(pattern.signed, &arguments))
    }

    /// Clauses whose heads are the alternatives of `atom`, for [`Clause::unify`].
    pub fn patterns(&mut self, atom: &ast::Term, terms: &mut Terms) -> Result<Vec<Clause>, Fault> {
        let mut cx = self.context(terms);
        for alternative in unpool::term(atom)? {
            reduce::pattern(&alternative, Form::Pattern, &mut cx)?;
        }
        Ok(cx.clauses)
    }

    /// The id that the clauses of the next query will start at.
    pub fn next_clause(&self) -> ClauseId {
        ClauseId::new(self.clauses.len())
    }

    /// Forgets the clauses from `first` on, which are those of a query that has been answered.
    pub fn forget_query(&mut self, first: ClauseId) {
        for clause in self.clauses.drain(first.index()..) {
            debug_assert_eq!(clause.statement, StatementId::QUESTION);
        }
    }

    /// The clauses of a hidden rule whose body is the query, and that rule's head predicate.
    pub fn query(
        &mut self,
        body: &Body,
        span: Span,
        terms: &mut Terms,
    ) -> Result<(Ids<ClauseId>, Signed), Fault> {
        let mut cx = self.context(terms);
        let bodies = reduce::bodies(body, span, &mut cx)?;
        let (names, slots) = reduce::shared_variables(&bodies);
        let signed = cx
            .predicates
            .hidden("answer", names.len(), Role::Answer(names));
        for (body, slots) in bodies.into_iter().zip(slots) {
            body.finish(Pattern { signed, slots }, Form::Helper, &mut cx)?;
        }
        let clauses = cx.clauses;
        Ok((self.append(clauses), signed))
    }
}

impl Program {
    /// The query of each `#suspect` in force, in order.
    pub fn suspicion_queries(&mut self, terms: &mut Terms) -> Result<Vec<SuspicionQuery>, Error> {
        let suspicions = self.suspicions().map(|(id, found)| (id, found.clone()));

        let mut queries = Vec::new();
        for (statement, suspicion) in suspicions.collect::<Vec<_>>() {
            let lowered = self.suspicion_query(statement, suspicion, terms);
            queries.push(lowered.map_err(|fault| self.locate(statement, fault))?);
        }
        Ok(queries)
    }

    fn suspicion_query(
        &mut self,
        statement: StatementId,
        suspicion: Suspicion,
        terms: &mut Terms,
    ) -> Result<SuspicionQuery, Fault> {
        let patterns = match &suspicion.doubted {
            Doubted::Facts(atom) => self.patterns(atom, terms)?,
            Doubted::File(_) => Vec::new(),
        };

        let span = self
            .written(statement)
            .expect("a directive is written")
            .span;
        let mut cx = self.context(terms);
        let answers = reduce::suspicion::query(&suspicion, span, &mut cx)?;
        let clauses = cx.clauses;
        Ok(SuspicionQuery {
            statement,
            suspicion,
            clauses: self.append(clauses),
            answers,
            patterns,
        })
    }
}
