//! The suspects of a program.

use hashbrown::{HashMap, HashSet};

use super::axioms::Axioms;
use super::weight::Weight;
use crate::id::{Id, Ids};
use crate::program::clause::Clause;
use crate::program::predicate::{Literal, Signed};
use crate::program::suspicions::Kind;
use crate::program::term::Terms;
use crate::program::{Program, StatementId};

/// One thing that may be wrong. Its statements are blamed as one, and dropped together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Suspect {
    pub statements: Ids<StatementId>,
    pub weight: Weight,
    pub kind: Kind,
}

impl Suspect {
    /// The statement that tells it from other suspects, and whose place is cited for it.
    pub fn first(self) -> StatementId {
        self.statements.start()
    }
}

/// What the user has put in doubt.
#[derive(Default)]
pub struct Suspects {
    /// Absent if nothing has been said.
    pub(super) declared: Option<Declared>,
    pub(super) axioms: Axioms,
}

#[derive(Default)]
pub(super) struct Declared {
    pub weights: HashMap<StatementId, Weight>,
    /// Their heads are the patterns that are suspected.
    pub patterns: Vec<Clause>,
    /// The predicates that a suspected file has facts of.
    pub in_files: HashSet<Signed>,
}

impl Suspects {
    /// If not, every fact and rule is a suspect of weight 1, and facts should be tried first.
    pub fn are_declared(&self) -> bool {
        self.declared.is_some()
    }

    /// Whether the program has mappings and no `#suspect`. They are then what is in doubt first.
    pub fn begin_with_mappings(&self) -> bool {
        !self.are_declared() && !self.axioms.mappings.is_empty()
    }

    pub fn is_mapping(&self, statement: StatementId) -> bool {
        self.axioms.mappings.contains_key(&statement)
    }

    /// The suspect that a statement is part of, unless it is to be left alone.
    pub fn of(&self, program: &Program, statement: StatementId) -> Option<Suspect> {
        if program.is_in_library(statement) || self.axioms.declarations.contains(&statement) {
            return None;
        }
        let weight = match &self.declared {
            Some(declared) => *declared.weights.get(&statement)?,
            None => self.axioms.usual_weight(statement),
        };
        Some(Suspect {
            statements: Ids::at(statement.index()..statement.index() + 1),
            weight,
            kind: program.kind(statement)?,
        })
    }

    /// Whether a repair may add `literal` as a fact: it would be among those that are in doubt.
    pub fn may_add(&self, terms: &Terms, literal: &Literal) -> bool {
        let Some(declared) = &self.declared else {
            return true;
        };
        let matches = |pattern: &Clause| {
            let head = &pattern.head;
            head.signed == literal.signed
                && pattern.unify(head, &literal.arguments, terms).is_some()
        };
        declared.in_files.contains(&literal.signed) || declared.patterns.iter().any(matches)
    }
}
