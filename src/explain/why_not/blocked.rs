//! Why a literal is unknown: every rule that could conclude it is *blocked*, because in each
//! conjunction of its body some item fails. Such an item is a *blocker*.
//!
//! ```text
//! flies(X) :- bird(X), not injured(X).     % Why is flies(tom) unknown?
//! bird(X) :- penguin(X).
//! injured(tom).
//! ```
//!
//! The one rule for `flies(tom)` has two blockers, and each has its own [`Obstacle`].
//! `not injured(tom)` fails because `injured(tom)` is true, so that is proved. `bird(tom)` fails
//! because it is unknown too, so it is *followed*: the same question is asked of it. That leads to
//! `penguin(tom)`, which no rule concludes, and there the explanation ends.
//!
//! It also ends at a literal that has been followed before, as on a loop without external support,
//! and when it has grown longer than anyone would read.

use std::rc::Rc;

use hashbrown::{HashMap, HashSet};

use super::misses::{near_misses, spell_miss};
use super::slips;
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{
    Argument, Blockage, BlockedRule, Blocker, Claim, GroundItem, Hint, NearMiss, Obstacle, Slip,
    StepId, UnknownId,
};
use crate::explain::proof::{Prover, claim_about};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::Item;
use crate::program::predicate::{Literal, Role};
use crate::syntax::ast::Sign;

/// One path of unknown literals is followed to its end. From there on, only this many literals are.
const SIDE_LITERALS: usize = 40;
/// How much longer than the data that path may be. Only arithmetic can make it longer at all, and
/// may lead on for ever, as in `p(X) :- p(X+1)`.
const ARITHMETIC_STEPS: usize = 1000;
/// Looking for a slip reads a whole relation, so it is done for this many literals only.
const MOST_SLIP_SEARCHES: usize = 4;
/// So does looking for what nearly matches an item: it is done among this many first literals.
const HINTED_LITERALS: usize = 40;

/// Explains an unknown literal. It is the first unknown of the argument, whose steps are the proofs
/// that blockers cite.
pub fn why_not(view: &mut View<'_>, literal: &Literal) -> Result<Argument> {
    debug_assert_eq!(view.value(literal), Value::Unknown);

    let mut argument = Argument::default();
    let question = argument.cite_unknown(literal);
    let mut inquiry = Inquiry {
        view,
        argument: &mut argument,
        prover: Prover::default(),
        followed: 0,
        slip_searches: 0,
    };
    inquiry.follow_from(question)?;
    Ok(argument)
}

/// The work on one question.
struct Inquiry<'i, 'a> {
    view: &'i mut View<'a>,
    argument: &'i mut Argument,
    prover: Prover,
    /// How many unknown literals have been followed so far.
    followed: usize,
    slip_searches: usize,
}

/// An item that fails in a near miss.
struct Failure {
    miss: Rc<NearMiss>,
    position: usize,
}

impl Inquiry<'_, '_> {
    /// Follows `question`, then the unknown literals that block it, and so on, depth first.
    fn follow_from(&mut self, question: UnknownId) -> Result<()> {
        let mut to_follow = vec![question];
        let mut allowance = self.view.data_size() + ARITHMETIC_STEPS;

        while allowance > 0
            && let Some(unknown) = to_follow.pop()
        {
            self.view.budget.check()?;
            if self.is_followed(unknown) {
                continue;
            }

            self.follow(unknown, question)?;

            let leads = self.new_leads(unknown);
            if leads.is_empty() {
                // A path has ended, so the reader has one whole reason. The rest is extra.
                allowance = allowance.min(SIDE_LITERALS);
            }
            allowance -= 1;

            // In reverse, so that the first blocker is the next to be followed.
            to_follow.extend(leads.into_iter().rev());
        }
        Ok(())
    }

    fn is_followed(&self, unknown: UnknownId) -> bool {
        self.argument.blockage(unknown).is_some()
    }

    /// The unknown literals that block `unknown`, and have not been followed yet.
    fn new_leads(&self, unknown: UnknownId) -> Vec<UnknownId> {
        let blockage = self.argument.blockage(unknown);
        let rules = &blockage.expect("it has just been followed").rules;

        let mut leads = Vec::new();
        for blocker in rules.iter().flat_map(|rule| &rule.blockers) {
            if let Obstacle::Unknown(lead) = blocker.obstacle
                && !self.is_followed(lead)
            {
                leads.push(lead);
            }
        }
        leads
    }

    /// Records what blocks each rule for one unknown literal.
    fn follow(&mut self, unknown: UnknownId, question: UnknownId) -> Result<()> {
        let literal = self.argument.unknown_literal(unknown);

        // A rule for its complement would give the question a value too: false. But a blocker
        // that became false would block all the same, so there only its own rules matter.
        let mut misses = self.misses_of_rules_for(&literal)?;
        if unknown == question {
            let complement = literal.with(literal.signed.complement());
            misses.extend(self.misses_of_rules_for(&complement)?);
            bring_rules_together(self.view, &mut misses);
        }

        let program = self.view.program;
        let statement = |miss: &Rc<NearMiss>| program.clause(miss.clause).statement;
        let mut rules = Vec::new();
        for of_one_rule in misses.chunk_by(|one, other| statement(one) == statement(other)) {
            rules.push(self.blocked_rule(statement(&of_one_rule[0]), of_one_rule)?);
        }

        let slip = if rules.is_empty() {
            self.look_for_slip(&literal)
        } else {
            None
        };
        self.argument
            .set_blockage(unknown, Blockage { rules, slip });
        self.followed += 1;
        Ok(())
    }

