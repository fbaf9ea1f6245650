//! How near a conjunction comes to holding for a given head.

use super::Explainer;
use crate::engine::{Derivation, Reading};
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Item, Readiness};
use crate::program::predicate::Literal;
use crate::program::term::Term;
use crate::words::{counted, joined};

const MOST_MISSES: usize = 3;
const MOST_BRANCHES: usize = 5;

/// Longer bodies are not tried without each item in turn.
const LONGEST: usize = 24;

/// An instance in which the items other than `failing` hold.
pub(super) struct NearMiss {
    pub frame: Vec<Term>,
    pub bound: Vec<bool>,
    pub failing: Vec<usize>,
}

impl Explainer<'_, '_> {
    /// Up to `most` instances of the `used` items, and the slots that they bind.
    fn attempt(
        &mut self,
        id: ClauseId,
        head: &Literal,
        used: &[bool],
        most: usize,
        runs: usize,
    ) -> Result<(Vec<Vec<Term>>, Vec<bool>)> {
        let partial = self.view.partial_instances(id, head, used, most, runs)?;
        Ok((partial.frames, partial.bound))
    }

    /// The nearest misses of a clause that does not hold for `head`. There are none if the
    /// clause's head cannot be that literal. `runs` is how many such questions came before.
    pub(super) fn near_misses(
        &mut self,
        id: ClauseId,
        head: &Literal,
        runs: usize,
    ) -> Result<Vec<NearMiss>> {
        let clause = self.view.program.clause(id);
        if clause
            .unify(&clause.head, &head.arguments, self.view.terms)
            .is_none()
        {
            return Ok(Vec::new());
        }
        if clause.is_ground {
            let mut failing = Vec::new();
            for item in 0..clause.items.len() {
                failing.extend(
                    (!self.view.item_value(id, item, &clause.frame)?.designated()).then_some(item),
                );
            }
            return Ok(vec![NearMiss {
                frame: clause.frame.to_vec(),
                bound: clause.constants(),
                failing,
            }]);
        }
        let misses = if clause.items.len() <= LONGEST {
            self.missing_one(id, head, runs)?
        } else {
            Vec::new()
        };
        if misses.is_empty() {
            self.missing_several(id, head, runs)
        } else {
            Ok(misses)
        }
    }

    fn missing_one(&mut self, id: ClauseId, head: &Literal, runs: usize) -> Result<Vec<NearMiss>> {
        let items = &self.view.program.clause(id).items;
        let mut kinds = Vec::new();
        for left_out in (0..items.len()).filter(|&item| items[item].result().is_none()) {
            let mut used: Vec<_> = (0..items.len()).map(|item| item != left_out).collect();
            let (frames, bound) = self.attempt(id, head, &used, MOST_MISSES + 1, runs)?;
            let is_ground = |item: &Item| item.slots().all(|slot| bound[slot]);
            if !is_ground(&items[left_out]) {
                // Items that needed its variables were skipped, so it may not be the one that fails.
                used = (0..items.len())
                    .map(|item| {
                        item == left_out
                            || is_ground(&items[item])
                            || items[item].result().is_some()
                    })
                    .collect();
                if frames.is_empty() || !self.attempt(id, head, &used, 1, runs)?.0.is_empty() {
                    continue;
                }
            }
            kinds.extend((!frames.is_empty()).then(|| {
                (
                    !is_ground(&items[left_out]),
                    frames,
                    bound.clone(),
                    left_out,
                )
            }));
        }
        // An item that many instances lack says little, so it is named only if nothing is nearer.
        kinds.sort_by_key(|(is_vague, frames, ..)| (frames.len() > MOST_MISSES, *is_vague));
        let telling = kinds
            .into_iter()
            .enumerate()
            .filter(|(rank, kind)| *rank == 0 || kind.1.len() <= MOST_MISSES);
        let misses = telling.flat_map(|(_, (_, frames, bound, item))| {
            frames.into_iter().map(move |frame| NearMiss {
                frame,
                bound: bound.clone(),
                failing: vec![item],
            })
        });
        Ok(misses.take(MOST_MISSES).collect())
    }

