//! The paper's *correct*: while some rule has an inconsistent body, make its head inconsistent.
//! This takes a component from its first round to its final values.
//!
//! To *spoil* an atom is to add it to the paper's Inc. Trouble starts in three places: a clash, a
//! refuted hypothesis, or an inconsistent premise from a lower component. From there it spreads:
//!
//! 1. Each spoilt literal is joined once with the rules that read it. Every instance found has an
//!    inconsistent body, and *strikes* its head. Once is enough: an instance that does not hold
//!    yet is found when the last of its premises is spoilt.
//! 2. A struck head is spoilt, unless it is *rescued*: a rule's body is the disjunction of all its
//!    instances for that head, and t outranks i, so one true instance of the same rule keeps it true.
//! 3. A rescue may be an illusion. In `p. -p. q :- p; r. r :- q.`, `r` rescues `q`, but is true
//!    only because `q` is. `retract.rs` finds such literals, and they are spoilt after all.
//!
//! `docs/semantics.md` repeats generate, interlace and correct in rounds until Inc is stable, and
//! says where that departs from the paper. Inc only ever grows, and spoiling one atom never makes
//! another less likely to be spoilt, so any order gives the same result, and no rounds are needed.

use std::collections::VecDeque;

use hashbrown::HashMap;

use super::interlace;
use super::join::Join;
use super::plan::Start;
use super::reading::Reading;
use super::recursion::Recount;
use super::retract::{Retracted, Retraction};
use super::step::{Mode, Wanted};
use super::storage::{Cause, Entry, PackedInstance, Reason, Standing};
use super::view::View;
use crate::error::Result;
use crate::id::Id;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{Clause, ClauseId, Item};
use crate::program::predicate::{Literal, PredicateId, Signed};
use crate::program::term::Term;

/// Corrects a component whose first round is complete. `conflicts` are the literals by which that
/// round met a clash or refuted a hypothesis, in the order derived.
pub fn correct(view: &mut View<'_>, component: &[PredicateId], conflicts: &[Entry]) -> Result<()> {
    let schedule = view.schedule;
    let underived = interlace::underived(view, component);

    let mut correction = Correction::new(view, component);
    correction.refute(underived);
    for id in schedule.clauses_of(component) {
        correction.strike_from_below(id)?;
    }
    correction.settle()?;
    correction.follow(conflicts)
}

pub struct Correction<'v, 'a> {
    pub view: &'v mut View<'a>,
    /// Numbers the causes. One cites only those before it.
    next_order: u32,
    /// Spoilt literals that have yet to strike.
    queue: VecDeque<Entry>,
    /// Spoilt literals that recursive aggregates have yet to take in.
    recount: Recount,
    rescues: HashMap<RuleHead, Rescue>,
    rechecks: Vec<Recheck>,
    retraction: Retraction,
    /// Room to work in, kept to spare allocations.
    retracted: Vec<Retracted>,
    arguments: Vec<Term>,
}

/// A ground rule: a written rule together with one ground head.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RuleHead {
    rule: StatementId,
    head: Entry,
}

/// What is known of whether a ground rule, one of whose instances is inconsistent, has a true one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rescue {
    Untried,
    /// It had one when it was last looked at.
    Found,
    /// It has been struck again since then, and waits in `rechecks`.
    Queued,
}

/// How far to spread inconsistency for now.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Until {
    /// Up to where a recursive aggregate with many elements would have to be evaluated again.
    LargeAggregate,
    Done,
}

/// A rescued head that was struck again, by this instance.
struct Recheck {
    head: Entry,
    instance: PackedInstance,
}

impl<'v, 'a> Correction<'v, 'a> {
    /// Goes on from the atoms of `component` that are inconsistent already, if any are.
    pub fn new(view: &'v mut View<'a>, component: &[PredicateId]) -> Self {
        let next_order = |&predicate| view.relations[Signed::of(predicate, false)].next_order();
        Correction {
            next_order: component.iter().map(next_order).max().unwrap_or(0),
            view,
            queue: VecDeque::new(),
            recount: Recount::default(),
            rescues: HashMap::new(),
            rechecks: Vec::new(),
            retraction: Retraction::default(),
            retracted: Vec::new(),
            arguments: Vec::new(),
        }
    }

