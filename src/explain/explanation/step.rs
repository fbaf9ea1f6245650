//! The steps of a proof, spelt out.

use std::sync::{Arc, LazyLock};

use serde::Serialize;

use super::absence::{Blocker, Reason};
use crate::error::{Location, SourceSpan};
use crate::explain::argument::{Extent, Subject};
use crate::explain::bindings::Bindings;
use crate::explain::ontology::Axiom;
use crate::explain::proof::Origin;
use crate::explain::shortlist::Shortlist;
use crate::logic::Value;
use crate::program::clause::Written;
use crate::syntax::ast::Function;
use crate::typed::Atom;

/// What a [`Step`] claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum StepKind {
    /// The literal is a fact.
    Fact,
    /// A rule derives the literal from the premises.
    Rule,
    /// `not literal` has this hypothesis. One that is forced has [`Step::reasons`].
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
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What it claims.
    pub kind: StepKind,
    /// What it is about.
    pub literal: String,
    /// The final value of that.
    pub value: Value,
    /// The numbers of earlier steps.
    pub premises: Vec<usize>,
    /// Where its fact, rule or pinned hypothesis stands.
    pub source: Option<Location>,
    /// For a hypothesis, the value assumed for `not literal`.
    pub assumed: Option<Value>,
    /// For a propagated literal, whether the first round derived it.
    pub retracted: Option<bool>,
    /// The text of the rule that it applies.
    pub(crate) rule: Option<Arc<str>>,
    pub(crate) bindings: Bindings,
    pub(super) atom: Option<Atom>,
    pub(super) span: Option<Arc<SourceSpan>>,
    detail: Option<Box<Detail>>,
}

/// What only a few steps have.
#[derive(Clone, Debug, Default)]
pub(crate) struct Detail {
    /// The premises that are no literals.
    pub conditions: Vec<Condition>,
    /// For a propagated literal, why the rest of the rule does not make it true.
    pub other_branches: Vec<Branch>,
    /// The rule that derived a retracted literal, if it is another one.
    pub derived_by: Option<Location>,
    /// What derives the complement of a propagated literal, if anything does.
    pub opposed_by: Option<Location>,
    /// The literal in the words of its `#describe`.
    pub sentence: Option<String>,
    pub reading: Option<Reading>,
    /// For a hypothesis or a choice, how it was settled.
    pub settled: Option<Settled>,
    /// What lies behind a hypothesis, an inspection or an aggregate, beyond its premises.
    pub because: Vec<Reason>,
    /// What keeps an aggregate from having more elements.
    pub missing: Vec<Blocker>,
    /// For a clash, in how many ways each side is derived.
    pub derivations: Option<Derivations>,
    /// What has not been gone into. A step of a whole proof lacks at most some elements.
    pub rest: Option<Rest>,
    pub part: Part,
}

/// What a step is in a proof that is shown as the axioms of an ontology.
#[derive(Clone, Debug, Default)]
pub(crate) enum Part {
    /// It has nothing to do with ontologies, or every step is to be shown.
    #[default]
    Plain,
    Axiom(Axiom),
    /// A step of the library's. Below another such, its premises are shown in its place.
    Inference,
    /// One that is worth a line of its own.
    Milestone,
    /// One that rests on bookkeeping alone.
    Presumption,
    /// It is no reason for anything, and what it rests on is not shown.
    Bookkeeping,
}

impl Part {
    pub fn is_of_library(&self) -> bool {
        !matches!(self, Part::Plain | Part::Axiom(_))
    }
}

/// The facts and rule instances for the two sides of a clash.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Derivations {
    pub positive: usize,
    pub negative: usize,
}

impl Derivations {
    /// Counting stops here.
    pub const MOST: usize = 1000;
}

/// What an explanation leaves out below a step.
#[derive(Clone, Debug)]
pub(crate) struct Rest {
    /// What to ask, to go on from here.
    pub subject: Subject,
    /// If its one premise is the far end of a chain, the number of steps in between.
    pub skipped: Option<usize>,
}

/// A comparison or a truth constant in a body.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub text: String,
    /// Whether it is `#incons`. Any other is true.
    pub is_inconsistent: bool,
}