    /// Takes in each item that can hold along with those before it.
    fn missing_several(
        &mut self,
        id: ClauseId,
        head: &Literal,
        runs: usize,
    ) -> Result<Vec<NearMiss>> {
        let clause = self.view.program.clause(id);
        let mut used = vec![false; clause.items.len()];
        let (mut frames, mut bound) = self.attempt(id, head, &used, 1, runs)?;
        let mut failing = Vec::new();
        loop {
            let ready = (0..used.len()).filter(|item| {
                !used[*item]
                    && !failing.contains(item)
                    && clause.readiness(&clause.items[*item], &bound) != Readiness::Waits
            });
            let Some(item) = ready.min_by_key(|&item| clause.items[item].result().is_none()) else {
                break;
            };
            used[item] = true;
            match self.attempt(id, head, &used, 1, runs)? {
                (none, _) if none.is_empty() => {
                    used[item] = false;
                    failing.push(item);
                }
                found => (frames, bound) = found,
            }
        }
        failing.sort_unstable();
        Ok(frames
            .into_iter()
            .map(|frame| NearMiss {
                frame,
                bound: bound.clone(),
                failing: failing.clone(),
            })
            .collect())
    }

    /// Why the rest of a rule does not make `head` true, when clause `id` has made it inconsistent.
    pub(super) fn other_branches(&mut self, id: ClauseId, head: &Literal) -> Result<Vec<String>> {
        let program = self.view.program;
        let siblings: Vec<_> = program
            .clause(id)
            .siblings
            .iter()
            .filter(|&other| program.clause(other).head.signed == head.signed)
            .collect();
        let mut reasons = Vec::new();
        for (position, &sibling) in siblings.iter().enumerate() {
            if reasons.len() == MOST_BRANCHES {
                reasons.push(format!(
                    "nor do the remaining {}",
                    counted(siblings.len() - position, "conjunction")
                ));
                break;
            }
            let (mut count, mut first) = (0, None);
            let mut walk = self
                .view
                .clause_instances_with_head(sibling, head, Reading::Holds);
            while count < 2
                && let Some(found) = walk.next()?
            {
                first.get_or_insert_with(|| found.frame.to_vec());
                count += 1;
            }
            drop(walk);
            reasons.extend(match first {
                _ if sibling == id => (count > 1).then(|| {
                    "no other instance rescues it: each that holds is inconsistent too".to_owned()
                }),
                Some(frame) => Some(self.spoilt_branch(sibling, &frame, head)?),
                None => self
                    .near_misses(sibling, head, position + 8)?
                    .first()
                    .map(|miss| {
                        let speller = self.speller(sibling, &miss.frame, Some(&miss.bound));
                        let failing = miss
                            .failing
                            .iter()
                            .map(|&item| speller.item(&program.clause(sibling).items[item]));
                        format!(
                            "the branch `{}` does not rescue it: {} does not hold",
                            speller.body(),
                            joined(failing.take(1), "")
                        )
                    }),
            });
        }
        Ok(reasons)
    }

    fn spoilt_branch(&mut self, id: ClauseId, frame: &[Term], head: &Literal) -> Result<String> {
        let items = &self.view.program.clause(id).items;
        let mut why = String::new();
        for (position, item) in items.iter().enumerate().rev() {
            if self.view.item_value(id, position, frame)? == Value::Inconsistent {
                let is_circular = match item.positive() {
                    Some(pattern) => self.rests_on(&pattern.ground(frame), head),
                    None => false,
                };
                let text = self.speller(id, frame, None).item(item);
                why = if is_circular {
                    format!("{text} is held up only by {} itself", self.view.show(head))
                } else {
                    format!("{text} is inconsistent too")
                };
            }
        }
        Ok(format!(
            "the branch `{}` does not rescue it: {why}",
            self.speller(id, frame, None).body()
        ))
    }

    /// Whether the first round's support of `literal` soon leads to `head`.
    fn rests_on(&self, literal: &Literal, head: &Literal) -> bool {
        let goal = self.view.entry(head);
        let mut entries: Vec<_> = self.view.entry(literal).into_iter().collect();
        let mut next = 0;
        while let Some(&entry) = entries.get(next).filter(|_| next < 200) {
            next += 1;
            let Some(Derivation::Rule(crate::engine::Instance { clause: id, frame })) =
                self.view.derivation(entry)
            else {
                continue;
            };
            if Some(entry) == goal {
                return true;
            }

            let premises = self
                .view
                .program
                .clause(id)
                .items
                .iter()
                .filter_map(|item| self.view.entry_of(item.positive()?, &frame));
            entries.extend(
                premises.filter(|premise| self.view.schedule.together(premise.signed, head.signed)),
            );
        }
        false
    }
}
