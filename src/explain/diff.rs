//! The atoms whose values differ between a model and the one that it displaced.

use serde::Serialize;

use super::explanation::sentence;
use super::listing::first_in_order;
use super::shortlist::Shortlist;
use crate::engine::{Changed, Displaced, View};
use crate::explain::ontology;
use crate::logic::Value;
use crate::program::predicate::{Literal, Role, Signed};
use crate::program::spell::distinct_name;
use crate::typed::{Atom, export_literals};

/// An atom that changed its value. For an instance of a constraint, t means violated.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// The atom.
    pub atom: String,
    /// The atom in the words of a `#describe`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence: Option<String>,
    /// Its old value.
    pub before: Value,
    /// Its new value.
    pub after: Value,
    #[serde(rename = "constraint", skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_constraint: bool,
    /// Whether its sentence is the OWL library's, and says all that the atom does.
    #[serde(skip)]
    pub(crate) is_of_ontology: bool,
    #[serde(skip)]
    typed: Option<Atom>,
}

impl Difference {
    /// The atom as a value that can be taken apart. An instance of a constraint has none.
    pub fn atom(&self) -> Option<&Atom> {
        self.typed.as_ref()
    }
}

/// Which of two models comes first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    /// From the one that is displaced to that of the view.
    Forward,
    Back,
}

/// The first `most` differences other than on `except`. Changes to and from inconsistent come first.
pub(crate) fn differences(
    view: &View<'_>,
    displaced: &Displaced,
    direction: Direction,
    except: &[Literal],
    most: usize,
) -> Shortlist<Difference> {
    let predicates = &view.program.predicates;
    let is_reported = |signed: Signed| {
        matches!(predicates[signed].role, Role::Visible | Role::Violation(..))
            && !view.program.is_internal(signed)
    };
    let mut changes = view.changes(displaced, is_reported);
    changes.retain(|change| !except.iter().any(|literal| is_about(change, literal)));
    if direction == Direction::Back {
        for change in &mut changes {
            std::mem::swap(&mut change.before, &mut change.after);
        }
    }

    let total = changes.len();
    let first = first_in_order(changes, most, |one, other| {
        urgency(one).cmp(&urgency(other)).then_with(|| {
            predicates.compare_literals(
                (one.signed, one.arguments),
                (other.signed, other.arguments),
                view.terms,
            )
        })
    });

    let literals = first
        .iter()
        .map(|change| Some(Literal::new(change.signed, change.arguments)));
    let atoms = export_literals(predicates, view.terms, literals);
    let first = first
        .iter()
        .zip(atoms)
        .map(|(change, atom)| difference(view, change, atom));
    Shortlist {
        first: first.collect(),
        total,
    }
}

fn is_about(change: &Changed<'_>, literal: &Literal) -> bool {
    change.signed == literal.signed.positive() && *change.arguments == *literal.arguments
}

/// What a reader most needs to hear of comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    Spoilt,
    Recovered,
    Other,
}

fn urgency(change: &Changed<'_>) -> Urgency {
    match (change.before, change.after) {
        (_, Value::Inconsistent) => Urgency::Spoilt,
        (Value::Inconsistent, _) => Urgency::Recovered,
        _ => Urgency::Other,
    }
}

fn difference(view: &View<'_>, change: &Changed<'_>, typed: Option<Atom>) -> Difference {
    let program = view.program;
    let role = &program.predicates[change.signed].role;
    Difference {
        atom: distinct_name(program, change.signed, change.arguments, view.terms),
        sentence: sentence(view, change.signed, change.arguments),
        before: change.before,
        after: change.after,
        is_constraint: matches!(role, Role::Violation(..)),
        is_of_ontology: ontology::sentence(view, change.signed, change.arguments).is_some(),
        typed,
    }
}
