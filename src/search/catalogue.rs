//! The names of everything that a model of a space can list, prepared once and in order.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Pin, space};
use crate::engine::Numbering;
use crate::engine::{Entry, View};
use crate::error::Result;
use crate::explain::listing::{self, Hypothesis, Model, Summary, Violation};
use crate::ground::Node;
use crate::ground::{Ground, Rounds};
use crate::logic::Value;
use crate::program::clause::Form;
use crate::program::predicate::{Literal, Role, Signed};

/// Where a literal's value comes from: true, inconsistent, or for absent, unknown.
#[derive(Clone, Copy)]
pub enum Status {
    Settled(Value),
    Open(Node),
}

impl Status {
    pub fn of(view: &View<'_>, numbering: &Numbering, entry: Entry) -> Status {
        numbering
            .node(entry)
            .map_or_else(|| Status::Settled(view.entry_value(entry)), Status::Open)
    }

    #[inline]
    pub fn value(self, rounds: &Rounds<'_>) -> Value {
        match self {
            Status::Settled(value) => value,
            Status::Open(node) => Value::of(rounds.holds(node), rounds.is_inconsistent(node)),
        }
    }
}

pub struct Listed {
    /// Without its sign.
    pub atom: String,
    pub is_negative: bool,
    pub is_shown: bool,
    /// Whether it is an atom of the program, and no term of `#show`.
    is_atom: bool,
    pub status: Status,
}

struct Assumable {
    hypothesis: Option<Hypothesis>,
    open: Option<(Node, Arc<Literal>)>,
    is_choice: bool,
    /// A hypothesis that follows from that on the chosen atom, unless it is wrong.
    is_skip: bool,
}

pub struct Catalogue {
    pub literals: Vec<Listed>,
    violations: Vec<(Violation, Status)>,
    assumables: Vec<Assumable>,
    costs: Vec<Vec<(i64, Status)>>,
    /// The conflicts that every model has.
    pub settled: Summary,
    /// The open literals that are no hidden atoms.
    pub visible: Vec<Node>,
    pub open_violations: Vec<Node>,
    /// Those of them that are the bounds of a choice.
    pub open_bounds: Vec<Node>,
}

