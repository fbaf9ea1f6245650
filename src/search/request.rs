//! A search whose texts have been read against a program.

use super::options::Search;
use super::rank::Criterion;
use crate::program::clause::Clause;
use crate::program::predicate::Literal;
use crate::program::term::Terms;

pub(crate) struct Request<'a> {
    pub search: &'a Search,
    /// Patterns with their probabilities; the last that matches counts.
    pub probabilities: Vec<(Clause, f64)>,
    pub criteria: Vec<Criterion>,
}

impl<'a> Request<'a> {
    /// For a search that has no texts to read.
    pub fn plain(search: &'a Search) -> Request<'a> {
        Request {
            search,
            probabilities: Vec::new(),
            criteria: Vec::new(),
        }
    }

    /// How likely a sample is to assume `not literal`, if the user has said.
    pub(super) fn probability(&self, literal: &Literal, terms: &Terms) -> Option<f64> {
        for (pattern, probability) in self.probabilities.iter().rev() {
            let head = &pattern.head;
            if head.signed == literal.signed
                && pattern.unify(head, &literal.arguments, terms).is_some()
            {
                return Some(*probability);
            }
        }
        None
    }
}
