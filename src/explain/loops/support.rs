//! A loop L with its external support R⁻(L,Π).

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use crate::engine::{Literals, Reading, View};
use crate::error::{Location, Result};
use crate::explain::instance::{body_value, speller};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::Item;
use crate::program::predicate::Literal;

/// A strongly connected component of the dependency graph that has a cycle.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Loop {
    /// Its literals.
    pub literals: Vec<String>,
    pub(crate) external: Vec<External>,
    /// Its literals, the hidden ones too.
    #[serde(skip)]
    pub(crate) members: Vec<Literal>,
}

impl Loop {
    /// R⁻(L,Π): the rules with a head in the loop and a conjunction that lies outside it.
    pub fn external(&self) -> impl Iterator<Item = &Location> {
        self.external.iter().map(|external| &external.source)
    }

    /// The conjunctions of those rules that lie outside the loop, each with its rule's place.
    pub(crate) fn outside(&self) -> impl Iterator<Item = (&Location, &Outside)> {
        self.external.iter().flat_map(|rule| {
            let conjunctions = rule.conjunctions.iter();
            conjunctions.map(|conjunction| (&rule.source, conjunction))
        })
    }
}

/// A fact or rule of R⁻(L,Π).
#[derive(Clone, Debug, Serialize)]
pub(crate) struct External {
    #[serde(flatten)]
    pub source: Location,
    pub rule: Arc<str>,
    pub conjunctions: Vec<Outside>,
}

/// A conjunction without a literal of the loop.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Outside {
    pub head: String,
    /// Empty for a fact.
    pub body: String,
    pub value: Value,
}

/// The loop that has these `members`, with its R⁻.
pub fn external_support(view: &mut View<'_>, mut members: Vec<Literal>) -> Result<Loop> {
    members.sort_by(|one, other| view.compare(one, other));
    let mut inside = Literals::default();
    for member in &members {
        inside.add(member);
    }

    let mut by_rule: BTreeMap<StatementId, Vec<Outside>> = BTreeMap::new();
    for member in &members {
        for (statement, conjunction) in outside_conjunctions(view, member, &inside)? {
            by_rule.entry(statement).or_default().push(conjunction);
        }
    }
    let external = by_rule
        .into_iter()
        .map(|(statement, conjunctions)| External {
            source: view.program.location(statement),
            rule: view.program.text(statement, view.terms).into(),
            conjunctions,
        });

    let visible = members
        .iter()
        .filter(|member| view.program.predicates.is_visible(member.signed));
    Ok(Loop {
        literals: visible.map(|member| view.show(member)).collect(),
        external: external.collect(),
        members,
    })
}

/// The facts and conjunctions for `head` that have no positive literal `inside` the loop.
fn outside_conjunctions(
    view: &mut View<'_>,
    head: &Literal,
    inside: &Literals<u32>,
) -> Result<Vec<(StatementId, Outside)>> {
    let mut conjunctions = Vec::new();
    if let Some(statement) = view.entry(head).and_then(|entry| view.fact(entry)) {
        let fact = Outside {
            head: view.show(head),
            body: String::new(),
            value: Value::True,
        };
        conjunctions.push((statement, fact));
    }

    let mut walk = view.instances_with_head(head, Reading::Graph);
    while let Some(found) = walk.next()? {
        let mut premises = found.clause.items.iter().filter_map(Item::positive);
        if premises.any(|premise| {
            inside
                .find(premise.signed, premise.values(found.frame))
                .is_some()
        }) {
            continue;
        }

        let conjunction = Outside {
            head: found.view.show(head),
            body: speller(found.view, found.id, found.frame).body(),
            value: body_value(found.view, found.id, found.frame)?,
        };
        conjunctions.push((found.clause.statement, conjunction));
    }
    Ok(conjunctions)
}
