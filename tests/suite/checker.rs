//! Checks the JSON of an explanation against the ground rules. It knows nothing of how proofs are made.

use std::collections::BTreeSet;

use foursp::Value::{False, Inconsistent, True, Unknown};
use serde_json::Value as Json;

use crate::programs::{letter, show};
use crate::reference::{self, Hypotheses, Item, Literals, Rule, atom, complement, value};

pub struct Checker<'a> {
    pub rules: &'a [Rule],
    pub hypotheses: &'a Hypotheses,
    pub model: Literals,
    first_round: Literals,
}

fn list(json: &Json) -> &[Json] {
    json.as_array().map_or(&[], Vec::as_slice)
}

fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_default()
}

fn is(step: &Json, kinds: &[&str], literal: &str) -> bool {
    kinds.contains(&text(&step["kind"])) && step["literal"] == literal
}

fn derives(step: &Json, literal: &str) -> bool {
    is(step, &["fact", "rule"], literal)
}

fn spoils(step: &Json, literal: &str) -> bool {
    [literal, &complement(literal)]
        .iter()
        .any(|side| is(step, &["clash", "refuted", "propagated"], side))
}

fn assumes(step: &Json, literal: &str, assumed: &str) -> bool {
    is(step, &["hypothesis"], literal) && step["assumed"] == assumed
}

fn need(holds: bool, what: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(what()) }
}

