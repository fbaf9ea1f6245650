//! All the loops of a program.

use std::cmp::Reverse;

use super::members::{Members, Node};
use super::support::{Loop, external_support};
use crate::engine::{Literals, Reading, View};
use crate::error::Result;
use crate::explain::shortlist::Shortlist;
use crate::graph::Components;
use crate::program::clause::{ClauseId, Item};

/// What an arc is charged to the budget.
const WORDS_PER_ARC: usize = 4;

/// The arcs that can lie on a loop: those within a component of the graph of predicates.
#[derive(Default)]
struct RecursiveArcs {
    nodes: Literals<Node>,
    arcs: Vec<(Node, Node)>,
}

/// The `most` largest loops, and how many there are.
pub fn largest_loops(view: &mut View<'_>, most: usize) -> Result<Shortlist<Loop>> {
    let mut graph = RecursiveArcs::default();
    for id in view.schedule.all_clauses() {
        graph.add_clause(view, id)?;
    }
    let components = Components::new(graph.nodes.len(), graph.arcs.iter().copied());

    let mut cyclic = Vec::new();
    for &(from, to) in &graph.arcs {
        if components.together(from, to) {
            cyclic.push(components.of(from));
        }
    }
    cyclic.sort_unstable();
    cyclic.dedup();
    cyclic.sort_by_cached_key(|&component| {
        let members = components.members.get(component);
        (Reverse(members.len()), members.iter().min())
    });

    let mut first = Vec::new();
    for &component in cyclic.iter().take(most) {
        let members = components.members.get(component).iter();
        let members = Members::of(members.map(|&node| graph.nodes.literal(node)));
        first.push(external_support(view, &members, usize::MAX)?);
    }
    Ok(Shortlist {
        first,
        total: cyclic.len(),
    })
}

impl RecursiveArcs {
    fn add_clause(&mut self, view: &mut View<'_>, id: ClauseId) -> Result<()> {
        let clause = view.program.clause(id);
        let head = &clause.head;
        let premises = clause.items.iter().filter_map(Item::positive);
        let recursive: Vec<_> = premises
            .filter(|premise| view.schedule.together(premise.signed, head.signed))
            .collect();
        if recursive.is_empty() {
            return Ok(());
        }

        let mut walk = view.clause_instances(id, Reading::Graph);
        while let Some(found) = walk.next()? {
            let from = self.nodes.intern(head.signed, head.values(found.frame));
            for premise in &recursive {
                let to = self
                    .nodes
                    .intern(premise.signed, premise.values(found.frame));
                self.arcs.push((from, to));
            }
            found
                .view
                .store(recursive.len(), WORDS_PER_ARC, clause.statement)?;
        }
        Ok(())
    }
}
