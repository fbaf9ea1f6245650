//! The story of a model in the paper's rounds. The engine has no rounds, so they are played again
//! on the instances that the question depends on.

use serde::Serialize;

use super::listing;
use crate::engine::Literals;
use crate::engine::View;
use crate::error::{Location, Result};
use crate::ground::rounds::{Event, Rounds};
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
    let mut nodes = Literals::<u32>::default();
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
    let literals: Vec<_> = (0..(nodes.len() as u32))
        .map(|node| nodes.literal(node))
        .collect();
    let name = |node: u32| {
        Some(&literals[node as usize])
            .filter(|literal| view.program.predicates.is_visible(literal.signed))
            .map(|literal| view.show(literal))
    };
    let assumed = |node: u32| Value::classical(view.assumed(&literals[node as usize]));

    let mut evaluation = Rounds::new(&ground);
    evaluation.assumed = literals
        .iter()
        .map(|literal| view.assumed(literal))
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
                let source = view.program.location(cone.statement(conjunction));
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
    let hypotheses = (0..(nodes.len() as u32))
        .filter(|&node| ground.has_hypothesis[node as usize])
        .filter_map(|node| Some((name(node)?, assumed(node))));
    Ok(Trace {
        hypotheses: hypotheses.collect(),
        rounds,
        complete,
        answer: literal.map(|literal| (view.show(literal), view.value(literal))),
    })
}
