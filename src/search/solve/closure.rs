//! The part of a program that some predicates depend on. Whatever else the program has, the
//! literals of that part have the values that the part gives them.

use std::collections::BTreeSet;

use hashbrown::HashSet;

use crate::engine::View;
use crate::program::StatementId;
use crate::program::clause::Item;
use crate::program::predicate::{PredicateId, Signed};
use crate::program::schedule::Trial;

pub struct Closure {
    predicates: HashSet<PredicateId>,
    rules: BTreeSet<StatementId>,
}

impl Closure {
    /// A statement is kept whole, so one head of a choice brings the others with it.
    pub fn of(view: &View<'_>, roots: impl IntoIterator<Item = Signed>) -> Closure {
        let program = view.program;
        let mut predicates = HashSet::new();
        let mut rules = BTreeSet::new();

        let mut waiting: Vec<_> = roots.into_iter().collect();
        while let Some(signed) = waiting.pop() {
            if !predicates.insert(signed.predicate()) {
                continue;
            }
            for id in view.schedule.clauses(signed.predicate()) {
                let clause = program.clause(id);
                if !rules.insert(clause.statement) {
                    continue;
                }
                for sibling in clause.siblings.iter().map(|id| program.clause(id)) {
                    let items = sibling.items.iter().flat_map(Item::with_nested);
                    let patterns = items.filter_map(Item::pattern).chain([&sibling.head]);
                    waiting.extend(patterns.map(|pattern| pattern.signed));
                }
            }
        }
        Closure { predicates, rules }
    }

    pub fn has_rule(&self, statement: StatementId) -> bool {
        self.rules.contains(&statement)
    }

    /// Its rules and facts.
    pub fn statements(&self, view: &View<'_>) -> BTreeSet<StatementId> {
        let mut statements = self.rules.clone();
        for signed in self.predicates.iter().copied().flat_map(Signed::both) {
            statements.extend(view.entries(signed).filter_map(|entry| view.fact(entry)));
        }
        statements
    }

    /// The trial that has no other rules, and no pins.
    pub fn alone(&self, view: &View<'_>) -> Trial {
        let mut trial = unpinned(view);
        for id in view.schedule.all_clauses() {
            let statement = view.program.clause(id).statement;
            if !self.has_rule(statement) {
                trial.dropped.insert(statement);
            }
        }
        trial
    }
}

/// The trial that has no pins. To a core they are requirements, which can be waived like others.
pub fn unpinned(view: &View<'_>) -> Trial {
    Trial {
        dropped: view.program.hypotheses(view.terms).collect(),
        ..Trial::default()
    }
}
