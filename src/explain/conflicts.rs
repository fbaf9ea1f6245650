//! The root causes of inconsistency, and how far each reaches.

use hashbrown::HashMap;
use serde::Serialize;

use crate::engine::join::{Reading, Start};
use crate::engine::relation::Reason;
use crate::engine::{Entry, View};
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
    starts: HashMap<Signed, u32>,
}

impl Atoms {
    fn number(&self, view: &View<'_>, entry: Entry) -> Option<u32> {
        Some(
            self.starts.get(&entry.signed.positive())?
                + view.db[entry.signed].mark(entry.row).cause()? as u32,
        )
    }
}

impl View<'_> {
    /// Roots by how many atoms they spoil, then violated constraints.
    pub(crate) fn conflicts(&mut self) -> Result<Vec<Conflict>> {
        let mut atoms = Atoms {
            entries: Vec::new(),
            starts: HashMap::new(),
        };
        for signed in self.predicates_where(|_| true) {
            atoms.starts.insert(signed, atoms.entries.len() as u32);
            atoms.entries.extend(
                self.db[signed]
                    .inconsistent
                    .iter()
                    .map(|&row| Entry { signed, row }),
            );
        }
        let mut roots = Vec::new();
        for (&entry, number) in atoms.entries.iter().zip(0..) {
            roots.extend(self.root(entry).map(|conflict| (number, conflict)));
        }
        let visible: Vec<_> = atoms
            .entries
            .iter()
            .map(|entry| self.program.predicates.is_visible(entry.signed))
            .collect();
        if let [(_, only)] = &mut roots[..] {
            only.spoils = visible.iter().filter(|&&visible| visible).count();
        } else {
            let spoilt_by = self.propagation(&atoms)?;
            let mut seen = vec![u32::MAX; atoms.entries.len()];
            for (root, conflict) in &mut roots {
                self.budget.check()?;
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
                .then_with(|| self.compare(&one.target, &other.target))
        });
        for signed in self.constraints() {
            let rows: Vec<_> = self.db[signed].true_rows().collect();
            let spoils = rows.len();
            if let Some((first, violation)) = self
                .sorted(signed, rows, 1)
                .pop()
                .and_then(|first| Some((first, self.violation(first)?)))
            {
                let (literal, sources) = (violation.constraint.to_string(), vec![violation.source]);
                conflicts.push(Conflict {
                    kind: ConflictKind::Violated,
                    literal,
                    spoils,
                    sources,
                    target: self.literal(first),
                });
            }
        }
        Ok(conflicts)
    }

    fn root(&self, atom: Entry) -> Option<Conflict> {
        let cause = self.cause(atom)?;
        let negation = || self.side(atom, atom.signed.complement());
        let (kind, entry, statements) = match cause.reason {
            Reason::Clash => (
                ConflictKind::Clash,
                atom,
                [
                    self.deriving_statement(atom),
                    self.deriving_statement(negation()),
                ],
            ),
            Reason::Refuted { negative } => {
                let entry = if negative { negation() } else { atom };
                (
                    ConflictKind::Refuted,
                    entry,
                    [
                        self.schedule
                            .pin(&self.literal(entry))
                            .and_then(|pin| pin.statement),
                        self.deriving_statement(entry),
                    ],
                )
            }
            Reason::Propagated(instance) => {
                let clause = self.program.clause(instance.origin().ok()?);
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
            .map(|statement| self.program.location(statement))
            .collect();
        sources.dedup();
        Some(Conflict {
            kind,
            literal: self.show_entry(entry),
            spoils: 0,
            sources,
            target: self.literal(entry),
        })
    }

    /// For each inconsistent atom, the heads of the rules with an inconsistent body that have it.
    fn propagation(&mut self, atoms: &Atoms) -> Result<Lists<u32, u32>> {
        let mut arcs = Vec::new();
        for (&atom, head) in atoms.entries.iter().zip(0..) {
            let arguments = self.db.arguments(atom).to_vec();
            for signed in Signed::both(atom.signed.predicate()) {
                let mut clauses: Vec<_> = self
                    .schedule
                    .heads
                    .candidates(signed, &arguments)
                    .iter()
                    .map(|found| found.clause)
                    .collect();
                clauses.sort_unstable();
                let program = self.program;
                for rule in clauses.chunk_by(|&one, &other| {
                    program.clause(one).statement == program.clause(other).statement
                }) {
                    let (before, mut is_true) = (arcs.len(), false);
                    for &id in rule {
                        self.instances(
                            id,
                            Start::Head,
                            Reading::Holds,
                            &arguments,
                            |view, frame| {
                                is_true |= view.instance_value(id, frame)? == Value::True;
                                view.cited(id, frame, |view, premise| {
                                    arcs.extend(
                                        atoms.number(view, premise).map(|premise| (premise, head)),
                                    )
                                })?;
                                Ok(!is_true)
                            },
                        )?;
                    }
                    arcs.truncate(if is_true { before } else { arcs.len() });
                }
            }
        }
        Ok(Lists::group(atoms.entries.len(), arcs.into_iter()))
    }

    /// Calls `each` with the literals of an instance, and of those of its aggregates that are inconsistent.
    fn cited(
        &mut self,
        id: ClauseId,
        frame: &[Term],
        mut each: impl FnMut(&Self, Entry),
    ) -> Result<()> {
        let mut literals = |view: &Self, items: &[Item], frame: &[Term]| {
            let patterns = items
                .iter()
                .filter(|item| matches!(item, Item::Literal(..)))
                .filter_map(Item::pattern);
            patterns
                .filter_map(|pattern| view.entry_of(pattern, frame))
                .for_each(|entry| each(view, entry));
        };
        let items = &self.program.clause(id).items;
        literals(self, items, frame);
        for (position, item) in items.iter().enumerate() {
            if let Item::Aggregate(aggregate) = item
                && self.aggregate_value(id, position, aggregate, frame)? == Value::Inconsistent
            {
                self.elements(id, position, aggregate, frame, |view, _, items, frame| {
                    literals(view, items, frame);
                    Ok(())
                })?;
            }
        }
        Ok(())
    }
}
