//! Why a literal is unknown: what is said to block each of its rules.

use foursp::Value::Inconsistent;

use super::answer::Answer;
use super::world::{Verdict, World};
use crate::ast::{constant, inspection};
use crate::reference::{Item, Rule, atom, rival};

/// Every rule for the atom is listed, and what is said to block it fails.
pub fn check_blockers_fail(world: &World, literal: &str, answer: &Answer) -> Verdict {
    let rules = rules_for(world, literal);
    for Rule { line, .. } in &rules {
        let blockers = blockers(answer, *line);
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
/// of their conjunctions.
pub fn check_every_conjunction_is_blocked(
    world: &World,
    literal: &str,
    answer: &Answer,
) -> Verdict {
    let rules = rules_for(world, literal);
    for entry in &answer.blocked {
        let line = entry.source.line;
        let mut listed = rules.iter().filter(|rule| rule.line == line).peekable();
        if listed.peek().is_none() {
            return Err(format!("line {line} is no rule for {literal}"));
        }

        let blockers = blockers(answer, line);
        let is_named = |item: &Item| blockers.iter().any(|blocker| names(blocker, item));
        let mut conjunctions = listed.flat_map(|rule| &rule.body);
        if !conjunctions.all(|items| items.iter().any(is_named)) {
            return Err(format!("a conjunction of line {line} has no blocker"));
        }
    }
    Ok(())
}

fn rules_for<'a>(world: &World<'a>, literal: &str) -> Vec<&'a Rule> {
    let is_for_the_atom = |rule: &&Rule| atom(&rule.head) == atom(literal);
    world.rules.iter().filter(is_for_the_atom).collect()
}

fn blockers(answer: &Answer, line: usize) -> Vec<&String> {
    let entries = answer.blocked.iter().filter(|one| one.source.line == line);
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
