//! Loops of the dependency graph, and their external support R⁻(L,Π).

use std::sync::Arc;

use serde::Serialize;

use super::Explainer;
use crate::engine::Literals;
use crate::engine::Reading;
use crate::error::{Location, Result};
use crate::graph::Components;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{ClauseId, Item};
use crate::program::predicate::Literal;
use crate::program::term::Term;

/// A strongly connected component of the dependency graph that has a cycle.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Loop {
    /// Its literals.
    pub literals: Vec<String>,
    pub(crate) external: Vec<External>,
    #[serde(skip)]
    pub(crate) members: Vec<Literal>,
}

impl Loop {
    /// R⁻(L,Π): the rules with a head in the loop and a conjunction that lies outside it.
    pub fn external(&self) -> impl Iterator<Item = &Location> {
        self.external.iter().map(|external| &external.source)
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct External {
    #[serde(flatten)]
    pub source: Location,
    pub rule: Arc<str>,
    pub conjunctions: Vec<Outside>,
}

/// A conjunction without a literal of the loop.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Outside {
    pub head: String,
    /// Empty for a fact.
    pub body: String,
    pub value: Value,
}

/// What a search from one literal has reached so far.
struct Reach {
    nodes: Literals<u32>,
    expanded: u32,
    arcs: Vec<(u32, u32)>,
}

impl Explainer<'_, '_> {
    /// Calls `each` with the instances of the dependency graph that have `head`, until it returns false.
    pub(super) fn graph_instances(
        &mut self,
        head: &Literal,
        mut each: impl FnMut(ClauseId, &[Term]) -> bool,
    ) -> Result<()> {
        let mut walk = self.view.instances_with_head(head, Reading::Graph);
        while let Some(found) = walk.next()? {
            if !each(found.id, found.frame) {
                break;
            }
        }
        Ok(())
    }

    /// Follows the arcs out of, or `upward` into, the next literal. Returns false if there is none.
    fn expand(&mut self, reach: &mut Reach, upward: bool) -> Result<bool> {
        let (program, schedule) = (self.view.program, self.view.schedule);
        let from = reach.expanded;
        if from == (reach.nodes.len() as u32) {
            return Ok(false);
        }
        reach.expanded += 1;
        let literal = reach.nodes.literal(from);
        if upward {
            let mut walk = self.view.instances_with_premise(&literal, Reading::Graph);
            while let Some(found) = walk.next()? {
                let head = &found.clause.head;
                reach.arcs.push((
                    from,
                    reach.nodes.intern(head.signed, head.values(found.frame)),
                ));
            }
        } else {
            self.graph_instances(&literal, |id, frame| {
                let own = program
                    .clause(id)
                    .items
                    .iter()
                    .filter_map(Item::positive)
                    .filter(|pattern| schedule.together(pattern.signed, literal.signed));
                own.for_each(|pattern| {
                    reach.arcs.push((
                        from,
                        reach.nodes.intern(pattern.signed, pattern.values(frame)),
                    ))
                });
                true
            })?;
        }
        Ok(true)
    }

    /// A loop lies both above and below each of its literals, so the smaller side is enough to find it.
    pub(super) fn loop_of(&mut self, literal: &Literal) -> Result<Option<Loop>> {
        if self.view.schedule.recursive.all(literal.signed).is_empty() {
            return Ok(None);
        }
        let mut sides = [false, true].map(|_| Reach {
            nodes: Literals::<u32>::default(),
            expanded: 0,
            arcs: Vec::new(),
        });
        sides
            .iter_mut()
            .for_each(|side| _ = side.nodes.add(literal));
        let mut side = 0;
        let mut most = 20_000;
        while self.expand(&mut sides[side], side == 1)? {
            side = usize::from(sides[1].arcs.len() < sides[0].arcs.len());
            if sides[side].nodes.len() as usize > most {
                // Arithmetic can lead on for ever both ways; the data cannot.
                let bound = 20_000 + self.view.data_size();
                if std::mem::replace(&mut most, bound) == bound {
                    break;
                }
            }
        }
        let Reach { nodes, arcs, .. } = &sides[side];
        if arcs.iter().all(|&(_, to)| to != 0) {
            return Ok(None);
        }
        let components = Components::new(nodes.len() as usize, arcs.iter().copied());
        self.describe_loop(
            components
                .members
                .get(components.of(0))
                .iter()
                .map(|&node| nodes.literal(node))
                .collect(),
        )
        .map(Some)
    }

