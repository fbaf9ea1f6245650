//! Spells out the steps of an argument. Each is spelt by itself, from its inference and the model.

use super::branches::other_branches;
use super::describe::{described_item, item_name};
use super::spelling::Spelling;
use super::step::{
    AggregateReading, Condition, Derivations, NamedElement, Reading, Rest, Settled, Step, StepKind,
};
use crate::engine::Entry;
use crate::error::Result;
use crate::explain::argument::{
    Application, GroundItem, Inference, Name, Progress, StepId, Subject, Tally,
};
use crate::explain::bindings::Bindings;
use crate::explain::inquiry::count_derivations;
use crate::explain::instance::speller;
use crate::explain::proof::{Assumption, Origin};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{ClauseId, Form, Item};
use crate::program::predicate::{Literal, Role};
use crate::words::joined;

/// Other branches are looked into for this many steps at each end of a long proof.
const DETAILED_STEPS: usize = 1000;

impl Spelling<'_, '_> {
    /// In the order of their numbers.
    pub fn steps(&mut self) -> Result<Vec<Step>> {
        let mut steps = Vec::with_capacity(self.order.steps.len());
        for &id in &self.order.steps {
            self.view.budget.check()?;
            steps.push(self.step(id)?);
        }
        self.add_other_branches(&mut steps)?;
        Ok(steps)
    }

    /// Says of the propagated `steps` why no other branch of their rule rescues the head.
    fn add_other_branches(&mut self, steps: &mut [Step]) -> Result<()> {
        let mut propagated = Vec::new();
        for (step, &id) in steps.iter_mut().zip(&self.order.steps) {
            if let Inference::Propagated(application) = self.argument.inference(id) {
                propagated.push((step, application));
            }
        }
        let middle = DETAILED_STEPS..propagated.len().saturating_sub(DETAILED_STEPS);

        for (position, (step, application)) in propagated.into_iter().enumerate() {
            if middle.contains(&position) {
                continue;
            }
            let branches =
                other_branches(self.view, application.instance.clause, application.head)?;
            if !branches.is_empty() {
                step.detail_mut().other_branches = branches;
            }
        }
        Ok(())
    }

    fn step(&mut self, id: StepId) -> Result<Step> {
        let argument = self.argument;
        let mut step = match argument.inference(id) {
            Inference::Fact { entry, statement } => self.fact(*entry, *statement),
            Inference::Rule(application) => self.derived(application),
            Inference::Clash(atom) => self.clash(*atom)?,
            Inference::Refuted(entry) => self.about(StepKind::Refuted, *entry),
            Inference::Propagated(application) => self.propagated(application),
            Inference::Hypothesis(literal) => self.hypothesis(literal),
            Inference::Inspection(at) => self.inspection(at),
            Inference::Aggregate(tally) => self.aggregate(tally),
        };

        let premises = argument.premises(id).iter();
        step.premises = premises.map(|&one| self.order.place_of_step(one)).collect();
        if let Some(opening) = argument.opening(id) {
            let detail = step.detail_mut();
            detail.because = opening
                .reasons
                .iter()
                .map(|&one| self.reason(one))
                .collect();
            detail.missing = opening
                .missing
                .iter()
                .map(|one| self.blocker(one))
                .collect();
        }
        if let Some(rest) = self.rest(id) {
            step.detail_mut().rest = Some(rest);
        }
        Ok(step)
    }

    fn rest(&self, id: StepId) -> Option<Rest> {
        let skipped = match (self.argument.progress(id), self.argument.inference(id)) {
            (Progress::Skipped { steps, .. }, _) => Some(*steps),
            (Progress::Pending(_), _) => None,
            (_, Inference::Aggregate(tally)) if tally.is_abridged => None,
            (Progress::Expanded { .. }, _) => return None,
        };
        let subject = Subject::Claim(self.argument.claim(id).clone());
        Some(Rest { subject, skipped })
    }

    fn clash(&mut self, atom: Entry) -> Result<Step> {
        let negation = self.view.side(atom, atom.signed.complement());
        let mut step = self.about(StepKind::Clash, atom);
        step.detail_mut().derivations = Some(Derivations {
            positive: count_derivations(self.view, atom, Derivations::MOST)?,
            negative: count_derivations(self.view, negation, Derivations::MOST)?,
        });
        Ok(step)
    }

    /// A step about a literal of the model.
    fn about(&self, kind: StepKind, entry: Entry) -> Step {
        let view = &*self.view;
        let mut step = Step::new(kind, view.show_entry(entry), view.entry_value(entry));
        if let Some(sentence) = self.sentence(entry.signed, view.arguments(entry)) {
            step.detail_mut().sentence = Some(sentence);
        }
        step
    }

    fn fact(&mut self, entry: Entry, statement: StatementId) -> Step {
        let mut step = self.about(StepKind::Fact, entry);
        step.source = Some(self.view.program.location(statement));
        step
    }

    fn derived(&mut self, application: &Application) -> Step {
        let kind = match self.view.program.clause(application.instance.clause).form {
            Form::Fact => StepKind::Fact,
            Form::Constraint | Form::Bounds => StepKind::Violation,
            _ => StepKind::Rule,
        };
        self.by_rule(kind, application)
    }

