//! Decides which totals outlive the computation that counted them. See `storage/kept.rs`.

use super::storage::is_worth_keeping;
use super::totals::{AggregateInstance, Totals};
use super::view::View;
use crate::program::clause::ClauseId;
use crate::program::predicate::{PredicateId, Signed};

impl View<'_> {
    pub(super) fn kept_totals(&self, instance: &AggregateInstance) -> Option<Totals> {
        let head = &self.program.clause(instance.clause).head;
        let kept = self.relations[head.signed].kept_totals()?;
        kept.get(instance).copied()
    }

    /// With `None` it forgets them.
    pub(super) fn keep_totals(&mut self, instance: AggregateInstance, totals: Option<Totals>) {
        let head = &self.program.clause(instance.clause).head;
        self.relations.keep_totals(head, instance, totals);
    }

    /// Keeps some of the totals that were counted for a component which has just got its values.
    pub(super) fn keep_counted_totals(&mut self, component: &[PredicateId]) {
        // Any other component is evaluated afresh after an edit.
        if self.scratch.totals.is_empty()
            || !self.schedule.has_only_plain_cycles(self.program, component)
        {
            return;
        }

        let member = Signed::of(component[0], false);
        for (instance, counted) in std::mem::take(&mut self.scratch.totals) {
            let head = self.program.clause(instance.clause).head.signed;
            let kept = self.relations[head].kept_totals();
            let others = kept.map_or(0, |kept| kept.len());
            if self.schedule.together(head, member) && is_worth_keeping(counted.tuples, others) {
                self.keep_totals(instance, Some(counted.totals));
            }
        }
    }

    /// Forgets the kept totals of all the aggregates in a clause.
    pub(super) fn forget_kept_totals(&mut self, id: ClauseId) {
        let head = self.program.clause(id).head.signed;
        let Some(kept) = self.relations[head].kept_totals() else {
            return;
        };

        let own = kept.keys().filter(|instance| instance.clause == id);
        for instance in own.cloned().collect::<Vec<_>>() {
            self.keep_totals(instance, None);
        }
    }
}
