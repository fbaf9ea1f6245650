//! A loop L with its external support R⁻(L,Π).

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::members::{Members, Node, Place};
use crate::engine::{Instance, Reading, View};
use crate::error::{Location, Result};
use crate::explain::instance::{body_value, speller};
use crate::explain::listing::first_in_order;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::Item;

/// A strongly connected component of the dependency graph that has a cycle.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Loop {
    /// Its literals.
    pub literals: Vec<String>,
    pub(crate) external: Vec<External>,
    /// For a screen, only the first few literals and the best conjunctions are spelt out. These
    /// count them all.
    #[serde(skip)]
    pub(crate) literal_count: usize,
    #[serde(skip)]
    pub(crate) outside_count: usize,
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

/// An [`Outside`] that has yet to be spelt.
struct Unspelt {
    statement: StatementId,
    head: Node,
    /// A fact has none.
    instance: Option<Instance>,
    value: Value,
    /// Its place among those that were found.
    number: usize,
}

/// The loop that has these `members`, with its R⁻. It spells out the first `most` literals, and the
/// `most` best conjunctions.
pub fn external_support(view: &mut View<'_>, members: &Members, most: usize) -> Result<Loop> {
    let mut outside = Vec::new();
    for member in members.iter() {
        add_outside_conjunctions(view, members, member, &mut outside)?;
    }

    let predicates = &view.program.predicates;
    let is_visible = |&member: &Node| predicates.is_visible(members.nodes.signed(member));
    let visible: Vec<Node> = members.iter().filter(is_visible).collect();
    let literal_count = visible.len();
    let first = first_in_order(visible, most, |&one, &other| {
        compare(view, members, one, other)
    });

    Ok(Loop {
        literals: first.iter().map(|&one| show(view, members, one)).collect(),
        literal_count,
        outside_count: outside.len(),
        external: external_rules(view, members, outside, most),
    })
}

/// Adds the facts and conjunctions for `head` that have no positive literal in the loop.
fn add_outside_conjunctions(
    view: &mut View<'_>,
    members: &Members,
    head: Node,
    outside: &mut Vec<Unspelt>,
) -> Result<()> {
    let literal = members.nodes.literal(head);
    let mut add = |statement, instance, value| {
        outside.push(Unspelt {
            statement,
            head,
            instance,
            value,
            number: outside.len(),
        });
    };

    if let Some(statement) = view.entry(&literal).and_then(|entry| view.fact(entry)) {
        add(statement, None, Value::True);
    }
    if members.places[head] == Place::Inner {
        return Ok(());
    }

    let mut walk = view.instances_with_head(&literal, Reading::Graph);
    while let Some(found) = walk.next()? {
        let mut premises = found.clause.items.iter().filter_map(Item::positive);
        if !premises.any(|premise| members.has(premise.signed, premise.values(found.frame))) {
            let value = body_value(found.view, found.id, found.frame)?;
            add(found.clause.statement, Some(found.to_instance()), value);
        }
    }
    Ok(())
}

/// Every rule that has one of the conjunctions, each with its own among the `most` best.
fn external_rules(
    view: &View<'_>,
    members: &Members,
    outside: Vec<Unspelt>,
    most: usize,
) -> Vec<External> {
    let mut by_rule = BTreeMap::new();
    for conjunction in &outside {
        by_rule.entry(conjunction.statement).or_insert(Vec::new());
    }

    let by_place = |one: &Unspelt, other: &Unspelt| {
        (one.statement.cmp(&other.statement))
            .then_with(|| compare(view, members, one.head, other.head))
            .then(one.number.cmp(&other.number))
    };
    let mut best = first_in_order(outside, most, |one, other| {
        (other.value.cmp(&one.value)).then_with(|| by_place(one, other))
    });
    best.sort_unstable_by(by_place);
    for conjunction in best {
        let spelt = conjunction.spell(view, members);
        by_rule
            .entry(conjunction.statement)
            .or_default()
            .push(spelt);
    }

    let external = |(statement, conjunctions)| External {
        source: view.program.location(statement),
        rule: view.program.text(statement, view.terms).into(),
        conjunctions,
    };
    by_rule.into_iter().map(external).collect()
}

impl Unspelt {
    fn spell(&self, view: &View<'_>, members: &Members) -> Outside {
        let body = match &self.instance {
            Some(instance) => speller(view, instance.clause, &instance.frame).body(),
            None => String::new(),
        };
        Outside {
            head: show(view, members, self.head),
            body,
            value: self.value,
        }
    }
}

fn compare(view: &View<'_>, members: &Members, one: Node, other: Node) -> Ordering {
    let predicates = &view.program.predicates;
    predicates.compare_literals(members.parts(one), members.parts(other), view.terms)
}

fn show(view: &View<'_>, members: &Members, member: Node) -> String {
    let (signed, arguments) = members.parts(member);
    view.program.predicates.show(signed, arguments, view.terms)
}
