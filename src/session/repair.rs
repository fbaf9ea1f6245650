//! Finding repairs, and making one.

use std::time::Duration;

use super::history::{Deed, Subject};
use super::state::Session;
use crate::error::{Diagnostic, Result};
use crate::explain::repair::{self, Action, Goal, Repair, Repairs, Task};
use crate::logic::Value;
use crate::program::load::{Loader, Text};
use crate::program::predicate::Literal;
use crate::program::question::locate;
use crate::program::source::{GroundPin, Origin};
use crate::render::repair_command;
use crate::syntax::ast::Sign;
use crate::syntax::{Dialect, Fault, Span, parse};

/// What messages call the facts and hypotheses that a repair adds.
const REPAIR: &str = "<repair>";

impl Session {
    /// Searches for at most `time` for minimal changes that meet a goal. [`Session::repair`] makes one.
    ///
    /// The goal is a literal to make consistent, the number of a conflict to resolve, or a literal
    /// with the value that it is to have, as in `eligible(ben) = t`, `f` or `u`. Only for a value
    /// are facts added.
    pub fn repairs(&mut self, literal: &str, time: Duration) -> Result<Repairs> {
        let goal = self.goal(literal)?;
        let suspects = self.suspects()?;
        let task = Task {
            goal: &goal,
            suspects: &suspects,
            wording: repair_command,
        };

        let mut found = repair::search(&mut self.workspace()?, task, time)?;
        for repair in &mut found.repairs {
            repair.revision = self.history.state();
        }
        Ok(found)
    }

    fn goal(&mut self, text: &str) -> Result<Goal> {
        // A sign that stands in a string or among arguments has a quote or a bracket after it.
        let equation = text.rsplit_once('=');
        let Some((subject, word)) = equation.filter(|(_, word)| !word.contains(['"', ')'])) else {
            let literal = self.target(text)?;
            let wanted = None;
            return Ok(Goal { literal, wanted });
        };

        let refusal =
            |span, message: &str, hint: &str| locate(text)(Fault::new(span, message).hint(hint));
        let wanted = Value::parse(word.trim().trim_end_matches('.'));
        if matches!(wanted, None | Some(Value::Inconsistent)) {
            let span = Span::new(subject.len(), text.len());
            let hint = "write it as in `eligible(ben) = t`";
            return Err(refusal(span, "the value to aim at is t, f or u", hint));
        }

        let whole = Span::new(0, subject.trim_end().len());
        if is_under_not(subject) {
            let hint = "say which value the literal itself is to have";
            return Err(refusal(whole, "a goal has no `not`", hint));
        }
        let goal = Goal {
            literal: self.target(subject)?,
            wanted,
        };
        if goal.is_constraint(&self.workspace()?.view()) {
            let hint = "give its number alone, and it will be satisfied";
            return Err(refusal(whole, "a constraint has no value", hint));
        }
        Ok(goal)
    }

    /// Makes the changes of a repair, as one edit. The program must be as it was when
    /// [`Session::repairs`] found it.
    pub fn repair(&mut self, repair: &Repair) -> Result<()> {
        if repair.revision != self.history.state() {
            let error = Diagnostic::new("the program has changed since this repair was found");
            return Err(error.hint("search for repairs again").into());
        }

        let mut dropped = Vec::new();
        let mut facts = Vec::new();
        let mut pins = Vec::new();
        for change in &repair.changes {
            match &change.action {
                Action::Drop(statement) => dropped.push(*statement),
                Action::Add(fact) => facts.push(fact),
                Action::Pin(literal, assumed) => {
                    dropped.extend(self.pins_meaning_literal(literal));
                    pins.push(GroundPin {
                        literal: literal.clone(),
                        assumed: *assumed,
                    });
                }
            }
        }
        if pins.is_empty() && facts.is_empty() {
            self.drop_statements(dropped)?;
            return Ok(());
        }

        let text = self.text_of_facts(&facts);
        let add = |loader: &mut Loader<'_>| {
            if !pins.is_empty() {
                loader.add_pins(REPAIR, Origin::Text, pins);
            }
            loader.add_text(text)
        };
        self.change(self.program.dropping(dropped), add, |program, sources| {
            Some(match (&repair.changes[..], sources) {
                ([_], &[only]) => Deed::Adding(Subject::of(program.source(only).ids().iter())),
                _ => Deed::Repairing,
            })
        })?;
        Ok(())
    }

    fn text_of_facts(&self, facts: &[&Literal]) -> Text {
        let mut text = String::new();
        for fact in facts {
            let predicates = &self.program.predicates;
            text += &predicates.source(fact.signed, &fact.arguments, &self.terms);
            text += ".\n";
        }
        Text {
            name: REPAIR.into(),
            text,
            first_line: 1,
            origin: Origin::Text,
            dialect: Dialect::FourSp,
        }
    }
}

fn is_under_not(literal: &str) -> bool {
    parse::literal(literal).is_ok_and(|written| written.sign != Sign::Plain)
}
