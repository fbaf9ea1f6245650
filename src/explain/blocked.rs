//! Why a literal is unknown: what blocks each rule, followed down to missing facts and loops.

use std::sync::Arc;

use serde::Serialize;

use super::misses::NearMiss;
use super::proof::{Claim, Proof};
use super::{Bindings, Explainer, Step};
use crate::engine::Literals;
use crate::error::{Location, Result, closest};
use crate::program::clause::{ClauseId, Item, Pattern};
use crate::program::lint::close_predicate;
use crate::program::predicate::{Literal, Role, Signed};

/// One path is followed to its end. Besides that, this many literals are.
const SIDE_LITERALS: usize = 40;
/// Looking for a close name reads a whole relation.
const MOST_SUGGESTIONS: usize = 4;

/// A rule that could conclude an unknown atom, and what blocks it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Blocked {
    /// Where the rule stands.
    pub source: Location,
    /// Items that fail, at least one from each conjunction. With variables, those of the nearest misses.
    pub by: Vec<String>,
    pub(crate) rule: Arc<str>,
    #[serde(skip)]
    pub(crate) blockers: Vec<Blocker>,
}

#[derive(Clone, Debug)]
pub(crate) struct Blocker {
    pub text: String,
    pub bindings: Bindings,
    pub link: Link,
}

/// Why a blocker fails.
#[derive(Clone, Debug)]
pub(crate) enum Link {
    /// Its literal is unknown too.
    Unknown(usize),
    /// Its literal has the value that this step of the evidence proves.
    Proved(usize),
    Words(String),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Unknown {
    pub literal: String,
    pub sentence: Option<String>,
    pub is_followed: bool,
    pub rules: Vec<Blocked>,
    pub suggestion: Option<String>,
}

#[derive(Default)]
struct WhyNot {
    literals: Literals<u32>,
    evidence: Proof,
    /// Unknown blockers of the literal in hand.
    found: Vec<u32>,
    followed: usize,
}

impl Explainer<'_, '_> {
    pub(super) fn why_not(&mut self, literal: &Literal) -> Result<(Vec<Unknown>, Vec<Step>)> {
        let mut state = WhyNot::default();
        let mut stack = vec![state.literals.add(literal)];
        let mut unknowns: Vec<Unknown> = Vec::new();
        // Arithmetic can lead down for ever; a path through the data is no longer than the data.
        let mut allowance = 1000 + self.view.data_size();
        let mut suggestions = 0;
        while let Some(node) = stack.pop().filter(|_| allowance > 0) {
            self.view.budget.check()?;
            unknowns.resize_with(state.literals.len() as usize, Unknown::default);
            if unknowns[node as usize].is_followed {
                continue;
            }
            let literal = state.literals.literal(node);
            let unknown = &mut unknowns[node as usize];
            (unknown.is_followed, unknown.rules) =
                (true, self.blocked_rules(&literal, &mut state)?);
            if unknown.rules.is_empty() && suggestions < MOST_SUGGESTIONS {
                unknown.suggestion = self.suggestion(&literal);
                suggestions += 1;
            }
            state.followed += 1;
            state.found.retain(|&other| {
                unknowns
                    .get(other as usize)
                    .is_none_or(|other| !other.is_followed)
            });
            allowance = if state.found.is_empty() {
                allowance.min(SIDE_LITERALS)
            } else {
                allowance
            } - 1;
            stack.extend(state.found.drain(..).rev());
        }
        unknowns.resize_with(state.literals.len() as usize, Unknown::default);
        for (unknown, literal) in unknowns
            .iter_mut()
            .zip((0..).map(|node| state.literals.literal(node)))
        {
            (unknown.literal, unknown.sentence) = (
                self.view.show(&literal),
                self.sentence(literal.signed, &literal.arguments),
            );
        }
        Ok((unknowns, state.evidence.steps))
    }

    /// The literal asked about could also be decided by its complement; one that blocks a rule could not.
    fn blocked_rules(&mut self, literal: &Literal, state: &mut WhyNot) -> Result<Vec<Blocked>> {
        let signs = [literal.signed, literal.signed.complement()];
        let mut rules: Vec<(crate::program::StatementId, Blocked)> = Vec::new();
        for &signed in &signs[..if state.followed == 0 { 2 } else { 1 }] {
            let mut clauses: Vec<_> = self
                .view
                .schedule
                .heads
                .candidates(signed, &literal.arguments)
                .iter()
                .map(|found| found.clause)
                .collect();
            clauses.sort_unstable();
            for id in clauses {
                let statement = self.view.program.clause(id).statement;
                for miss in self.near_misses(id, &literal.with(signed), 1 + state.followed)? {
                    if rules.last().is_none_or(|last| last.0 != statement) {
                        rules.push((
                            statement,
                            Blocked {
                                source: self.location(statement),
                                by: Vec::new(),
                                rule: self.rule_text(statement),
                                blockers: Vec::new(),
                            },
                        ));
                    }
                    for &item in &miss.failing {
                        let text = self
                            .speller(id, &miss.frame, Some(&miss.bound))
                            .item(&self.view.program.clause(id).items[item]);
                        if let Some((_, blocked)) =
                            rules.last_mut().filter(|last| !last.1.by.contains(&text))
                        {
                            let bindings = Bindings(
                                self.speller(id, &miss.frame, Some(&miss.bound)).bindings(),
                            );
                            blocked.by.push(text.clone());
                            blocked.blockers.push(Blocker {
                                text,
                                bindings,
                                link: self.link(id, item, &miss, state)?,
                            });
                        }
                    }
                }
            }
        }
        Ok(rules.into_iter().map(|(_, blocked)| blocked).collect())
    }

