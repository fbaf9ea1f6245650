//! The prefixes that a file gives its user.

use std::collections::BTreeMap;
use std::path::Path;

use crate::read::ontology::graph::Graph;
use crate::read::ontology::vocabulary::Word;
use crate::syntax::ast::Prefix;

/// Those that the file declares. Its own namespace, if that has none, is called after the file.
pub fn prefixes(graph: &Graph, file: &str) -> Vec<Prefix> {
    let mut prefixes = Vec::new();
    let mut nameless = Vec::from_iter(main_namespace(graph));
    for Prefix { name, namespace } in &graph.prefixes {
        if name.is_empty() {
            nameless.push(namespace);
        } else {
            prefixes.push(prefix(name, namespace));
        }
    }

    let file = Path::new(file)
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let stem = file.split('.').next().unwrap_or_default();
    for namespace in nameless {
        let has_name = prefixes.iter().any(|known| known.namespace == namespace);
        if !has_name && !namespace.is_empty() && Word::of(namespace) == Word::Other {
            prefixes.push(prefix(stem, namespace));
        }
    }
    prefixes
}

/// The namespace of most subjects.
fn main_namespace(graph: &Graph) -> Option<&str> {
    let mut counts = BTreeMap::<&str, usize>::new();
    for run in graph
        .triples
        .chunk_by(|one, next| one.subject == next.subject)
    {
        if let Some(iri) = graph.iri(run[0].subject)
            && let Some(last) = iri.rfind(['#', '/'])
            && !iri[..=last].ends_with("//")
        {
            *counts.entry(&iri[..=last]).or_default() += run.len();
        }
    }
    let (namespace, _) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    Some(namespace)
}

/// The name is made one that a program can have.
fn prefix(name: &str, namespace: &str) -> Prefix {
    let mut name = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) || name == "not" {
        name.insert_str(0, "ns");
    }
    Prefix {
        name,
        namespace: namespace.to_owned(),
    }
}
