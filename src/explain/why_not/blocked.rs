//! Why nothing concludes a literal: every rule that could is *blocked*, because in each conjunction
//! of its body some item fails. Such an item is a *blocker*.
//!
//! ```text
//! flies(X) :- bird(X), not injured(X).     % Why is flies(tom) unknown?
//! bird(X) :- penguin(X).
//! injured(tom).
//! ```
//!
//! The one rule for `flies(tom)` has two blockers, and each has its own [`Obstacle`].
//! `not injured(tom)` fails because `injured(tom)` is true, so that is cited for a proof.
//! `bird(tom)` fails because it is absent too, so it is cited for the same question. That leads to
//! `penguin(tom)`, which no rule concludes, and there the explanation ends.
//!
//! A conjunction with variables that its head does not show has any number of instances. Only up to
//! three *near misses* of it are shown: the instances that come nearest to holding. Where no rule
//! could conclude a literal, it may be a *slip*: a misspelling of one that the model has.

use std::rc::Rc;

use hashbrown::{HashMap, HashSet};

use super::cycles::Cycles;
use super::misses::spell_miss;
use super::slips;
use crate::engine::View;
use crate::explain::argument::{
    Argument, BlockedRule, Blocker, Claim, Expectation, Hint, NearMiss, Obstacle, Shortfall, Sides,
    Sought,
};
use crate::explain::proof::{Assumption, Origin, claim_about_entry};
use crate::program::clause::{Form, Item, Pattern, SlotKind};
use crate::program::predicate::{Literal, Role};
use crate::syntax::ast::Sign;

/// Every rule for its predicate may conclude a literal with variables. More are not gone through.
const MOST_RULES_FOR_PATTERN: usize = 64;

/// Turns near misses into blockers, and cites what those rest on.
pub struct Blocking<'b, 'a> {
    pub view: &'b View<'a>,
    pub argument: &'b mut Argument,
    pub cycles: &'b mut Cycles,
    /// For the absences that it cites.
    pub expectation: Expectation,
    /// How many more items may get a hint. Looking for one reads thousands of rows.
    pub hints_left: usize,
}

/// An item that fails in a near miss.
struct Failure {
    miss: Rc<NearMiss>,
    position: usize,
}

impl Blocking<'_, '_> {
    /// The rules that `misses` are instances of, each with its blockers.
    pub fn rules(&mut self, mut misses: Vec<Rc<NearMiss>>) -> Vec<BlockedRule> {
        let program = self.view.program;
        let statement = |miss: &Rc<NearMiss>| program.clause(miss.clause).statement;

        // One rule may have both a literal and its complement in its head, as `{ a; -a }` does.
        let mut first_places = HashMap::new();
        for (place, miss) in misses.iter().enumerate() {
            first_places.entry(statement(miss)).or_insert(place);
        }
        misses.sort_by_key(|miss| first_places[&statement(miss)]);

        let mut rules = Vec::new();
        for of_one_rule in misses.chunk_by(|one, other| statement(one) == statement(other)) {
            rules.push(BlockedRule {
                statement: statement(&of_one_rule[0]),
                blockers: self.blockers(of_one_rule, Shortfall::Blocked),
            });
        }
        rules
    }

    /// The items that fail in `misses`, each with its obstacle.
    pub fn blockers(&mut self, misses: &[Rc<NearMiss>], shortfall: Shortfall) -> Vec<Blocker> {
        let view = self.view;
        let mut blockers = Vec::new();
        for Failure { miss, position } in distinct_failures(view, misses, self.expectation) {
            let head = view.program.clause(miss.clause).head.signed;
            let obstacle = match miss.items(view.program)[position].positive() {
                Some(pattern)
                    if shortfall == Shortfall::Assumed
                        && view.schedule.together(pattern.signed, head) =>
                {
                    self.shown(Claim::Assumed(Box::new(pattern.ground(&miss.frame))))
                }
                _ => self.obstacle(&miss, position),
            };
            blockers.push(Blocker {
                obstacle,
                miss,
                position,
            });
        }
        blockers
    }

