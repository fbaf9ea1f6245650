//! Why a literal is absent: what is said to block each of its rules.

use foursp::Value::Inconsistent;

use super::answer::{Answer, Blocked};
use super::patterns::matches;
use super::world::{Verdict, World};
use crate::ast::{constant, inspection};
use crate::reference::{Item, Rule, atom, rival};

/// Each of `rules` is listed, and what is said to block it fails.
pub fn check_blockers_fail(world: &World, rules: &[&Rule], blocked: &[Blocked]) -> Verdict {
    for Rule { line, .. } in rules {
        let blockers = blockers(blocked, *line);
        if blockers.is_empty() {
            return Err(format!("nothing is said to block line {line}"));
        }

        // A choice can have a rule for each side of the atom.
        let on_the_line = rules.iter().filter(|rule| rule.line == *line);
        let items: Vec<_> = on_the_line.flat_map(|rule| rule.items()).collect();
        if let Some(blocker) = blockers.iter().find(|one| holds(world, one, &items)) {
            return Err(format!("{blocker} does not block line {line}"));
        }
    }
    Ok(())
}

/// For a program without variables: only rules for the atom are listed, and with a blocker for each
/// of their conjunctions. So it is for each absent literal that the answer cites.
pub fn check_every_conjunction_is_blocked(
    world: &World,
    literal: &str,
    answer: &Answer,
) -> Verdict {
    if answer.steps.is_empty() {
        let rules = rules_for_atom(world, literal);
        check_conjunctions(&rules, &rules, &answer.blocked)?;
    }
    for absence in &answer.absences {
        // An assignment stands for instances that its totals choose.
        if atom(&absence.literal).starts_with("total(") {
            continue;
        }
        let allowed = rules_for_atom(world, &absence.literal);
        let required = rules_for_literal(world, &absence.literal);
        check_conjunctions(&allowed, &required, absence.rules())?;
    }
    Ok(())
}

fn check_conjunctions(allowed: &[&Rule], required: &[&Rule], blocked: &[Blocked]) -> Verdict {
    for line in blocked.iter().map(|entry| entry.source.line) {
        if allowed.iter().all(|rule| rule.line != line) {
            return Err(format!("line {line} is no rule for the atom"));
        }
    }

    for Rule { line, body, .. } in required {
        let blockers = blockers(blocked, *line);
        let is_named = |item: &Item| blockers.iter().any(|blocker| names(blocker, item));
        if !body.iter().all(|items| items.iter().any(is_named)) {
            return Err(format!("a conjunction of line {line} has no blocker"));
        }
    }
    Ok(())
}

pub fn rules_for_atom<'a>(world: &World<'a>, literal: &str) -> Vec<&'a Rule> {
    let is_for_the_atom = |rule: &&Rule| atom(&rule.head) == atom(literal);
    world.rules.iter().filter(is_for_the_atom).collect()
}

/// The literal may have `_` for an argument.
pub fn rules_for_literal<'a>(world: &World<'a>, literal: &str) -> Vec<&'a Rule> {
    let rules = world.rules.iter();
    rules.filter(|rule| matches(literal, &rule.head)).collect()
}

fn blockers(blocked: &[Blocked], line: usize) -> Vec<&String> {
    let entries = blocked.iter().filter(|one| one.source.line == line);
    entries.flat_map(|entry| &entry.by).collect()
}

/// An aggregate is named with its variables, so it is enough that one of its instances fails.
fn holds(world: &World, blocker: &str, items: &[&Item]) -> bool {
    let named = items.iter().filter(|item| names(blocker, item));
    let lowest = named.map(|item| world.item_value(item)).min();
    lowest.is_some_and(|value| value >= Inconsistent)
}

fn names(blocker: &str, item: &Item) -> bool {
    match item {
        Item::Literal(literal) => blocker == literal,
        Item::Not(literal) => match blocker.strip_prefix("choosing ") {
            Some(option) => rival(option) == *literal,
            None => blocker.strip_prefix("not ") == Some(literal),
        },
        Item::Inspect(literal, values) => blocker == inspection(literal, values),
        Item::Constant(value) => blocker == constant(*value),
        Item::Aggregate(aggregate) => aggregate.text.as_deref() == Some(blocker),
    }
}
