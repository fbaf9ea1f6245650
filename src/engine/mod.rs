//! Computes the well-supported model, one component of the predicate graph at a time:
//! `choose` the open hypotheses, `generate` the first round, then `correct` and `retract`.

pub mod aggregate;
mod arithmetic;
mod changes;
mod choose;
mod conclusions;
mod cone;
mod correct;
pub mod generate;
pub mod join;
mod literals;
mod open;
mod plan;
mod prepared;
pub mod read;
mod reasons;
pub mod relation;
mod retract;
pub mod solution;
mod steps;
pub mod table;
mod walk;

use hashbrown::{HashMap, HashSet};

use crate::budget::{Budget, Stop};
use crate::error::{Diagnostic, Error};
use crate::id::Id;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::schedule::Schedule;
use crate::program::term::{Term, Terms};
use crate::program::{Program, StatementId};
use crate::words::number;
pub use aggregate::Totals;
pub use changes::Changed;
pub use choose::Numbering;
pub use cone::Cone;
pub use join::Reading;
pub use literals::Literals;
pub use open::{Grounding, Scope};
pub use read::Counts;
pub use reasons::{Derivation, Inconsistency};
use relation::{EMPTY, Relation};
pub use solution::{Displaced, Solution, Workspace};
use table::Row;
pub use walk::{Found, FoundElement, Instance, Partial};

/// A literal of the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub signed: Signed,
    pub row: Row,
}

/// The two relations of a predicate, each absent while it is empty.
pub type Pair = [Option<Box<Relation>>; 2];

#[derive(Default)]
pub struct Database {
    relations: Vec<Option<Box<Relation>>>,
    joins: prepared::Cache,
    totals: HashMap<aggregate::Instance, [Term; 2]>,
    scratch: Vec<Term>,
    pub warnings: Vec<Diagnostic>,
    warned: HashSet<(StatementId, crate::syntax::Span)>,
}

impl std::ops::Index<Signed> for Database {
    type Output = Relation;

    #[inline]
    fn index(&self, signed: Signed) -> &Relation {
        self.relations
            .get(signed.index())
            .and_then(Option::as_deref)
            .unwrap_or(&EMPTY)
    }
}

impl Database {
    #[inline]
    pub fn arguments(&self, entry: Entry) -> &[Term] {
        self[entry.signed].table.row(entry.row)
    }

    /// The number of literals.
    pub fn size(&self) -> usize {
        self.relations
            .iter()
            .flatten()
            .map(|relation| relation.len() as usize)
            .sum()
    }

    /// Puts `pair` in place of a predicate's relations, and returns those.
    pub fn swap(&mut self, predicate: PredicateId, pair: Pair) -> Pair {
        let start = 2 * predicate.index();
        self.relations
            .resize_with(self.relations.len().max(start + 2), || None);
        let [positive, negative] = pair;
        [
            std::mem::replace(&mut self.relations[start], positive),
            std::mem::replace(&mut self.relations[start + 1], negative),
        ]
    }

    /// Plans name indexes, and totals count rows, of relations that may have been replaced.
    pub fn forget_derived(&mut self) {
        (self.joins, self.totals) = Default::default();
    }
}

/// Everything that a computation over a model needs.
pub struct View<'a> {
    pub program: &'a Program,
    pub schedule: &'a Schedule,
    pub terms: &'a mut Terms,
    pub db: &'a mut Database,
    pub budget: &'a mut Budget,
}

impl View<'_> {
    #[inline(always)]
    pub fn relation_mut(&mut self, signed: Signed) -> &mut Relation {
        if self.db.relations.len() <= signed.index() {
            self.db
                .relations
                .resize_with(2 * self.program.predicates.len(), || None);
        }
        self.db.relations[signed]
            .get_or_insert_with(|| Relation::boxed(self.program.predicates[signed].arity))
    }

    /// As [`Budget::store`], for what `statement` gave.
    #[inline]
    pub fn store(
        &mut self,
        count: usize,
        words: usize,
        statement: StatementId,
    ) -> Result<(), Error> {
        self.budget
            .store(count, words)
            .map_err(|stop| self.stopped(stop, statement))
    }

    /// The literals and statements there are, which no path through the data can outnumber.
    pub fn data_size(&self) -> usize {
        self.db.size() + self.program.statement_count()
    }

    /// The error for a computation that was stopped while it worked on `statement`.
    #[cold]
    pub fn stopped(&self, stop: Stop, statement: StatementId) -> Error {
        let raise = "raise the limit with `--max-literals N` or `:set max-literals N`";
        let (message, hint) = match stop {
            Stop::Interrupted(why) => return why.into(),
            Stop::Size => (
                format!(
                    "this rule was still growing at the limit of {} literals",
                    number(self.budget.limit())
                ),
                format!("bound the rule, as in `X < 1000`, or {raise}"),
            ),
            Stop::Idle => (
                format!(
                    "this rule tried {} combinations without concluding anything new",
                    number(self.budget.idle_limit())
                ),
                format!("let its literals share variables, or {raise}"),
            ),
            Stop::Memory => (
                format!(
                    "this rule was still growing when memory ran short, at {} literals",
                    number(self.budget.stored())
                ),
                "bound the rule, as in `X < 1000`, or allow more memory".to_owned(),
            ),
        };
        Error::TooLarge(Box::new(self.program.about(statement, message).hint(hint)))
    }
}
