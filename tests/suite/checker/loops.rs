//! A literal's loop L and its external support R⁻, in a program without variables.

use super::answer::Answer;
use super::world::{Verdict, World};
use crate::reference::{Item, Literals, Rule};

pub fn check_loop(world: &World, literal: &str, answer: &Answer) -> Verdict {
    let claimed = answer.on_loop.clone().unwrap_or_default();

    let mut members = below(world.rules, literal);
    members.retain(|other| below(world.rules, other).contains(literal));
    if Literals::from_iter(claimed.literals) != members {
        return Err(format!("the loop is {members:?}"));
    }

    let external = external_lines(world.rules, &members);
    let claimed_lines = claimed.external.iter().map(|source| &source.line);
    if !claimed_lines.eq(&external) {
        return Err(format!("R⁻ is on lines {external:?}"));
    }
    Ok(())
}

/// What the dependency graph leads to from `literal`, in one step or more.
fn below(rules: &[Rule], literal: &str) -> Literals {
    let mut reached = Literals::new();
    let mut heads = vec![literal];
    while let Some(head) = heads.pop() {
        let own = rules.iter().filter(|rule| rule.head == head);
        for item in own.flat_map(Rule::items) {
            if let Item::Literal(other) = item
                && reached.insert(other.clone())
            {
                heads.push(other);
            }
        }
    }
    reached
}

/// The rules with their head in the loop, and a conjunction that has no literal of it.
fn external_lines(rules: &[Rule], members: &Literals) -> Vec<usize> {
    let is_inside = |item: &Item| matches!(item, Item::Literal(one) if members.contains(one));
    let is_external = |rule: &&Rule| {
        members.contains(&rule.head) && rule.body.iter().any(|items| !items.iter().any(is_inside))
    };

    let external = rules.iter().filter(is_external);
    let mut lines: Vec<_> = external.map(|rule| rule.line).collect();
    lines.dedup();
    lines
}
