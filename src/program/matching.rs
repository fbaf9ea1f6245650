//! The facts that match a pattern, such as `says(poster,_,_)`.

use super::clause::{Clause, Form, Slot, SlotKind};
use super::ids::StatementId;
use super::source::Written;
use super::store::Program;
use super::term::Terms;

#[derive(Default)]
pub struct Matches {
    /// The facts and rows in force that state nothing else.
    pub whole: Vec<StatementId>,
    /// Those with pools or intervals that may state a match, among other things.
    pub partial: Vec<StatementId>,
}

impl Program {
    /// The facts that match any of the heads of `patterns`.
    pub fn facts_matching(&self, patterns: &[Clause], terms: &Terms) -> Matches {
        let mut matches = Matches::default();
        for pattern in patterns {
            let head = &pattern.head;
            for row in self.rows_where(&|signed| signed == head.signed) {
                if pattern.unify(head, &row.arguments, terms).is_some() {
                    matches.whole.push(row.statement);
                }
            }
        }

        for source in self.active_programs() {
            for written in source.all_written() {
                if !self.is_dropped(written.id) {
                    self.match_written(written, patterns, terms, &mut matches);
                }
            }
        }
        matches
    }

    fn match_written(
        &self,
        written: &Written,
        patterns: &[Clause],
        terms: &Terms,
        matches: &mut Matches,
    ) {
        let clauses = || written.clauses.iter().map(|id| self.clause(id));
        let is_fact = |clause: &Clause| clause.form == Form::Fact;
        if written.clauses.is_empty() || !clauses().all(is_fact) {
            return;
        }

        let is_covered = |fact| patterns.iter().any(|pattern| covers(pattern, fact, terms));
        let is_touched = |fact| patterns.iter().any(|pattern| touches(pattern, fact, terms));
        if clauses().all(is_covered) {
            matches.whole.push(written.id);
        } else if clauses().any(is_touched) {
            matches.partial.push(written.id);
        }
    }
}

/// Whether all that `fact` states matches: where it has an interval, the pattern takes anything.
fn covers(pattern: &Clause, fact: &Clause, terms: &Terms) -> bool {
    if pattern.head.signed != fact.head.signed {
        return false;
    }

    let takes_anything = |slot: Slot| match pattern.slots[slot] {
        SlotKind::Anonymous(_) => true,
        SlotKind::Variable(..) => {
            let in_items = pattern.items.iter().flat_map(|item| item.slots());
            let uses = pattern.head.slots.iter().copied().chain(in_items);
            uses.filter(|&other| other == slot).count() == 1
        }
        SlotKind::Constant | SlotKind::Computed => false,
    };
    let mut pairs = pattern.head.slots.iter().zip(&fact.head.slots);
    let arguments: Vec<_> = fact.head.values(&fact.frame).collect();
    pairs.all(|(&own, &stated)| fact.constant(stated).is_some() || takes_anything(own))
        && pattern.unify(&pattern.head, &arguments, terms).is_some()
}

/// Whether some of what `fact` states may match.
fn touches(pattern: &Clause, fact: &Clause, terms: &Terms) -> bool {
    if fact.is_ground || pattern.head.signed != fact.head.signed {
        return covers(pattern, fact, terms);
    }

    let mut pairs = pattern.head.slots.iter().zip(&fact.head.slots);
    pairs.all(
        |(&own, &stated)| match (pattern.constant(own), fact.constant(stated)) {
            (Some(one), Some(other)) => one == other,
            _ => true,
        },
    )
}
