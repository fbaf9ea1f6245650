//! The heads and body literals of rules, sorted by what they are looked up for.

use crate::program::clause::{Aggregate, Clause, ClauseId, Item, Pattern};
use crate::program::dispatch::Occurrence;
use crate::program::predicate::{PredicateId, Role};
use crate::program::{Program, StatementId};

/// Each list is for the field of that name in a schedule.
#[derive(Default)]
pub struct Occurrences {
    pub heads: Vec<Occurrence>,
    pub defaults: Vec<Occurrence>,
    pub recursive: Vec<Occurrence>,
    pub counted: Vec<Occurrence>,
    pub readers: Vec<Occurrence>,
}

/// Whether two predicates are in one component.
pub trait Together: Fn(PredicateId, PredicateId) -> bool {}
impl<F: Fn(PredicateId, PredicateId) -> bool> Together for F {}

impl Occurrences {
    /// All that the `whole` clauses have, and of the `regrouped` ones what depends on components.
    pub fn of(
        program: &Program,
        whole: &[ClauseId],
        regrouped: &[ClauseId],
        together: &impl Together,
    ) -> Occurrences {
        let mut found = Occurrences::default();
        for &id in whole {
            found.add_head_and_defaults(program, id);
        }
        for &id in whole.iter().chain(regrouped) {
            found.add_recursive(program, id, together);
            found.add_readers(program, id, together);
        }
        found
    }

    /// Adds what does not depend on components.
    pub fn add_head_and_defaults(&mut self, program: &Program, id: ClauseId) {
        let clause = program.clause(id);
        self.heads
            .push(Occurrence::new(id, clause, 0, &clause.head));

        // Asking about `not q` must not wake a dormant hypothesis.
        if clause.statement == StatementId::QUESTION {
            return;
        }
        for (position, item) in clause.items.iter().enumerate() {
            for pattern in under_not(program, clause, item) {
                self.defaults
                    .push(Occurrence::new(id, clause, position, pattern));
            }
        }
    }

    pub fn add_recursive(&mut self, program: &Program, id: ClauseId, together: &impl Together) {
        let clause = program.clause(id);
        let head = clause.head.signed.predicate();
        for (position, item) in clause.items.iter().enumerate() {
            let occurrence = |pattern| Occurrence::new(id, clause, position, pattern);
            let patterns = item.with_nested().filter_map(Item::pattern);
            let own = patterns.filter(|pattern| together(head, pattern.signed.predicate()));

            if item.aggregate().is_none() {
                self.recursive.extend(own.map(occurrence));
            } else {
                self.counted.extend(own.map(occurrence));
                self.defaults
                    .extend(assumed(clause, item, together).map(occurrence));
            }
        }
    }

    pub fn add_readers(&mut self, program: &Program, id: ClauseId, together: &impl Together) {
        let clause = program.clause(id);
        let head = clause.head.signed.predicate();
        for (position, item) in clause.items.iter().enumerate() {
            for pattern in item.with_nested().filter_map(Item::pattern) {
                if !together(head, pattern.signed.predicate()) {
                    self.readers
                        .push(Occurrence::new(id, clause, position, pattern));
                }
            }
        }
    }
}

/// The literals of its own component that `item` reads by their hypotheses, if it is an aggregate.
pub fn assumed<'a>(
    clause: &Clause,
    item: &'a Item,
    together: &'a impl Together,
) -> impl Iterator<Item = &'a Pattern> {
    let head = clause.head.signed.predicate();
    let defaults = item.aggregate().into_iter().flat_map(Aggregate::defaults);
    defaults.filter(move |pattern| together(head, pattern.signed.predicate()))
}

/// The patterns of `item` that the user wrote under `not`.
pub fn under_not<'a>(
    program: &Program,
    clause: &Clause,
    item: &'a Item,
) -> impl Iterator<Item = &'a Pattern> + use<'a> {
    // `not p(X,_)` became `not some(X)`, with a helper rule in which `p(X,_)` is positive.
    let is_projection = matches!(program.predicates[clause.head.signed].role, Role::Some(_));
    item.with_nested().filter_map(move |item| {
        if is_projection {
            item.positive()
        } else {
            item.default()
        }
    })
}
