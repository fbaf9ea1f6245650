//! The graph of predicates, for a program whose literals are too many to draw.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use super::helpers::predicates_behind;
use super::parts::{Arc, ArcKind, Census, Cluster, ClusterKind, Cut, Picture, Vertex};
use super::uses::{is_drawn, uses};
use crate::engine::View;
use crate::explain::listing::predicates_where;
use crate::graph::Components;
use crate::program::clause::Item;
use crate::program::predicate::{Role, Signed};

/// A rule for one predicate uses another. Both are given by their positive sides.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Dependency {
    head: Signed,
    premise: Signed,
    kind: ArcKind,
    has_negated_head: bool,
}

/// One vertex for each of at most `most` predicates, with its counts.
pub fn predicate_picture(view: &View<'_>, most: usize) -> Picture {
    let dependencies = dependencies(view);

    let mut predicates = predicates_where(view, |role| *role == Role::Visible);
    predicates.retain(|&signed| is_drawn(view.program, signed));
    for dependency in &dependencies {
        predicates.extend([dependency.head, dependency.premise]);
    }
    predicates.sort_unstable_by_key(|&signed| (view.counts(signed).inconsistent == 0, signed));
    predicates.dedup();

    let total = predicates.len();
    let mut cut = None;
    if total > most {
        cut = Some(Cut::SomePredicates { drawn: most, total });
        predicates.truncate(most);
    }

    let arcs = arcs(&predicates, &dependencies);
    Picture {
        vertices: predicates
            .iter()
            .map(|&signed| vertex(view, signed))
            .collect(),
        clusters: recursions(predicates.len(), &arcs),
        arcs,
        cut,
    }
}

fn dependencies(view: &View<'_>) -> BTreeSet<Dependency> {
    let program = view.program;
    let mut dependencies = BTreeSet::new();
    for id in view.schedule.all_clauses() {
        let clause = program.clause(id);
        if !is_drawn(program, clause.head.signed) {
            continue;
        }

        let in_aggregates = clause
            .items
            .iter()
            .flat_map(|item| item.with_nested().skip(1));
        let aggregated = in_aggregates
            .filter_map(Item::pattern)
            .map(|pattern| (ArcKind::Inspection, pattern));
        for (kind, pattern) in uses(program, clause).chain(aggregated) {
            for premise in predicates_behind(view, pattern.signed) {
                dependencies.insert(Dependency {
                    head: clause.head.signed.positive(),
                    premise: premise.positive(),
                    kind,
                    has_negated_head: clause.head.signed.is_negative(),
                });
            }
        }
    }
    dependencies
}

/// The dependencies among the predicates that are `drawn`.
fn arcs(drawn: &[Signed], dependencies: &BTreeSet<Dependency>) -> Vec<Arc> {
    let positions: HashMap<Signed, usize> = drawn.iter().copied().zip(0..).collect();
    let arc = |dependency: &Dependency| {
        Some(Arc {
            from: *positions.get(&dependency.head)?,
            to: *positions.get(&dependency.premise)?,
            kind: dependency.kind,
            is_external: false,
            has_negated_head: dependency.has_negated_head,
        })
    };
    dependencies.iter().filter_map(arc).collect()
}

/// The groups of several predicates that are recursive together.
fn recursions(vertices: usize, arcs: &[Arc]) -> Vec<Cluster> {
    let components = Components::new(vertices, arcs.iter().map(|arc| (arc.from, arc.to)));
    let groups = components
        .members
        .iter()
        .filter(|members| members.len() > 1);
    groups
        .map(|members| Cluster {
            kind: ClusterKind::Recursion,
            members: members.to_vec(),
        })
        .collect()
}

fn vertex(view: &View<'_>, positive: Signed) -> Vertex {
    let census = Census {
        inconsistent_atoms: view.counts(positive).inconsistent,
        true_atoms: view.counts(positive).true_literals,
        false_atoms: view.counts(positive.complement()).true_literals,
    };

    let predicates = &view.program.predicates;
    match predicates[positive].role {
        Role::Violation(constraint, _) => Vertex::Constraint {
            source: view.program.location(constraint),
            census,
        },
        _ => Vertex::Predicate {
            name: predicates.signature(positive),
            census,
        },
    }
}
