//! What it would take for a clause to have an instance that it lacks, or for any of its instances
//! to change.
//!
//! The instances that do not hold are without number, but each has a first item that fails, in
//! whatever order the items are taken. So it is enough to join them one after another, and to wish
//! for more of each item under the values that those before it give.

use std::cmp::Reverse;

use super::survey::Survey;
use super::wishes::{Strength, Template, Wish};
use crate::engine::{ElementAt, Probe, Probed, Reading, View};
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{Aggregate, Clause, ClauseId, Item, Readiness};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// The most ways in which the first items of one body are followed up.
const MOST_FRAMES: usize = 2000;
/// The most values that the rest of a body may suggest for a missing literal.
const MOST_SUGGESTIONS: usize = 16;

/// A clause, with values for some of its slots.
#[derive(Clone, Copy)]
pub struct Branch<'b> {
    pub id: ClauseId,
    pub frame: &'b [Term],
    pub bound: &'b [bool],
}

/// A clause whose head has the known arguments of a template.
pub struct Start {
    id: ClauseId,
    frame: Vec<Term>,
    bound: Vec<bool>,
}

impl Start {
    pub fn new(id: ClauseId, clause: &Clause, head: &Template) -> Option<Start> {
        if clause.head.signed != head.signed {
            return None;
        }

        let mut frame = clause.frame.to_vec();
        let mut bound = clause.constants();
        for (&slot, &argument) in clause.head.slots.iter().zip(&head.arguments) {
            let Some(term) = argument else {
                continue;
            };
            if bound[slot] && frame[slot] != term {
                return None;
            }
            frame[slot] = term;
            bound[slot] = true;
        }
        Some(Start { id, frame, bound })
    }

    pub fn branch(&self) -> Branch<'_> {
        Branch {
            id: self.id,
            frame: &self.frame,
            bound: &self.bound,
        }
    }
}

/// The items to go through: a body, or the condition of an element.
#[derive(Clone, Copy)]
struct Conjunction<'a> {
    items: &'a [Item],
    element: Option<ElementAt>,
}

/// Collects the wishes of branches.
pub struct Branches<'b, 'a> {
    pub view: &'b mut View<'a>,
    survey: &'b Survey,
    pub wishes: Vec<Wish>,
    /// Whether some wishes were left out, for being too many.
    pub is_cut_short: bool,
}

impl<'b, 'a> Branches<'b, 'a> {
    pub fn new(view: &'b mut View<'a>, survey: &'b Survey) -> Branches<'b, 'a> {
        Branches {
            view,
            survey,
            wishes: Vec::new(),
            is_cut_short: false,
        }
    }

    /// Wishes for another instance of the branch to hold.
    pub fn gain(&mut self, branch: Branch<'_>, strength: Strength) -> Result<()> {
        let clause = self.view.program.clause(branch.id);
        let body = body_of(clause);
        let mut used: Vec<_> = body.items.iter().map(is_built_in).collect();

        loop {
            let held = self.follow(branch, body, &used, strength.reading())?;
            let Some(position) = self.next_item(clause, body, &used, &held) else {
                return Ok(());
            };

            let item = &body.items[position];
            if !item.slots().all(|slot| held.bound[slot]) {
                self.suggest(branch, position, strength)?;
            }
            for frame in &held.frames {
                let bound = &held.bound;
                self.gain_item(
                    Branch {
                        frame,
                        bound,
                        ..branch
                    },
                    position,
                    strength,
                )?;
            }
            used[position] = true;
        }
    }

    /// Wishes for any change in the instances of the branch. Returns whether it may have one.
    pub fn alter(&mut self, branch: Branch<'_>) -> Result<bool> {
        let body = body_of(self.view.program.clause(branch.id));
        self.alter_conjunction(branch, body)
    }

