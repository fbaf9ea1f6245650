//! The whole answer to `:why`.

use hashbrown::HashSet;

use super::absence::{Absence, Blocked, Reason};
use super::request::{Content, Request};
use super::step::{Part, Step, StepKind};
use crate::explain::loops::Loop;
use crate::explain::ontology::Axiom;
use crate::logic::Value;
use crate::program::library;
use crate::typed::Atom;

/// Why a literal has its value. It serialises to the JSON that `foursp why` prints.
///
/// A proof ends in facts and hypotheses. What lies behind a `not` is among its step's
/// [`Step::reasons`]:
///
/// ```
/// use foursp::{Reason, Session};
///
/// let mut session = Session::new();
/// session.add("parent. excluded :- not parent. eligible :- not excluded.")?;
/// let why = session.why("eligible")?;
///
/// let not_excluded = &why.steps[0];
/// assert!(!not_excluded.is_assumption());
/// let Some(Reason::Absence(number)) = not_excluded.reasons().next() else { panic!() };
///
/// let rules = why.absences()[number].blocked.as_ref().unwrap();
/// assert_eq!(rules[0].by, ["not parent"]);
/// let Some(Some(Reason::Step(number))) = rules[0].reasons().next() else { panic!() };
/// assert_eq!(why.step(number).unwrap().literal, "parent");
/// # Ok::<(), foursp::Error>(())
/// ```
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
    /// The further steps that reasons lead to. Their numbers go on from those of `steps`.
    pub(crate) evidence: Vec<Step>,
    /// For an unknown literal, the first is the literal itself.
    pub(crate) absences: Vec<Absence>,
    pub(crate) others: Option<OtherProofs>,
    /// Whether the literal stands for an instance of a constraint.
    pub(crate) is_constraint: bool,
    /// Whether other automatic hypotheses might give it another value.
    pub(crate) rests_on_guess: bool,
    /// An argument of the literal that ought to be in an ontology, and is in none.
    pub(crate) stranger: Option<String>,
    pub(crate) request: Request,
    pub(super) atom: Option<Atom>,
}

/// The derivations of a literal beside the one in its proof.
#[derive(Clone, Debug)]
pub(crate) struct OtherProofs {
    /// The number of the last step of each.
    pub steps: Vec<usize>,
    /// How many were left out because they go through the literal itself.
    pub circular: usize,
    /// Whether there are more than were looked at.
    pub has_more: bool,
}

impl Explanation {
    /// [`Explanation::literal`] as a value that can be taken apart, with its sign. An instance of a
    /// constraint has none.
    pub fn atom(&self) -> Option<&Atom> {
        self.atom.as_ref()
    }

    /// The step that a premise or a [`Reason`] means. The first ones are [`Explanation::steps`].
    pub fn step(&self, number: usize) -> Option<&Step> {
        match number.checked_sub(self.steps.len()) {
            Some(further) => self.evidence.get(further),
            None => self.steps.get(number),
        }
    }

    /// The literals that the explanation cites because nothing concludes them. Where they are
    /// very many, only the nearest are followed.
    pub fn absences(&self) -> &[Absence] {
        &self.absences
    }

    /// The facts that the explanation rests on, those below a `not` too.
    pub fn facts(&self) -> impl Iterator<Item = &Step> {
        self.all_steps().filter(|step| step.kind == StepKind::Fact)
    }

    /// In the order of their numbers.
    pub(crate) fn all_steps(&self) -> impl Iterator<Item = &Step> + Clone {
        self.steps.iter().chain(&self.evidence)
    }

    /// As [`Explanation::step`], for a number that the explanation itself gives.
    pub(crate) fn cited(&self, number: usize) -> &Step {
        self.step(number).expect("a cited step is there")
    }

    /// The node that answers the question.
    pub(crate) fn top(&self) -> Reason {
        match self.steps.len() {
            0 => Reason::Absence(0),
            count => Reason::Step(count - 1),
        }
    }

    /// The premises to show under a step. Under one of the library's, those are the nearest axioms,
    /// milestones and steps of the user's, from left to right.
    pub(crate) fn shown_premises(&self, step: &Step) -> Vec<usize> {
        let step = self.verdict(step).unwrap_or(step);
        match step.detail().part {
            Part::Plain | Part::Axiom(_) => step.premises.clone(),
            Part::Presumption | Part::Bookkeeping => Vec::new(),
            Part::Inference | Part::Milestone => {
                self.nearest(&step.premises, |part| !matches!(part, Part::Inference))
            }
        }
    }

    /// The step of the library's that says what `step` comes to: itself, or in a clash with what
    /// is merely presumed, the other side.
    pub(crate) fn verdict<'e>(&'e self, step: &'e Step) -> Option<&'e Step> {
        let is_presumed = |number| matches!(self.cited(number).detail().part, Part::Presumption);
        let verdict = match (step.kind, &step.premises[..]) {
            (StepKind::Clash, &[presumed, other]) if is_presumed(presumed) => self.cited(other),
            _ => step,
        };
        Some(verdict).filter(|verdict| verdict.detail().part.is_of_library())
    }

    /// The axioms and mappings that the proof uses, in the order of its argument.
    pub(crate) fn axioms(&self) -> Vec<(&Step, &Axiom)> {
        let is_axiom = |part: &Part| matches!(part, Part::Axiom(_));
        let mut axioms = Vec::new();
        if !self.steps.iter().any(|step| is_axiom(&step.detail().part)) {
            return axioms;
        }

        for number in self.nearest(&[self.steps.len() - 1], is_axiom) {
            let step = self.cited(number);
            if let Part::Axiom(axiom) = &step.detail().part {
                axioms.push((step, axiom));
            }
        }
        axioms
    }

    /// The first steps at or below `starts` that are wanted, depth first and each once.
    fn nearest(&self, starts: &[usize], is_wanted: fn(&Part) -> bool) -> Vec<usize> {
        let mut found = Vec::new();
        let mut seen = HashSet::new();
        let mut waiting: Vec<_> = starts.iter().rev().collect();
        while let Some(&number) = waiting.pop() {
            let step = self.cited(number);
            let part = &step.detail().part;
            if matches!(part, Part::Presumption | Part::Bookkeeping) || !seen.insert(number) {
                continue;
            }
            if is_wanted(part) {
                found.push(number);
            } else {
                waiting.extend(step.premises.iter().rev());
            }
        }
        found
    }

    /// Whether the answer is the library's, whose rules are not to be shown.
    pub(crate) fn is_about_library(&self) -> bool {
        match self.steps.last() {
            Some(last) => self.verdict(last).is_some(),
            None => self.is_left_to_library(&self.absences[0]),
        }
    }

    /// Whether only the library's rules could conclude the literal, and those are not to be shown.
    pub(crate) fn is_left_to_library(&self, absence: &Absence) -> bool {
        let rules = absence.rules();
        self.request.content != Content::Derivation
            && !rules.is_empty()
            && rules.iter().all(|rule| &*rule.source.file == library::NAME)
    }

    /// The premise through which a step's inconsistency comes.
    pub(crate) fn spoiler(&self, step: &Step) -> Option<&Step> {
        let mut premises = step.premises.iter().map(|&premise| self.cited(premise));
        premises.find(|premise| premise.shows_inconsistency())
    }
}
