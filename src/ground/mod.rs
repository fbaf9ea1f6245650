//! Propositional programs over numbered literals. The engine grounds into these only where it
//! must guess: on cycles through `not`, and when it searches.

pub mod gate;
pub mod propagate;
pub mod rounds;
pub mod ties;

use crate::graph::Lists;
use crate::syntax::ast::Sign;

/// A literal.
pub type Node = u32;
pub type Conjunction = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Premise {
    Literal(Sign, Node),
    /// Something whose value lower strata decide.
    Gate(u32),
}

/// A premise, or a conjunction with the sign of one, in 32 bits.
#[derive(Clone, Copy, Debug)]
struct Packed(u32);

impl Packed {
    fn new(premise: Premise) -> Packed {
        match premise {
            Premise::Literal(sign, node) => Packed(node << 2 | sign as u32),
            Premise::Gate(gate) => Packed(gate << 2 | 3),
        }
    }

    #[inline]
    fn premise(self) -> Premise {
        match [Sign::Plain, Sign::Not, Sign::NotNot].get(self.0 as usize & 3) {
            Some(&sign) => Premise::Literal(sign, self.0 >> 2),
            None => Premise::Gate(self.0 >> 2),
        }
    }
}

#[derive(Default)]
pub struct RulesBuilder {
    heads: Vec<Node>,
    premises: Lists<u32, Packed>,
}

impl RulesBuilder {
    pub fn len(&self) -> usize {
        self.heads.len()
    }

    pub fn push(&mut self, head: Node, premises: impl IntoIterator<Item = Premise>) {
        self.heads.push(head);
        self.premises.push(premises.into_iter().map(Packed::new));
    }

    pub fn finish(self, nodes: usize, gates: usize) -> Rules {
        let RulesBuilder { heads, premises } = self;
        let uses = (0..heads.len() as u32).flat_map(|conjunction| {
            premises
                .get(conjunction)
                .iter()
                .map(move |packed| match packed.premise() {
                    Premise::Literal(sign, node) => {
                        (node, Packed::new(Premise::Literal(sign, conjunction)))
                    }
                    Premise::Gate(gate) => (
                        nodes as u32 + gate,
                        Packed::new(Premise::Literal(Sign::Plain, conjunction)),
                    ),
                })
        });
        let users = Lists::group(nodes + gates, uses);
        let by_head = Lists::group(nodes, heads.iter().copied().zip(0..));
        Rules {
            nodes,
            heads,
            premises,
            users,
            by_head,
        }
    }
}

pub struct Rules {
    pub nodes: usize,
    pub heads: Vec<Node>,
    premises: Lists<u32, Packed>,
    /// For each node, and then each gate, the conjunctions that have it.
    users: Lists<u32, Packed>,
    pub by_head: Lists<Node, Conjunction>,
}

impl Rules {
    #[inline]
    pub fn premises(
        &self,
        conjunction: Conjunction,
    ) -> impl ExactSizeIterator<Item = Premise> + Clone + '_ {
        self.premises
            .get(conjunction)
            .iter()
            .map(|packed| packed.premise())
    }

    #[inline]
    pub fn literals(
        &self,
        conjunction: Conjunction,
    ) -> impl Iterator<Item = (Sign, Node)> + Clone + '_ {
        self.premises.get(conjunction).iter().filter_map(literal)
    }

    pub fn positives(&self, conjunction: Conjunction) -> impl Iterator<Item = Node> + Clone + '_ {
        self.literals(conjunction)
            .filter(|&(sign, _)| sign == Sign::Plain)
            .map(|(_, node)| node)
    }

    #[inline]
    pub fn users(&self, node: Node) -> impl Iterator<Item = (Sign, Conjunction)> + '_ {
        self.users.get(node).iter().filter_map(literal)
    }

    pub fn gate_users(&self, gate: u32) -> impl Iterator<Item = Conjunction> + '_ {
        self.users(self.nodes as u32 + gate)
            .map(|(_, conjunction)| conjunction)
    }

    /// From each head to the literals of its conjunctions.
    pub fn arcs(&self) -> impl Iterator<Item = (Node, Sign, Node)> + '_ {
        self.heads.iter().zip(0..).flat_map(|(&head, conjunction)| {
            self.literals(conjunction)
                .map(move |(sign, node)| (head, sign, node))
        })
    }
}

#[inline]
fn literal(packed: &Packed) -> Option<(Sign, u32)> {
    match packed.premise() {
        Premise::Literal(sign, number) => Some((sign, number)),
        Premise::Gate(_) => None,
    }
}
