//! Which predicates can change when suspects are dropped, or other hypotheses are chosen.

use super::roster::Roster;
use crate::engine::View;
use crate::id::Id;
use crate::program::clause::{Clause, Item};
use crate::program::predicate::Signed;

pub struct Influence {
    /// For each predicate, whether it has a suspect or depends on one that does.
    of_suspects: Vec<bool>,
}

impl Influence {
    pub fn new(view: &View<'_>, roster: &Roster<'_>) -> Influence {
        let program = view.program;
        let mut of_suspects = vec![false; program.predicates.len()];
        for row in program.rows_where(&|_| true) {
            let known = &mut of_suspects[row.signed.predicate()];
            *known = *known || roster.suspect_of(program, row.statement).is_some();
        }

        let mut readers = vec![Vec::new(); of_suspects.len()];
        for id in view.schedule.all_clauses() {
            let clause = program.clause(id);
            // Whatever axiom a conflict needs sees to the bookkeeping that is needed for it.
            if program.is_bookkeeping(clause.head.signed) {
                continue;
            }
            let head = clause.head.signed.predicate();
            of_suspects[head] |= roster.suspect_of(program, clause.statement).is_some();
            for signed in clause.items.iter().flat_map(predicates_in) {
                readers[signed.predicate()].push(head.index());
            }
        }

        let mut waiting: Vec<_> = (0..of_suspects.len()).collect();
        waiting.retain(|&predicate| of_suspects[predicate]);
        while let Some(predicate) = waiting.pop() {
            for &reader in &readers[predicate] {
                if !of_suspects[reader] {
                    of_suspects[reader] = true;
                    waiting.push(reader);
                }
            }
        }
        Influence { of_suspects }
    }

    pub fn rests_on_suspects(&self, signed: Signed) -> bool {
        self.of_suspects[signed.predicate()]
    }

    /// Whether an instance of the clause holds in every repaired program that derives its positive
    /// premises, under any hypotheses. A conflict that has a proof of such instances can only be
    /// removed by dropping a suspect of that proof.
    pub fn is_firm(&self, view: &View<'_>, clause: &Clause) -> bool {
        clause.items.iter().all(|item| match item.positive() {
            // One that rests on suspects is traced, and its own clauses are then asked.
            Some(premise) => {
                self.rests_on_suspects(premise.signed) || !view.rests_on_guess(premise.signed)
            }
            None => predicates_in(item)
                .all(|signed| !self.rests_on_suspects(signed) && !view.rests_on_guess(signed)),
        })
    }

    /// Whether dropping a suspect can only ever take conclusions away.
    pub fn is_monotone(&self, view: &View<'_>) -> bool {
        let mut clauses = view.schedule.all_clauses();
        clauses.all(|id| self.is_firm(view, view.program.clause(id)))
    }
}

fn predicates_in(item: &Item) -> impl Iterator<Item = Signed> {
    let patterns = item.with_nested().filter_map(Item::pattern);
    patterns.map(|pattern| pattern.signed)
}
