//! Turns a sketch into a picture: values for its literals, its loops, and their external support.

use std::collections::BTreeMap;

use super::parts::{Arc, ArcKind, Cluster, ClusterKind, LiteralVertex, Picture, Standing, Vertex};
use super::sketch::{Conjunction, Node, Sketch};
use crate::engine::View;
use crate::error::Result;
use crate::explain::explanation::sentence;
use crate::explain::loops::{external_support, loop_of};
use crate::graph::Components;
use crate::id::Id;
use crate::program::clause::Form;
use crate::program::predicate::{Literal, Role};
use crate::program::{Program, StatementId};

/// `focus` are the literals that were asked about.
pub fn finish(view: &mut View<'_>, sketch: &Sketch, focus: &[Node]) -> Result<Picture> {
    let mut vertices = Vec::new();
    for node in sketch.nodes.ids().iter() {
        let literal = sketch.nodes.literal(node);
        vertices.push(Vertex::Literal(LiteralVertex {
            name: view.show(&literal),
            sentence: sentence(view, literal.signed, &literal.arguments),
            value: view.value(&literal),
            standing: standing(view, &literal),
            is_focus: focus.contains(&node),
            is_incomplete: sketch.incomplete.contains(&node),
        }));
    }

    let loops = DrawnLoops::find(view, sketch)?;
    let mut arcs = arcs(sketch, &loops);
    arcs.extend(ties(sketch));
    Ok(Picture {
        vertices,
        arcs,
        clusters: loops.clusters,
        cut: None,
    })
}

fn standing(view: &View<'_>, literal: &Literal) -> Standing {
    let program = view.program;
    if let Role::Violation(constraint, _) = program.predicates[literal.signed].role {
        return Standing::Constraint(program.location(constraint));
    }

    match view
        .entry(literal)
        .and_then(|entry| view.deriving_statement(entry))
    {
        Some(statement) if is_fact(program, statement) => {
            Standing::Fact(program.location(statement))
        }
        _ => Standing::Ordinary,
    }
}

/// A plain fact has no clauses, and one with intervals or arithmetic has only those of a fact.
fn is_fact(program: &Program, statement: StatementId) -> bool {
    program.written(statement).is_none_or(|written| {
        let mut clauses = written.clauses.iter();
        clauses.all(|id| program.clause(id).form == Form::Fact)
    })
}

/// The loops of which the sketch has a cycle.
struct DrawnLoops {
    clusters: Vec<Cluster>,
    /// For each node, the position of its cluster.
    cluster_of: Vec<Option<usize>>,
}

impl DrawnLoops {
    fn find(view: &mut View<'_>, sketch: &Sketch) -> Result<DrawnLoops> {
        let mut positive_arcs = Vec::new();
        for conjunction in &sketch.conjunctions {
            let head = conjunction.head;
            positive_arcs.extend(positive_premises(conjunction).map(|premise| (head, premise)));
        }
        let components = Components::new(sketch.nodes.len(), positive_arcs.iter().copied());

        let mut loops = DrawnLoops {
            clusters: Vec::new(),
            cluster_of: vec![None; sketch.nodes.len()],
        };
        for (head, premise) in positive_arcs {
            if components.together(head, premise) && loops.cluster_of[head].is_none() {
                loops.add_loop_of(view, sketch, head)?;
            }
        }
        Ok(loops)
    }

    /// The loop is that of the whole graph, since the sketch may have only a part of it.
    fn add_loop_of(&mut self, view: &mut View<'_>, sketch: &Sketch, node: Node) -> Result<()> {
        let Some(found) = loop_of(view, &sketch.nodes.literal(node))? else {
            return Ok(());
        };

        let mut literals = found.literals();
        literals.sort_by(|one, other| view.compare(one, other));

        let mut members = Vec::new();
        for member in literals
            .iter()
            .filter_map(|member| sketch.nodes.get(member))
        {
            self.cluster_of[member] = Some(self.clusters.len());
            members.push(member.index());
        }
        let kind = ClusterKind::Loop {
            literals: literals.len(),
            external_rules: external_support(view, &found, 0)?.external.len(),
        };
        self.clusters.push(Cluster { kind, members });
        Ok(())
    }

    /// Whether the head is on a loop, and the conjunction is known to have no literal of that loop.
    fn is_external(&self, conjunction: &Conjunction) -> bool {
        let own = self.cluster_of[conjunction.head];
        own.is_some()
            && conjunction.is_whole
            && positive_premises(conjunction).all(|premise| self.cluster_of[premise] != own)
    }
}

fn positive_premises(conjunction: &Conjunction) -> impl Iterator<Item = Node> {
    let premises = conjunction.premises.iter();
    let positive = premises.filter(|premise| premise.kind == ArcKind::Plain);
    positive.map(|premise| premise.node)
}

/// Conjunctions share their arcs, and an arc is external if any of its conjunctions is.
fn arcs(sketch: &Sketch, loops: &DrawnLoops) -> Vec<Arc> {
    let mut arcs = BTreeMap::new();
    for conjunction in &sketch.conjunctions {
        let is_external = loops.is_external(conjunction);
        let head = sketch.nodes.literal(conjunction.head);
        for premise in &conjunction.premises {
            let key = (conjunction.head, premise.node, premise.kind);
            let arc = arcs.entry(key).or_insert(Arc {
                from: conjunction.head.index(),
                to: premise.node.index(),
                kind: premise.kind,
                is_external,
                has_negated_head: head.signed.is_negative(),
            });
            arc.is_external |= is_external;
        }
    }
    arcs.into_values().collect()
}

/// One for each atom that is drawn with both signs.
fn ties(sketch: &Sketch) -> Vec<Arc> {
    let mut ties = Vec::new();
    for node in sketch.nodes.ids().iter() {
        let literal = sketch.nodes.literal(node);
        if literal.signed.is_negative()
            && let Some(atom) = sketch.nodes.get(&literal.with(literal.signed.positive()))
        {
            ties.push(Arc {
                kind: ArcKind::Complement,
                ..Arc::plain(atom.index(), node.index())
            });
        }
    }
    ties
}