    /// Wishes for the item at `position` to fail. It holds in the first round.
    pub fn lose_item(&mut self, branch: Branch<'_>, position: usize) -> Result<()> {
        match &self.view.program.clause(branch.id).items[position] {
            Item::Literal(Sign::Plain, pattern) => {
                let premise = self.view.entry_of(pattern, branch.frame);
                self.wishes.extend(premise.map(Wish::Lose));
            }
            Item::Literal(_, pattern) => self.wishes.push(Wish::Turn(pattern.ground(branch.frame))),
            item => self.alter_item(branch, item, position)?,
        }
        Ok(())
    }

    /// Wishes for the item at `position` to hold, unless it does.
    fn gain_item(&mut self, branch: Branch<'_>, position: usize, strength: Strength) -> Result<()> {
        let item = &self.view.program.clause(branch.id).items[position];
        match item {
            Item::Literal(Sign::Plain, pattern) => {
                let template = Template::new(pattern, branch.frame, branch.bound);
                self.wishes.push(Wish::Gain(template, strength));
            }
            Item::Literal(sign, pattern) if item.slots().all(|slot| branch.bound[slot]) => {
                let literal = pattern.ground(branch.frame);
                if strength == Strength::True {
                    let entry = self.view.entry(&literal);
                    let spoilt = entry.filter(|&entry| self.view.is_inconsistent(entry));
                    self.wishes.extend(spoilt.map(Wish::Recover));
                }
                if self.view.assumed(&literal) != (*sign == Sign::Not) {
                    self.wishes.push(Wish::Turn(literal));
                }
            }
            _ => {
                let is_ground = item.slots().all(|slot| branch.bound[slot]);
                let value =
                    |view: &mut View<'_>| view.item_value(branch.id, position, branch.frame);
                if !is_ground || value(self.view)? != Value::True {
                    self.alter_item(branch, item, position)?;
                }
            }
        }
        Ok(())
    }

    /// Wishes for those instances of a literal that would complete the body. They are among the
    /// instances that are wished for anyway, but no blind choice of terms need hit on them.
    fn suggest(&mut self, branch: Branch<'_>, position: usize, strength: Strength) -> Result<()> {
        let items = &self.view.program.clause(branch.id).items;
        let positive = items[position].positive();
        let Some(pattern) = positive.filter(|pattern| self.survey.may_grow(pattern.signed)) else {
            return Ok(());
        };

        let mut used = vec![true; items.len()];
        used[position] = false;
        let others = self.view.probe(&Probe {
            clause: branch.id,
            element: None,
            frame: branch.frame,
            given: branch.bound,
            used: &used,
            reading: strength.reading(),
            most: MOST_SUGGESTIONS,
        })?;
        for frame in &others.frames {
            let template = Template::new(pattern, frame, &others.bound);
            self.wishes.push(Wish::Gain(template, strength));
        }
        Ok(())
    }

    /// Returns whether the conjunction may have an instance.
    fn alter_conjunction(&mut self, branch: Branch<'_>, all: Conjunction<'a>) -> Result<bool> {
        let clause = self.view.program.clause(branch.id);
        let mut visited: Vec<_> = all.items.iter().map(is_built_in).collect();
        let mut used = visited.clone();
        let mut held = self.follow(branch, all, &used, Reading::Holds)?;

        while let Some(position) = self.next_item(clause, all, &visited, &held) {
            let item = &all.items[position];
            for frame in &held.frames {
                let bound = &held.bound;
                self.alter_item(
                    Branch {
                        frame,
                        bound,
                        ..branch
                    },
                    item,
                    position,
                )?;
            }

            visited[position] = true;
            if self.rules_out_instances(clause, item) {
                used[position] = true;
                held = self.follow(branch, all, &used, Reading::Holds)?;
            }
        }
        Ok(!held.frames.is_empty())
    }

