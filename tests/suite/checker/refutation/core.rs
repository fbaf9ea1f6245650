//! Checks a core and its sources, by trying hypotheses.

use std::collections::BTreeSet;

use super::answer::{Refutation, Requirement, RequirementKind, Source};
use super::knowledge::{Defaults, Holds, Knowledge, Values};
use crate::checker::Verdict;
use crate::reference::{Item, Leaf, Literals, Rule, is_hidden, is_violation, under_not};

/// No hypotheses meet the core, and some meet all of it but any one member.
pub fn check_core(refutation: &Refutation, rules: &[Rule], assumed: &Values) -> Verdict {
    let core = &refutation.core;
    let can_be_met = |members: &[&Requirement], mut loose: Literals| {
        for member in members
            .iter()
            .filter(|one| one.kind == RequirementKind::Refuted)
        {
            loose.remove(&member.literal);
        }
        let fails = |known: &Knowledge| members.iter().any(|member| known.breaks(member, rules));
        has_model(rules, assumed, loose, &fails)
    };

    // A grounder may or may not drop an instance that cannot hold, and with it an odd loop. So the
    // core is tried with the loops that any grounder has, and its members with all there could be.
    let settled = Knowledge::well_founded(rules, Defaults::default());
    let surely_odd = on_odd_loops(rules, |items, item| {
        item.body().is_none() && settled.conjunction(items) != Holds::No
    });
    if can_be_met(&Vec::from_iter(core), surely_odd) {
        return Err("the core can be met".to_owned());
    }

    let perhaps_odd = on_odd_loops(rules, |_, _| true);
    for spare in core {
        let others: Vec<_> = core.iter().filter(|&member| member != spare).collect();
        if !can_be_met(&others, perhaps_odd.clone()) {
            return Err(format!("the core does not need {spare:?}"));
        }
    }
    Ok(())
}

pub fn check_sources(refutation: &Refutation, rules: &[Rule], assumed: &Values) -> Verdict {
    let sources = &refutation.sources;
    if !refutation
        .core
        .iter()
        .all(|member| sources.contains(&member.source))
    {
        return Err("the sources lack a part of the core".to_owned());
    }

    let mut cited = rules.to_vec();
    cited.retain(|rule| sources.contains(&Source { line: rule.line }));
    if has_answer_set(&cited, assumed) {
        return Err("the sources have an answer set".to_owned());
    }
    Ok(())
}

pub fn has_answer_set(rules: &[Rule], assumed: &Values) -> bool {
    let has_conflict = |known: &Knowledge| {
        let mut sure = known.sure.iter();
        sure.any(|literal| is_violation(literal) || known.clashes(literal))
            || rules.iter().any(|rule| known.is_spoilt_by(rule))
    };
    has_model(rules, assumed, Literals::new(), &has_conflict)
}

/// Whether some first round is as `assumed`, bears out all hypotheses but the `loose`, and is not
/// one that `fails`.
fn has_model(
    rules: &[Rule],
    assumed: &Values,
    loose: Literals,
    fails: &dyn Fn(&Knowledge) -> bool,
) -> bool {
    let under_not = under_not(rules);
    let mut waiting = vec![Defaults {
        loose,
        ..Defaults::default()
    }];

    while let Some(defaults) = waiting.pop() {
        let known = Knowledge::well_founded(rules, defaults.clone());
        let is_refuted =
            |literal: &String| !defaults.loose.contains(literal) && known.refutes(literal);
        let is_otherwise =
            |(literal, holds): (&String, &bool)| known.literal(literal) == Holds::of(!holds);
        if fails(&known) || under_not.iter().any(is_refuted) || assumed.iter().any(is_otherwise) {
            continue;
        }

        let is_open = |literal: &&String| known.default_literal(literal) == Holds::Perhaps;
        let Some(open) = under_not.iter().find(is_open) else {
            return true;
        };
        for absent in [true, false] {
            let mut further = defaults.clone();
            further.guessed.insert(open.clone(), absent);
            waiting.push(further);
        }
    }
    false
}

/// The literals under a `not` that lies on a cycle with an odd number of them, among the
/// items of conjunctions that `count`. The hidden `not` of a choice is on no cycle.
fn on_odd_loops(rules: &[Rule], counts: impl Fn(&[Item], &Item) -> bool) -> Literals {
    let mut arcs = BTreeSet::new();
    for rule in rules {
        let items = rule
            .body
            .iter()
            .flat_map(|items| items.iter().filter(|item| counts(items, item)));
        for leaf in items.flat_map(Item::leaves) {
            match leaf {
                Leaf::Literal(premise) | Leaf::NotNot(premise) => {
                    arcs.insert((&*rule.head, premise, false))
                }
                Leaf::Not(premise) if !is_hidden(premise) => {
                    arcs.insert((&*rule.head, premise, true))
                }
                _ => continue,
            };
        }
    }

    let mut found = Literals::new();
    for &(head, denied, _) in arcs.iter().filter(|&&(_, _, is_negative)| is_negative) {
        // A way back with an even number of `not` closes an odd cycle.
        let mut reached = BTreeSet::new();
        let mut waiting = vec![(denied, false)];
        while let Some((literal, is_odd)) = waiting.pop() {
            if reached.insert((literal, is_odd)) {
                let onward = arcs.iter().filter(|&&(from, ..)| from == literal);
                waiting.extend(onward.map(|&(_, to, is_negative)| (to, is_odd != is_negative)));
            }
        }
        if reached.contains(&(head, false)) {
            found.insert(denied.to_owned());
        }
    }
    found
}
