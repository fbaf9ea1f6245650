//! The values of a rule's or a query's variables.

use std::sync::Arc;

use serde::Serialize;

use crate::program::spell::Speller;
use crate::program::term::{Term, Terms};

/// Variables with their values, in the order written. They serialise as an object.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bindings(Vec<(Arc<str>, String)>);

impl Bindings {
    /// Pairs each of `variables` with one of `values`.
    pub fn of(variables: &[Arc<str>], values: &[Term], terms: &Terms) -> Bindings {
        debug_assert_eq!(variables.len(), values.len());
        let values = values.iter().map(|&term| terms.show(term));
        variables.iter().cloned().zip(values).collect()
    }

    /// The variables that have a value in the speller's instance.
    pub fn of_instance(speller: &Speller<'_>) -> Bindings {
        Bindings(speller.bindings())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each variable, with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .map(|(variable, value)| (&**variable, &**value))
    }
}

impl FromIterator<(Arc<str>, String)> for Bindings {
    fn from_iter<I: IntoIterator<Item = (Arc<str>, String)>>(pairs: I) -> Bindings {
        Bindings(pairs.into_iter().collect())
    }
}

impl Serialize for Bindings {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
