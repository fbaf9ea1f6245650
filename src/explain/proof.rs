//! Proofs of true, false and inconsistent literals. A derivation cites only derivations, and a
//! cause only derivations and earlier causes, so no proof goes in a circle.

use hashbrown::HashMap;

use super::shortest::Shortest;
use super::step::{Detail, Step, StepKind};
use super::{Bindings, Explainer};
use crate::engine::{Derivation, Entry, Inconsistency};
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Form, Item};
use crate::program::predicate::{Literal, Role};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// Other branches are looked into for this many steps at each end of a long proof.
const DETAILED_STEPS: usize = 1000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Claim {
    Derived(Entry),
    /// Of the positive side.
    Inconsistent(Entry),
    Assumed(Box<Literal>),
    /// An inspection or an aggregate: the clause, the item and the frame.
    Item(Box<(ClauseId, usize, Vec<Term>)>),
}

#[derive(Default)]
pub(super) struct Proof {
    pub steps: Vec<Step>,
    numbers: HashMap<Claim, usize>,
    shortest: Shortest,
    propagated: Vec<(usize, Entry, ClauseId)>,
}

impl Explainer<'_, '_> {
    pub(super) fn prove(&mut self, literal: &Literal) -> Result<Vec<Step>> {
        let mut proof = Proof::default();
        if let Some(claim) = self.claim(literal) {
            self.extend(&mut proof, claim)?;
        }
        let count = proof.propagated.len();
        for (position, &(step, head, id)) in proof.propagated.iter().enumerate() {
            if position < DETAILED_STEPS || position + DETAILED_STEPS >= count {
                let branches = self.other_branches(id, &self.view.literal(head))?;
                if !branches.is_empty() {
                    proof.steps[step].detail_mut().other_branches = branches;
                }
            }
        }
        Ok(proof.steps)
    }

    /// What there is to prove of a literal that is not unknown.
    pub(super) fn claim(&self, literal: &Literal) -> Option<Claim> {
        let entry = self
            .view
            .entry(literal)
            .or_else(|| self.view.entry(&literal.with(literal.signed.complement())))?;
        Some(if self.view.is_inconsistent(entry) {
            self.inconsistent(entry)
        } else {
            Claim::Derived(entry)
        })
    }

    fn inconsistent(&self, entry: Entry) -> Claim {
        Claim::Inconsistent(self.view.side(entry, entry.signed.positive()))
    }

    /// Adds the steps that `goal` needs, each after its premises, and returns the position of its own.
    pub(super) fn extend(&mut self, proof: &mut Proof, goal: Claim) -> Result<usize> {
        let mut open: Vec<(Claim, Step, std::vec::IntoIter<Claim>)> = Vec::new();
        let mut wanted = Some(goal);
        loop {
            self.view.budget.check()?;
            let number = match wanted.take() {
                Some(claim) if let Some(&number) = proof.numbers.get(&claim) => number,
                Some(claim) => {
                    let (step, premises) = self.justify(&claim, &mut proof.shortest)?;
                    let mut premises = premises.into_iter();
                    wanted = premises.next();
                    open.push((claim, step, premises));
                    continue;
                }
                None => {
                    let Some((claim, step, _)) = open.pop() else {
                        return Ok(0);
                    };
                    if let Claim::Inconsistent(entry) = claim
                        && let Some(Inconsistency::Propagated { head, instance }) =
                            self.view.inconsistency(entry)
                    {
                        proof
                            .propagated
                            .push((proof.steps.len(), head, instance.clause));
                    }
                    proof.numbers.insert(claim, proof.steps.len());
                    proof.steps.push(step);
                    proof.steps.len() - 1
                }
            };
            let Some((_, step, premises)) = open.last_mut() else {
                return Ok(number);
            };
            if !step.premises.contains(&number) {
                step.premises.push(number);
            }
            wanted = premises.next();
        }
    }

    fn step(&self, kind: StepKind, entry: Entry) -> Step {
        let value = Value::of(true, self.view.is_inconsistent(entry));
        let mut step = Step::new(kind, self.view.show_entry(entry), value);
        if let Some(sentence) = self.sentence(entry.signed, self.view.arguments(entry)) {
            step.detail_mut().sentence = Some(sentence);
        }
        if !self.view.program.predicates.is_visible(entry.signed) {
            step.detail_mut().is_hidden = true;
        }
        step
    }

    fn justify(&mut self, claim: &Claim, shortest: &mut Shortest) -> Result<(Step, Vec<Claim>)> {
        match claim {
            Claim::Derived(entry) => self.derivation(*entry, shortest),
            Claim::Inconsistent(entry) => self.inconsistency(*entry),
            Claim::Assumed(literal) => Ok((self.hypothesis(literal), Vec::new())),
            Claim::Item(at) => match &self.view.program.clause(at.0).items[at.1] {
                Item::Aggregate(aggregate) => self.aggregate(at.0, at.1, aggregate, &at.2),
                item => {
                    let literal = item
                        .pattern()
                        .unwrap_or(&self.view.program.clause(at.0).head)
                        .ground(&at.2);
                    let mut step = Step::new(
                        StepKind::Inspection,
                        self.view.show(&literal),
                        self.view.value(&literal),
                    );
                    step.detail_mut().reading = Some(self.speller(at.0, &at.2, None).item(item));
                    // A proof of something true has only true steps, so an inconsistency is not gone into.
                    let premises = self
                        .claim(&literal)
                        .filter(|claim| matches!(claim, Claim::Derived(_)));
                    Ok((step, premises.into_iter().collect()))
                }
            },
        }
    }