    /// Why the model lacks a literal: its complement is there, or nothing concludes it.
    pub fn lack_of(&mut self, literal: &Literal) -> Obstacle {
        match self.cycles.independent_opposite(self.view, literal) {
            Some(opposite) => Obstacle::Opposed(self.argument.cite(Claim::Derived(opposite))),
            None => self.absent(Sought::own(literal)),
        }
    }

    fn absent(&mut self, sought: Sought) -> Obstacle {
        Obstacle::Absent(self.argument.cite_absence(sought, self.expectation))
    }

    fn shown(&mut self, claim: Claim) -> Obstacle {
        Obstacle::Shown(self.argument.cite(claim))
    }

    /// Why the item at `position` fails in `miss`.
    fn obstacle(&mut self, miss: &NearMiss, position: usize) -> Obstacle {
        let item = &miss.items(self.view.program)[position];
        if !miss.grounds(item) {
            return self.obstacle_with_variables(miss, item);
        }

        match item {
            Item::Literal(sign, pattern) => {
                self.literal_obstacle(miss, *sign, pattern.ground(&miss.frame))
            }
            Item::Inspect(..) | Item::Aggregate(_) if miss.element.is_none() => {
                self.shown(evaluated(miss, position))
            }
            Item::Compare { .. } => match self.source_of_values(miss, item) {
                Some(claim) => Obstacle::Compared(self.argument.cite(claim)),
                None => Obstacle::Evident,
            },
            _ => Obstacle::Evident,
        }
    }

    /// The first true premise that gives a comparison a value which the head does not show.
    fn source_of_values(&mut self, miss: &NearMiss, comparison: &Item) -> Option<Claim> {
        let view = self.view;
        let clause = view.program.clause(miss.clause);
        let items = miss.items(view.program);

        // An item comes after those that compute its operands.
        let mut compared = Vec::from_iter(comparison.slots());
        for item in items.iter().rev() {
            if item.result().is_some_and(|slot| compared.contains(&slot)) {
                compared.extend(item.slots());
            }
        }
        compared
            .retain(|&slot| clause.constant(slot).is_none() && !clause.head.slots.contains(&slot));

        for (position, item) in items.iter().enumerate() {
            if !miss.grounds(item) || miss.failing.contains(&position) {
                continue;
            }
            match item {
                Item::Literal(Sign::Plain, pattern)
                    if pattern.slots.iter().any(|slot| compared.contains(slot))
                        && !self.may_lead_back(miss, pattern)
                        && let Some(entry) = view.entry_of(pattern, &miss.frame)
                        && !view.is_inconsistent(entry) =>
                {
                    return Some(Claim::Derived(entry));
                }
                Item::Aggregate(aggregate)
                    if aggregate
                        .guards
                        .iter()
                        .any(|(_, slot)| compared.contains(slot))
                        && !view.schedule.is_recursive(clause, aggregate) =>
                {
                    return Some(evaluated(miss, position));
                }
                _ => {}
            }
        }
        None
    }

    /// Whether the reasons for a literal of the body could rest on the absence of the head.
    fn may_lead_back(&mut self, miss: &NearMiss, pattern: &Pattern) -> bool {
        let view = self.view;
        let head = view.program.clause(miss.clause).head.signed;
        view.schedule.together(pattern.signed, head) && self.cycles.has_cycle(view, head)
    }

