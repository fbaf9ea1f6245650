//! The story of a model in the paper's rounds. The engine has no rounds, so they are played again
//! on the instances that the question depends on.

use hashbrown::HashSet;
use serde::{Serialize, Serializer};

use super::listing::predicates_where;
use crate::engine::{Cone, Literals, View};
use crate::error::{Location, Result};
use crate::ground::{Event, Node, Progress, Rounds};
use crate::logic::Value;
use crate::program::predicate::{Literal, Signed};

const MOST_ROUNDS: usize = 30;

#[derive(Serialize)]
pub struct Trace {
    /// Each literal under `not`, with the value assumed for `not` of it.
    pub hypotheses: Vec<Valued>,
    pub rounds: Vec<Round>,
    /// Whether the last round found nothing new, rather than being the last that is shown.
    pub complete: bool,
    /// The literal asked about, with its value.
    pub answer: Option<Valued>,
}

#[derive(Default, Serialize)]
pub struct Round {
    pub generated: Vec<String>,
    /// Generated in the round before, and not again.
    pub retracted: Vec<String>,
    pub clashes: Vec<String>,
    /// The hypotheses that are refuted.
    pub interlaced: Vec<Valued>,
    pub corrected: Vec<Correction>,
}

/// It serialises as a pair.
pub struct Valued {
    pub literal: String,
    pub value: Value,
}

/// A head that the rule at `source` makes inconsistent. It serialises as a pair.
pub struct Correction {
    pub literal: String,
    pub source: Location,
}

impl Serialize for Valued {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.literal, self.value).serialize(serializer)
    }
}

impl Serialize for Correction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.literal, &self.source).serialize(serializer)
    }
}

/// The rounds for what `literal` depends on, or for the whole model.
pub fn trace(view: &mut View<'_>, literal: Option<&Literal>) -> Result<Trace> {
    let cone = view.ground_cone(starting_literals(view, literal))?;
    let replay = Replay { view, cone: &cone };

    let (rounds, progress) = replay.rounds();
    let answer = literal.map(|literal| Valued {
        literal: view.show(literal),
        value: view.value(literal),
    });
    Ok(Trace {
        hypotheses: replay.hypotheses(),
        rounds,
        complete: progress == Progress::Stable,
        answer,
    })
}

fn starting_literals(view: &View<'_>, literal: Option<&Literal>) -> Literals<Node> {
    let mut literals = Literals::default();
    if let Some(literal) = literal {
        literals.add(literal);
        return literals;
    }

    for positive in predicates_where(view, |_| true) {
        for signed in Signed::both(positive.predicate()) {
            // One more than a cone may have is enough to have it refused.
            for entry in view.entries(signed).take(Cone::MOST_LITERALS + 1) {
                literals.intern(signed, view.arguments(entry).iter().copied());
            }
        }
    }
    literals
}

/// Plays the rounds of a cone under the model's hypotheses.
struct Replay<'r, 'a> {
    view: &'r View<'a>,
    cone: &'r Cone,
}

impl Replay<'_, '_> {
    fn hypotheses(&self) -> Vec<Valued> {
        let nodes = self.cone.literals.ids().iter();
        let under_not = nodes.filter(|&node| self.cone.ground.has_hypothesis(node));
        under_not.filter_map(|node| self.hypothesis(node)).collect()
    }

    /// The first rounds, and whether the last of them left things stable.
    fn rounds(&self) -> (Vec<Round>, Progress) {
        let stratum = &self.cone.ground.strata[0];
        let mut evaluation = Rounds::new(&self.cone.ground);
        for node in self.cone.literals.ids().iter() {
            evaluation.assume(node, self.assumed(node));
        }
        evaluation.evaluate_gates(stratum);

        let mut rounds: Vec<Round> = Vec::new();
        loop {
            let mut round = Round::default();
            let progress = evaluation.round(stratum, |event| self.note(event, &mut round));
            if let Some(before) = rounds.last() {
                round.retracted = retracted(before, &round);
            }
            rounds.push(round);

            if progress == Progress::Stable || rounds.len() == MOST_ROUNDS {
                return (rounds, progress);
            }
        }
    }

    fn note(&self, event: Event, round: &mut Round) {
        match event {
            Event::Generated(node) => round.generated.extend(self.name(node)),
            Event::Clashed(node) => round.clashes.extend(self.atom_name(node)),
            Event::Refuted(node) => round.interlaced.extend(self.hypothesis(node)),
            Event::Corrected(conjunction) => {
                let head = self.cone.ground.rules.head(conjunction);
                if let Some(literal) = self.name(head) {
                    let program = self.view.program;
                    let rule = self.cone.origin(conjunction, program).statement(program);
                    let source = program.location(rule);
                    round.corrected.push(Correction { literal, source });
                }
            }
        }
    }

    fn assumed(&self, node: Node) -> bool {
        let literals = &self.cone.literals;
        literals.is_blank(node) || self.view.assumed(&literals.literal(node))
    }

    fn hypothesis(&self, node: Node) -> Option<Valued> {
        Some(Valued {
            literal: self.name(node)?,
            value: Value::classical(self.assumed(node)),
        })
    }

    fn name(&self, node: Node) -> Option<String> {
        if self.cone.literals.is_blank(node) {
            return None;
        }
        self.show_visible(&self.cone.literals.literal(node))
    }

    fn atom_name(&self, node: Node) -> Option<String> {
        let literal = self.cone.literals.literal(node);
        self.show_visible(&literal.with(literal.signed.positive()))
    }

    /// The story leaves out the hidden literals of reductions.
    fn show_visible(&self, literal: &Literal) -> Option<String> {
        if !self.view.program.predicates.is_visible(literal.signed) {
            return None;
        }
        Some(self.view.show(literal))
    }
}

fn retracted(before: &Round, after: &Round) -> Vec<String> {
    let again: HashSet<_> = after.generated.iter().collect();
    let lost = before
        .generated
        .iter()
        .filter(|literal| !again.contains(literal));
    lost.cloned().collect()
}
