//! What each prefix stands for. Like a constant, it holds for the whole program.
//!
//! Namespaces are kept among the constants, under names such as `rdfs:` that no `#const` can have.
//! So a statement is lowered again when a prefix changes, as it is when a constant does.

use hashbrown::HashMap;

use super::ids::{SourceId, StatementId};
use super::source::Written;
use super::store::Program;
use super::term::{Prefixes, Shape, Term, Terms};
use crate::error::Diagnostic;
use crate::syntax::ast::{Prefix, Statement};
use crate::syntax::{Fault, Span};

/// A `#prefix` as it counts in the whole program.
pub struct Binding<'p> {
    pub statement: StatementId,
    pub written: &'p Prefix,
    /// The written one, unless that is taken.
    pub name: String,
}

impl Binding<'_> {
    /// The statement that says so.
    pub fn directive(&self) -> Statement {
        Statement::Prefix(Prefix {
            name: self.name.clone(),
            namespace: self.written.namespace.clone(),
        })
    }
}

impl Program {
    /// The prefixes among `statements`. One name never means two namespaces: in programs that is a
    /// mistake, and in data, which users cannot be asked to edit, the later name gets a number.
    pub(super) fn bind_prefixes<'p>(
        &'p self,
        statements: impl Iterator<Item = &'p Written>,
    ) -> Result<Vec<Binding<'p>>, Diagnostic> {
        let mut bindings = Vec::new();
        for written in statements {
            if let Statement::Prefix(prefix) = &written.statement {
                bindings.push(Binding {
                    statement: written.id,
                    written: prefix,
                    name: prefix.name.clone(),
                });
            }
        }
        let is_data = |binding: &Binding<'_>| self.source_of(binding.statement).is_data();
        bindings.sort_by_key(is_data);

        let mut taken = HashMap::<String, &str>::new();
        for binding in &mut bindings {
            let Prefix { name, namespace } = binding.written;
            let mut number = 1;
            while let Some(other) = taken.get(&binding.name).filter(|&other| other != namespace) {
                if !is_data(binding) {
                    let message = format!("`{name}:` already stands for {other}");
                    let error = self.about(binding.statement, message);
                    return Err(error.hint("a prefix holds for the whole program; choose another"));
                }
                number += 1;
                binding.name = format!("{name}{number}");
            }
            taken.insert(binding.name.clone(), namespace);
        }
        Ok(bindings)
    }

    /// The prefixes in force, which have been checked.
    pub(super) fn bound_prefixes(&self) -> Vec<Binding<'_>> {
        let bound = self.bind_prefixes(self.active());
        bound.expect("an edit that binds a prefix twice is refused")
    }

    /// A note for each prefix of the `sources` that goes by another name.
    pub fn renamed_prefixes(&self, sources: &[SourceId]) -> Vec<Diagnostic> {
        let mut notes = Vec::new();
        let declares_prefix = |&id: &SourceId| {
            let mut written = self.source(id).all_written().iter();
            written.any(|one| matches!(one.statement, Statement::Prefix(_)))
        };
        if !sources.iter().any(declares_prefix) {
            return notes;
        }

        for binding in self.bound_prefixes() {
            let Prefix { name, namespace } = binding.written;
            if binding.name != *name && sources.contains(&self.source_id(binding.statement)) {
                let file = self.source_of(binding.statement).name();
                let message = format!(
                    "the prefix `{name}:` of {file} is taken, so {namespace} is `{}:`",
                    binding.name
                );
                notes.push(Diagnostic::new(message).note());
            }
        }
        notes
    }

    /// The prefixes in force, for writing IRIs.
    pub fn prefixes(&self, terms: &Terms) -> Prefixes {
        Prefixes::new(in_constants(&self.constants, terms))
    }
}

/// The entries that `bindings` have among the constants.
pub fn as_constants(bindings: &[Binding<'_>], terms: &mut Terms) -> HashMap<Term, Term> {
    let mut constants = HashMap::new();
    for binding in bindings {
        let key = terms.constant(&format!("{}:", binding.name));
        constants.insert(key, terms.text(&binding.written.namespace));
    }
    constants
}

fn in_constants(constants: &HashMap<Term, Term>, terms: &Terms) -> Vec<Prefix> {
    let mut prefixes = Vec::new();
    for (&key, &value) in constants {
        if let Shape::Function { name, .. } = terms.shape(key)
            && let Some(name) = terms.spelling(name).strip_suffix(':')
        {
            prefixes.push(Prefix {
                name: name.to_owned(),
                namespace: terms.text_of(value),
            });
        }
    }
    prefixes
}

/// The IRI that `prefix:local` stands for.
pub fn expand(
    prefix: &str,
    local: &str,
    span: Span,
    constants: &HashMap<Term, Term>,
    terms: &mut Terms,
) -> Result<Term, Fault> {
    let Some(&namespace) = constants.get(&terms.constant(&format!("{prefix}:"))) else {
        return Err(unknown(prefix, span, in_constants(constants, terms)));
    };
    let iri = terms.text_of(namespace) + local;
    Ok(terms.text(&iri))
}

fn unknown(prefix: &str, span: Span, known: Vec<Prefix>) -> Fault {
    const MOST_NAMED: usize = 20;

    let mut names: Vec<_> = known.iter().map(|one| format!("`{}:`", one.name)).collect();
    names.sort();
    let hint = if names.is_empty() {
        format!("`#prefix {prefix}: \"http://…\".` declares it")
    } else {
        format!("there are {}", crate::words::some_of(&names, MOST_NAMED))
    };
    Fault::new(span, format!("there is no prefix `{prefix}:`")).hint(hint)
}
