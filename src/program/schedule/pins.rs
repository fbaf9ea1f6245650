//! Decides which pin counts for a literal: the last one given, if some rule has the literal under
//! `not`. The others are *idle*, and are kept for the edit that makes them count.

use hashbrown::HashMap;
use indexmap::IndexMap;

use super::amendment::Amendment;
use super::occurrences::under_not;
use super::parts::Pin;
use super::whole::Schedule;
use crate::program::clause::{Aggregate, Clause, ClauseId, Pattern};
use crate::program::outline::Position;
use crate::program::predicate::{Literal, PredicateId};
use crate::program::term::Terms;
use crate::program::{Program, StatementId};

/// The pins that are given for some literals.
type Given = IndexMap<Literal, Vec<Pin>, hashbrown::DefaultHashBuilder>;

/// All the pins on one literal.
pub struct Pinning {
    pub literal: Literal,
    pub counting: Option<Pin>,
    pub idle: Vec<Pin>,
}

impl Pinning {
    pub fn statements(&self) -> impl Iterator<Item = StatementId> {
        let pins = self.idle.iter().chain(&self.counting);
        pins.filter_map(|pin| pin.statement)
    }
}

impl Schedule {
    /// Takes all the pins of a program, in order.
    pub(super) fn set_pins(&mut self, program: &Program, terms: &Terms, pins: Vec<(Literal, Pin)>) {
        for (literal, pin) in pins.into_iter().rev() {
            let predicate = literal.signed.predicate();
            if self.pin(&literal).is_none() && self.is_under_not(program, terms, &literal) {
                self.pins.entry(predicate).or_default().insert(literal, pin);
            } else {
                let idle = self.idle_pins.entry(predicate).or_default();
                idle.entry(literal).or_default().push(pin);
            }
        }
    }

    /// Follows an amendment whose rules are in place, and returns what that has overwritten. The
    /// `regrouped` clauses have stayed, but their aggregates may have become recursive or ceased to be.
    pub(super) fn amend_pins(
        &mut self,
        program: &Program,
        terms: &Terms,
        amendment: &Amendment,
        regrouped: &[ClauseId],
    ) -> Vec<Pinning> {
        let changed = amendment
            .leaving
            .clauses()
            .chain(amendment.entering.clauses());
        let has_aggregates = |&id: &ClauseId| program.clause(id).aggregates().next().is_some();
        let clauses = changed.chain(regrouped.iter().copied().filter(has_aggregates));

        let mut given = Given::default();
        for literal in self.pinned_under_not_in(program, clauses) {
            self.gather(&mut given, &literal);
        }
        for (literal, pin) in &amendment.leaving.pins {
            self.gather(&mut given, literal)
                .retain(|other| other != pin);
        }
        for (literal, pin) in &amendment.entering.pins {
            self.gather(&mut given, literal).push(*pin);
        }

        let mut overwritten = Vec::new();
        for (literal, pins) in given {
            let pinning = self.decide(program, terms, literal, pins);
            overwritten.push(self.replace_pinning(pinning));
        }
        overwritten
    }

    /// The pinned literals that the `clauses` may read by their hypotheses.
    fn pinned_under_not_in(
        &self,
        program: &Program,
        clauses: impl Iterator<Item = ClauseId>,
    ) -> Vec<Literal> {
        let mut literals = Vec::new();
        let mut predicates = Vec::new();
        for id in clauses {
            let clause = program.clause(id);
            if clause.statement == StatementId::QUESTION {
                continue;
            }
            let items = clause.items.iter();
            let written = items.flat_map(|item| under_not(program, clause, item));
            for pattern in written.chain(clause.aggregates().flat_map(Aggregate::defaults)) {
                if is_ground(clause, pattern) {
                    literals.push(pattern.ground(&clause.frame));
                } else {
                    predicates.push(pattern.signed.predicate());
                }
            }
        }
        literals.retain(|literal| self.pin(literal).is_some() || !self.idle(literal).is_empty());

        predicates.sort_unstable();
        predicates.dedup();
        for predicate in &predicates {
            let counting = self.pins.get(predicate).into_iter().flat_map(HashMap::keys);
            let idle = self
                .idle_pins
                .get(predicate)
                .into_iter()
                .flat_map(HashMap::keys);
            literals.extend(counting.chain(idle).cloned());
        }
        literals
    }

    /// The literal's list in `given`, which starts as the pins that it has.
    fn gather<'g>(&self, given: &'g mut Given, literal: &Literal) -> &'g mut Vec<Pin> {
        given.entry(literal.clone()).or_insert_with(|| {
            let mut pins = self.idle(literal).to_vec();
            pins.extend(self.pin(literal).filter(|pin| !pin.is_instance));
            pins
        })
    }

    fn decide(
        &self,
        program: &Program,
        terms: &Terms,
        literal: Literal,
        pins: Vec<Pin>,
    ) -> Pinning {
        let mut idle = pins;
        idle.sort_by_key(|pin| {
            pin.statement
                .map_or(Position::LAST, |id| program.position(id))
        });

        let counting = if !idle.is_empty() && self.is_under_not(program, terms, &literal) {
            idle.pop()
        } else {
            self.pin(&literal).filter(|pin| pin.is_instance)
        };
        Pinning {
            literal,
            counting,
            idle,
        }
    }

    pub(super) fn idle(&self, literal: &Literal) -> &[Pin] {
        let of_predicate = self.idle_pins.get(&literal.signed.predicate());
        let pins = of_predicate.and_then(|pins| pins.get(literal));
        pins.map_or(&[], Vec::as_slice)
    }

    /// Gives a literal these pins, and returns those that it had.
    pub(super) fn replace_pinning(&mut self, new: Pinning) -> Pinning {
        let idle = Some(new.idle).filter(|idle| !idle.is_empty());
        Pinning {
            counting: replace(&mut self.pins, &new.literal, new.counting),
            idle: replace(&mut self.idle_pins, &new.literal, idle).unwrap_or_default(),
            literal: new.literal,
        }
    }
}

fn is_ground(clause: &Clause, pattern: &Pattern) -> bool {
    let mut slots = pattern.slots.iter();
    slots.all(|&slot| clause.constant(slot).is_some())
}

/// Sets or removes a literal's value, and returns the one that it had. No inner map stays empty.
fn replace<T>(
    maps: &mut HashMap<PredicateId, HashMap<Literal, T>>,
    literal: &Literal,
    value: Option<T>,
) -> Option<T> {
    let predicate = literal.signed.predicate();
    if let Some(value) = value {
        let map = maps.entry(predicate).or_default();
        return map.insert(literal.clone(), value);
    }

    let map = maps.get_mut(&predicate)?;
    let old = map.remove(literal);
    if map.is_empty() {
        maps.remove(&predicate);
    }
    old
}
