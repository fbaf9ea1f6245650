//! Finds the steps that can derive their head only from that head.
//!
//! With `a. b :- a, x. a :- b, y.` the last rule derives `a` again, but `x` and `y` are no reason
//! for `a`. Rules for equivalence are all like that, and would get every neighbour blamed.

use hashbrown::{HashMap, HashSet};

use crate::budget::{Budget, Interruption};
use crate::explain::lineage::{Lineage, Step, Vertex};
use crate::graph::{Components, Lists};

/// The test takes a pass over a component for each of its vertices. In a component that would
/// need more than this, every step counts.
const MOST_WORK: usize = 4_000_000;

/// The components of the graph, each after those that it is derived from.
pub fn components(lineage: &Lineage) -> Components<Vertex> {
    let arcs = lineage.steps().iter().flat_map(|step| {
        let premises = lineage.premises.get(step).iter();
        premises.map(move |&premise| (lineage.heads[step], premise))
    });
    Components::new(lineage.vertices().len(), arcs)
}

pub fn circular_steps(
    lineage: &Lineage,
    components: &Components<Vertex>,
    budget: &mut Budget,
) -> Result<HashSet<Step>, Interruption> {
    let deriving = lineage.by_head(lineage.steps().iter());

    let mut circular = HashSet::new();
    for members in components
        .members
        .iter()
        .filter(|members| members.len() > 1)
    {
        let steps: usize = members.iter().map(|&one| deriving.get(one).len()).sum();
        if members.len().saturating_mul(steps) > MOST_WORK {
            continue;
        }

        let component = Loop::new(lineage, members, &deriving);
        for head in 0..members.len() {
            budget.tick()?;
            circular.extend(component.steps_needing_their_head(head));
        }
    }
    Ok(circular)
}

/// One component, with vertices and steps numbered from 0. Premises outside it are taken to hold.
struct Loop {
    steps: Vec<Inner>,
    /// For each vertex, the steps that have it as a premise.
    uses: Vec<Vec<usize>>,
}

struct Inner {
    id: Step,
    head: usize,
    premises: usize,
}

impl Loop {
    fn new(lineage: &Lineage, members: &[Vertex], deriving: &Lists<Vertex, Step>) -> Loop {
        let numbers: HashMap<Vertex, usize> = members.iter().copied().zip(0..).collect();
        let mut steps = Vec::new();
        let mut uses = vec![Vec::new(); members.len()];

        for (head, &vertex) in members.iter().enumerate() {
            for &id in deriving.get(vertex) {
                let mut premises = 0;
                for &premise in lineage
                    .premises
                    .get(id)
                    .iter()
                    .filter_map(|one| numbers.get(one))
                {
                    uses[premise].push(steps.len());
                    premises += 1;
                }
                steps.push(Inner { id, head, premises });
            }
        }
        Loop { steps, uses }
    }

    /// Derives all that can be without `head`, and returns the steps for it that then still wait.
    fn steps_needing_their_head(&self, head: usize) -> impl Iterator<Item = Step> {
        let mut missing: Vec<_> = self.steps.iter().map(|step| step.premises).collect();
        let mut ready: Vec<_> = (0..missing.len())
            .filter(|&step| missing[step] == 0)
            .collect();
        let mut is_derived = vec![false; self.uses.len()];

        while let Some(step) = ready.pop() {
            let vertex = self.steps[step].head;
            if vertex == head || is_derived[vertex] {
                continue;
            }
            is_derived[vertex] = true;
            for &user in &self.uses[vertex] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(user);
                }
            }
        }

        let steps = self.steps.iter().zip(missing);
        steps
            .filter(move |(step, missing)| step.head == head && *missing > 0)
            .map(|(step, _)| step.id)
    }
}
