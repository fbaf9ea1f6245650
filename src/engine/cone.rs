//! Grounds the instances that some literals depend on.

use super::join::{Reading, Start};
use super::{Literals, View};
use crate::error::{Diagnostic, Error, Result};
use crate::ground::{Conjunction, Gate, Ground, GroundBuilder, Node, Premise};
use crate::id::Id;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::Item;
use crate::words::number;

const MOST_LITERALS: u32 = 20_000;
const MOST_INSTANCES: usize = 500_000;

/// A ground program of one stratum, over which the paper's rounds give the model's values.
pub struct Cone {
    pub ground: Ground,
    pub literals: Literals<Node>,
    statements: Vec<StatementId>,
}

impl Cone {
    /// A cone with more literals than this is refused.
    pub const MOST_LITERALS: usize = MOST_LITERALS as usize;

    pub fn statement(&self, conjunction: Conjunction) -> StatementId {
        self.statements[conjunction]
    }
}

impl View<'_> {
    pub fn ground_cone(&mut self, mut literals: Literals<Node>) -> Result<Cone> {
        let (ground, statements) = self.cone(&mut literals)?;
        Ok(Cone {
            ground,
            literals,
            statements,
        })
    }

    /// The instances that `nodes` depend on, and the statement of each. An instance that some round
    /// uses holds in the final model, so only those are needed. Inspections have their final values.
    fn cone(&mut self, nodes: &mut Literals<Node>) -> Result<(Ground, Vec<StatementId>)> {
        let mut rules = GroundBuilder::default();
        let mut statements = Vec::new();
        let inconsistent = rules.add_gate(Gate::Inconsistent);
        let (mut complements, mut under_not) = (Vec::new(), Vec::new());
        while (complements.len() as u32) < (nodes.len() as u32) {
            let head = Node::new(complements.len());
            let mut rule = None;
            let literal = nodes.literal(head);
            complements.push(Some(nodes.add(&literal.with(literal.signed.complement()))));
            under_not.extend(
                self.db[literal.signed]
                    .assumption(literal.arguments.iter().copied())
                    .map(|_| head),
            );
            if let Some(fact) = self
                .entry(&literal)
                .filter(|entry| entry.row < self.db[entry.signed].facts)
            {
                rules.add_conjunction(None, head, []);
                statements.extend(self.deriving_statement(fact));
            }
            let mut clauses: Vec<_> = self
                .schedule
                .heads
                .candidates(literal.signed, &literal.arguments)
                .iter()
                .map(|found| found.clause)
                .collect();
            clauses.sort_unstable();
            for id in clauses {
                self.instances(
                    id,
                    Start::Head,
                    Reading::Holds,
                    &literal.arguments,
                    |view, frame| {
                        let mut premises = Vec::new();
                        for (position, item) in view.program.clause(id).items.iter().enumerate() {
                            if let Item::Literal(sign, pattern) = item {
                                premises.push(Premise::Literal(
                                    *sign,
                                    nodes.intern(pattern.signed, pattern.values(frame)),
                                ));
                                under_not.extend(item.default().map(|pattern| {
                                    nodes.intern(pattern.signed, pattern.values(frame))
                                }));
                            } else if view.item_value(id, position, frame)? == Value::Inconsistent {
                                premises.push(Premise::Gate(inconsistent));
                            }
                        }
                        let statement = view.program.clause(id).statement;
                        let same = rule.filter(|_| statements.last() == Some(&statement));
                        rule = Some(rules.add_conjunction(same, head, premises));
                        statements.push(statement);
                        Ok(rules.len() <= MOST_INSTANCES)
                    },
                )?;
            }
            if (nodes.len() as u32) > MOST_LITERALS || rules.len() > MOST_INSTANCES {
                let message = format!(
                    "this is too much to trace: over {} atoms or {} rule instances",
                    number(MOST_LITERALS as usize / 2),
                    number(MOST_INSTANCES)
                );
                return Err(Error::TooLarge(Box::new(
                    Diagnostic::new(message)
                        .hint("trace a literal that depends on less, or ask `:why`"),
                )));
            }
        }
        rules.close_stratum(nodes.len());
        let mut ground = rules.finish(complements);
        for node in under_not {
            ground.add_hypothesis(node);
        }
        Ok((ground, statements))
    }
}