    /// Why `literal` fails, or `not literal`, as `sign` says.
    fn literal_obstacle(&mut self, miss: &NearMiss, sign: Sign, literal: Literal) -> Obstacle {
        let view = self.view;
        let head = view.program.clause(miss.clause).head.signed;

        // `{ a }` stands for `a :- not a'`, with a hidden `a'`. If that fails, `a` was not chosen.
        let is_choice = matches!(view.program.predicates[literal.signed].role, Role::Skip(_));
        // On a cycle, the proof of what was assumed may well need the head to be absent.
        let is_assumed_on_cycle = sign != Sign::Plain
            && view.schedule.together(literal.signed, head)
            && Assumption::on(view, &literal).origin != Origin::Forced;
        if is_choice || is_assumed_on_cycle {
            return self.shown(Claim::Assumed(Box::new(literal)));
        }

        match view.entry(&literal) {
            Some(entry) => self.shown(claim_about_entry(view, entry)),
            None => self.lack_of(&literal),
        }
    }

    /// Why nothing matches an item that has variables left.
    fn obstacle_with_variables(&mut self, miss: &NearMiss, item: &Item) -> Obstacle {
        if let Some(pattern) = item.positive()
            && has_rules_to_follow(self.view, pattern)
            && !self.may_lead_back(miss, pattern)
            && let Some(sought) = sought_by(self.view, miss, pattern)
        {
            return self.absent(sought);
        }
        Obstacle::Unmatched(self.hint(item, miss))
    }

    /// What comes close to an item that has variables left, and matches nothing.
    fn hint(&mut self, item: &Item, miss: &NearMiss) -> Hint {
        if let Some(pattern) = item.pattern()
            && let Some(similar) = slips::predicate_meant(self.view, pattern.signed)
        {
            return Hint::Predicate(similar);
        }

        match item.positive() {
            Some(pattern) if self.expectation == Expectation::Missed && self.hints_left > 0 => {
                self.hints_left -= 1;
                Hint::Nearest(slips::nearest_matches(self.view, pattern, miss))
            }
            _ => Hint::Nearest(Vec::new()),
        }
    }
}

/// That the inspection or the aggregate at `position` has its value.
fn evaluated(miss: &NearMiss, position: usize) -> Claim {
    Claim::Evaluated(Box::new(miss.ground_item(position)))
}

/// Whether rules define the predicate, and not too many.
fn has_rules_to_follow(view: &View<'_>, pattern: &Pattern) -> bool {
    let rules = view.schedule.heads.all(pattern.signed);
    let mut forms = rules
        .iter()
        .map(|rule| view.program.clause(rule.clause).form);
    rules.len() <= MOST_RULES_FOR_PATTERN && forms.any(|form| form != Form::Fact)
}

/// What `pattern` asks for, unless it asks more of its open arguments than that they be there, as
/// `p(X,X)` and `p(f(X))` do.
fn sought_by(view: &View<'_>, miss: &NearMiss, pattern: &Pattern) -> Option<Sought> {
    let kinds = &view.program.clause(miss.clause).slots;

    let mut arguments = Vec::new();
    for (column, &slot) in pattern.slots.iter().enumerate() {
        if miss.bound[slot] {
            arguments.push(Some(miss.frame[slot]));
        } else if kinds[slot] == SlotKind::Computed || pattern.slots[..column].contains(&slot) {
            return None;
        } else {
            arguments.push(None);
        }
    }
    Some(Sought {
        signed: pattern.signed,
        arguments: arguments.into(),
        sides: Sides::Own,
    })
}

/// The items that fail in `misses`. Several instances and conjunctions may fail on one thing, so
/// items that read the same are given once.
fn distinct_failures(
    view: &View<'_>,
    misses: &[Rc<NearMiss>],
    expectation: Expectation,
) -> Vec<Failure> {
    // One item is reason enough, unless the reader would like to mend them all.
    let most = match expectation {
        Expectation::Missed => usize::MAX,
        Expectation::Routine => 1,
    };

    let mut failures = Vec::new();
    for miss in misses {
        for &position in miss.failing.iter().take(most) {
            let miss = Rc::clone(miss);
            failures.push(Failure { miss, position });
        }
    }

    if failures.len() > 1 {
        let mut seen = HashSet::new();
        failures.retain(|Failure { miss, position }| {
            seen.insert(spell_miss(view, miss).item(&miss.items(view.program)[*position]))
        });
    }
    failures
}