    /// The `most` largest loops of the program, and how many it has.
    pub fn loops(&mut self, most: usize) -> Result<(Vec<Loop>, usize)> {
        let (program, schedule) = (self.view.program, self.view.schedule);
        let (mut nodes, mut arcs) = (Literals::<u32>::default(), Vec::new());
        for (id, clause) in schedule.all_clauses().map(|id| (id, program.clause(id))) {
            let own: Vec<_> = clause
                .items
                .iter()
                .filter_map(Item::positive)
                .filter(|pattern| schedule.together(pattern.signed, clause.head.signed))
                .collect();
            if !own.is_empty() {
                let mut walk = self.view.clause_instances(id, Reading::Graph);
                while let Some(crate::engine::Found { view, frame, .. }) = walk.next()? {
                    let head = nodes.intern(clause.head.signed, clause.head.values(frame));
                    arcs.extend(own.iter().map(|pattern| {
                        (head, nodes.intern(pattern.signed, pattern.values(frame)))
                    }));
                    view.store(own.len(), 4, clause.statement)?;
                }
            }
        }
        let components = Components::new(nodes.len() as usize, arcs.iter().copied());
        let mut cyclic: Vec<_> = arcs
            .iter()
            .filter(|&&(from, to)| components.together(from, to))
            .map(|&(from, _)| components.of(from))
            .collect();
        cyclic.sort_unstable();
        cyclic.dedup();
        cyclic.sort_by_cached_key(|&component| {
            (
                std::cmp::Reverse(components.members.get(component).len()),
                components.members.get(component).iter().min(),
            )
        });
        let members = |component: &crate::graph::ComponentId| {
            components
                .members
                .get(*component)
                .iter()
                .map(|&node| nodes.literal(node))
                .collect()
        };
        Ok((
            cyclic
                .iter()
                .take(most)
                .map(|component| self.describe_loop(members(component)))
                .collect::<Result<_>>()?,
            cyclic.len(),
        ))
    }

    fn describe_loop(&mut self, mut members: Vec<Literal>) -> Result<Loop> {
        let program = self.view.program;
        members.sort_by(|one, other| self.view.compare(one, other));
        let mut inside = Literals::<u32>::default();
        members.iter().for_each(|member| _ = inside.add(member));
        let mut outside: Vec<(StatementId, Outside)> = Vec::new();
        for member in &members {
            let head = self.view.show(member);
            let statement = self
                .view
                .entry(member)
                .and_then(|entry| self.view.fact(entry));
            outside.extend(statement.map(|statement| {
                (
                    statement,
                    Outside {
                        head: head.clone(),
                        body: String::new(),
                        value: Value::True,
                    },
                )
            }));
            let mut instances = Vec::new();
            self.graph_instances(member, |id, frame| {
                let mut premises = program.clause(id).items.iter().filter_map(Item::positive);
                if premises
                    .all(|pattern| inside.find(pattern.signed, pattern.values(frame)).is_none())
                {
                    instances.push((id, frame.to_vec()));
                }
                true
            })?;
            for (id, frame) in instances {
                let mut value = Value::True;
                for item in 0..program.clause(id).items.len() {
                    value = value.min(self.view.item_value(id, item, &frame)?);
                }
                outside.push((
                    program.clause(id).statement,
                    Outside {
                        head: head.clone(),
                        body: self.speller(id, &frame, None).body(),
                        value,
                    },
                ));
            }
        }
        outside.sort_by_key(|(statement, _)| *statement);
        let external = outside
            .chunk_by(|one, other| one.0 == other.0)
            .map(|same| External {
                source: self.location(same[0].0),
                rule: self.rule_text(same[0].0),
                conjunctions: same
                    .iter()
                    .map(|(_, conjunction)| conjunction.clone())
                    .collect(),
            });
        let external = external.collect();
        let visible = members
            .iter()
            .filter(|member| program.predicates.is_visible(member.signed));
        Ok(Loop {
            literals: visible.map(|member| self.view.show(member)).collect(),
            external,
            members,
        })
    }
}
