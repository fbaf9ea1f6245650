//! The steps of a proof.

use std::sync::Arc;

use serde::Serialize;

use super::Bindings;
use crate::error::Location;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::predicate::Literal;

/// What a [`Step`] claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum StepKind {
    /// The literal is a fact.
    Fact,
    /// A rule derives the literal from the premises.
    Rule,
    /// `not literal` was assumed.
    Hypothesis,
    /// The literal has this final value.
    Inspection,
    /// Both sides of the atom are derived.
    Clash,
    /// The hypothesis on the literal is not borne out.
    Refuted,
    /// A rule with an inconsistent body has the literal as its head.
    Propagated,
    /// A choice rule takes the literal.
    Choice,
    /// An aggregate or a conditional literal has this value.
    Aggregate,
    /// The premises violate a constraint.
    Violation,
}

/// One step of a proof.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// What it claims.
    pub kind: StepKind,
    /// What it is about.
    pub literal: String,
    /// The final value of that.
    pub value: Value,
    /// Positions of earlier steps.
    pub premises: Vec<usize>,
    /// Where its fact, rule or pinned hypothesis stands.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Location>,
    /// For a hypothesis, the value assumed for `not literal`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assumed: Option<Value>,
    /// For a propagated literal, whether the first round derived it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub retracted: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rule: Option<Arc<str>>,
    #[serde(skip_serializing_if = "Bindings::is_empty")]
    pub(crate) bindings: Bindings,
    #[serde(skip)]
    pub(crate) statement: Option<StatementId>,
    #[serde(flatten)]
    pub(crate) detail: Option<Box<Detail>>,
}

/// What only a few steps have.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Detail {
    /// Premises that are no literals: comparisons and truth constants.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<String>,
    /// Why each other branch of the rule does not make the head true.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub other_branches: Vec<String>,
    /// The rule that derived a retracted literal, if it is another one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub derived_by: Option<Location>,
    /// What derives the complement of a propagated literal, if anything does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub opposed_by: Option<Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence: Option<String>,
    /// An inspection as written, or what an aggregate comes to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reading: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pinned: Option<bool>,
    /// The literal or pattern of the `#hyp` that pins it.
    #[serde(skip)]
    pub pinned_as: Option<String>,
    /// Literals that the step needs to be absent, and that some choice might supply.
    #[serde(skip)]
    pub absent: Vec<Literal>,
    /// The hypothesis that could be flipped: a pinned one, or a guess.
    #[serde(skip)]
    pub free: Option<(Literal, bool)>,
    #[serde(skip)]
    pub is_hidden: bool,
}

impl Step {
    pub(super) fn new(kind: StepKind, literal: String, value: Value) -> Step {
        let (premises, source, assumed, retracted, rule, bindings, statement, detail) =
            Default::default();
        Step {
            kind,
            literal,
            value,
            premises,
            source,
            assumed,
            retracted,
            rule,
            bindings,
            statement,
            detail,
        }
    }

    pub(super) fn detail_mut(&mut self) -> &mut Detail {
        self.detail.get_or_insert_default()
    }

    pub(crate) fn detail(&self) -> &Detail {
        static NONE: std::sync::LazyLock<Detail> = std::sync::LazyLock::new(Detail::default);
        self.detail.as_deref().unwrap_or(&NONE)
    }

    pub(crate) fn shows_inconsistency(&self) -> bool {
        matches!(
            self.kind,
            StepKind::Clash | StepKind::Refuted | StepKind::Propagated
        ) || (self.kind == StepKind::Aggregate && self.value == Value::Inconsistent)
    }
}
