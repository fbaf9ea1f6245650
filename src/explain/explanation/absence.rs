//! Absent literals and their blocked rules, spelt out.

use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::error::Location;
use crate::explain::argument::Sought;
use crate::explain::bindings::Bindings;
use crate::logic::Value;
use crate::typed::Atom;

/// Where an explanation goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reason {
    /// At a proof, whose last step is [`Explanation::step`](crate::Explanation::step) of this number.
    Step(usize),
    /// At this one of [`Explanation::absences`](crate::Explanation::absences).
    Absence(usize),
}

/// A literal that nothing concludes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Absence {
    /// The literal. An argument `_` stands for any term.
    pub literal: String,
    /// Unknown, or false if its complement holds.
    pub value: Value,
    /// Each rule that could conclude it. This is `None` where a long explanation was cut off.
    pub blocked: Option<Vec<Blocked>>,
    /// The literal in the words of its `#describe`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sentence: Option<String>,
    /// The literal or signature that it may be a slip for.
    #[serde(skip)]
    pub(crate) meant: Option<String>,
    /// What to ask, to go on from here.
    #[serde(skip)]
    pub(crate) sought: Sought,
    /// Whether it is the helper for a literal with `_` under `not`, whose rule the user did not write.
    #[serde(skip)]
    pub(crate) is_projection: bool,
    #[serde(skip)]
    pub(super) atom: Option<Atom>,
}

impl Absence {
    /// [`Absence::literal`] as a value that can be taken apart. One with a `_` has none.
    pub fn atom(&self) -> Option<&Atom> {
        self.atom.as_ref()
    }

    /// The rules that are shown to be blocked.
    pub(crate) fn rules(&self) -> &[Blocked] {
        self.blocked.as_deref().unwrap_or_default()
    }

    /// Whether it stands for many literals.
    pub(crate) fn is_pattern(&self) -> bool {
        self.is_projection || self.sought.arguments.contains(&None)
    }
}

/// A rule that could conclude an absent literal, and what blocks it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Blocked {
    /// Where the rule stands.
    pub source: Location,
    /// Items that fail, at least one from each conjunction. With variables, those of the nearest misses.
    pub by: Vec<String>,
    pub(crate) rule: Arc<str>,
    /// One for each of `by`.
    #[serde(rename = "because", serialize_with = "reasons_of")]
    pub(crate) blockers: Vec<Blocker>,
}

impl Blocked {
    /// For each of [`Blocked::by`], why it fails. For a comparison, that is the premise that gave it
    /// a value. There is no more to say of an item such as `#false`.
    pub fn reasons(&self) -> impl Iterator<Item = Option<Reason>> {
        self.blockers.iter().map(|blocker| blocker.link.reason())
    }
}

fn reasons_of<S: Serializer>(blockers: &[Blocker], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(blockers.iter().map(|blocker| blocker.link.reason()))
}

/// An item that fails.
#[derive(Clone, Debug)]
pub(crate) struct Blocker {
    pub item: String,
    /// The item in the words of a `#describe`.
    pub described: Option<String>,
    /// Those words alone, without any `not`.
    pub sentence: Option<String>,
    /// The instance that it fails in.
    pub bindings: Bindings,
    /// Whether further instances fail too, and are left out.
    pub is_one_of_many: bool,
    pub link: Link,
}

impl Blocker {
    pub fn name(&self) -> &str {
        self.described.as_ref().unwrap_or(&self.item)
    }
}

/// Why an item fails. The numbers are those of a [`Reason`].
#[derive(Clone, Debug)]
pub(crate) enum Link {
    /// Nothing concludes its literal either.
    Absent(usize),
    /// It is a literal, and this step proves the complement.
    Opposed(usize),
    /// This step shows that it fails.
    Shown(usize),
    /// It is a comparison, and this step proves the premise that gave it a value.
    Compared(usize),
    /// Nothing matches it. These literals nearly do.
    Unmatched { nearest: Vec<String> },
    /// Its predicate is defined nowhere. This is the signature of a similar one.
    Undefined { similar: String },
    /// It fails on its face.
    Evident,
}

impl Link {
    pub fn is_unmatched(&self) -> bool {
        matches!(self, Link::Unmatched { .. } | Link::Undefined { .. })
    }

    pub fn reason(&self) -> Option<Reason> {
        match *self {
            Link::Absent(absence) => Some(Reason::Absence(absence)),
            Link::Opposed(step) | Link::Shown(step) | Link::Compared(step) => {
                Some(Reason::Step(step))
            }
            Link::Unmatched { .. } | Link::Undefined { .. } | Link::Evident => None,
        }
    }
}
