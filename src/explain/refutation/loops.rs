//! The loops of an argument. A literal supports the head of a rule that has it as a premise, and
//! also of one that counts it towards a floor. So a conjunction lies outside a loop only as far as
//! its aggregates can do without the loop's literals.

use super::formula::{Addends, Formula};
use super::premises::Premises;
use crate::graph::Components;
use crate::ground::{
    Collection, Conjunction, Gate, Ground, Guard, Node, Premise, Truth, Unfounded,
};
use crate::syntax::ast::{Comparison, Sign};

pub struct Loops<'g> {
    ground: &'g Ground,
    /// The literals that depend on themselves without `not`, in order.
    pub looped: Vec<Node>,
    /// How many premises their rules have, which is what one pass over the loops costs.
    size: usize,
    /// What the last look at them has cost.
    pub work: usize,
    /// For each conjunction, whether it leans on a loop with its head through an aggregate.
    leans: Vec<bool>,
    unfounded: Unfounded,
}

/// A loop that has lost its support.
pub struct Unsupported {
    /// In order.
    pub members: Vec<Node>,
    /// Its R⁻.
    pub external: Vec<Conjunction>,
    /// True where one of those holds without the members.
    pub support: Formula,
}

impl<'g> Loops<'g> {
    pub fn new(ground: &'g Ground) -> Loops<'g> {
        let rules = &ground.rules;
        let mut arcs = Vec::new();
        for conjunction in rules.conjunctions().iter() {
            let head = rules.head(conjunction);
            arcs.extend(supporters(ground, conjunction).map(|premise| (head, premise)));
        }
        let components = Components::new(rules.nodes().len(), arcs.iter().copied());

        arcs.retain(|&(head, premise)| components.together(head, premise));
        let mut looped: Vec<_> = arcs.into_iter().map(|(head, _)| head).collect();
        looped.sort_unstable();
        looped.dedup();

        let mut size = 0;
        let mut leans = vec![false; rules.conjunctions().len()];
        for &head in &looped {
            for &conjunction in rules.deriving(head) {
                let inside =
                    counted(ground, conjunction).filter(|&node| components.together(head, node));
                let inside = inside.count();
                leans[conjunction] = inside > 0;
                size += rules.premises(conjunction).len() + inside;
            }
        }
        Loops {
            ground,
            looped,
            size,
            work: 0,
            leans,
            unfounded: Unfounded::default(),
        }
    }

    /// A loop whose literals may still hold though all of its R⁻ is blocked, if there is one.
    pub fn unsupported(
        &mut self,
        premises: &mut Premises<'g>,
        values: &[Truth],
    ) -> Option<Unsupported> {
        let rules = &self.ground.rules;
        let unfounded = self.unfounded(premises, values);
        let can_fire = |conjunction| premises.known_body(conjunction, values) != Truth::False;
        let mut members = lowest_loop(self.ground, &unfounded, can_fire)?;
        members.retain(|&member| premises.is_atom(member));

        let mut outside = Outside {
            ground: self.ground,
            premises,
            members: &members,
        };
        let mut external = Vec::new();
        let mut bodies = Vec::new();
        for &conjunction in members.iter().flat_map(|&member| rules.deriving(member)) {
            let mut positives = rules.positives(conjunction);
            if !positives.any(|premise| outside.is_member(premise)) {
                external.push(conjunction);
                bodies.push(outside.body(conjunction));
            }
        }
        Some(Unsupported {
            support: Formula::any(bodies),
            members,
            external,
        })
    }

    /// The greatest unfounded set among the literals of loops, in order.
    fn unfounded(&mut self, premises: &mut Premises<'g>, values: &[Truth]) -> Vec<Node> {
        let rules = &self.ground.rules;
        let mut suspects = self.looped.clone();
        suspects.retain(|&node| premises.node(node).value(values) != Truth::False);

        // Each literal that turns out to have support may let an aggregate give some to others.
        self.work = 0;
        loop {
            self.work += self.size;
            let mut outside = Outside {
                ground: self.ground,
                premises,
                members: &suspects,
            };
            let deriving = suspects.iter().flat_map(|&node| rules.deriving(node));
            let mut short = Vec::from_iter(deriving.copied());
            short.retain(|&one| self.leans[one] && outside.body(one).value(values) == Truth::False);
            short.sort_unstable();

            let can_fire = |conjunction| {
                premises.known_body(conjunction, values) != Truth::False
                    && short.binary_search(&conjunction).is_err()
            };
            let unfounded = self
                .unfounded
                .among(rules, suspects.iter().copied(), can_fire);
            if short.is_empty() || unfounded.len() == suspects.len() {
                return unfounded;
            }
            suspects = unfounded;
        }
    }
}

/// The literals that a conjunction may be derived from.
fn supporters(ground: &Ground, conjunction: Conjunction) -> impl Iterator<Item = Node> {
    let positives = ground.rules.positives(conjunction);
    positives.chain(counted(ground, conjunction))
}

/// The literals without `not` in the aggregates of a conjunction that have floors.
fn counted(ground: &Ground, conjunction: Conjunction) -> impl Iterator<Item = Node> {
    let premises = ground.rules.premises(conjunction);
    let collections = premises.filter_map(|premise| Some(floors(ground, premise)?.collection));
    let elements = collections.flat_map(|collection| &collection.elements);
    let inner = elements.flat_map(|element| element.conditions.iter().flatten());
    inner.filter_map(|premise| match *premise {
        Premise::Literal(Sign::Plain, node) => Some(node),
        _ => None,
    })
}

/// The bounds of an aggregate that no total over nothing meets.
struct Floors<'g> {
    collection: &'g Collection,
    guards: Vec<Guard>,
}