    fn derivation(&mut self, entry: Entry, shortest: &mut Shortest) -> Result<(Step, Vec<Claim>)> {
        let (id, frame) = match self
            .view
            .derivation(entry)
            .expect("the first round derives it")
        {
            Derivation::Fact(statement) => {
                return Ok((
                    Step {
                        source: Some(self.location(statement)),
                        statement: Some(statement),
                        ..self.step(StepKind::Fact, entry)
                    },
                    Vec::new(),
                ));
            }
            Derivation::Rule(instance) => shortest
                .instance(self.view, entry)?
                .unwrap_or((instance.clause, instance.frame)),
        };
        let kind = match self.view.program.clause(id).form {
            Form::Fact => StepKind::Fact,
            Form::Constraint | Form::Bounds => StepKind::Violation,
            _ => StepKind::Rule,
        };
        Ok(self.by_rule(self.step(kind, entry), id, frame, None))
    }

    fn inconsistency(&mut self, atom: Entry) -> Result<(Step, Vec<Claim>)> {
        let Some(cause) = self.view.inconsistency(atom) else {
            return self.derivation(atom, &mut Shortest::default());
        };
        let negation = self.view.side(atom, atom.signed.complement());
        Ok(match cause {
            Inconsistency::Clash => (
                self.step(StepKind::Clash, atom),
                vec![Claim::Derived(atom), Claim::Derived(negation)],
            ),
            Inconsistency::Refuted(entry) => {
                let derived = self
                    .view
                    .in_first_round(entry)
                    .then_some(Claim::Derived(entry));
                (
                    self.step(StepKind::Refuted, entry),
                    [Claim::Assumed(Box::new(self.view.literal(entry)))]
                        .into_iter()
                        .chain(derived)
                        .collect(),
                )
            }
            Inconsistency::Propagated { head, instance } => {
                let id = instance.clause;
                let clause = self.view.program.clause(id);
                let mut step = Step {
                    retracted: Some(self.view.in_first_round(head)),
                    ..self.step(StepKind::Propagated, head)
                };
                if let Some(statement) = self
                    .view
                    .deriving_statement(head)
                    .filter(|&statement| statement != clause.statement)
                {
                    step.detail_mut().derived_by = Some(self.location(statement));
                }
                if let Some(statement) =
                    self.view
                        .deriving_statement(if head == atom { negation } else { atom })
                {
                    step.detail_mut().opposed_by = Some(self.location(statement));
                }
                self.by_rule(step, id, instance.frame, Some(head))
            }
        })
    }

    /// Completes a step that applies a rule. With a `cause`, premises that were inconsistent
    /// before it are cited as that, and the others by their derivations.
    fn by_rule(
        &mut self,
        mut step: Step,
        id: ClauseId,
        frame: Vec<Term>,
        cause: Option<Entry>,
    ) -> (Step, Vec<Claim>) {
        let clause = self.view.program.clause(id);
        (step.source, step.statement) = (
            Some(self.location(clause.statement)),
            Some(clause.statement),
        );
        step.rule = Some(self.rule_text(clause.statement));
        step.bindings = Bindings(self.speller(id, &frame, None).bindings());
        let mut premises = Vec::new();
        for (position, item) in clause.items.iter().enumerate() {
            match item {
                Item::Literal(sign, pattern) => {
                    let entry = self.view.entry_of(pattern, &frame);
                    let earlier = |entry: &Entry| {
                        cause.is_some_and(|head| self.view.is_spoilt_before(*entry, head))
                    };
                    premises.extend(match entry.filter(earlier) {
                        Some(entry) => Some(self.inconsistent(entry)),
                        None if *sign == Sign::Plain => entry.map(Claim::Derived),
                        None => Some(Claim::Assumed(Box::new(pattern.ground(&frame)))),
                    });
                }
                Item::Inspect(..) | Item::Aggregate(_) => {
                    premises.push(Claim::Item(Box::new((id, position, frame.clone()))))
                }
                Item::Compare { .. } | Item::Truth(_) if clause.form != Form::Helper => step
                    .detail_mut()
                    .conditions
                    .push(self.speller(id, &frame, None).item(item)),
                _ => {}
            }
        }
        (step, premises)
    }

    fn hypothesis(&self, literal: &Literal) -> Step {
        let assumed = self.view.assumed(literal);
        // Users see and pin the choice of `a`, not its hidden rival.
        let (kind, subject, subject_assumed) =
            match self.view.program.predicates[literal.signed].role {
                Role::Skip(chosen) => (StepKind::Choice, literal.with(chosen), !assumed),
                _ => (StepKind::Hypothesis, literal.clone(), assumed),
            };
        let pin = self.view.schedule.pin(&subject);
        let mut step = Step::new(kind, self.view.show(&subject), self.view.value(&subject));
        step.assumed = Some(Value::classical(subject_assumed));
        step.source = pin
            .and_then(|pin| pin.statement)
            .map(|statement| self.location(statement));
        *step.detail_mut() = Detail {
            pinned: Some(pin.is_some()),
            pinned_as: pin.and_then(|pin| {
                let (atom, _) = self
                    .view
                    .program
                    .hypothesis(pin.statement?, self.view.terms)?;
                Some(atom)
            }),
            absent: (kind == StepKind::Hypothesis && assumed)
                .then(|| literal.clone())
                .into_iter()
                .collect(),
            sentence: self.sentence(subject.signed, &subject.arguments),
            is_hidden: matches!(
                self.view.program.predicates[subject.signed].role,
                Role::Other
            ),
            free: (pin.is_some() || self.view.is_guess(literal))
                .then_some((subject, subject_assumed)),
            ..Detail::default()
        };
        step
    }
}