impl Catalogue {
    pub fn new(
        view: &View<'_>,
        ground: &Ground,
        numbering: &Numbering,
        under_not: &[Literal],
        hypotheses: &[space::Hypothesis],
    ) -> Result<Catalogue> {
        let predicates = &view.program.predicates;
        let status = |entry| Status::of(view, numbering, entry);
        let entries = |signed: Signed| {
            let mut entries: Vec<_> = view.entries(signed).collect();
            entries.sort_unstable_by(|&one, &other| view.compare_entries(one, other));
            entries
        };
        let mut settled = Summary::default();

        let mut literals = Vec::new();
        for signed in
            listing::predicates_where(view, |role| matches!(role, Role::Visible | Role::Shown))
                .into_iter()
                .flat_map(|signed| Signed::both(signed.predicate()))
        {
            view.budget.check()?;
            let (is_shown, is_atom, is_negative) = (
                listing::is_listed(view, signed),
                predicates.is_visible(signed),
                signed.is_negative(),
            );
            settled.inconsistent_atoms += if is_atom && !is_negative {
                view.counts(signed).inconsistent
            } else {
                0
            };
            let matters =
                |entry: &Entry| is_shown || !matches!(status(*entry), Status::Settled(Value::True));
            literals.extend(
                entries(signed)
                    .into_iter()
                    .filter(matters)
                    .map(|entry| Listed {
                        atom: listing::atom_text(view, entry),
                        is_negative,
                        is_shown,
                        is_atom,
                        status: status(entry),
                    }),
            );
        }
        let instances = listing::constraints(view).into_iter().flat_map(entries);
        let violations: Vec<_> = instances
            .filter_map(|entry| Some((listing::violation(view, entry)?, status(entry))))
            .collect();
        settled.violated = violations
            .iter()
            .filter(|violation| matches!(violation.1, Status::Settled(Value::True)))
            .count();

        let mut levels: BTreeMap<i64, Vec<_>> = BTreeMap::new();
        listing::costs(view).for_each(
            |listing::Cost {
                 entry,
                 priority,
                 weight,
             }| {
                levels
                    .entry(priority)
                    .or_default()
                    .push((weight, status(entry)))
            },
        );

        let by_node: hashbrown::HashMap<_, _> = hypotheses
            .iter()
            .map(|hypothesis| (hypothesis.node, hypothesis))
            .collect();
        let assumable = |literal: &Literal| {
            let open = view
                .entry(literal)
                .and_then(|entry| by_node.get(&numbering.node(entry)?));
            let mut hypothesis = listing::hypothesis(view, literal);
            hypothesis.iter_mut().for_each(|hypothesis| {
                hypothesis.pinned |= open.is_some_and(|open| open.pinned.is_some())
            });
            Assumable {
                hypothesis,
                open: open.map(|open| (open.node, Arc::new(literal.clone()))),
                is_choice: open.is_some_and(|open| open.is_choice),
                is_skip: matches!(predicates[literal.signed].role, Role::Skip(_)),
            }
        };
        let open = |status: &Status| {
            if let Status::Open(node) = status {
                Some(*node)
            } else {
                None
            }
        };
        let is_bound = |node: &Node| {
            view.schedule
                .clauses(numbering.entry(*node).signed.predicate())
                .any(|id| view.program.clause(id).form == Form::Bounds)
        };
        Ok(Catalogue {
            open_bounds: violations
                .iter()
                .filter_map(|violation| open(&violation.1))
                .filter(is_bound)
                .collect(),
            visible: ground
                .rules
                .nodes()
                .iter()
                .filter(|&node| predicates.is_visible(numbering.entry(node).signed))
                .collect(),
            open_violations: violations
                .iter()
                .filter_map(|violation| open(&violation.1))
                .collect(),
            assumables: under_not.iter().map(assumable).collect(),
            costs: levels.into_values().rev().collect(),
            literals,
            violations,
            settled,
        })
    }

    /// The model, and the hypotheses to pin so that the engine computes it too.
    pub fn read(&self, rounds: &Rounds<'_>, first: &[bool]) -> (Model, Vec<Pin>) {
        let mut model = Model::default();
        for listed in &self.literals {
            let list = match listed.status.value(rounds) {
                Value::True if listed.is_shown => {
                    model.atoms_mut(Value::classical(!listed.is_negative))
                }
                Value::Inconsistent if listed.is_atom && !listed.is_negative => {
                    &mut model.inconsistent_atoms
                }
                _ => continue,
            };
            list.push(listed.atom.clone());
        }
        for (violation, status) in &self.violations {
            match status.value(rounds) {
                Value::True => model.violated.push(violation.clone()),
                Value::Inconsistent => model.in_doubt.push(violation.clone()),
                _ => {}
            }
        }
        let level = |costs: &Vec<(i64, Status)>| {
            costs
                .iter()
                .filter(|cost| cost.1.value(rounds).designated())
                .map(|cost| i128::from(cost.0))
                .sum()
        };
        model.cost = self.costs.iter().map(level).collect();

        let mut pins = Vec::new();
        for Assumable {
            hypothesis,
            open,
            is_choice,
            is_skip,
        } in &self.assumables
        {
            let mut hypothesis = hypothesis.clone();
            if let Some((node, literal)) = open {
                let (assumed, value) = (rounds.assumed(*node), Status::Open(*node).value(rounds));
                hypothesis.iter_mut().for_each(|hypothesis| {
                    (hypothesis.assumed, hypothesis.value) =
                        (Value::classical(assumed), value.default_negate())
                });
                let is_wrong = assumed == first[*node];
                if is_wrong || (*is_choice && !is_skip) {
                    let literal = literal.clone();
                    pins.push(Pin { literal, assumed });
                }
            }
            model.hypotheses.extend(hypothesis);
        }
        (model, pins)
    }
}