/// Those of a premise, if it is an aggregate without `not` that has any.
fn floors(ground: &Ground, premise: Premise) -> Option<Floors<'_>> {
    let Premise::Gate(gate) = premise else {
        return None;
    };
    let Gate::Aggregate {
        collection,
        negated: false,
        guards,
    } = &ground.gates[gate]
    else {
        return None;
    };
    let collection = &ground.collections[*collection];

    let is_floor =
        |half: &Guard| half.comparison != Comparison::Unequal && !half.admits(collection.neutral);
    let halves = guards.iter().flat_map(|guard| guard.halves());
    let guards: Vec<_> = halves.filter(is_floor).collect();
    if guards.is_empty() {
        return None;
    }
    Some(Floors { collection, guards })
}

/// Makes formulas for what holds without the help of some literals.
struct Outside<'o, 'g> {
    ground: &'g Ground,
    premises: &'o mut Premises<'g>,
    /// In order.
    members: &'o [Node],
}

impl Outside<'_, '_> {
    fn is_member(&self, node: Node) -> bool {
        self.premises.is_atom(node) && self.members.binary_search(&node).is_ok()
    }

    /// Whether the node is a member, or abbreviates what may have one.
    fn may_lean_on(&self, node: Node) -> bool {
        self.is_member(node) || !self.premises.is_atom(node)
    }

    fn body(&mut self, conjunction: Conjunction) -> Formula {
        let ground = self.ground;
        if !supporters(ground, conjunction).any(|node| self.may_lean_on(node)) {
            return self.premises.body(conjunction);
        }
        self.all(ground.rules.premises(conjunction))
    }

    fn all(&mut self, premises: impl Iterator<Item = Premise>) -> Formula {
        Formula::all(premises.map(|premise| self.premise(premise)))
    }

    fn premise(&mut self, premise: Premise) -> Formula {
        let ground = self.ground;
        match premise {
            Premise::Literal(Sign::Plain, node) if self.is_member(node) => Formula::constant(false),
            Premise::Literal(Sign::Plain, node) if !self.premises.is_atom(node) => {
                let definition = ground.rules.deriving(node).iter();
                Formula::any(definition.map(|&conjunction| self.body(conjunction)))
            }
            _ => {
                let mut parts = vec![self.premises.all([premise].into_iter())];
                if let Some(Floors { collection, guards }) = floors(ground, premise)
                    && self.has_member(collection)
                {
                    for guard in guards {
                        parts.push(self.floor(collection, guard));
                    }
                }
                Formula::all(parts)
            }
        }
    }

    /// Whether the aggregate may count a member.
    fn has_member(&self, collection: &Collection) -> bool {
        let conditions = collection
            .elements
            .iter()
            .flat_map(|element| &element.conditions);
        conditions.flatten().any(|premise| match *premise {
            Premise::Literal(Sign::Plain, node) => self.may_lean_on(node),
            _ => false,
        })
    }

    fn floor(&mut self, collection: &Collection, guard: Guard) -> Formula {
        let threshold = collection.threshold(guard);
        let mut weighted = Vec::new();
        for (element, weight) in collection.elements.iter().zip(threshold.weights) {
            let conditions = element.conditions.iter();
            let counts = conditions.map(|condition| self.all(condition.iter().copied()));
            weighted.push((Formula::any(counts), weight));
        }
        Formula::at_least(threshold.needed, &Addends::of_sum(weighted))
    }
}

/// A loop among the `unfounded` literals that hangs on none of the others. Both are in order.
fn lowest_loop(
    ground: &Ground,
    unfounded: &[Node],
    can_fire: impl Fn(Conjunction) -> bool,
) -> Option<Vec<Node>> {
    let mut arcs = Vec::new();
    for (from, &head) in unfounded.iter().enumerate() {
        for &conjunction in ground.rules.deriving(head) {
            if can_fire(conjunction) {
                let premises = supporters(ground, conjunction);
                let inside = premises.filter_map(|premise| unfounded.binary_search(&premise).ok());
                arcs.extend(inside.map(|to| (from, to)));
            }
        }
    }

    let components = Components::new(unfounded.len(), arcs);
    let lowest = components.members.iter().next()?;
    let mut members: Vec<_> = lowest.iter().map(|&position| unfounded[position]).collect();
    members.sort_unstable();
    Some(members)
}
