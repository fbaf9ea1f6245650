//! The words for the steps of an argument. Each is a sentence, and the statements that bear it out.

use super::names::{listed, named, those, with_verb};
use crate::explain::refutation::{
    Argument, Citation, Finding, Name, Need, Premise, Reason, Step, Tally,
};
use crate::render::phrases::for_instance;
use crate::syntax::ast::Function;

/// A step as it is read.
pub struct Told<'a> {
    pub step: &'a Step,
    /// From 1. Facts are named where they are used, and have none.
    pub number: usize,
    /// The numbers of the steps that it rests on.
    pub cites: Vec<usize>,
    pub sentence: String,
    pub warrants: Vec<Warrant<'a>>,
}

/// Words, then perhaps a statement, then perhaps more words.
pub struct Warrant<'a> {
    pub lead: String,
    pub citation: Option<&'a Citation>,
    pub tail: String,
}

impl Warrant<'_> {
    fn words(lead: impl Into<String>) -> Self {
        Warrant {
            lead: lead.into(),
            citation: None,
            tail: String::new(),
        }
    }

    pub fn text(&self) -> String {
        let Warrant { lead, tail, .. } = self;
        match self.citation {
            Some(Citation { text, source, .. }) => format!("{lead}  {text}  ({source}){tail}"),
            None => lead.clone(),
        }
    }
}

/// The steps other than facts.
pub fn tell(argument: &Argument) -> Vec<Told<'_>> {
    let mut numbers = Vec::new();
    let mut told = Vec::new();
    for (position, step) in argument.steps.iter().enumerate() {
        if step.is_fact() {
            numbers.push(None);
            continue;
        }

        let number = told.len() + 1;
        numbers.push(Some(number));
        let cited = step.cited(position).into_iter();
        told.push(Told {
            step,
            number,
            cites: cited.filter_map(|earlier| numbers[earlier]).collect(),
            sentence: sentence(step, argument, &numbers),
            warrants: warrants(step),
        });
    }
    told
}

/// `numbers` has that of each step so far, unless it is a fact.
fn sentence(step: &Step, argument: &Argument, numbers: &[Option<usize>]) -> String {
    let findings = conclusion(step);
    if let Reason::Refuted(supposition) = step.reason {
        let number = numbers[supposition].expect("a supposition is no fact");
        return format!("So {findings}, as case [{number}] has failed.");
    }

    match premises(step, argument, numbers) {
        None => format!("{findings}."),
        Some(premises) if step.is_contradiction() => format!("{findings}: {premises}."),
        Some(premises) => format!("{findings}, since {premises}."),
    }
}

/// What a step concludes.
pub fn conclusion(step: &Step) -> String {
    const HOLDS: [&str; 2] = ["holds", "hold"];
    const FAILS: [&str; 2] = ["does not hold", "do not hold"];

    match step.reason {
        _ if step.is_contradiction() => "Contradiction".to_owned(),
        Reason::Supposed => format!("Suppose that {}", stated(&step.findings, HOLDS, FAILS)),
        Reason::Fact | Reason::Domain | Reason::Fires => stated(&step.findings, HOLDS, FAILS),
        _ => stated(&step.findings, ["must hold"; 2], ["cannot hold"; 2]),
    }
}

fn stated(findings: &[Finding], holds: [&str; 2], fails: [&str; 2]) -> String {
    let mut parts = Vec::new();
    for (names, verb) in [
        (those(findings, true), holds),
        (those(findings, false), fails),
    ] {
        if !names.is_empty() {
            parts.push(with_verb(&names, verb));
        }
    }
    parts.join(", and ")
}

/// The facts that a step rests on. Those of a domain go without saying, if there are other premises.
pub fn facts(step: &Step, argument: &Argument) -> Vec<String> {
    let is_of_domain =
        |premise: &Premise| matches!(argument.steps[premise.step].reason, Reason::Domain);
    let has_others = !step.premises.iter().all(is_of_domain);

    let mut facts = Vec::new();
    for premise in &step.premises {
        if argument.steps[premise.step].is_fact() && !(has_others && is_of_domain(premise)) {
            facts.push(named(&premise.finding.name));
        }
    }
    facts
}

/// What holds, what does not, and the facts.
fn premises(step: &Step, argument: &Argument, numbers: &[Option<usize>]) -> Option<String> {
    let mut holding = Vec::new();
    let mut failing = Vec::new();
    for premise in &step.premises {
        let name = named(&premise.finding.name);
        match numbers[premise.step] {
            Some(number) if premise.finding.holds => holding.push(format!("{name} [{number}]")),
            Some(number) => failing.push(format!("{name} [{number}]")),
            None => {}
        }
    }

    let mut parts = Vec::new();
    let kinds = [
        (holding, ["holds", "hold"]),
        (failing, ["does not hold", "do not hold"]),
        (facts(step, argument), ["is a fact", "are facts"]),
    ];
    for (names, verb) in kinds {
        if !names.is_empty() {
            parts.push(with_verb(&names, verb));
        }
    }

    if parts.is_empty() {
        return None;
    }
    Some(parts.join(", and "))
}

