//! The whole answer to `:why`.

use super::spell_steps::{add_other_branches, spell_steps};
use super::spell_unknowns::spell_unknowns;
use super::step::Step;
use super::typed::add_typed_parts;
use super::unknown::{Blocked, Unknown};
use crate::engine::View;
use crate::error::Result;
use crate::explain::audience::Audience;
use crate::explain::instance::RuleTexts;
use crate::explain::loops::{Loop, loop_of};
use crate::explain::proof::prove;
use crate::explain::why_not::why_not;
use crate::logic::Value;
use crate::program::predicate::{Literal, Role};
use crate::typed::{Atom, export_literals};

/// Why a literal has its value. It serialises to the JSON that `foursp why` prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The literal asked about.
    pub literal: String,
    /// Its value.
    pub value: Value,
    /// The loop that it lies on, if any.
    pub on_loop: Option<Loop>,
    /// For an unknown literal, each rule that could conclude it or its complement.
    pub blocked: Vec<Blocked>,
    /// For any other, the proof. The last step is the answer, and every other step is used.
    pub steps: Vec<Step>,
    /// For an unknown literal: itself, then the unknown literals that block it.
    pub(crate) unknowns: Vec<Unknown>,
    /// The proofs that `unknowns` cite.
    pub(crate) evidence: Vec<Step>,
    /// Whether the literal stands for an instance of a constraint.
    pub(crate) is_constraint: bool,
    /// Whether other automatic hypotheses might give it another value.
    pub(crate) rests_on_guess: bool,
    atom: Option<Atom>,
}

impl Explanation {
    /// [`Explanation::literal`] as a value that can be taken apart, with its sign. An instance of a
    /// constraint has none.
    pub fn atom(&self) -> Option<&Atom> {
        self.atom.as_ref()
    }

    /// The steps that the answer cites, whether as its proof or against its blockers.
    pub(crate) fn cited_steps(&self) -> &[Step] {
        match self.value {
            Value::Unknown => &self.evidence,
            _ => &self.steps,
        }
    }
}

pub fn explain(view: &mut View<'_>, literal: &Literal, audience: Audience) -> Result<Explanation> {
    let value = view.value(literal);
    let mut texts = RuleTexts::default();

    let mut steps = Vec::new();
    let mut unknowns = Vec::new();
    let mut evidence = Vec::new();
    if value == Value::Unknown {
        let argument = why_not(view, literal)?;
        unknowns = spell_unknowns(view, &argument, &mut texts)?;
        evidence = spell_steps(view, &argument, &mut texts)?;
    } else {
        let argument = prove(view, literal)?;
        steps = spell_steps(view, &argument, &mut texts)?;
        add_other_branches(view, &argument, &mut steps)?;
        if audience == Audience::Library {
            add_typed_parts(view, &argument, &mut steps)?;
        }
    }

    let atom = match audience {
        Audience::Library => export_literals(
            &view.program.predicates,
            view.terms,
            [Some(literal.clone())],
        )
        .remove(0),
        Audience::Console => None,
    };

    let blocked = unknowns.first().map(|question| question.rules().to_vec());
    let role = &view.program.predicates[literal.signed].role;
    Ok(Explanation {
        literal: view.show(literal),
        value,
        on_loop: loop_of(view, literal)?,
        blocked: blocked.unwrap_or_default(),
        steps,
        unknowns,
        evidence,
        is_constraint: matches!(role, Role::Violation(..)),
        rests_on_guess: view.rests_on_guess(literal.signed),
        atom,
    })
}
