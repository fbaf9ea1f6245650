//! The laws that every answer set obeys: a rule with a true body gives its head, a literal needs a
//! rule with a true body, a loop needs one from outside, and the demands are met.

use super::demand::{Demand, Need};
use super::formula::Formula;
use super::loops::{Loops, Unsupported};
use super::premises::{Part, Premises};
use crate::budget::{Budget, Interruption};
use crate::graph::Lists;
use crate::ground::{Conjunction, Ground, Node, Truth};
use crate::id::{Id, Ids, id_type};
use crate::program::StatementId;

id_type! {
    pub struct LawId;
}

/// Where a law comes from.
pub enum Basis {
    /// A true body gives its head.
    Rule(Conjunction),
    /// This literal holds only if one of its bodies does.
    Support(Node),
    /// The literals of a loop L hold only if a body of R⁻(L,Π) does.
    Loop {
        members: Vec<Node>,
        external: Vec<Conjunction>,
    },
    /// The demand at this position, or the part of it that is about one instance of a body.
    Demand {
        position: usize,
        instance: Option<Conjunction>,
    },
}

pub struct Law {
    pub basis: Basis,
    pub formula: Formula,
    /// How many literals the formula has, which is what reading it costs.
    pub size: usize,
}

pub struct Theory<'g> {
    pub ground: &'g Ground,
    pub premises: Premises<'g>,
    /// Those of the program, then those of the demands, then those of loops as they are needed.
    pub laws: Vec<Law>,
    pub of_program: Ids<LawId>,
    pub of_demands: Ids<LawId>,
    /// For each node, the laws that mention it, in order. Those of loops are not among them.
    mentions: Lists<Node, LawId>,
    pub loops: Loops<'g>,
}

impl<'g> Theory<'g> {
    /// `parts` has an entry for each node.
    pub fn new(
        ground: &'g Ground,
        parts: Vec<Part>,
        demands: &[Demand<Node>],
        statement_of: impl Fn(Conjunction) -> StatementId,
        budget: &mut Budget,
    ) -> Result<Theory<'g>, Interruption> {
        let mut theory = Theory {
            ground,
            premises: Premises::new(ground, parts),
            laws: Vec::new(),
            of_program: Ids::default(),
            of_demands: Ids::default(),
            mentions: Lists::default(),
            loops: Loops::new(ground),
        };

        for node in ground.rules.nodes().iter() {
            budget.tick()?;
            if theory.premises.is_atom(node) {
                theory.add_definition(node);
            }
        }
        theory.of_program = Ids::all(theory.laws.len());

        for (position, &demand) in demands.iter().enumerate() {
            budget.tick()?;
            theory.add_demand(position, demand, &statement_of);
        }
        theory.of_demands = Ids::at(theory.of_program.len()..theory.laws.len());

        theory.index(budget)?;
        Ok(theory)
    }

    pub fn mentioning(&self, node: Node) -> &[LawId] {
        self.mentions.get(node)
    }

    fn add(&mut self, basis: Basis, formula: Formula) -> LawId {
        self.laws.push(Law {
            basis,
            formula,
            size: 0,
        });
        LawId::new(self.laws.len() - 1)
    }

    fn add_definition(&mut self, head: Node) {
        let conjunctions = self.ground.rules.deriving(head);
        for &conjunction in conjunctions {
            if !self.premises.is_choice(conjunction) {
                let body = self.premises.body(conjunction);
                let gives_head = Formula::any([!body, Formula::literal(head)]);
                self.add(Basis::Rule(conjunction), gives_head);
            }
        }

        let some_body = self.premises.any_body(conjunctions);
        let is_supported = Formula::any([!Formula::literal(head), some_body]);
        self.add(Basis::Support(head), is_supported);
    }

    fn add_demand(
        &mut self,
        position: usize,
        Demand { subject, need }: Demand<Node>,
        statement_of: impl Fn(Conjunction) -> StatementId,
    ) {
        let ground = self.ground;
        let basis = |instance| Basis::Demand { position, instance };

        match need {
            Need::Unviolated(_) => {
                for &instance in ground.rules.deriving(subject) {
                    let body = self.premises.body(instance);
                    self.add(basis(Some(instance)), !body);
                }
            }
            Need::NoClash(_) => {
                let other = ground.complement(subject).expect("a clash has two sides");
                let both = Formula::all([subject, other].map(Formula::literal));
                self.add(basis(None), !both);
            }
            Need::Unspoilt(rule) => {
                let mut branches = ground.rules.deriving(subject).to_vec();
                branches.retain(|&branch| statement_of(branch) == rule);
                for &instance in &branches {
                    if ground.has_inconsistent_premise(instance) {
                        let spoils = self.spoils(instance, &branches);
                        self.add(basis(Some(instance)), !spoils);
                    }
                }
            }
            Need::Pinned { holds, .. } | Need::Assumed { holds } => {
                let literal = self.premises.node(subject);
                self.add(basis(None), literal.is(holds));
            }
            // Every law reads `not ℓ` as "ℓ does not hold", and so takes this for granted.
            Need::BorneOut(_) => {}
        }
    }

    /// True where `instance` is inconsistent, and no branch of its rule is true.
    fn spoils(&mut self, instance: Conjunction, branches: &[Conjunction]) -> Formula {
        let ground = self.ground;
        let premises = ground.rules.premises(instance);
        let others = premises.filter(|&premise| !ground.is_always_inconsistent(premise));
        Formula::all([self.premises.all(others), !self.premises.any_body(branches)])
    }

    fn index(&mut self, budget: &mut Budget) -> Result<(), Interruption> {
        let mut pairs = Vec::new();
        let mut nodes = Vec::new();
        for id in Ids::<LawId>::all(self.laws.len()).iter() {
            let law = &mut self.laws[id];
            law.formula.collect_nodes(&mut nodes);
            law.size = nodes.len();

            nodes.sort_unstable();
            nodes.dedup();
            for node in nodes.drain(..) {
                budget.tick()?;
                pairs.push((node, id));
            }
        }
        self.mentions = Lists::group(self.ground.rules.nodes().len(), pairs.iter().copied());
        Ok(())
    }
}

/// Loops. There can be exponentially many, so one gets its law when it has lost its support.
impl Theory<'_> {
    /// The law of a loop whose literals may still hold though all of its R⁻ is blocked, if any.
    pub fn law_of_unsupported_loop(&mut self, values: &[Truth]) -> Option<LawId> {
        let Unsupported {
            members,
            external,
            support,
        } = self.loops.unsupported(&mut self.premises, values)?;

        let some_member = Formula::any(members.iter().copied().map(Formula::literal));
        let is_supported = Formula::any([!some_member, support]);
        Some(self.add(Basis::Loop { members, external }, is_supported))
    }
}
