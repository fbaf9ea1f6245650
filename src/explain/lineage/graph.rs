//! Derivations as a graph in which a vertex follows if all premises of one of its steps do.

use super::roster::SuspectId;
use crate::graph::Lists;
use crate::id::{Id, Ids, id_type};

id_type! {
    pub struct Vertex;
}

id_type! {
    /// One way to derive a vertex: a fact or an instance of a rule.
    pub struct Step;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// The suspect is kept. It has no step.
    Suspect(SuspectId),
    Literal,
    /// It is the premise of nothing.
    Conflict,
}

/// What holds whichever suspects are kept is left out of the premises.
#[derive(Default)]
pub struct Lineage {
    pub meanings: Vec<Meaning>,
    pub heads: Vec<Vertex>,
    pub premises: Lists<Step, Vertex>,
    /// The vertex of each trouble that was traced, in order.
    pub conflicts: Vec<Vertex>,
}

impl Lineage {
    pub fn vertices(&self) -> Ids<Vertex> {
        Ids::all(self.meanings.len())
    }

    pub fn steps(&self) -> Ids<Step> {
        self.premises.keys()
    }

    pub fn add_vertex(&mut self, meaning: Meaning) -> Vertex {
        self.meanings.push(meaning);
        Vertex::new(self.meanings.len() - 1)
    }

    pub fn add_step(&mut self, head: Vertex, mut premises: Vec<Vertex>) {
        premises.sort_unstable();
        premises.dedup();
        if !premises.contains(&head) {
            self.heads.push(head);
            self.premises.push(premises);
        }
    }

    /// The suspects that take part, each with its vertex.
    pub fn suspects(&self) -> impl Iterator<Item = (SuspectId, Vertex)> {
        let vertices = self.vertices().iter();
        vertices.filter_map(|vertex| match self.meanings[vertex] {
            Meaning::Suspect(id) => Some((id, vertex)),
            Meaning::Literal | Meaning::Conflict => None,
        })
    }

    /// For each vertex, the steps that have it as a premise.
    pub fn uses(&self) -> Lists<Vertex, Step> {
        let pairs = self.steps().iter().flat_map(|step| {
            let premises = self.premises.get(step).iter();
            premises.map(move |&premise| (premise, step))
        });
        Lists::group(self.meanings.len(), pairs)
    }

    /// For each vertex, those of `steps` that derive it.
    pub fn by_head(&self, steps: impl Iterator<Item = Step> + Clone) -> Lists<Vertex, Step> {
        Lists::group(
            self.meanings.len(),
            steps.map(|step| (self.heads[step], step)),
        )
    }
}
