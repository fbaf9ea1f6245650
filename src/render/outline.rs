//! An explanation in words: the one form that the text, the page and the picture of a proof share.

use std::borrow::Cow;

use super::Style;
use crate::error::Location;
use crate::explain::{Blocked, Blocker, Explanation, Link, Loop, Step, StepKind, Unknown};
use crate::logic::Value;
use crate::words::{counted, joined, number, some_of};

/// One line of a proof. Children come before their parents.
#[derive(Default)]
pub struct Node<'a> {
    pub label: Cow<'a, str>,
    pub value: Option<Value>,
    pub reason: Cow<'a, str>,
    pub source: Option<&'a Location>,
    pub bindings: String,
    pub notes: Vec<String>,
    pub children: Vec<usize>,
    /// The child through which the trouble comes.
    pub trouble: Option<usize>,
    pub is_root_cause: bool,
}

pub struct Outline<'a> {
    /// The sentence that answers the question.
    pub headline: String,
    pub nodes: Vec<Node<'a>>,
    /// The answer's own node.
    pub top: usize,
    /// Whether the headline says all that the top node would.
    pub top_is_implied: bool,
    /// Each with its indentation.
    pub remarks: Vec<(usize, String)>,
}

fn name(step: &Step) -> Cow<'_, str> {
    step.detail()
        .sentence
        .as_ref()
        .map_or(Cow::from(&step.literal), |sentence| format!("“{sentence}”").into())
}

fn negation(literal: &str) -> String {
    literal.strip_prefix('-').map_or_else(|| format!("-{literal}"), str::to_owned)
}

impl<'a> Outline<'a> {
    pub fn new(explanation: &'a Explanation, style: Style) -> Outline<'a> {
        let steps =
            if explanation.value == Value::Unknown { &explanation.evidence } else { &explanation.steps };
        let mut nodes: Vec<_> = steps.iter().map(|step| node(step, steps)).collect();
        for (position, step) in steps.iter().enumerate() {
            for condition in &step.detail().conditions {
                let is_root_cause = condition == Value::Inconsistent.constant();
                let reason = if is_root_cause { "inconsistent by definition" } else { "holds" };
                nodes.push(Node { label: condition.into(), reason: reason.into(), ..Node::default() });
                let leaf = nodes.len() - 1;
                nodes[position].children.push(leaf);
                nodes[position].is_root_cause |= is_root_cause;
            }
        }
        let (top, top_is_implied) = match explanation.steps.last() {
            Some(last) => (steps.len() - 1, matches!(last.kind, StepKind::Clash | StepKind::Refuted)),
            None => (add_unknowns(&explanation.unknowns, steps, &mut nodes), true),
        };
        let mut remarks = explanation.on_loop.as_ref().map_or(Vec::new(), |found| {
            loop_remarks(found, &format!("{} lies on the loop", explanation.literal))
        });
        remarks.extend(hypothesis_remarks(explanation, steps, style).into_iter().map(|remark| (0, remark)));
        Outline { headline: headline(explanation), nodes, top, top_is_implied, remarks }
    }
}

fn node<'a>(step: &'a Step, steps: &'a [Step]) -> Node<'a> {
    let detail = step.detail();
    let rule = || Cow::from(step.rule.as_deref().unwrap_or_default());
    let stated = || detail.sentence.as_ref().map_or(Cow::from(&step.literal), Cow::from);
    let spoilt = || Cow::from(format!("{} is inconsistent", name(step)));
    let origin = || match (detail.pinned, &detail.free) {
        (Some(true), _) => "pinned",
        (_, Some(_)) => "automatic choice",
        _ => "automatic",
    };
    let trouble = step.premises.iter().copied().find(|&premise| steps[premise].shows_inconsistency());
    let (label, reason) = match step.kind {
        StepKind::Fact => (stated(), "fact".into()),
        StepKind::Rule => (stated(), rule()),
        StepKind::Violation => ("violates the constraint".into(), rule()),
        StepKind::Hypothesis if detail.is_hidden => {
            (format!("not {}", step.literal).into(), "no other atom of the head holds".into())
        }
        StepKind::Hypothesis => (
            format!("not {}", name(step)).into(),
            format!("assumed {} ({})", step.assumed.unwrap_or(Value::True), origin()).into(),
        ),
        StepKind::Choice => (
            format!(
                "{} is {}chosen",
                name(step),
                if step.assumed == Some(Value::False) { "" } else { "not " }
            )
            .into(),
            origin().into(),
        ),
        StepKind::Inspection => (
            detail.reading.as_deref().unwrap_or_default().into(),
            format!("{} is {}", step.literal, step.value).into(),
        ),
        StepKind::Aggregate => {
            (Cow::from(&step.literal), detail.reading.as_deref().unwrap_or_default().into())
        }
        StepKind::Clash => (spoilt(), "both it and its negation follow".into()),
        StepKind::Refuted => (spoilt(), refutation(step, steps).into()),
        StepKind::Propagated => (spoilt(), rule()),
    };
    let mut notes = Vec::new();
    if step.retracted == Some(true) {
        let by = detail.derived_by.as_ref().map_or("by this rule".to_owned(), |place| format!("at {place}"));
        notes.push(format!("derived {by}, then retracted {}", retraction(step, steps)));
    }
    notes.extend(detail.other_branches.iter().cloned());
    let value = match step.kind {
        StepKind::Fact | StepKind::Rule => Some(Value::True),
        StepKind::Violation => Some(Value::Inconsistent),
        _ => step.shows_inconsistency().then_some(Value::Inconsistent),
    };
    let is_root_cause = matches!(step.kind, StepKind::Clash | StepKind::Refuted);
    Node {
        label,
        value,
        reason,
        source: step.source.as_ref(),
        bindings: step.bindings.to_string(),
        notes,
        children: step.premises.clone(),
        trouble,
        is_root_cause,
    }
}

fn spoiler<'a>(step: &Step, steps: &'a [Step]) -> Option<&'a Step> {
    step.premises.iter().map(|&premise| &steps[premise]).find(|premise| premise.shows_inconsistency())
}

