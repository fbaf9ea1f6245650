//! The root causes of inconsistency, and how far each reaches.

use hashbrown::HashMap;
use serde::Serialize;

use super::listing;
use crate::engine::{Entry, Inconsistency, Reading, View};
use crate::error::{Location, Result};
use crate::graph::Lists;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Item};
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

/// What kind of trouble a [`Conflict`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ConflictKind {
    /// An atom and its negation both follow.
    Clash,
    /// A hypothesis is not borne out.
    Refuted,
    /// A rule has `#incons` in its body.
    Declared,
    /// A constraint is violated.
    Violated,
}

/// A root cause: trouble that is no mere consequence of other trouble.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Conflict {
    /// Its kind.
    pub kind: ConflictKind,
    /// The literal, or the text of the constraint.
    pub literal: String,
    /// The inconsistent atoms that it reaches, itself included; for a constraint, its violated instances.
    pub spoils: usize,
    /// The facts, rules and hypotheses that meet in it.
    pub sources: Vec<Location>,
    #[serde(skip)]
    pub(crate) target: Literal,
}

/// Numbers the inconsistent atoms.
struct Atoms {
    entries: Vec<Entry>,
    numbers: HashMap<Entry, u32>,
}

/// Roots by how many atoms they spoil, then violated constraints.
pub(crate) fn conflicts(view: &mut View<'_>) -> Result<Vec<Conflict>> {
    let mut atoms = Atoms {
        entries: Vec::new(),
        numbers: HashMap::new(),
    };
    for signed in listing::predicates_where(view, |_| true) {
        for entry in view.inconsistent_entries(signed) {
            let number = atoms.entries.len() as u32;
            atoms.entries.push(entry);
            atoms.numbers.insert(entry, number);
        }
    }
    let mut roots = Vec::new();
    for (&entry, number) in atoms.entries.iter().zip(0..) {
        roots.extend(root(view, entry).map(|conflict| (number, conflict)));
    }
    let visible: Vec<_> = atoms
        .entries
        .iter()
        .map(|entry| view.program.predicates.is_visible(entry.signed))
        .collect();
    if let [(_, only)] = &mut roots[..] {
        only.spoils = visible.iter().filter(|&&visible| visible).count();
    } else {
        let spoilt_by = propagation(view, &atoms)?;
        let mut seen = vec![u32::MAX; atoms.entries.len()];
        for (root, conflict) in &mut roots {
            view.budget.check()?;
            let mut stack = vec![*root];
            while let Some(atom) = stack.pop() {
                if std::mem::replace(&mut seen[atom as usize], *root) != *root {
                    conflict.spoils += usize::from(visible[atom as usize]);
                    stack.extend(spoilt_by.get(atom));
                }
            }
        }
    }
    let mut conflicts: Vec<_> = roots.into_iter().map(|(_, conflict)| conflict).collect();
    conflicts.sort_by(|one, other| {
        other
            .spoils
            .cmp(&one.spoils)
            .then_with(|| view.compare(&one.target, &other.target))
    });
    for signed in listing::constraints(view) {
        let spoils = view.counts(signed).true_literals;
        if let Some((first, violation)) = listing::sorted(view, view.true_entries(signed), 1)
            .pop()
            .and_then(|first| Some((first, listing::violation(view, first)?)))
        {
            let (literal, sources) = (violation.constraint.to_string(), vec![violation.source]);
            conflicts.push(Conflict {
                kind: ConflictKind::Violated,
                literal,
                spoils,
                sources,
                target: view.literal(first),
            });
        }
    }
    Ok(conflicts)
}

fn root(view: &View<'_>, atom: Entry) -> Option<Conflict> {
    let negation = || view.side(atom, atom.signed.complement());
    let (kind, entry, statements) = match view.inconsistency(atom)? {
        Inconsistency::Clash => (
            ConflictKind::Clash,
            atom,
            [
                view.deriving_statement(atom),
                view.deriving_statement(negation()),
            ],
        ),
        Inconsistency::Refuted(entry) => (
            ConflictKind::Refuted,
            entry,
            [
                view.schedule
                    .pin(&view.literal(entry))
                    .and_then(|pin| pin.statement),
                view.deriving_statement(entry),
            ],
        ),
        Inconsistency::Propagated { instance, .. } => {
            let clause = view.program.clause(instance.clause);
            if !clause
                .items
                .iter()
                .flat_map(Item::with_nested)
                .any(|item| matches!(item, Item::Truth(Value::Inconsistent)))
            {
                return None;
            }
            (ConflictKind::Declared, atom, [Some(clause.statement), None])
        }
    };
    let mut sources: Vec<_> = statements
        .into_iter()
        .flatten()
        .map(|statement| view.program.location(statement))
        .collect();
    sources.dedup();
    Some(Conflict {
        kind,
        literal: view.show_entry(entry),
        spoils: 0,
        sources,
        target: view.literal(entry),
    })
}

/// For each inconsistent atom, the heads of the rules with an inconsistent body that have it.
fn propagation(view: &mut View<'_>, atoms: &Atoms) -> Result<Lists<u32, u32>> {
    let mut arcs = Vec::new();
    for (&atom, head) in atoms.entries.iter().zip(0..) {
        for signed in Signed::both(atom.signed.predicate()) {
            let mut rule = None;
            let mut before = arcs.len();
            let mut is_true = false;
            let mut walk = view.instances_with_head(view.side(atom, signed), Reading::Holds);
            while let Some(found) = walk.next()? {
                if rule != Some(found.clause.statement) {
                    rule = Some(found.clause.statement);
                    before = arcs.len();
                    is_true = false;
                }
                if is_true || found.view.instance_value(found.id, found.frame)? == Value::True {
                    is_true = true;
                    arcs.truncate(before);
                    continue;
                }
                cited(found.view, found.id, found.frame, |view, premise| {
                    if view.is_inconsistent(premise) {
                        let premise = view.side(premise, premise.signed.positive());
                        arcs.extend(atoms.numbers.get(&premise).map(|&premise| (premise, head)));
                    }
                })?;
            }
        }
    }
    Ok(Lists::group(atoms.entries.len(), arcs.into_iter()))
}

/// Calls `each` with the literals of an instance, and of those of its aggregates that are inconsistent.
fn cited(
    view: &mut View<'_>,
    id: ClauseId,
    frame: &[Term],
    mut each: impl FnMut(&View<'_>, Entry),
) -> Result<()> {
    let mut literals = |view: &View<'_>, items: &[Item], frame: &[Term]| {
        let patterns = items
            .iter()
            .filter(|item| matches!(item, Item::Literal(..)))
            .filter_map(Item::pattern);
        patterns
            .filter_map(|pattern| view.entry_of(pattern, frame))
            .for_each(|entry| each(view, entry));
    };
    let items = &view.program.clause(id).items;
    literals(view, items, frame);
    for (position, item) in items.iter().enumerate() {
        if let Item::Aggregate(aggregate) = item
            && view.aggregate_value(id, position, aggregate, frame)? == Value::Inconsistent
        {
            let mut elements = view.aggregate_elements(id, position, aggregate, frame);
            while let Some(found) = elements.next()? {
                literals(found.view, &found.element.items, found.frame);
            }
        }
    }
    Ok(())
}