    /// Spoils literals that the first round lacks, though `not` of them was assumed false.
    pub fn refute(&mut self, underived: Vec<Literal>) {
        for literal in underived {
            if self.view.value(&literal) != Value::Inconsistent {
                self.spoil(
                    literal.signed,
                    &literal.arguments,
                    Reason::Refuted(literal.signed),
                );
            }
        }
    }

    /// Follows each conflict to the end before the next. One that is spoilt by then stays recorded
    /// as propagated. Whether it is also a root cause is for `explain/conflicts/` to say.
    ///
    /// Only a large recursive aggregate waits for them all, lest it be evaluated once for each.
    pub fn follow(&mut self, conflicts: &[Entry]) -> Result<()> {
        for &entry in conflicts {
            if !self.view.is_inconsistent(entry) {
                self.spoil_entry(entry, interlace::reason_for(self.view, entry));
                self.spread(Until::LargeAggregate)?;
            }
        }
        self.settle()
    }

    /// Spreads inconsistency until nothing more follows.
    pub fn settle(&mut self) -> Result<()> {
        self.spread(Until::Done)
    }

    /// The cheapest work always comes first.
    fn spread(&mut self, until: Until) -> Result<()> {
        let may_pause = until == Until::LargeAggregate;
        loop {
            if let Some(premise) = self.queue.pop_front() {
                self.strike_readers_of(premise)?;
            } else if self.recount.is_needed() {
                if may_pause && self.recount.has_only_large(self.view)? {
                    return Ok(());
                }
                self.strike_through_aggregates()?;
            } else if !self.rechecks.is_empty() {
                self.recheck_rescues()?;
            } else if self.retraction.is_needed() && !(may_pause && self.retraction.is_costly()) {
                self.retract()?;
            } else {
                return Ok(());
            }
        }
    }

    /// Makes an atom inconsistent.
    #[inline]
    fn spoil(&mut self, signed: Signed, arguments: &[Term], reason: Reason) {
        let cause = Cause {
            reason,
            order: self.next_order,
            was_unfounded: false,
        };
        self.next_order += 1;

        for literal in self.view.relations.spoil(signed, arguments, cause) {
            if !self.view.schedule.recursive.all(literal.signed).is_empty() {
                self.queue.push_back(literal);
            }
            self.recount.notice(self.view, literal);
        }
    }

    /// Spoils an atom that has a literal in the model. That adds at most the other, so the budget
    /// is not told: it is there to stop growth without end.
    fn spoil_entry(&mut self, entry: Entry, reason: Reason) {
        let mut arguments = std::mem::take(&mut self.arguments);
        arguments.clear();
        arguments.extend_from_slice(self.view.arguments(entry));
        self.spoil(entry.signed, &arguments, reason);
        self.arguments = arguments;
    }
}