fn retraction(step: &Step, steps: &[Step]) -> String {
    spoiler(step, steps).map_or("because of #incons".to_owned(), |premise| {
        format!("when {} became inconsistent", name(premise))
    })
}

fn refutation(step: &Step, steps: &[Step]) -> String {
    let Some(hypothesis) = step.premises.first().map(|&premise| &steps[premise]) else {
        return String::new();
    };
    let who = if hypothesis.detail().pinned == Some(true) { "you" } else { "foursp" };
    match (hypothesis.kind, hypothesis.assumed) {
        (StepKind::Choice, _) => format!("{who} made a choice that the rules do not bear out"),
        (_, Some(Value::True)) => format!("{who} assumed `not {0}`, but {0} follows", step.literal),
        _ => format!("{who} assumed that `not {0}` is false, but nothing derives {0}", step.literal),
    }
}

fn headline(explanation: &Explanation) -> String {
    let Explanation { literal, value, steps, .. } = explanation;
    let Some(last) = steps.last() else { return unknown_headline(explanation) };
    let place = last.source.as_ref().map_or(String::new(), Location::to_string);
    if explanation.is_constraint {
        let instance =
            if last.bindings.is_empty() { String::new() } else { format!(" for {}", last.bindings) };
        return format!(
            "The constraint at {place} is {}{instance}.",
            if *value == Value::True { "violated" } else { "in doubt" }
        );
    }
    let subject = match &last.detail().sentence {
        Some(sentence) if last.literal == *literal => format!("{literal} (“{sentence}”)"),
        _ => literal.clone(),
    };
    let it = if *value == Value::False { name(last) } else { "it".into() };
    let root = || {
        let root = std::iter::successors(spoiler(last, steps), |step| spoiler(step, steps)).skip(1).last();
        root.map_or(String::new(), |root| format!("; the root cause is {}", name(root)))
    };
    let because = match last.kind {
        StepKind::Fact => format!("{it} is a fact"),
        StepKind::Clash => "both it and its negation follow".to_owned(),
        StepKind::Refuted => refutation(last, steps),
        StepKind::Propagated if last.retracted == Some(true) => {
            let it = if last.literal == *literal { it } else { name(last) };
            format!("{it} was derived, then retracted {}{}", retraction(last, steps), root())
        }
        StepKind::Propagated => match spoiler(last, steps) {
            Some(premise) => {
                format!("a rule for it rests on {}, which is inconsistent{}", name(premise), root())
            }
            None => "a rule for it has #incons in its body".to_owned(),
        },
        _ if last.premises.iter().any(|&premise| steps[premise].kind == StepKind::Choice) => {
            format!("{it} is chosen by the rule at {place}")
        }
        _ => format!("{it} follows by the rule at {place}"),
    };
    format!("{subject} is {value}: {because}.")
}

fn unknown_headline(explanation: &Explanation) -> String {
    let root = explanation.unknowns.first();
    let sentence = root
        .and_then(|root| root.sentence.as_ref())
        .map_or(String::new(), |sentence| format!(" (“{sentence}”)"));
    let is_unfounded = |found: &Loop| {
        found.external.iter().flat_map(|rule| &rule.conjunctions).all(|outside| !outside.value.designated())
    };
    let because = match explanation.blocked.len() {
        _ if explanation.on_loop.as_ref().is_some_and(is_unfounded) => {
            "it lies on a loop that nothing outside supports".to_owned()
        }
        0 => "no fact or rule concludes it or its negation".to_owned(),
        1 => "the only rule that could decide it is blocked".to_owned(),
        2 => "both rules that could decide it are blocked".to_owned(),
        count => format!("all {} rules that could decide it are blocked", number(count)),
    };
    let suggestion = root
        .and_then(|root| root.suggestion.as_ref())
        .map_or(String::new(), |close| format!(" Did you mean {close}?"));
    format!("{}{sentence} is unknown: {because}.{suggestion}", explanation.literal)
}