fn warrants(step: &Step) -> Vec<Warrant<'_>> {
    match &step.reason {
        Reason::Supposed | Reason::Refuted(_) => Vec::new(),
        Reason::Fact | Reason::Domain | Reason::Fires => citing(step, "by"),
        Reason::Denied(head) => {
            let head = named(head);
            let lead = either(
                step,
                format!("or else {head} would follow by"),
                format!("yet {head} follows by"),
            );
            citing(step, &lead)
        }
        Reason::Blocked if step.citations.is_empty() => {
            vec![Warrant::words("no fact or rule gives it")]
        }
        Reason::Blocked => citing(step, "which blocks"),
        Reason::Needed(head) => {
            let head = named(head);
            let lead = either(
                step,
                format!("or else {head} could not follow by"),
                format!("so {head} cannot follow by"),
            );
            citing(step, &lead)
        }
        Reason::Loop(members) => of_loop(step, members),
        Reason::Demanded { need, subject, .. } => of_demand(step, *need, subject),
    }
}

/// A forced step is told by what would go wrong without it, and a contradiction by what has.
fn either(step: &Step, forced: impl Into<String>, broken: impl Into<String>) -> String {
    if step.is_contradiction() {
        broken.into()
    } else {
        forced.into()
    }
}

fn of_loop<'a>(step: &'a Step, members: &[Name]) -> Vec<Warrant<'a>> {
    let members: Vec<_> = members.iter().map(named).collect();
    let members = with_verb(
        &members,
        ["supports only itself", "only support each other"],
    );
    let which = if step.citations.is_empty() {
        "that no rule supports from outside (R⁻ is empty)"
    } else {
        "whose support from outside (R⁻) is all blocked"
    };

    let mut warrants = vec![Warrant::words(format!("{members}, in a loop {which}"))];
    warrants.extend(citing(step, "R⁻ has"));
    warrants
}

fn of_demand<'a>(step: &'a Step, need: Need, subject: &Name) -> Vec<Warrant<'a>> {
    let lead = match need {
        Need::Unviolated(_) => either(step, "or else it would violate", "that violates"),
        Need::NoClash(_) => {
            let sides = listed(&[subject.literal.clone(), format!("-{}", subject.literal)]);
            either(
                step,
                format!("or else {sides} would clash"),
                "that is a clash",
            )
        }
        Need::Unspoilt(_) | Need::BorneOut(_) => either(
            step,
            format!("or else {} would be inconsistent by", named(subject)),
            format!("that makes {} inconsistent by", named(subject)),
        ),
        Need::Pinned { .. } => either(step, "as is pinned by", "that goes against"),
        Need::Assumed { .. } => either(step, "as is assumed", "that goes against the assumption"),
    };

    if step.citations.is_empty() {
        return vec![Warrant::words(lead)];
    }
    citing(step, &lead)
}

/// A warrant for each statement of the step.
fn citing<'a>(step: &'a Step, lead: &str) -> Vec<Warrant<'a>> {
    let mut warrants = Vec::new();
    for citation in &step.citations {
        let (lead, tail) = match citation.lacking.as_deref() {
            None => (lead, for_instance(&citation.bindings) + &total(step)),
            Some([]) => ("it follows by no instance of", String::new()),
            Some(items) => (
                "it follows by no instance of",
                format!(", since nothing satisfies {}", listed(items)),
            ),
        };
        warrants.push(Warrant {
            lead: lead.to_owned(),
            citation: Some(citation),
            tail,
        });
    }
    warrants
}

/// `, with a count of at most 1`, if the step turns on one.
fn total(step: &Step) -> String {
    let Some((function, Tally { at_least, at_most })) = step.tally else {
        return String::new();
    };
    let noun = match function {
        Function::Count => "count",
        _ => "sum",
    };

    let value = match (at_least, at_most) {
        (Some(least), Some(most)) if least == most => least.to_string(),
        (Some(least), Some(most)) => format!("{least} to {most}"),
        (Some(least), None) => format!("at least {least}"),
        (None, Some(0)) if function == Function::Count => "0".to_owned(),
        (None, Some(most)) => format!("at most {most}"),
        (None, None) => return String::new(),
    };
    format!(", with a {noun} of {value}")
}
