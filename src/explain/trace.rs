//! The story of a model in the paper's rounds. The engine has no rounds, so they are played again
//! on the instances that the question depends on.

use serde::Serialize;

use super::listing;
use crate::engine::Literals;
use crate::engine::View;
use crate::error::{Location, Result};
use crate::ground::{Event, Node, Progress, Rounds};
use crate::logic::Value;
use crate::program::predicate::{Literal, Signed};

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

pub(crate) fn trace(view: &mut View<'_>, literal: Option<&Literal>) -> Result<Trace> {
    let mut nodes = Literals::<Node>::default();
    literal
        .into_iter()
        .for_each(|literal| _ = nodes.add(literal));
    for signed in listing::predicates_where(view, |_| literal.is_none())
        .into_iter()
        .flat_map(|signed| Signed::both(signed.predicate()))
    {
        for entry in view
            .entries(signed)
            .take(crate::engine::Cone::MOST_LITERALS + 1)
        {
            nodes.intern(signed, view.arguments(entry).iter().copied());
        }
    }
    let cone = view.ground_cone(nodes)?;
    let (ground, nodes) = (&cone.ground, &cone.literals);
    let literals: Vec<_> = nodes.ids().iter().map(|node| nodes.literal(node)).collect();
    let name = |node: Node| {
        Some(&literals[node])
            .filter(|literal| view.program.predicates.is_visible(literal.signed))
            .map(|literal| view.show(literal))
    };
    let assumed = |node: Node| Value::classical(view.assumed(&literals[node]));

    let mut evaluation = Rounds::new(&ground);
    for node in nodes.ids().iter() {
        evaluation.assume(node, view.assumed(&literals[node]));
    }
    evaluation.evaluate_gates(&ground.strata[0]);
    let mut rounds: Vec<Round> = Vec::new();
    let mut complete = false;
    while !complete && rounds.len() < MOST_ROUNDS {
        let mut round = Round::default();
        let progress = evaluation.round(&ground.strata[0], |event| match event {
            Event::Generated(node) => round.generated.extend(name(node)),
            Event::Clashed(node) => round
                .clashes
                .extend(name(node).map(|name| name.trim_start_matches('-').to_owned())),
            Event::Refuted(node) => round
                .interlaced
                .extend(name(node).map(|name| (name, assumed(node)))),
            Event::Corrected(conjunction) => {
                let source = view.program.location(
                    cone.origin(conjunction, view.program)
                        .statement(view.program),
                );
                let head = ground.rules.head(conjunction);
                round
                    .corrected
                    .extend(name(head).map(|name| (name, source)));
            }
        });
        rounds.push(round);
        complete = progress == Progress::Stable;
    }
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
    let hypotheses = nodes
        .ids()
        .iter()
        .filter(|&node| ground.has_hypothesis(node))
        .filter_map(|node| Some((name(node)?, assumed(node))));
    Ok(Trace {
        hypotheses: hypotheses.collect(),
        rounds,
        complete,
        answer: literal.map(|literal| (view.show(literal), view.value(literal))),
    })
}
