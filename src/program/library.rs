//! The OWL library, which is an ordinary program that is built into the binary.

use super::clause::Form;
use super::ids::StatementId;
use super::predicate::{Literal, Signed};
use super::source::{Origin, Source};
use super::store::Program;
use super::term::{Term, Terms};
use crate::read::ontology::vocabulary::{Stated, Word};

/// What messages call it.
pub const NAME: &str = "<owl>";
pub const TEXT: &str = include_str!("../../library/owl.4sp");

/// How the names start of the predicates that the library has for its own use.
const BOOKKEEPING: &str = "_";
const WORKINGS: &str = "owl_";

impl Program {
    fn library(&self) -> Option<&Source> {
        let id = self.outline.reading_of(&Origin::Library)?;
        Some(self.source(id))
    }

    pub fn has_library(&self) -> bool {
        self.library().is_some()
    }

    pub fn is_in_library(&self, statement: StatementId) -> bool {
        self.library()
            .is_some_and(|library| library.ids().contains(statement))
    }

    /// Whether the predicate only tells the library's rules what is worth working out. They would
    /// be as sound without it, so it is no reason for anything.
    pub fn is_bookkeeping(&self, signed: Signed) -> bool {
        self.is_own_predicate(signed, BOOKKEEPING)
    }

    /// Whether the predicate is the library's, and of no interest to its users.
    pub fn is_internal(&self, signed: Signed) -> bool {
        self.is_bookkeeping(signed) || self.is_own_predicate(signed, WORKINGS)
    }

    fn is_own_predicate(&self, signed: Signed, start: &str) -> bool {
        if !self.predicates[signed].name.starts_with(start) {
            return false;
        }
        let Some(library) = self.library() else {
            return false;
        };
        let mut clauses = library
            .all_written()
            .iter()
            .flat_map(|written| self.clauses_of(written));
        clauses.any(|clause| clause.head.signed == signed)
            || library.blocks().iter().any(|facts| facts.signed == signed)
    }

    /// The predicate, if the library is there to give it its meaning.
    pub fn stated(&self, predicate: Stated) -> Option<Signed> {
        self.library()?;
        self.predicates.find(false, predicate.name, predicate.arity)
    }

    /// Calls `visit` with each fact in force of one of the library's inputs. Once it is saved, a
    /// row that has function terms is a written fact, so those count too.
    pub fn each_stated(&self, predicate: Stated, mut visit: impl FnMut(StatementId, &[Term])) {
        let Some(signed) = self.stated(predicate) else {
            return;
        };
        for row in self.rows_where(&|other| other == signed) {
            visit(row.statement, &row.arguments);
        }
        for written in self.active() {
            if let Some(fact) = self.ground_fact(written.id)
                && fact.signed == signed
            {
                visit(written.id, &fact.arguments);
            }
        }
    }

    /// Calls `visit` with each triple that only says what kind of thing its subject is, and with that.
    pub fn each_declaration(&self, terms: &Terms, mut visit: impl FnMut(StatementId, Term)) {
        self.each_stated(Stated::TRIPLE, |statement, triple| {
            if let &[subject, predicate, class] = triple
                && terms.word(predicate) == Word::Rdf("type")
                && terms.word(class).is_declaration()
            {
                visit(statement, subject);
            }
        });
    }

    /// The one literal that the statement states, if it does no more than that.
    pub fn ground_fact(&self, statement: StatementId) -> Option<Literal> {
        let Some(written) = self.written(statement) else {
            return self.stated_by(statement);
        };
        match self.clauses_of(written) {
            [only] if only.form == Form::Fact && only.is_ground => {
                Some(only.head.ground(&only.frame))
            }
            _ => None,
        }
    }
}
