//! Spells out the absent literals of an argument.

use super::absence::{Absence, Blocked};
use super::describe::sentence_in;
use super::spelling::Spelling;
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{AbsenceId, BlockedRule, Slip, Sought};
use crate::logic::Value;
use crate::program::predicate::Role;

impl Spelling<'_, '_> {
    /// In the order of their numbers.
    pub fn absences(&mut self) -> Result<Vec<Absence>> {
        let mut absences = Vec::with_capacity(self.order.absences.len());
        for &id in &self.order.absences {
            self.view.budget.check()?;
            absences.push(self.absence(id));
        }
        Ok(absences)
    }

    fn absence(&mut self, id: AbsenceId) -> Absence {
        let sought = self.argument.sought(id);
        let blockage = self.argument.blockage(id);
        let blocked = blockage.map(|blockage| {
            let rules = blockage.rules.iter();
            rules.map(|rule| self.blocked(rule)).collect()
        });
        let slip = blockage.and_then(|blockage| blockage.slip.as_ref());

        let view = &*self.view;
        let literal = sought.literal();
        let arguments = sought.arguments.iter().copied();
        let mut absence = Absence {
            literal: show(view, sought),
            value: literal.map_or(Value::Unknown, |literal| view.value(&literal)),
            blocked,
            sentence: sentence_in(self.voice, view, sought.signed, arguments),
            meant: slip.map(|slip| meant(view, slip)),
            sought: sought.clone(),
            is_projection: matches!(view.program.predicates[sought.signed].role, Role::Some(_)),
            atom: None,
        };

        // The helper for `p(a,_)` is described as that pattern is, which is its one blocker.
        if absence.is_projection {
            let mut blockers = absence.rules().iter().flat_map(|rule| &rule.blockers);
            absence.sentence = blockers.next().and_then(|pattern| pattern.sentence.clone());
        }
        absence
    }

    fn blocked(&mut self, rule: &BlockedRule) -> Blocked {
        let blockers: Vec<_> = rule.blockers.iter().map(|one| self.blocker(one)).collect();
        Blocked {
            source: self.view.program.location(rule.statement),
            by: blockers.iter().map(|one| one.item.clone()).collect(),
            rule: self.texts.get(self.view, rule.statement),
            blockers,
        }
    }
}

fn show(view: &View<'_>, sought: &Sought) -> String {
    if let Some(literal) = sought.literal() {
        return view.show(&literal);
    }

    let mut parts = Vec::new();
    for argument in &sought.arguments {
        parts.push(argument.map_or("_".to_owned(), |term| view.terms.show(term)));
    }
    view.program.predicates.show_parts(sought.signed, &parts)
}

fn meant(view: &View<'_>, slip: &Slip) -> String {
    match slip {
        Slip::Literal(literal) => view.show(literal),
        Slip::Predicate(signed) => view.program.predicates.signature(*signed),
    }
}