    fn propagated(&mut self, application: &Application) -> Step {
        let mut step = self.by_rule(StepKind::Propagated, application);
        let view = &*self.view;
        let head = application.head;
        step.retracted = Some(view.in_first_round(head));

        let rule = view.program.clause(application.instance.clause).statement;
        if let Some(statement) = view.deriving_statement(head)
            && statement != rule
        {
            step.detail_mut().derived_by = Some(view.program.location(statement));
        }

        let complement = view.side(head, head.signed.complement());
        if let Some(statement) = view.deriving_statement(complement) {
            step.detail_mut().opposed_by = Some(view.program.location(statement));
        }
        step
    }

    /// A step that applies a rule.
    fn by_rule(&mut self, kind: StepKind, application: &Application) -> Step {
        let view = &*self.view;
        let speller = speller(
            view,
            application.instance.clause,
            &application.instance.frame,
        );
        let clause = speller.clause;

        let mut step = self.about(kind, application.head);
        step.source = Some(view.program.location(clause.statement));
        step.rule = Some(self.texts.get(view, clause.statement));
        step.bindings = Bindings::of_instance(&speller);

        // The comparisons of a helper are a reduction's, and not the user's.
        if clause.form == Form::Helper {
            return step;
        }
        for item in &clause.items {
            if matches!(item, Item::Compare { .. } | Item::Truth(_))
                || speller.is_outermost_call(item)
            {
                step.detail_mut().conditions.push(Condition {
                    text: speller.item(item),
                    is_inconsistent: matches!(item, Item::Truth(Value::Inconsistent)),
                });
            }
        }
        step
    }

    fn hypothesis(&mut self, under_not: &Literal) -> Step {
        let view = &*self.view;
        let assumption = Assumption::on(view, under_not);
        let literal = &assumption.literal;
        let kind = if assumption.is_choice {
            StepKind::Choice
        } else {
            StepKind::Hypothesis
        };
        let pin = match assumption.origin {
            Origin::Pinned(statement) => statement,
            Origin::Guessed | Origin::Forced => None,
        };

        let mut step = Step::new(kind, view.show(literal), view.value(literal));
        step.assumed = Some(Value::classical(assumption.assumed));
        step.source = pin.map(|pin| view.program.location(pin));
        step.detail_mut().sentence = self.sentence(literal.signed, &literal.arguments);
        step.detail_mut().settled = Some(Settled {
            origin: assumption.origin,
            pinned_as: pin.and_then(|pin| self.pinned_pattern(pin)),
            is_shift: view.program.predicates[literal.signed].role == Role::Other,
        });
        step
    }

    /// The literal of a `#hyp`, which may have variables.
    fn pinned_pattern(&self, pin: StatementId) -> Option<String> {
        let (atom, _) = self.view.program.hypothesis(pin, self.view.terms)?;
        Some(atom)
    }

    fn inspection(&self, at: &GroundItem) -> Step {
        let view = &*self.view;
        let literal = at.inspected(view.program);
        let speller = speller(view, at.clause, &at.frame);
        let item = at.item(view.program);
        let item =
            described_item(self.voice, view, &speller, item).unwrap_or_else(|| speller.item(item));

        let mut step = Step::new(
            StepKind::Inspection,
            view.show(&literal),
            view.value(&literal),
        );
        step.detail_mut().reading = Some(Reading::Inspection(item));
        step.detail_mut().sentence = self.sentence(literal.signed, &literal.arguments);
        step
    }

    fn aggregate(&self, tally: &Tally) -> Step {
        let view = &*self.view;
        let at = &tally.at;
        let aggregate = at.aggregate(view.program);
        let reading = AggregateReading {
            function: aggregate.function,
            written: aggregate.written,
            extent: tally.extent,
            sure: view.terms.show(tally.totals.sure),
            all: view.terms.show(tally.totals.all),
            elements: tally.elements.map(|element| NamedElement {
                name: self.element_name(at.clause, &element.name),
                value: element.value,
                instances: element.instances,
            }),
            unchosen: tally.unchosen.map(|literal| self.name(literal)),
        };

        let subject = speller(view, at.clause, &at.frame).aggregate(aggregate);
        let mut step = Step::new(StepKind::Aggregate, subject, tally.value);
        step.bindings = self.outer_bindings(at);
        step.detail_mut().reading = Some(Reading::Aggregate(Box::new(reading)));
        step
    }

    /// The literal, or its description in quotes.
    fn name(&self, literal: &Literal) -> String {
        match self.sentence(literal.signed, &literal.arguments) {
            Some(sentence) => format!("“{sentence}”"),
            None => self.view.show(literal),
        }
    }

    /// The variables that an aggregate shares with its rule.
    fn outer_bindings(&self, at: &GroundItem) -> Bindings {
        let view = &*self.view;
        let item = at.item(view.program);
        let variables = view.program.clause(at.clause).variables();
        variables
            .filter(|&(_, slot)| item.slots().any(|used| used == slot))
            .map(|(name, slot)| (name.clone(), view.terms.show(at.frame[slot])))
            .collect()
    }

    fn element_name(&self, clause: ClauseId, name: &Name) -> String {
        let show = |&term| self.view.terms.show(term);
        match name {
            Name::Term(term) => show(term),
            Name::Tuple(terms) => format!("({})", joined(terms.iter().map(show), ",")),
            Name::Demand { item, frame } => {
                let speller = speller(self.view, clause, frame);
                let lacking = speller.lacking_value(item);
                lacking.unwrap_or_else(|| item_name(self.view, &speller, item))
            }
        }
    }
}
