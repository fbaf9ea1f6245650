//! Unknown literals and their blocked rules, spelt out.

use std::sync::Arc;

use serde::Serialize;

use crate::error::Location;
use crate::explain::argument::UnknownId;
use crate::explain::bindings::Bindings;

/// A rule that could conclude an unknown atom, and what blocks it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Blocked {
    /// Where the rule stands.
    pub source: Location,
    /// Items that fail, at least one from each conjunction. With variables, those of the nearest misses.
    pub by: Vec<String>,
    pub(crate) rule: Arc<str>,
    /// One for each of `by`.
    #[serde(skip)]
    pub(crate) blockers: Vec<Blocker>,
}

#[derive(Clone, Debug)]
pub(crate) struct Blocker {
    /// The instance that the item fails in.
    pub bindings: Bindings,
    pub link: Link,
}

/// Why an item fails. A step is a position in the explanation's evidence.
#[derive(Clone, Debug)]
pub(crate) enum Link {
    /// Its literal is unknown too.
    Unknown(UnknownId),
    /// It is a literal, and this step proves the complement.
    Opposed(usize),
    /// This step shows that it fails.
    Shown(usize),
    /// Nothing matches it. These literals nearly do.
    Unmatched { nearest: Vec<String> },
    /// Its predicate is defined nowhere. This is the signature of a similar one.
    Undefined { similar: String },
    /// It fails on its face.
    Evident,
}

/// An unknown literal that an explanation mentions.
#[derive(Clone, Debug)]
pub(crate) struct Unknown {
    pub literal: String,
    /// The literal in the words of its `#describe`.
    pub sentence: Option<String>,
    /// The rules that could conclude it, or `None` if it was not followed.
    pub blocked: Option<Vec<Blocked>>,
    /// The literal or signature that it may be a slip for.
    pub meant: Option<String>,
}

impl Unknown {
    /// The rules that are shown to be blocked.
    pub fn rules(&self) -> &[Blocked] {
        self.blocked.as_deref().unwrap_or_default()
    }
}
