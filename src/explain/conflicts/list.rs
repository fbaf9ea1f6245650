//! The list of root causes and violated constraints.

use std::cmp::Reverse;

use super::conflict::{Conflict, ConflictKind};
use super::contradiction::opposite;
use super::roots::Roots;
use super::sides::source;
use super::spread::count_spoilt;
use crate::engine::{Entry, Inconsistency, View};
use crate::error::Result;
use crate::explain::explanation::sentence;
use crate::explain::listing;
use crate::explain::ontology::nearest_axioms;
use crate::program::StatementId;
use crate::typed::{Atom, export_literals};

/// An inconsistent literal whose trouble is no echo.
struct Root {
    kind: ConflictKind,
    entry: Entry,
    /// The facts, rules and hypotheses that meet in it, as far as there are any.
    statements: [Option<StatementId>; 2],
}

/// Root causes by how many atoms they spoil, then violated constraints.
pub fn conflicts(view: &mut View<'_>) -> Result<Vec<Conflict>> {
    let mut atoms = Vec::new();
    for positive in listing::predicates_where(view, |_| true) {
        atoms.extend(view.inconsistent_entries(positive));
    }
    let roots = roots_among(view, &atoms)?;

    let starts: Vec<Entry> = roots.iter().map(|root| root.entry).collect();
    let counts = count_spoilt(view, &atoms, &starts)?;
    let literals = starts.iter().map(|&entry| Some(view.literal(entry)));
    let typed = export_literals(&view.program.predicates, view.terms, literals);

    let mut conflicts = Vec::new();
    for ((root, spoils), atom) in roots.iter().zip(counts).zip(typed) {
        conflicts.push(conflict(view, root, spoils, atom));
    }
    conflicts.sort_by_key(|conflict| Reverse(conflict.spoils));

    conflicts.extend(violated_constraints(view));
    Ok(conflicts)
}

/// In an order that depends on the atoms alone.
fn roots_among(view: &mut View<'_>, atoms: &[Entry]) -> Result<Vec<Root>> {
    let mut roots = Roots::default();
    let mut found = Vec::new();
    for &atom in atoms {
        view.budget.tick()?;
        if let Some(cause) = roots.cause(view, atom)? {
            found.push(root(view, atom, cause)?);
        }
    }

    found.sort_unstable_by(|one, other| view.compare_entries(one.entry, other.entry));
    Ok(found)
}

fn root(view: &mut View<'_>, atom: Entry, cause: Inconsistency) -> Result<Root> {
    let root = match cause {
        Inconsistency::Clash => Root {
            kind: ConflictKind::Clash,
            entry: atom,
            statements: [source(view, atom)?, source(view, opposite(view, atom))?],
        },
        Inconsistency::Refuted(entry) => {
            let pin = view.schedule.pin(&view.literal(entry));
            Root {
                kind: ConflictKind::Refuted,
                entry,
                statements: [pin.and_then(|pin| pin.statement), source(view, entry)?],
            }
        }
        Inconsistency::Propagated { instance, .. } => Root {
            kind: ConflictKind::Declared,
            entry: atom,
            statements: [Some(view.program.clause(instance.clause).statement), None],
        },
    };
    Ok(root)
}

/// Those that meet in a root. For the library's, the axioms stand in.
fn statements(view: &mut View<'_>, root: &Root) -> Vec<StatementId> {
    let mut statements: Vec<_> = root.statements.into_iter().flatten().collect();
    let is_of_library = |&id: &StatementId| view.program.is_in_library(id);
    if root.kind == ConflictKind::Clash && statements.iter().any(is_of_library) {
        statements = nearest_axioms(view, root.entry);
        statements.extend(nearest_axioms(view, opposite(view, root.entry)));
    }
    statements
}

/// Whether the library has drawn both sides of a clash, which it does only for what is incoherent.
fn is_incoherence(view: &View<'_>, root: &Root) -> bool {
    let is_of_library = |id: &Option<_>| id.is_some_and(|id| view.program.is_in_library(id));
    root.statements.iter().all(is_of_library)
}

fn conflict(view: &mut View<'_>, root: &Root, spoils: usize, atom: Option<Atom>) -> Conflict {
    let statements = statements(view, root).into_iter();
    let mut sources: Vec<_> = statements.map(|id| view.program.location(id)).collect();
    sources.dedup();
    let said = |signed| sentence(view, signed, view.arguments(root.entry));

    let is_incoherence = is_incoherence(view, root);
    let mut sides = [root.entry.signed, root.entry.signed.complement()];
    if is_incoherence {
        sides.reverse();
    }

    Conflict {
        is_incoherence,
        kind: root.kind,
        literal: view.show_entry(root.entry),
        sentence: sides.into_iter().find_map(said),
        spoils,
        sources,
        target: view.literal(root.entry),
        atom,
    }
}

/// One conflict for each constraint, however many of its instances are violated.
fn violated_constraints(view: &View<'_>) -> Vec<Conflict> {
    let mut conflicts = Vec::new();
    for signed in listing::constraints(view) {
        if let [first] = listing::sorted(view, view.true_entries(signed), 1)[..]
            && let Some(violation) = listing::violation(view, first)
        {
            conflicts.push(Conflict {
                kind: ConflictKind::Violated,
                literal: violation.constraint.to_string(),
                sentence: None,
                is_incoherence: false,
                spoils: view.counts(signed).true_literals,
                sources: vec![violation.source],
                target: view.literal(first),
                atom: None,
            });
        }
    }
    conflicts
}