/// Adds the unknown literals depth first, so that a way back into the path can be told from a
/// literal that is merely shared. Returns the node of the first.
fn add_unknowns<'a>(unknowns: &'a [Unknown], evidence: &'a [Step], nodes: &mut Vec<Node<'a>>) -> usize {
    let (mut finished, mut entered) = (vec![None; unknowns.len()], vec![false; unknowns.len()]);
    let mut stack = vec![(0, false)];
    while let Some((position, is_ready)) = stack.pop() {
        let unknown = &unknowns[position];
        if !is_ready {
            if !std::mem::replace(&mut entered[position], true) {
                stack.push((position, true));
                let links = unknown.rules.iter().flat_map(|rule| &rule.blockers).map(|blocker| &blocker.link);
                stack.extend(links.rev().filter_map(|link| {
                    if let Link::Unknown(other) = link { Some((*other, false)) } else { None }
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
            let same_instance =
                rule.blockers.iter().all(|blocker| blocker.bindings == rule.blockers[0].bindings);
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
            _ if !unknown.is_followed => Node { reason: "not followed further".into(), ..Node::default() },
            0 => Node { reason: "no fact or rule concludes it".into(), ..Node::default() },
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
        node.notes.extend(unknown.suggestion.iter().map(|close| format!("did you mean {close}?")));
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

/// The loop L, its R⁻ with the value of each external conjunction, and which supports it.
pub fn loop_remarks(found: &Loop, opening: &str) -> Vec<(usize, String)> {
    const MOST: usize = 6;
    let mut remarks = vec![(0, format!("{opening} L = {{{}}}.", some_of(&found.literals, MOST)))];
    let mut outside: Vec<_> = found
        .external
        .iter()
        .flat_map(|rule| rule.conjunctions.iter().map(move |outside| (&rule.source, outside)))
        .collect();
    outside.sort_by_key(|(_, outside)| std::cmp::Reverse(outside.value));
    remarks.push((
        2,
        match outside.first().map(|(_, outside)| outside.value) {
            None => {
                "R⁻(L,Π) is empty: every rule for L needs L itself, so nothing supports the loop.".to_owned()
            }
            Some(best) => {
                let verdict = match best {
                    Value::True => "The first supports the loop",
                    Value::Inconsistent => "None is true, so the loop has only inconsistent support",
                    _ => "None holds, so nothing supports the loop",
                };
                format!(
                    "R⁻(L,Π) has {}, with these conjunctions outside L. {verdict}:",
                    counted(found.external.len(), "rule")
                )
            }
        },
    ));
    let rule = |head: &str, body: &str| {
        if body.is_empty() { format!("{head}.") } else { format!("{head} :- {body}.") }
    };
    remarks.extend(outside.iter().take(MOST).map(|(source, outside)| {
        (4, format!("{}  {}  {source}", rule(&outside.head, &outside.body), outside.value))
    }));
    remarks
        .extend((outside.len() > MOST).then(|| (4, format!("… and {} more", number(outside.len() - MOST)))));
    remarks
}

fn hypothesis_remarks(explanation: &Explanation, steps: &[Step], style: Style) -> Vec<String> {
    let mut remarks = Vec::new();
    let refuted = steps
        .iter()
        .filter(|step| step.kind == StepKind::Refuted)
        .filter_map(|step| Some(&steps[*step.premises.first()?]));
    for hypothesis in refuted.filter(|hypothesis| hypothesis.detail().pinned == Some(true)).take(3) {
        let (literal, other) =
            (&hypothesis.literal, hypothesis.assumed.unwrap_or(Value::True).negate().letter());
        let options = if style.at_prompt {
            format!("`:hyp not {literal} = {other}`, or `:unhyp not {literal}`")
        } else {
            format!("`--hyp 'not {literal} = {other}'`, or no hypothesis on it")
        };
        remarks.push(format!(
            "Try {options}.{}",
            if other == "t" {
                format!(" To assume {literal} itself, add it as a fact.")
            } else {
                String::new()
            }
        ));
    }
    let automatic: Vec<_> =
        steps.iter().filter(|step| step.detail().pinned == Some(false) && !step.detail().is_hidden).collect();
    let named = |step: &&Step| match step.kind {
        StepKind::Choice => format!(
            "{} is {}chosen",
            step.literal,
            if step.assumed == Some(Value::False) { "" } else { "not " }
        ),
        _ => format!("not {} = {}", step.literal, step.assumed.unwrap_or(Value::True).letter()),
    };
    if !automatic.is_empty() {
        let which = if automatic.len() == 1 { "an automatic hypothesis" } else { "automatic hypotheses" };
        remarks.push(format!(
            "This rests on {which}: {}.",
            some_of(&automatic.iter().map(named).collect::<Vec<_>>(), 4)
        ));
    }
    let guessed = automatic.iter().any(|step| step.detail().free.is_some());
    if guessed
        || (explanation.rests_on_guess
            && explanation.value != Value::True
            && explanation.value != Value::False)
    {
        let search = if explanation.value == Value::Inconsistent || explanation.is_constraint {
            "models --best 1"
        } else {
            "models"
        };
        remarks.push(joined(
            [
                "Other automatic choices may give another value;".to_owned(),
                style.command(search),
                "looks at them.".to_owned(),
            ],
            " ",
        ));
    }
    remarks
}
