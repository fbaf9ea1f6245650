//! Grounds the instances that some literals depend on.

use super::join::{Reading, Start};
use super::{Literals, View};
use crate::error::{Diagnostic, Error, Result};
use crate::ground::gate::Gate;
use crate::ground::rounds::{Ground, Stratum};
use crate::ground::{Conjunction, Node, Premise, RulesBuilder};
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
        self.statements[conjunction as usize]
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
    fn cone(&mut self, nodes: &mut Literals<u32>) -> Result<(Ground, Vec<StatementId>)> {
        let (mut rules, mut statements, mut rule_of) =
            (RulesBuilder::default(), Vec::new(), Vec::new());
        let (mut complements, mut under_not) = (Vec::new(), Vec::new());
        while (complements.len() as u32) < (nodes.len() as u32) {
            let (head, first) = (complements.len() as u32, rules.len());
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
                rules.push(head, []);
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
                                premises.push(Premise::Gate(0));
                            }
                        }
                        rules.push(head, premises);
                        statements.push(view.program.clause(id).statement);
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
            for conjunction in first..rules.len() {
                let continues =
                    conjunction > first && statements[conjunction] == statements[conjunction - 1];
                rule_of.push(if continues {
                    rule_of[conjunction - 1]
                } else {
                    conjunction as u32
                });
            }
        }
        let mut has_hypothesis = vec![false; complements.len()];
        under_not
            .into_iter()
            .for_each(|node| has_hypothesis[node as usize] = true);
        let strata = vec![Stratum {
            nodes: 0..(nodes.len() as u32),
            conjunctions: 0..rules.len() as u32,
            gates: 0..1,
            collections: 0..0,
        }];
        let rules = rules.finish(complements.len(), 1);
        Ok((
            Ground {
                rules,
                rule_of,
                complements,
                has_hypothesis,
                gates: vec![Gate::Inconsistent],
                collections: Vec::new(),
                strata,
            },
            statements,
        ))
    }
}
