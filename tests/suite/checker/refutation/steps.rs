//! Checks an argument. A step holds if its premises, with the opposite of a conclusion, plainly break
//! the one rule, loop or requirement that it names. No step is checked by search.

use std::collections::BTreeSet;

use super::answer::{Finding, Refutation, Source, Step, StepKind};
use super::knowledge::{Defaults, Holds, Knowledge, Values};
use crate::checker::Verdict;
use crate::reference::{Rule, is_hidden};

pub fn check_argument(refutation: &Refutation, rules: &[Rule], assumed: &Values) -> Verdict {
    check_shape(refutation)?;

    let settled = Knowledge::well_founded(rules, Defaults::default());
    let mut rules = rules.to_vec();
    let unsaid = Knowledge::unsaid(&rules);
    for rule in &mut rules {
        rule.body
            .retain(|items| !items.iter().any(|item| settled.is_other_total(item)));
    }
    let checker = Checker {
        refutation,
        rules: &rules,
        assumed,
    };

    for (position, step) in refutation.steps.iter().enumerate() {
        if !checker.follows(step, &unsaid) {
            return Err(format!("step {position} does not follow: {step:#?}"));
        }
    }
    Ok(())
}

/// Cases nest, nothing is cited outside its case, every step is used, and the last ends it all.
fn check_shape(refutation: &Refutation) -> Verdict {
    let steps = &refutation.steps;
    let mut cases = Vec::new();
    let mut in_scope = Vec::new();
    let mut unused = BTreeSet::new();

    for (position, step) in steps.iter().enumerate() {
        let fault = |what| Err(format!("step {position} {what}"));
        if !step
            .premises
            .iter()
            .all(|premise| in_scope.contains(premise))
        {
            return fault("cites what is not established");
        }
        if step
            .concludes
            .iter()
            .any(|finding| is_hidden(&finding.literal))
        {
            return fault("is about a hidden atom");
        }
        if !step
            .sources
            .iter()
            .all(|source| refutation.sources.contains(source))
        {
            return fault("applies a rule that is not among the sources");
        }

        if step.kind == StepKind::Split {
            let Some(case) = cases.pop() else {
                return fault("closes no case");
            };
            if step.premises != [case, position - 1]
                || !refutes(step, &steps[case], &steps[position - 1])
            {
                return fault("does not refute its case");
            }
            in_scope.retain(|&earlier| earlier < case);
        }
        if step.depth != cases.len() {
            return fault("has the wrong depth");
        }
        if step.kind == StepKind::Supposed {
            cases.push(position);
        }

        in_scope.push(position);
        unused.retain(|earlier| !step.premises.contains(earlier));
        unused.insert(position);
    }

    match steps.last() {
        Some(last) if last.concludes.is_empty() && cases.is_empty() && unused.len() == 1 => Ok(()),
        _ => Err(format!(
            "it does not come to one contradiction: {unused:?} are unused"
        )),
    }
}

fn refutes(split: &Step, supposition: &Step, end: &Step) -> bool {
    match (&split.concludes[..], &supposition.concludes[..]) {
        ([conclusion], [supposed]) => {
            end.concludes.is_empty()
                && conclusion.literal == supposed.literal
                && conclusion.holds != supposed.holds
        }
        _ => false,
    }
}

struct Checker<'c> {
    refutation: &'c Refutation,
    rules: &'c [Rule],
    assumed: &'c Values,
}

impl Checker<'_> {
    fn follows(&self, step: &Step, unsaid: &Knowledge) -> bool {
        let mut known = unsaid.clone();
        for &premise in &step.premises {
            for finding in &self.refutation.steps[premise].concludes {
                known.learn(&finding.literal, finding.holds);
            }
        }

        if step.concludes.is_empty() {
            return self.is_broken(step, None, &known);
        }
        step.concludes.iter().all(|finding| {
            let mut otherwise = known.clone();
            otherwise.learn(&finding.literal, !finding.holds);
            self.is_broken(step, Some(finding), &otherwise)
        })
    }

    /// `known` has the premises, and the opposite of the `conclusion` if there is one.
    fn is_broken(&self, step: &Step, conclusion: Option<&Finding>, known: &Knowledge) -> bool {
        let head = step
            .head
            .as_ref()
            .or(conclusion.map(|finding| &finding.literal));
        let own = || {
            self.rules
                .iter()
                .filter(move |rule| Some(&rule.head) == head)
        };
        let is_cited = |rule: &Rule| step.sources.contains(&Source { line: rule.line });

        match step.kind {
            StepKind::Fact | StepKind::Rule | StepKind::Denied => {
                let fires = |rule: &Rule| is_cited(rule) && known.body(rule) == Holds::Yes;
                head.is_some_and(|head| known.literal(head) == Holds::No)
                    && own().any(fires)
                    && (step.kind != StepKind::Fact || step.premises.is_empty())
            }
            StepKind::Blocked | StepKind::Needed => {
                head.is_some_and(|head| known.sure.contains(head))
                    && own().all(|rule| known.body(rule) == Holds::No)
            }
            StepKind::Loop => self.lacks_external_support(&step.members, known),
            StepKind::Required => {
                let mut required = step
                    .requirements
                    .iter()
                    .map(|&one| &self.refutation.core[one]);
                required.any(|requirement| known.breaks(requirement, self.rules))
            }
            StepKind::Assumed => {
                let mut assumed = self.assumed.iter();
                assumed.any(|(literal, &holds)| known.literal(literal) == Holds::of(!holds))
            }
            // These have been checked with the shape.
            StepKind::Supposed | StepKind::Split => conclusion.is_some(),
        }
    }

    /// Whether a member holds, though every conjunction for one is false without the members.
    fn lacks_external_support(&self, members: &[String], known: &Knowledge) -> bool {
        let own = self
            .rules
            .iter()
            .filter(|rule| members.contains(&rule.head));
        let mut conjunctions = own.flat_map(|rule| &rule.body);

        members.iter().any(|member| known.sure.contains(member))
            && conjunctions.all(|items| items.iter().any(|item| known.fails_without(item, members)))
    }
}
