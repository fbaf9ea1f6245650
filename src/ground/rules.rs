//! Ground rules in flat arrays, indexed by head and by premise.

use crate::graph::Lists;
use crate::id::{Id, Ids, id_type, with_ids};
use crate::syntax::ast::Sign;

id_type! {
    /// A classical literal: `p` and `-p` are separate nodes.
    pub struct Node;
}

id_type! {
    /// One conjunction of a rule's body, with the rule's head. A fact is an empty one.
    pub struct Conjunction;
}

id_type! {
    /// An inspection or an aggregate: a premise whose value lower strata decide.
    pub struct GateId;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Premise {
    Literal(Sign, Node),
    Gate(GateId),
}

/// An arc of the dependency graph: some conjunction of `head` has `premise` under `sign`.
#[derive(Clone, Copy, Debug)]
pub struct Dependency {
    pub head: Node,
    pub sign: Sign,
    pub premise: Node,
}

/// An id and its sign in one word, which halves the largest arrays. A gate has no sign.
#[derive(Clone, Copy, Debug)]
struct Packed(u32);

impl Packed {
    const TAG_BITS: u32 = 2;
    const GATE_TAG: usize = 3;
    const SIGNS: [Sign; 3] = [Sign::Plain, Sign::Not, Sign::NotNot];

    fn signed(sign: Sign, id: impl Id) -> Packed {
        debug_assert_eq!(Self::SIGNS[sign as usize], sign);
        Packed::tagged(sign as usize, id)
    }

    fn tagged(tag: usize, id: impl Id) -> Packed {
        Packed(u32::new(id.index() << Self::TAG_BITS | tag))
    }

    fn of_premise(premise: Premise) -> Packed {
        match premise {
            Premise::Literal(sign, node) => Packed::signed(sign, node),
            Premise::Gate(gate) => Packed::tagged(Self::GATE_TAG, gate),
        }
    }

    #[inline]
    fn id<I: Id>(self) -> I {
        I::new(self.0.index() >> Self::TAG_BITS)
    }

    /// The sign and the id, unless this is a gate.
    #[inline]
    fn as_signed<I: Id>(self) -> Option<(Sign, I)> {
        let tag = self.0.index() % (1 << Self::TAG_BITS);
        Some((*Self::SIGNS.get(tag)?, self.id()))
    }

    #[inline]
    fn premise(self) -> Premise {
        match self.as_signed() {
            Some((sign, node)) => Premise::Literal(sign, node),
            None => Premise::Gate(self.id()),
        }
    }
}

/// Collects conjunctions, which [`RulesBuilder::finish`] indexes.
#[derive(Default)]
pub struct RulesBuilder {
    heads: Vec<Node>,
    premises: Lists<Conjunction, Packed>,
}

impl RulesBuilder {
    /// The number of conjunctions so far.
    pub fn len(&self) -> usize {
        self.heads.len()
    }

    pub fn push(&mut self, head: Node, premises: impl IntoIterator<Item = Premise>) -> Conjunction {
        self.heads.push(head);
        let packed = premises.into_iter().map(Packed::of_premise);
        self.premises.push(packed)
    }

    /// `nodes` and `gates` say how many of each there are, whether or not a rule mentions them.
    pub fn finish(self, nodes: usize, gates: usize) -> Rules {
        let RulesBuilder { heads, premises } = self;
        let uses = premises.keys().iter().flat_map(|conjunction| {
            let own = premises.get(conjunction).iter();
            own.map(move |packed| (packed.premise(), conjunction))
        });

        let literal_uses = uses.clone().filter_map(|(premise, user)| match premise {
            Premise::Literal(sign, node) => Some((node, Packed::signed(sign, user))),
            Premise::Gate(_) => None,
        });
        let users = Lists::group(nodes, literal_uses);

        let gate_uses = uses.filter_map(|(premise, user)| match premise {
            Premise::Literal(..) => None,
            Premise::Gate(gate) => Some((gate, user)),
        });
        let gate_users = match gates {
            0 => Lists::default(),
            _ => Lists::group(gates, gate_uses),
        };

        let by_head = Lists::group(nodes, heads.iter().copied().zip(premises.keys().iter()));
        Rules {
            heads,
            premises,
            by_head,
            users,
            gate_users,
        }
    }
}

/// The conjunctions of a ground program. Which of them make one rule matters only to
/// [`Ground`](super::Ground), since the first round cannot tell.
pub struct Rules {
    heads: Vec<Node>,
    premises: Lists<Conjunction, Packed>,
    by_head: Lists<Node, Conjunction>,
    users: Lists<Node, Packed>,
    gate_users: Lists<GateId, Conjunction>,
}

impl Rules {
    #[inline]
    pub fn nodes(&self) -> Ids<Node> {
        self.by_head.keys()
    }

    #[inline]
    pub fn conjunctions(&self) -> Ids<Conjunction> {
        self.premises.keys()
    }

    #[inline]
    pub fn head(&self, conjunction: Conjunction) -> Node {
        self.heads[conjunction]
    }

    /// The conjunctions that have this head.
    #[inline]
    pub fn deriving(&self, head: Node) -> &[Conjunction] {
        self.by_head.get(head)
    }

    pub fn is_fact(&self, node: Node) -> bool {
        let is_empty = |&conjunction: &Conjunction| self.premises.get(conjunction).is_empty();
        self.deriving(node).iter().any(is_empty)
    }

    #[inline]
    pub fn premises(
        &self,
        conjunction: Conjunction,
    ) -> impl ExactSizeIterator<Item = Premise> + Clone + '_ {
        let packed = self.premises.get(conjunction);
        packed.iter().map(|packed| packed.premise())
    }

    /// The premises that are no gates.
    #[inline]
    pub fn literals(
        &self,
        conjunction: Conjunction,
    ) -> impl Iterator<Item = (Sign, Node)> + Clone + '_ {
        let packed = self.premises.get(conjunction);
        packed.iter().filter_map(|packed| packed.as_signed())
    }

    /// The premises that are classical literals, with no `not`.
    #[inline]
    pub fn positives(&self, conjunction: Conjunction) -> impl Iterator<Item = Node> + Clone + '_ {
        self.literals(conjunction).filter_map(if_plain)
    }

    /// The conjunctions that have `node` as a premise, once for each time that they do.
    #[inline]
    pub fn users(&self, node: Node) -> impl Iterator<Item = (Sign, Conjunction)> + '_ {
        let packed = self.users.get(node);
        packed.iter().filter_map(|packed| packed.as_signed())
    }

    /// Those of the [`Rules::users`] that have `node` with no `not`.
    #[inline]
    pub fn positive_users(&self, node: Node) -> impl Iterator<Item = Conjunction> + '_ {
        self.users(node).filter_map(if_plain)
    }

    pub fn gate_users(&self, gate: GateId) -> &[Conjunction] {
        self.gate_users.get(gate)
    }

    /// The arcs of the dependency graph.
    pub fn dependencies(&self) -> impl Iterator<Item = Dependency> + '_ {
        with_ids(&self.heads).flat_map(|(conjunction, &head)| {
            self.literals(conjunction)
                .map(move |(sign, premise)| Dependency {
                    head,
                    sign,
                    premise,
                })
        })
    }
}

#[inline]
fn if_plain<I>((sign, id): (Sign, I)) -> Option<I> {
    match sign {
        Sign::Plain => Some(id),
        Sign::Not | Sign::NotNot => None,
    }
}