    fn link(
        &mut self,
        id: ClauseId,
        position: usize,
        miss: &NearMiss,
        state: &mut WhyNot,
    ) -> Result<Link> {
        let item = &self.view.program.clause(id).items[position];
        let words = |text: &str| Ok(Link::Words(text.to_owned()));
        let claim = match item {
            _ if !item.slots().all(|slot| miss.bound[slot]) => {
                let undefined = item
                    .pattern()
                    .map(|pattern| pattern.signed)
                    .filter(|signed| !self.view.schedule.is_defined(signed.predicate()));
                return match undefined.and_then(|signed| {
                    close_predicate(self.view.program, self.view.schedule, signed)
                }) {
                    Some(close) => words(&format!(
                        "nothing matches it; did you mean {}?",
                        self.view.program.predicates.signature(close)
                    )),
                    None => {
                        let nearest = item
                            .positive()
                            .filter(|_| state.followed < SIDE_LITERALS)
                            .map_or(Vec::new(), |pattern| self.nearest(pattern, miss));
                        words(&if nearest.is_empty() {
                            "nothing matches it".to_owned()
                        } else {
                            format!("nothing matches it; nearest: {}", nearest.join(", "))
                        })
                    }
                };
            }
            Item::Literal(_, pattern) => {
                let literal = pattern.ground(&miss.frame);
                if matches!(
                    self.view.program.predicates[literal.signed].role,
                    Role::Skip(_)
                ) {
                    Claim::Assumed(Box::new(literal))
                } else if let Some(claim) = self.claim(&literal) {
                    claim
                } else {
                    let node = state.literals.add(&literal);
                    state.found.push(node);
                    return Ok(Link::Unknown(node as usize));
                }
            }
            Item::Inspect(..) | Item::Aggregate(_) => {
                Claim::Item(Box::new((id, position, miss.frame.clone())))
            }
            _ => return words("does not hold"),
        };
        Ok(Link::Proved(self.extend(&mut state.evidence, claim)?))
    }

    /// Literals of the model that differ from `pattern` in one of its values, the most alike first.
    fn nearest(&self, pattern: &Pattern, miss: &NearMiss) -> Vec<String> {
        let view = &*self.view;
        let known = || {
            pattern
                .slots
                .iter()
                .enumerate()
                .filter(|&(_, &slot)| miss.bound[slot])
                .map(|(column, &slot)| (column, miss.frame[slot]))
        };
        let near = view.entries(pattern.signed).filter_map(|row| {
            let mut differing =
                known().filter(|&(column, term)| view.arguments(row)[column] != term);
            let (column, term) = differing.next().filter(|_| differing.next().is_none())?;
            let [wanted, found] =
                [term, view.arguments(row)[column]].map(|term| view.terms.show(term));
            // With one value to go by, only a likely slip is near.
            (known().count() > 1 || closest(&wanted, [found.as_str()]).is_some())
                .then(|| (strsim::osa_distance(&wanted, &found), row))
        });
        let mut near: Vec<_> = near.take(20_000).collect();
        near.sort_by_key(|near| near.0);
        near.iter()
            .take(2)
            .map(|&(_, row)| view.show(&Literal::new(pattern.signed, view.arguments(row))))
            .collect()
    }

    /// A literal of the model that this one may be a slip for.
    fn suggestion(&self, literal: &Literal) -> Option<String> {
        let view = &*self.view;
        if !view.schedule.is_defined(literal.signed.predicate()) {
            let close = close_predicate(view.program, view.schedule, literal.signed)?;
            let same_arity = view.program.predicates[close].arity == literal.arguments.len();
            let signed = Signed::of(close.predicate(), literal.signed.is_negative());
            return Some(if same_arity {
                view.show(&literal.with(signed))
            } else {
                view.program.predicates.signature(close)
            });
        }

        let bare = |term| view.terms.show(term).trim_matches('"').to_owned();
        (0..literal.arguments.len())
            .filter(|&column| view.terms.as_integer(literal.arguments[column]).is_none())
            .find_map(|column| {
                let same_otherwise = |row: &crate::engine::Entry| {
                    view.arguments(*row)
                        .iter()
                        .zip(&literal.arguments)
                        .enumerate()
                        .all(|(n, (one, other))| n == column || one == other)
                };
                let others: Vec<_> = view
                    .entries(literal.signed)
                    .filter(same_otherwise)
                    .take(20_000)
                    .map(|row| (bare(view.arguments(row)[column]), row))
                    .collect();
                let wanted = bare(literal.arguments[column]);
                let close = closest(&wanted, others.iter().map(|other| other.0.as_str()));
                let (_, row) = others
                    .iter()
                    .find(|other| other.0 == wanted)
                    .or_else(|| others.iter().find(|other| Some(other.0.as_str()) == close))?;
                Some(view.show(&Literal::new(literal.signed, view.arguments(*row))))
            })
    }
}
