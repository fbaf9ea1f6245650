//! The story of a model in the paper's rounds. The engine has no rounds, so they are played again
//! on the instances that the question depends on.

use serde::Serialize;

use super::nodes::Nodes;
use crate::engine::Engine;
use crate::engine::join::{Reading, Start};
use crate::error::{Diagnostic, Error, Location, Result};
use crate::ground::gate::Gate;
use crate::ground::rounds::{Event, Ground, Rounds, Stratum};
use crate::ground::{Premise, RulesBuilder};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::Item;
use crate::program::predicate::{Literal, Signed};
use crate::words::number;

const MOST_LITERALS: u32 = 20_000;
const MOST_INSTANCES: usize = 500_000;
const MOST_ROUNDS: usize = 30;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Round {
    pub generated: Vec<String>,
    /// Generated in the round before, and not again.
    pub retracted: Vec<String>,
    pub clashes: Vec<String>,
    /// Refuted hypotheses: the literal, and the value assumed for `not` of it.
    pub interlaced: Vec<(String, Value)>,
    pub corrected: Vec<(String, Location)>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Trace {
    pub hypotheses: Vec<(String, Value)>,
    pub rounds: Vec<Round>,
    /// Whether the last round found nothing new, rather than being the last that is shown.
    pub complete: bool,
    /// The literal asked about, with its value.
    pub answer: Option<(String, Value)>,
}

impl Engine<'_> {
    pub(crate) fn trace(&mut self, literal: Option<&Literal>) -> Result<Trace> {
        let mut nodes = Nodes::default();
        literal
            .into_iter()
            .for_each(|literal| _ = nodes.add(literal));
        for signed in self
            .predicates_where(|_| literal.is_none())
            .into_iter()
            .flat_map(|signed| Signed::both(signed.predicate()))
        {
            let table = &self.db[signed].table;
            (0..table.len().min(MOST_LITERALS + 1))
                .for_each(|row| _ = nodes.intern(signed, table.row(row).iter().copied()));
        }
        let (ground, statements) = self.cone(&mut nodes)?;
        let literals: Vec<_> = (0..nodes.len()).map(|node| nodes.literal(node)).collect();
        let name = |node: u32| {
            Some(&literals[node as usize])
                .filter(|literal| self.program.predicates.is_visible(literal.signed))
                .map(|literal| self.show(literal))
        };
        let assumed = |node: u32| Value::classical(self.assumed(&literals[node as usize]));

        let mut evaluation = Rounds::new(&ground);
        evaluation.assumed = literals
            .iter()
            .map(|literal| self.assumed(literal))
            .collect();
        evaluation.evaluate_gates(&ground.strata[0]);
        let mut rounds: Vec<Round> = Vec::new();
        let complete = evaluation.run(&ground.strata[0], |event| {
            let count = rounds.len();
            match (event, rounds.last_mut()) {
                (Event::Round, _) if count == MOST_ROUNDS => return false,
                (Event::Round, _) | (_, None) => rounds.push(Round::default()),
                (Event::Generated(node), Some(round)) => round.generated.extend(name(node)),
                (Event::Clashed(node), Some(round)) => round
                    .clashes
                    .extend(name(node).map(|name| name.trim_start_matches('-').to_owned())),
                (Event::Refuted(node), Some(round)) => round
                    .interlaced
                    .extend(name(node).map(|name| (name, assumed(node)))),
                (Event::Corrected(conjunction), Some(round)) => {
                    let source = self.program.location(statements[conjunction as usize]);
                    round.corrected.extend(
                        name(ground.rules.heads[conjunction as usize]).map(|name| (name, source)),
                    );
                }
            }
            true
        });
        for later in 1..rounds.len() {
            let again: hashbrown::HashSet<_> = rounds[later].generated.iter().collect();
            let retracted = rounds[later - 1]
                .generated
                .iter()
                .filter(|literal| !again.contains(literal))
                .cloned()
                .collect();
            drop(again);
            rounds[later].retracted = retracted;
        }
        let hypotheses = (0..nodes.len())
            .filter(|&node| ground.has_hypothesis[node as usize])
            .filter_map(|node| Some((name(node)?, assumed(node))));
        Ok(Trace {
            hypotheses: hypotheses.collect(),
            rounds,
            complete,
            answer: literal.map(|literal| (self.show(literal), self.value(literal))),
        })
    }

    /// The instances that `nodes` depend on, and the statement of each. An instance that some round
    /// uses holds in the final model, so only those are needed. Inspections have their final values.
    fn cone(&mut self, nodes: &mut Nodes) -> Result<(Ground, Vec<StatementId>)> {
        let (mut rules, mut statements, mut rule_of) =
            (RulesBuilder::default(), Vec::new(), Vec::new());
        let (mut complements, mut under_not) = (Vec::new(), Vec::new());
        while (complements.len() as u32) < nodes.len() {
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
                    |engine, frame| {
                        let mut premises = Vec::new();
                        for (position, item) in engine.program.clause(id).items.iter().enumerate() {
                            if let Item::Literal(sign, pattern) = item {
                                premises.push(Premise::Literal(
                                    *sign,
                                    nodes.intern(pattern.signed, pattern.values(frame)),
                                ));
                                under_not.extend(item.default().map(|pattern| {
                                    nodes.intern(pattern.signed, pattern.values(frame))
                                }));
                            } else if engine.item_value(id, position, frame)? == Value::Inconsistent
                            {
                                premises.push(Premise::Gate(0));
                            }
                        }
                        rules.push(head, premises);
                        statements.push(engine.program.clause(id).statement);
                        Ok(rules.len() <= MOST_INSTANCES)
                    },
                )?;
            }
            if nodes.len() > MOST_LITERALS || rules.len() > MOST_INSTANCES {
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
            nodes: 0..nodes.len(),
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
