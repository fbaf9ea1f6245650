//! Spells out the unknown literals of an argument.

use super::describe::sentence;
use super::unknown::{Blocked, Blocker, Link, Unknown};
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{Argument, BlockedRule, Hint, Obstacle, Slip};
use crate::explain::bindings::Bindings;
use crate::explain::instance::RuleTexts;
use crate::explain::why_not::spell_miss;
use crate::id::Id;

/// In the order of their ids.
pub fn spell_unknowns(
    view: &View<'_>,
    argument: &Argument,
    texts: &mut RuleTexts,
) -> Result<Vec<Unknown>> {
    let mut unknowns = Vec::with_capacity(argument.unknowns().len());
    for id in argument.unknowns().iter() {
        view.budget.check()?;
        let literal = argument.unknown_literal(id);
        let blockage = argument.blockage(id);

        let blocked = blockage.map(|blockage| {
            let rules = blockage.rules.iter();
            rules.map(|rule| blocked(view, rule, texts)).collect()
        });
        let slip = blockage.and_then(|blockage| blockage.slip.as_ref());
        unknowns.push(Unknown {
            literal: view.show(&literal),
            sentence: sentence(view, literal.signed, &literal.arguments),
            blocked,
            meant: slip.map(|slip| meant(view, slip)),
        });
    }
    Ok(unknowns)
}

fn blocked(view: &View<'_>, rule: &BlockedRule, texts: &mut RuleTexts) -> Blocked {
    let mut by = Vec::with_capacity(rule.blockers.len());
    let mut blockers = Vec::with_capacity(rule.blockers.len());
    for blocker in &rule.blockers {
        let speller = spell_miss(view, &blocker.miss);
        by.push(speller.item(&speller.clause.items[blocker.position]));
        blockers.push(Blocker {
            bindings: Bindings::of_instance(&speller),
            link: link(view, &blocker.obstacle),
        });
    }

    Blocked {
        source: view.program.location(rule.statement),
        by,
        rule: texts.get(view, rule.statement),
        blockers,
    }
}

fn link(view: &View<'_>, obstacle: &Obstacle) -> Link {
    match obstacle {
        Obstacle::Unknown(unknown) => Link::Unknown(*unknown),
        Obstacle::Opposed(step) => Link::Opposed(step.index()),
        Obstacle::Shown(step) => Link::Shown(step.index()),
        Obstacle::Unmatched(Hint::Nearest(entries)) => Link::Unmatched {
            nearest: entries.iter().map(|&near| view.show_entry(near)).collect(),
        },
        Obstacle::Unmatched(Hint::Predicate(similar)) => Link::Undefined {
            similar: view.program.predicates.signature(*similar),
        },
        Obstacle::Evident => Link::Evident,
    }
}

fn meant(view: &View<'_>, slip: &Slip) -> String {
    match slip {
        Slip::Literal(literal) => view.show(literal),
        Slip::Predicate(signed) => view.program.predicates.signature(*signed),
    }
}
