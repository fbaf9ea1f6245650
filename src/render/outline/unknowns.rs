//! The tree for an unknown literal: its blocked rules, and their blockers in turn.

use std::borrow::Cow;

use super::Node;
use crate::explain::{Blocked, Blocker, Link, Step, StepKind, Unknown};
use crate::logic::Value;
use crate::words::counted;

/// Adds the unknown literals depth first, so that a way back into the path can be told from a
/// literal that is merely shared. Returns the node of the first.
pub fn add_unknowns<'a>(
    unknowns: &'a [Unknown],
    evidence: &'a [Step],
    nodes: &mut Vec<Node<'a>>,
) -> usize {
    let (mut finished, mut entered) = (vec![None; unknowns.len()], vec![false; unknowns.len()]);
    let mut stack = vec![(0, false)];
    while let Some((position, is_ready)) = stack.pop() {
        let unknown = &unknowns[position];
        if !is_ready {
            if !std::mem::replace(&mut entered[position], true) {
                stack.push((position, true));
                let links = unknown
                    .rules
                    .iter()
                    .flat_map(|rule| &rule.blockers)
                    .map(|blocker| &blocker.link);
                stack.extend(links.rev().filter_map(|link| {
                    if let Link::Unknown(other) = link {
                        Some((*other, false))
                    } else {
                        None
                    }
                }));
            }
            continue;
        }
        let mut rule_node = |rule: &'a Blocked| {
            let children = rule
                .blockers
                .iter()
                .map(|blocker| blocker_node(blocker, unknowns, &finished, evidence, nodes))
                .collect();
            let same_instance = rule
                .blockers
                .iter()
                .all(|blocker| blocker.bindings == rule.blockers[0].bindings);
            let bindings = rule
                .blockers
                .first()
                .filter(|_| same_instance)
                .map_or(String::new(), |blocker| blocker.bindings.to_string());
            Node {
                label: "blocked".into(),
                reason: Cow::from(&*rule.rule),
                source: Some(&rule.source),
                bindings,
                children,
                ..Node::default()
            }
        };
        let mut rules: Vec<_> = unknown.rules.iter().map(&mut rule_node).collect();
        let mut node = match rules.len() {
            _ if !unknown.is_followed => Node {
                reason: "not followed further".into(),
                ..Node::default()
            },
            0 => Node {
                reason: "no fact or rule concludes it".into(),
                ..Node::default()
            },
            1 if position > 0 => rules.remove(0),
            count => {
                nodes.append(&mut rules);
                Node {
                    reason: format!("blocked in {}", counted(count, "rule")).into(),
                    children: (nodes.len() - count..nodes.len()).collect(),
                    ..Node::default()
                }
            }
        };
        (node.label, node.value) = (unknown_label(unknown).into(), Some(Value::Unknown));
        node.notes.extend(
            unknown
                .suggestion
                .iter()
                .map(|close| format!("did you mean {close}?")),
        );
        finished[position] = Some(nodes.len());
        nodes.push(node);
    }
    nodes.len() - 1
}

fn unknown_label(unknown: &Unknown) -> String {
    unknown.sentence.as_ref().map_or_else(
        || format!("{} is unknown", unknown.literal),
        |sentence| format!("“{sentence}” is unknown"),
    )
}

fn blocker_node<'a>(
    blocker: &'a Blocker,
    unknowns: &[Unknown],
    finished: &[Option<usize>],
    evidence: &[Step],
    nodes: &mut Vec<Node<'a>>,
) -> usize {
    let fails = || Cow::from(format!("{} fails", blocker.text));
    nodes.push(match blocker.link {
        Link::Unknown(other) => match finished[other] {
            Some(node) => return node,
            None => Node {
                label: unknown_label(&unknowns[other]).into(),
                value: Some(Value::Unknown),
                reason: "a loop: it waits for itself".into(),
                ..Node::default()
            },
        },
        Link::Words(ref words) => Node {
            label: Cow::from(&blocker.text),
            value: Some(Value::False),
            reason: words.into(),
            ..Node::default()
        },
        Link::Proved(step) => match evidence[step].kind {
            StepKind::Choice => return step,
            StepKind::Inspection | StepKind::Aggregate => Node {
                label: fails(),
                value: Some(Value::False),
                reason: nodes[step].reason.clone(),
                children: nodes[step].children.clone(),
                ..Node::default()
            },
            _ => {
                let literal = &evidence[step].literal;
                let reason = if blocker.text == negation(literal) {
                    "it is false".to_owned()
                } else {
                    format!("{literal} is true")
                };
                Node {
                    label: fails(),
                    value: Some(Value::False),
                    reason: reason.into(),
                    children: vec![step],
                    ..Node::default()
                }
            }
        },
    });
    nodes.len() - 1
}

fn negation(literal: &str) -> String {
    literal
        .strip_prefix('-')
        .map_or_else(|| format!("-{literal}"), str::to_owned)
}