/// Why a conjunction does not rescue an inconsistent head. A true one would, as t outranks i.
#[derive(Clone, Debug)]
pub(crate) enum Branch {
    /// The conjunction that spoils the head has further instances, all of them inconsistent.
    OtherInstances,
    /// `item` is inconsistent as well.
    Spoilt { body: String, item: String },
    /// `item` is inconsistent because it was derived from the head.
    Circular { body: String, item: String },
    /// `item` does not hold.
    Blocked { body: String, item: String },
    /// So many further conjunctions were not looked into.
    Remaining(usize),
}

/// What an inspection asks, or what an aggregate comes to.
#[derive(Clone, Debug)]
pub(crate) enum Reading {
    /// The item, as in `p(a) in {u}`.
    Inspection(String),
    Aggregate(Box<AggregateReading>),
}

#[derive(Clone, Debug)]
pub(crate) struct AggregateReading {
    pub function: Function,
    pub written: Written,
    pub extent: Extent,
    /// The total of the true elements.
    pub sure: String,
    /// The total of those that are true or inconsistent.
    pub all: String,
    /// For a conditional literal, the instances that it lacks.
    pub elements: Shortlist<NamedElement>,
    /// The atoms that would be elements, had a choice rule taken them.
    pub unchosen: Shortlist<String>,
}

impl AggregateReading {
    /// Those of the first elements whose tuple several instances have.
    pub fn repeats(&self) -> impl Iterator<Item = &NamedElement> {
        let elements = self.elements.first.iter();
        elements.filter(|element| element.instances > 1)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct NamedElement {
    pub name: String,
    /// True or inconsistent.
    pub value: Value,
    /// How many instances have its tuple.
    pub instances: usize,
}

/// How a hypothesis was settled.
#[derive(Clone, Debug)]
pub(crate) struct Settled {
    pub origin: Origin,
    /// The literal or pattern of the `#hyp` that pins it.
    pub pinned_as: Option<String>,
    /// Whether it only says that no other atom of a disjunctive head holds.
    pub is_shift: bool,
}

impl Settled {
    pub fn is_pinned(&self) -> bool {
        matches!(self.origin, Origin::Pinned(_))
    }
}

impl Step {
    /// [`Step::literal`] as a value that can be taken apart, with its sign. A step about an
    /// aggregate, a constraint or another construct that is no literal has none.
    pub fn atom(&self) -> Option<&Atom> {
        self.atom.as_ref()
    }

    /// The whole statement at [`Step::source`], with its columns. Plain facts, rows of tables and
    /// the hypotheses that a search or a repair pinned are kept without their text, and have none.
    pub fn span(&self) -> Option<&SourceSpan> {
        self.span.as_deref()
    }

    /// Whether it is a hypothesis or a choice that the user pinned or that foursp guessed. Any other
    /// is forced by the rules.
    pub fn is_assumption(&self) -> bool {
        let settled = self.detail().settled.as_ref();
        settled.is_some_and(|settled| settled.origin != Origin::Forced)
    }

    /// What lies behind it, beyond its premises. For a forced hypothesis or an inspection, that is
    /// why the literal has its value. For an aggregate, it is what its elements need to be absent,
    /// the instances that repeat a tuple, and what keeps it from having more elements.
    pub fn reasons(&self) -> impl Iterator<Item = Reason> {
        let detail = self.detail();
        let missing = detail.missing.iter().filter_map(|one| one.link.reason());
        detail.because.iter().copied().chain(missing)
    }

    /// A step without premises, rule or detail.
    pub(super) fn new(kind: StepKind, literal: String, value: Value) -> Step {
        Step {
            kind,
            literal,
            value,
            premises: Vec::new(),
            source: None,
            assumed: None,
            retracted: None,
            rule: None,
            bindings: Bindings::default(),
            atom: None,
            span: None,
            detail: None,
        }
    }

    pub(crate) fn detail(&self) -> &Detail {
        static NONE: LazyLock<Detail> = LazyLock::new(Detail::default);
        self.detail.as_deref().unwrap_or(&NONE)
    }

    pub(super) fn detail_mut(&mut self) -> &mut Detail {
        self.detail.get_or_insert_default()
    }

    /// Whether it proves an inconsistency, rather than deriving a literal that ends up inconsistent.
    pub(crate) fn shows_inconsistency(&self) -> bool {
        match self.kind {
            StepKind::Clash | StepKind::Refuted | StepKind::Propagated => true,
            StepKind::Aggregate => self.value == Value::Inconsistent,
            _ => false,
        }
    }
}