    /// Whether an instance plays no part where this item fails. On a cycle through `not`, a literal
    /// that is absent may still have had a say in which hypotheses were chosen.
    fn rules_out_instances(&self, clause: &Clause, item: &Item) -> bool {
        item.positive().is_some_and(|pattern| {
            !self.survey.is_guessing(pattern.signed)
                || !self
                    .view
                    .schedule
                    .together(pattern.signed, clause.head.signed)
        })
    }

    pub fn alter_item(
        &mut self,
        branch: Branch<'_>,
        item: &'a Item,
        position: usize,
    ) -> Result<()> {
        match item {
            Item::Aggregate(aggregate) => self.alter_elements(branch, aggregate, position)?,
            Item::Inspect(pattern, _) => {
                let template = Template::new(pattern, branch.frame, branch.bound);
                let entry = template
                    .ground()
                    .and_then(|literal| self.view.entry(&literal));
                // An inspection sees only the value, and the one way out of i is to recover.
                self.wishes.push(match entry {
                    Some(entry) if self.view.is_inconsistent(entry) => Wish::Recover(entry),
                    _ => Wish::Alter(template),
                });
            }
            Item::Literal(_, pattern) => {
                let template = Template::new(pattern, branch.frame, branch.bound);
                self.wishes.push(Wish::Alter(template));
            }
            _ => {}
        }
        Ok(())
    }

    fn alter_elements(
        &mut self,
        branch: Branch<'_>,
        aggregate: &'a Aggregate,
        position: usize,
    ) -> Result<()> {
        let mut bound = self.view.program.clause(branch.id).constants();
        for &slot in &aggregate.globals {
            bound[slot] = branch.bound[slot];
        }

        for (number, element) in aggregate.elements.iter().enumerate() {
            let condition = Conjunction {
                items: &element.items,
                element: Some(ElementAt::new(position, number)),
            };
            let bound = &bound;
            self.alter_conjunction(Branch { bound, ..branch }, condition)?;
        }
        Ok(())
    }

    /// The ways in which the `used` items hold.
    fn follow(
        &mut self,
        branch: Branch<'_>,
        conjunction: Conjunction<'_>,
        used: &[bool],
        reading: Reading,
    ) -> Result<Probed> {
        let held = self.view.probe(&Probe {
            clause: branch.id,
            element: conjunction.element,
            frame: branch.frame,
            given: branch.bound,
            used,
            reading,
            most: MOST_FRAMES,
        })?;
        self.is_cut_short |= !held.is_whole;
        Ok(held)
    }

    /// The item that is not `done` and leads to the fewest wishes, unless no instance is left.
    fn next_item(
        &self,
        clause: &Clause,
        conjunction: Conjunction<'_>,
        done: &[bool],
        held: &Probed,
    ) -> Option<usize> {
        if held.frames.is_empty() {
            return None;
        }

        let promise = |&position: &usize| {
            let item = &conjunction.items[position];
            let readiness = clause.readiness(item, &held.bound);
            let is_known = |slot| held.bound[slot];
            let is_blind = readiness == Readiness::Binds && !item.slots().any(is_known);
            (
                readiness == Readiness::Waits,
                is_blind,
                !self.is_settled(item),
                readiness != Readiness::Tests,
                item.positive().is_none(),
                Reverse(item.slots().filter(|&slot| is_known(slot)).count()),
            )
        };
        let waiting = (0..done.len()).filter(|&position| !done[position]);
        waiting.min_by_key(promise)
    }

    /// Whether no change can make the item hold where it does not.
    fn is_settled(&self, item: &Item) -> bool {
        item.positive().is_some_and(|pattern| {
            !self.survey.may_grow(pattern.signed)
                && self.view.counts(pattern.signed).inconsistent == 0
        })
    }
}

fn body_of(clause: &Clause) -> Conjunction<'_> {
    Conjunction {
        items: &clause.items,
        element: None,
    }
}

/// Whether the item does not depend on the model.
fn is_built_in(item: &Item) -> bool {
    item.pattern().is_none() && !item.inspects()
}
