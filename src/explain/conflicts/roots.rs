//! Tells the trouble that starts somewhere from that which only follows.

use super::conflict::{Conflict, ConflictKind};
use super::spread::count_spoilt;
use crate::engine::{Entry, Inconsistency, View};
use crate::error::Result;
use crate::explain::listing;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{Clause, Item};
use crate::typed::{Atom, export_literals};

/// An inconsistent literal that owes its value to no other.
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
    let roots: Vec<Root> = atoms.iter().filter_map(|&atom| root(view, atom)).collect();

    let starts: Vec<Entry> = roots.iter().map(|root| root.entry).collect();
    let counts = count_spoilt(view, &atoms, &starts)?;
    let literals = starts.iter().map(|&entry| Some(view.literal(entry)));
    let typed = export_literals(&view.program.predicates, view.terms, literals);

    let mut conflicts = Vec::new();
    for ((root, spoils), atom) in roots.iter().zip(counts).zip(typed) {
        conflicts.push(conflict(view, root, spoils, atom));
    }
    conflicts.sort_by(|one, other| {
        let widest_first = other.spoils.cmp(&one.spoils);
        widest_first.then_with(|| view.compare(&one.target, &other.target))
    });

    conflicts.extend(violated_constraints(view));
    Ok(conflicts)
}

/// The inconsistent `atom` as a root cause, if it is one.
fn root(view: &View<'_>, atom: Entry) -> Option<Root> {
    if let Some(id) = view.propagating_clause(atom) {
        let clause = view.program.clause(id);
        if !declares_inconsistency(clause) {
            return None;
        }
        return Some(Root {
            kind: ConflictKind::Declared,
            entry: atom,
            statements: [Some(clause.statement), None],
        });
    }

    if let Inconsistency::Refuted(entry) = view.inconsistency(atom)? {
        let pin = view.schedule.pin(&view.literal(entry));
        let hypothesis = pin.and_then(|pin| pin.statement);
        return Some(Root {
            kind: ConflictKind::Refuted,
            entry,
            statements: [hypothesis, view.deriving_statement(entry)],
        });
    }

    let negation = view.side(atom, atom.signed.complement());
    Some(Root {
        kind: ConflictKind::Clash,
        entry: atom,
        statements: [atom, negation].map(|side| view.deriving_statement(side)),
    })
}

/// Whether `#incons` stands in the body.
fn declares_inconsistency(clause: &Clause) -> bool {
    let mut items = clause.items.iter().flat_map(Item::with_nested);
    items.any(|item| matches!(item, Item::Truth(Value::Inconsistent)))
}

fn conflict(view: &View<'_>, root: &Root, spoils: usize, atom: Option<Atom>) -> Conflict {
    let statements = root.statements.into_iter().flatten();
    let mut sources: Vec<_> = statements.map(|id| view.program.location(id)).collect();
    sources.dedup();

    Conflict {
        kind: root.kind,
        literal: view.show_entry(root.entry),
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
                spoils: view.counts(signed).true_literals,
                sources: vec![violation.source],
                target: view.literal(first),
                atom: None,
            });
        }
    }
    conflicts
}
