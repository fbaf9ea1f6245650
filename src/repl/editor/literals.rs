//! The predicates and atoms that Tab offers.

use std::collections::BTreeSet;

use crate::explain::listing;
use crate::program::Program;
use crate::program::predicate::{Role, Signed};
use crate::render::safe;
use crate::session::Session;

const MOST_CANDIDATES: usize = 200;
/// Spelling out more atoms than this would make the key feel slow.
const MOST_ROWS: usize = 2_000_000;
/// So would computing a model with more literals than this.
const SMALL_MODEL: usize = 100_000;

/// Predicates that start with `typed`, or once it has a `(`, atoms of the model or labels.
pub fn starting_with(session: &mut Session, typed: &str) -> Vec<String> {
    let candidates = match typed.split_once('(') {
        Some(_) if let Some(start) = open_label(typed) => labels(session, typed, start),
        Some((name, _)) => atoms(session, name, typed),
        None => predicates(session.program(), typed),
    };
    candidates.into_iter().take(MOST_CANDIDATES).collect()
}

/// Where the name starts, if `typed` ends in one such as `market:'dol`.
fn open_label(typed: &str) -> Option<usize> {
    let (before, label) = typed.rsplit_once(":'")?;
    if label.contains('\'') {
        return None;
    }
    let before_prefix =
        before.trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '_');
    Some(before_prefix.len())
}

/// `typed` with each way to finish the name that begins at `start`.
fn labels(session: &Session, typed: &str, start: usize) -> BTreeSet<String> {
    let (before, begun) = typed.split_at(start);
    let names = session
        .program()
        .glossary(session.terms())
        .names_like(begun);
    let fitting = names.filter(|name| name.starts_with(begun) && safe(name) == *name);
    fitting.map(|name| format!("{before}{name}")).collect()
}

/// Each comes with its `(`, if it has arguments.
fn predicates(program: &Program, typed: &str) -> BTreeSet<String> {
    let mut candidates = BTreeSet::new();
    for signed in predicates_in_use(program) {
        let predicate = &program.predicates[signed];
        // The workings of the OWL library all have a `_`, and are offered only to who types it.
        let is_wanted = predicate.name.starts_with(typed)
            && (typed.contains('_') || !program.is_internal(signed));
        if predicate.role == Role::Visible && is_wanted {
            let bracket = if predicate.arity > 0 { "(" } else { "" };
            candidates.insert(format!("{}{bracket}", predicate.name));
        }
    }
    candidates
}

/// The program also remembers the predicates of what was dropped, and those are not offered.
fn predicates_in_use(program: &Program) -> Vec<Signed> {
    let mut in_use: Vec<_> = program.predicates_with_facts().collect();
    for (_, clause) in program.active_clauses() {
        in_use.push(clause.head.signed);
        let premises = clause.items.iter().filter_map(|item| item.pattern());
        in_use.extend(premises.map(|pattern| pattern.signed));
    }
    in_use
}

/// The atoms of the predicates called `name` that start with `typed`.
fn atoms(session: &mut Session, name: &str, typed: &str) -> BTreeSet<String> {
    compute_model_if_small(session);
    let mut workspace = session.last_workspace();
    let view = workspace.view();

    let mut named = Vec::new();
    for (signed, predicate) in view.program.predicates.iter() {
        if &*predicate.name == name {
            named.extend(Signed::both(signed.predicate()));
        }
    }

    let mut candidates = BTreeSet::new();
    for signed in named {
        for entry in view.entries(signed).take(MOST_ROWS) {
            let atom = listing::atom_text(&view, entry);
            // The editor would send an atom's control characters straight to the terminal.
            if atom.starts_with(typed) && safe(&atom) == atom {
                candidates.insert(atom);
            }
            if candidates.len() == MOST_CANDIDATES {
                return candidates;
            }
        }
    }
    candidates
}

/// If the model is large, the last that was computed has to serve.
fn compute_model_if_small(session: &mut Session) {
    let limit = session.max_literals();
    session.set_max_literals(limit.min(SMALL_MODEL));
    let _ = session.workspace();
    session.set_max_literals(limit);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ontology_offers_its_labels_and_keeps_its_workings() {
        let mut session = Session::new();
        let program = r#"#include <owl>. #prefix o: "urn:o:".
            triple(o:C1,rdfs:label,text("left lung")). triple(o:C2,rdfs:label,text("liver"))."#;
        session.add(program).unwrap();
        let mut offered = |typed| starting_with(&mut session, typed).join("|");

        assert_eq!(offered("isa(o:'l"), "isa(o:'left lung'|isa(o:'liver'");
        assert_eq!(
            offered("isa(o:'liver',o:'left "),
            "isa(o:'liver',o:'left lung'"
        );
        assert_eq!(offered("o"), "");
        assert_eq!(offered("owl_i"), "owl_implies(|owl_is(");
    }
}
