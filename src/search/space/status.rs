//! Ties the literals of the program to the nodes of the ground program.

use std::collections::BTreeMap;

use crate::engine::{Entry, Numbering, View};
use crate::explain::listing;
use crate::ground::{Node, Rounds};
use crate::logic::Value;
use crate::program::predicate::{Literal, Signed};

/// Where a literal's value comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// It is true in every model, or inconsistent in every one.
    Settled(Value),
    Open(Node),
}

impl Status {
    pub const ALWAYS_TRUE: Status = Status::Settled(Value::True);

    /// True, inconsistent, or for a literal that the model lacks, unknown.
    #[inline]
    pub fn value(self, rounds: &Rounds<'_>) -> Value {
        match self {
            Status::Settled(value) => value,
            Status::Open(node) => Value::of(rounds.holds(node), rounds.is_inconsistent(node)),
        }
    }
}

/// A weight that a model pays if it has some hidden literal.
pub struct Cost {
    pub status: Status,
    /// In units of the last of `places`, which are the same for all costs of a priority.
    pub weight: i64,
    pub places: u32,
}

/// The literals that some model of the space may have, while the space is being built.
#[derive(Clone, Copy)]
pub struct Possible<'a, 'v> {
    pub view: &'a View<'v>,
    pub numbering: &'a Numbering,
}

impl Possible<'_, '_> {
    pub fn status(self, entry: Entry) -> Status {
        match self.numbering.node(entry) {
            Some(node) => Status::Open(node),
            None => Status::Settled(self.view.entry_value(entry)),
        }
    }

    pub fn statuses(self, signed: Signed) -> impl Iterator<Item = Status> {
        let entries = self.view.entries(signed);
        entries.map(move |entry| self.status(entry))
    }

    /// The literals of `signed`, in the order in which a model lists them.
    pub fn sorted(self, signed: Signed) -> Vec<Entry> {
        listing::sorted(self.view, self.view.entries(signed), usize::MAX)
    }

    /// The literal's node, unless it is settled or impossible.
    pub fn node(self, literal: &Literal) -> Option<Node> {
        self.numbering.node(self.view.entry(literal)?)
    }

    pub fn is_visible(self, node: Node) -> bool {
        let literal = self.numbering.literal(node);
        literal.is_some_and(|literal| self.view.program.predicates.is_visible(literal.signed))
    }

    /// The costs of `#minimize` and `:~` at each priority, the highest first.
    pub fn cost_levels(self) -> Vec<Vec<Cost>> {
        let places = listing::cost_places(self.view).expect("a space checks that first");
        let mut levels: BTreeMap<i64, Vec<Cost>> = BTreeMap::new();
        for cost in listing::costs(self.view) {
            let places = places[&cost.priority];
            levels.entry(cost.priority).or_default().push(Cost {
                status: self.status(cost.entry),
                weight: cost
                    .weight
                    .in_small_units(places)
                    .expect("the places were chosen so"),
                places,
            });
        }
        levels.into_values().rev().collect()
    }
}