// Finding the instances with an inconsistent body.
impl<'a> Correction<'_, 'a> {
    /// Strikes with the instances of a clause that are inconsistent through no literal of its own
    /// component.
    fn strike_from_below(&mut self, id: ClauseId) -> Result<()> {
        let clause = self.view.program.clause(id);
        if self.needs_every_instance_tried(clause) {
            return self.strike_with_inconsistent_instances(id);
        }

        for (position, item) in clause.items.iter().enumerate() {
            let Item::Literal(_, pattern) = item else {
                continue;
            };
            let signed = pattern.signed;
            let count = self.view.counts(signed).inconsistent;
            if count == 0 || self.view.schedule.together(signed, clause.head.signed) {
                continue;
            }

            let mut join = self.join_from(id, position, count);
            for number in 0..count {
                let row = self.view.relations[signed].inconsistent_rows()[number];
                self.strike_with(&mut join, Entry { signed, row })?;
            }
            join.finish(self.view);
        }
        Ok(())
    }

    /// A join is best started from the inconsistent literals. But `#incons` and aggregates have no
    /// rows to start from, and a clause without variables has only one instance anyway.
    fn needs_every_instance_tried(&self, clause: &Clause) -> bool {
        let may_be_inconsistent = |item: &Item| match item {
            Item::Truth(value) => *value == Value::Inconsistent,
            Item::Literal(_, pattern) => self.view.counts(pattern.signed).inconsistent > 0,
            _ => false,
        };
        clause.items.iter().any(|item| {
            let can_start_join = matches!(item, Item::Literal(..)) && !clause.is_ground;
            !can_start_join && item.with_nested().any(may_be_inconsistent)
        })
    }

    fn strike_with_inconsistent_instances(&mut self, id: ClauseId) -> Result<()> {
        let mode = Mode::computing(Reading::Holds, Wanted::EveryInstance);
        let Some(groups) = self.view.groups_with_elements(id)? else {
            let join = Join::new(self.view, id, Start::Nothing, mode, 1);
            return self.strike_where_inconsistent(join);
        };
        for group in groups {
            let join = group.join(self.view, mode);
            self.strike_where_inconsistent(join)?;
        }
        Ok(())
    }

    fn strike_where_inconsistent(&mut self, mut join: Join<'a>) -> Result<()> {
        let id = join.id();
        while join.next(self.view)? {
            if self.view.instance_value(id, join.frame())? == Value::Inconsistent {
                self.strike(id, join.frame())?;
            }
        }
        join.finish(self.view);
        Ok(())
    }

    /// Strikes with the component's instances that have `premise`, under `not` or otherwise.
    #[inline]
    fn strike_readers_of(&mut self, premise: Entry) -> Result<()> {
        let recursive = &self.view.schedule.recursive;
        let readers = recursive.candidates(premise.signed, self.view.arguments(premise));
        for reader in readers.iter() {
            let mut join = self.join_from(reader.clause, reader.item.index(), 1);
            self.strike_with(&mut join, premise)?;
            join.finish(self.view);
        }
        Ok(())
    }

    /// Strikes with the instances whose recursive aggregates the latest literals have spoilt. One
    /// that is still true may have lost what its head's support had counted.
    fn strike_through_aggregates(&mut self) -> Result<()> {
        let mode = Mode::computing(Reading::Holds, Wanted::EveryInstance);
        self.recount.start_batch(self.view)?;
        while let Some(group) = self.recount.next_group(self.view) {
            let recursive = group.recursive(self.view);
            let mut join = group.join(self.view, mode);
            while join.next(self.view)? {
                if self.view.is_spoilt(recursive, join.frame())? {
                    self.strike(join.id(), join.frame())?;
                }
                self.retraction
                    .shake_if_support(self.view, join.id(), join.frame());
            }
            join.finish(self.view);
        }
        Ok(())
    }

    #[inline(always)]
    fn join_from(&mut self, id: ClauseId, position: usize, runs: usize) -> Join<'a> {
        let mode = Mode::computing(Reading::Holds, Wanted::EveryHead);
        Join::new(self.view, id, Start::Item(position), mode, runs)
    }

    /// One premise is inconsistent and the others hold, so each of these bodies is inconsistent.
    #[inline]
    fn strike_with(&mut self, join: &mut Join<'a>, premise: Entry) -> Result<()> {
        join.enter_at(premise, self.view);
        while join.next(self.view)? {
            self.strike(join.id(), join.frame())?;
        }
        Ok(())
    }
}

// Spoiling or rescuing a head.
impl Correction<'_, '_> {
    /// The instance `frame` of clause `id` has an inconsistent body.
    pub fn strike(&mut self, id: ClauseId, frame: &[Term]) -> Result<()> {
        let clause = self.view.program.clause(id);
        let Some(head) = self.view.entry_of(&clause.head, frame) else {
            // The first round lacks the head, so no instance for it is true.
            return self.spoil_head(id, frame, BOTH_LITERALS);
        };

        match self.view.relations.standing(head) {
            Standing::Inconsistent => Ok(()),
            Standing::Absent => unreachable!("an absent literal is never found"),
            // Retraction has just looked for a true instance, and found none.
            Standing::Doubted => self.spoil_head(id, frame, ONLY_COMPLEMENT),
            Standing::True => self.strike_true_head(head, id, frame),
        }
    }