impl<'a> Checker<'a> {
    pub fn new(rules: &'a [Rule], hypotheses: &'a Hypotheses) -> Checker<'a> {
        let model = reference::solve(rules, hypotheses);
        Checker {
            first_round: reference::generate_least(rules, hypotheses, &Literals::new(), &model),
            rules,
            hypotheses,
            model,
        }
    }

    pub fn check(&self, literal: &str, answer: &Json) -> Result<(), String> {
        let (actual, steps) = (value(literal, &self.model), list(&answer["steps"]));
        need(answer["value"] == letter(actual), || {
            format!("the value is {actual}")
        })?;
        let Some(last) = steps.last() else {
            return need(actual == Unknown, || "there is no proof".into())
                .and(self.check_blocked(literal, list(&answer["blocked"])));
        };
        let mut used = BTreeSet::from([steps.len() - 1]);
        for (number, step) in steps.iter().enumerate() {
            let positions: Vec<_> = list(&step["premises"])
                .iter()
                .map(|premise| premise.as_u64().unwrap() as usize)
                .collect();
            need(positions.iter().all(|&position| position < number), || {
                format!("step {number} cites a later one")
            })?;
            need(
                self.follows(
                    step,
                    &positions
                        .iter()
                        .map(|&position| &steps[position])
                        .collect::<Vec<_>>(),
                ),
                || format!("step {number} does not follow"),
            )?;
            let is_derivation = derives(step, text(&step["literal"]));
            need(
                actual == Inconsistent
                    || !is_derivation
                    || value(text(&step["literal"]), &self.model) == True,
                || format!("step {number} was defeated"),
            )?;
            used.extend(positions);
        }
        need(used.len() == steps.len(), || "a step is unused".into())?;
        let concludes = match actual {
            True => derives(last, literal),
            False => derives(last, &complement(literal)),
            _ => spoils(last, literal),
        };
        need(concludes, || "the last step is not the answer".into())
    }

    fn follows(&self, step: &Json, premises: &[&Json]) -> bool {
        let literal = text(&step["literal"]);
        let cites = |test: &dyn Fn(&Json) -> bool| premises.iter().any(|premise| test(premise));
        let is_true = |item: &Item| match item {
            Item::Literal(other) => cites(&|premise| derives(premise, other)),
            Item::Not(other) => cites(&|premise| assumes(premise, other, "t")),
            Item::Inspect(other, _) => {
                cites(&|premise| is(premise, &["inspection"], other))
                    && item.value(&self.model, self.hypotheses) == True
            }
            Item::Constant(constant) => *constant == True,
        };
        let is_spoilt = |item: &Item| match item {
            Item::Literal(other) | Item::Not(other) => cites(&|premise| spoils(premise, other)),
            _ => *item == Item::Constant(Inconsistent),
        };
        let rule = self
            .rules
            .iter()
            .find(|rule| rule.head == literal && step["source"]["line"] == rule.line);
        match (text(&step["kind"]), rule) {
            ("hypothesis", _) => self
                .hypotheses
                .get(literal)
                .is_some_and(|&absent| step["assumed"] == if absent { "t" } else { "f" }),
            ("inspection", _) => step["value"] == letter(value(literal, &self.model)),
            ("clash", _) => [literal, &complement(literal)]
                .iter()
                .all(|side| cites(&|premise| derives(premise, side))),
            ("refuted", _) if cites(&|premise| assumes(premise, literal, "t")) => {
                cites(&|premise| derives(premise, literal))
            }
            ("refuted", _) => {
                cites(&|premise| assumes(premise, literal, "f"))
                    && !self.first_round.contains(literal)
            }
            ("fact", Some(rule)) => rule.body == [[]],
            ("rule", Some(rule)) => rule.body.iter().any(|items| items.iter().all(is_true)),
            ("propagated", Some(rule)) => {
                rule.body_value(&self.model, self.hypotheses) == Inconsistent
                    && step["retracted"] == self.first_round.contains(literal)
                    && rule.body.iter().any(|items| {
                        items.iter().any(is_spoilt)
                            && items.iter().all(|item| is_true(item) || is_spoilt(item))
                    })
            }
            _ => false,
        }
    }

    /// Every rule for the atom is listed, and what is said to block it fails.
    fn check_blocked(&self, literal: &str, blocked: &[Json]) -> Result<(), String> {
        for rule in self
            .rules
            .iter()
            .filter(|rule| atom(&rule.head) == atom(literal))
        {
            let entry = blocked
                .iter()
                .find(|entry| entry["source"]["line"] == rule.line)
                .ok_or(format!("line {} is not listed", rule.line))?;
            let by: Vec<_> = list(&entry["by"]).iter().map(text).collect();
            need(!by.is_empty(), || {
                format!("nothing is said to block line {}", rule.line)
            })?;
            let holding = rule
                .items()
                .filter(|item| item.value(&self.model, self.hypotheses) >= Inconsistent);
            need(
                holding.map(show).all(|item| !by.contains(&item.as_str())),
                || format!("a blocker of line {} holds", rule.line),
            )?;
        }
        Ok(())
    }

    /// For a program without variables: every conjunction has a blocker, and the loop is the literal's component.
    pub fn check_ground(&self, literal: &str, answer: &Json) -> Result<(), String> {
        for entry in list(&answer["blocked"]) {
            let rule = self
                .rules
                .iter()
                .find(|rule| {
                    entry["source"]["line"] == rule.line && atom(&rule.head) == atom(literal)
                })
                .ok_or("a stranger is blocked")?;
            need(
                rule.body.iter().all(|items| {
                    items
                        .iter()
                        .any(|item| list(&entry["by"]).contains(&show(item).into()))
                }),
                || "a conjunction has no blocker".into(),
            )?;
        }
        let members: Literals = self
            .below(literal)
            .into_iter()
            .filter(|other| self.below(other).contains(literal))
            .collect();
        let is_outside = |items: &Vec<Item>| {
            !items
                .iter()
                .any(|item| matches!(item, Item::Literal(other) if members.contains(other)))
        };
        let external: Vec<_> = self
            .rules
            .iter()
            .filter(|rule| members.contains(&rule.head) && rule.body.iter().any(is_outside))
            .map(|rule| Json::from(rule.line))
            .collect();
        need(
            list(&answer["loop"]["literals"])
                .iter()
                .map(|member| text(member).to_owned())
                .collect::<Literals>()
                == members,
            || format!("the loop is {members:?}"),
        )?;
        need(
            list(&answer["loop"]["external"])
                .iter()
                .map(|source| &source["line"])
                .eq(&external),
            || format!("R- is {external:?}"),
        )
    }

    fn below(&self, literal: &str) -> Literals {
        let (mut reached, mut stack) = (Literals::new(), vec![literal]);
        while let Some(head) = stack.pop() {
            for item in self
                .rules
                .iter()
                .filter(|rule| rule.head == head)
                .flat_map(Rule::items)
            {
                if let Item::Literal(other) = item
                    && reached.insert(other.clone())
                {
                    stack.push(other);
                }
            }
        }
        reached
    }
}
