//! Short forms for the strings that are IRIs.

use std::cmp::Reverse;

use crate::syntax::ast::Prefix;
use crate::syntax::lexer;

/// The one to prefer comes first: that with the longest namespace, and then the shortest name.
#[derive(Default)]
pub struct Prefixes(Vec<Prefix>);

/// An IRI in two parts.
pub struct Prefixed<'a> {
    pub prefix: &'a str,
    pub local: &'a str,
}

impl Prefixes {
    pub const NONE: &Prefixes = &Prefixes(Vec::new());

    pub fn new(mut prefixes: Vec<Prefix>) -> Prefixes {
        prefixes.retain(|prefix| !prefix.namespace.is_empty());
        prefixes.sort_by_cached_key(|Prefix { name, namespace }| {
            (Reverse(namespace.len()), name.len(), name.clone())
        });
        Prefixes(prefixes)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The parts of `iri`, whether or not they can be typed.
    pub fn split<'a>(&'a self, iri: &'a str) -> Option<Prefixed<'a>> {
        self.0.iter().find_map(|prefix| {
            Some(Prefixed {
                prefix: &prefix.name,
                local: iri.strip_prefix(&prefix.namespace)?,
            })
        })
    }

    /// The prefixed name that would be read as `iri`.
    pub fn abbreviate(&self, iri: &str) -> Option<String> {
        let Prefixed { prefix, local } = self.split(iri)?;
        if !lexer::is_local_name(local) {
            return None;
        }
        Some(format!("{prefix}:{local}"))
    }
}