    /// The instances that come nearest to concluding `head`, from each conjunction of each rule.
    fn misses_of_rules_for(&mut self, head: &Literal) -> Result<Vec<Rc<NearMiss>>> {
        let heads = &self.view.schedule.heads;
        let questions_so_far = self.followed + 1;

        let mut misses = Vec::new();
        for candidate in heads.candidates(head.signed, &head.arguments).iter() {
            let found = near_misses(self.view, candidate.clause, head, questions_so_far)?;
            misses.extend(found.into_iter().map(Rc::new));
        }
        Ok(misses)
    }

    /// The items that fail in the near misses of one rule, each with its obstacle.
    fn blocked_rule(
        &mut self,
        statement: StatementId,
        misses: &[Rc<NearMiss>],
    ) -> Result<BlockedRule> {
        let mut blockers = Vec::new();
        for Failure { miss, position } in distinct_failures(self.view, misses) {
            let obstacle = self.obstacle(&miss, position)?;
            blockers.push(Blocker {
                miss,
                position,
                obstacle,
            });
        }
        Ok(BlockedRule {
            statement,
            blockers,
        })
    }

    /// Why the item at `position` fails in `miss`.
    fn obstacle(&mut self, miss: &NearMiss, position: usize) -> Result<Obstacle> {
        let item = &self.view.program.clause(miss.clause).items[position];

        let is_ground = item.slots().all(|slot| miss.bound[slot]);
        if !is_ground {
            return Ok(Obstacle::Unmatched(self.hint(item, miss)));
        }

        match item {
            Item::Literal(sign, pattern) => {
                self.literal_obstacle(*sign, pattern.ground(&miss.frame))
            }
            Item::Inspect(..) | Item::Aggregate(_) => {
                let claim = Claim::Evaluated(Box::new(GroundItem {
                    clause: miss.clause,
                    position,
                    frame: miss.frame.clone(),
                }));
                Ok(Obstacle::Shown(self.prove(claim)?))
            }
            _ => Ok(Obstacle::Evident),
        }
    }

    /// Why `literal` fails, or `not literal`, as `sign` says.
    fn literal_obstacle(&mut self, sign: Sign, literal: Literal) -> Result<Obstacle> {
        // `{ a }` stands for `a :- not a'`, with a hidden `a'`. If that fails, `a` was not chosen.
        if let Role::Skip(_) = self.view.program.predicates[literal.signed].role {
            let choice = Claim::Assumed(Box::new(literal));
            return Ok(Obstacle::Shown(self.prove(choice)?));
        }

        let Some(claim) = claim_about(self.view, &literal) else {
            return Ok(Obstacle::Unknown(self.argument.cite_unknown(&literal)));
        };
        let step = self.prove(claim)?;
        if sign == Sign::Plain && self.view.value(&literal) == Value::False {
            Ok(Obstacle::Opposed(step))
        } else {
            Ok(Obstacle::Shown(step))
        }
    }

    fn prove(&mut self, claim: Claim) -> Result<StepId> {
        self.prover.prove(self.view, self.argument, claim)
    }

    /// What comes close to an item that has variables left, and matches nothing.
    fn hint(&self, item: &Item, miss: &NearMiss) -> Hint {
        if let Some(pattern) = item.pattern()
            && let Some(similar) = slips::predicate_meant(self.view, pattern.signed)
        {
            return Hint::Predicate(similar);
        }

        match item.positive() {
            Some(pattern) if self.followed < HINTED_LITERALS => {
                Hint::Nearest(slips::nearest_matches(self.view, pattern, miss))
            }
            _ => Hint::Nearest(Vec::new()),
        }
    }

    fn look_for_slip(&mut self, literal: &Literal) -> Option<Slip> {
        if self.slip_searches == MOST_SLIP_SEARCHES {
            return None;
        }
        self.slip_searches += 1;
        slips::literal_meant(self.view, literal)
    }
}

/// One rule may have both a literal and its complement in its head, as `{ a; -a }` does. This moves
/// its later misses up to its first.
fn bring_rules_together(view: &View<'_>, misses: &mut [Rc<NearMiss>]) {
    let statement = |miss: &Rc<NearMiss>| view.program.clause(miss.clause).statement;
    let mut first_places = HashMap::new();
    for (place, miss) in misses.iter().enumerate() {
        first_places.entry(statement(miss)).or_insert(place);
    }
    misses.sort_by_key(|miss| first_places[&statement(miss)]);
}

/// The items that fail in `misses`. Several instances and conjunctions may fail on one thing, so
/// items that read the same are given once.
fn distinct_failures(view: &View<'_>, misses: &[Rc<NearMiss>]) -> Vec<Failure> {
    let mut failures = Vec::new();
    for miss in misses {
        for &position in &miss.failing {
            let miss = Rc::clone(miss);
            failures.push(Failure { miss, position });
        }
    }

    if failures.len() > 1 {
        let mut seen = HashSet::new();
        failures.retain(|Failure { miss, position }| {
            let speller = spell_miss(view, miss);
            seen.insert(speller.item(&speller.clause.items[*position]))
        });
    }
    failures
}