    #[inline]
    fn strike_true_head(&mut self, head: Entry, id: ClauseId, frame: &[Term]) -> Result<()> {
        let rule = self.rule_head(id, head);
        match self.rescues.get(&rule).copied().unwrap_or(Rescue::Untried) {
            Rescue::Untried => {
                if !self.try_rescue(id, head)? {
                    return self.spoil_head(id, frame, ONLY_COMPLEMENT);
                }
                self.rescues.insert(rule, Rescue::Found);
            }
            // This may be the instance that rescued it. Looking for another at every strike would
            // be quadratic in a wide rule, so look once, when the queue is empty.
            Rescue::Found => {
                let instance = self.view.pack(id, frame);
                self.rechecks.push(Recheck { head, instance });
                self.rescues.insert(rule, Rescue::Queued);
            }
            Rescue::Queued => {}
        }
        Ok(())
    }

    fn recheck_rescues(&mut self) -> Result<()> {
        for Recheck { head, instance } in std::mem::take(&mut self.rechecks) {
            if self.view.is_inconsistent(head) {
                continue;
            }
            if self.try_rescue(instance.clause, head)? {
                self.rescues
                    .insert(self.rule_head(instance.clause, head), Rescue::Found);
            } else {
                self.spoil_entry(head, Reason::Propagated(instance));
            }
        }
        Ok(())
    }

    /// Whether the rule of clause `id`, which has struck `head`, has an instance for it that is
    /// true so far. If so, the head is left to retraction, should its support be broken.
    #[inline]
    fn try_rescue(&mut self, id: ClauseId, head: Entry) -> Result<bool> {
        // Without existential variables, the clause's one instance is the one that struck.
        let exhausted = Some(id).filter(|&id| self.view.program.clause(id).existential.is_empty());
        let mut walk = self
            .view
            .rule_instances_with_head(id, head, Reading::True)
            .skipping(exhausted);

        let Some(found) = walk.next()? else {
            return Ok(false);
        };
        self.retraction.shake(found.view, head);
        Ok(true)
    }

    fn rule_head(&self, id: ClauseId, head: Entry) -> RuleHead {
        let rule = self.view.program.clause(id).statement;
        RuleHead { rule, head }
    }

    /// Spoils the head of an inconsistent instance, which adds `new_literals` to the model.
    #[inline]
    fn spoil_head(&mut self, id: ClauseId, frame: &[Term], new_literals: usize) -> Result<()> {
        let clause = self.view.program.clause(id);
        let reason = Reason::Propagated(self.view.pack(id, frame));

        let mut arguments = std::mem::take(&mut self.arguments);
        arguments.clear();
        arguments.extend(clause.head.values(frame));
        self.spoil(clause.head.signed, &arguments, reason);
        self.arguments = arguments;

        let words = clause.head.slots.len() + CAUSE_WORDS;
        self.view.store(new_literals, words, clause.statement)
    }
}

/// The literals that spoiling a head adds, for the budget.
const ONLY_COMPLEMENT: usize = 1;
const BOTH_LITERALS: usize = 2;
/// Each literal's share of a cause.
const CAUSE_WORDS: usize = 2;

// Retracting.
impl Correction<'_, '_> {
    fn retract(&mut self) -> Result<()> {
        let mut retracted = std::mem::take(&mut self.retracted);
        self.retraction.run(self.view, &mut retracted)?;

        for Retracted {
            entry,
            broken_support,
        } in retracted.drain(..)
        {
            // Its complement may have been retracted just before it.
            if !self.view.is_inconsistent(entry) {
                self.spoil_entry(entry, Reason::Propagated(broken_support));
            }
        }
        self.retracted = retracted;
        Ok(())
    }
}
