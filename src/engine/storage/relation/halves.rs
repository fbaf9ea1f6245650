//! Changes one half of an atom. `Relations` keeps the two signs in step, and keeps the journal.

use super::{Phase, Relation};
use crate::engine::storage::hypotheses::{Fixed, Hypotheses};
use crate::engine::storage::marks::{Cause, Marks, Spoilt, Standing};
use crate::engine::storage::slots::Row;
use crate::engine::storage::support::Support;
use crate::id::Id;
use crate::program::term::Term;

impl Relation {
    pub(in crate::engine::storage) fn derive(
        &mut self,
        arguments: &[Term],
        support: Support,
    ) -> Row {
        debug_assert!(matches!(self.phase, Phase::Generated));
        let row = self.table.insert(arguments).row;
        self.marks.revive(row);
        self.supports.set(row, support);
        row
    }

    pub(in crate::engine::storage) fn withdraw(&mut self, row: Row) {
        self.supports.clear(row);
        if self.standing(row) != Standing::Inconsistent {
            self.marks.remove(row);
        }
    }

    /// Adds the literal if need be, and marks it. Returns its row, and how that stood before.
    #[inline]
    pub(in crate::engine::storage) fn spoil(&mut self, arguments: &[Term]) -> (Row, Standing) {
        debug_assert!(matches!(self.phase, Phase::Generated));
        let row = self.table.insert(arguments).row;
        let earlier = self.standing(row);
        self.marks.spoil(row);
        (row, earlier)
    }

    pub(in crate::engine::storage) fn unspoil(&mut self, atom: Spoilt) {
        let row = self.marks.unspoil(atom);
        if self.support(row).is_none() {
            self.marks.remove(row);
        }
        if !self.causes.is_empty() {
            self.causes.swap_remove(atom.index());
        }
    }

    #[inline]
    pub(in crate::engine::storage) fn push_cause(&mut self, cause: Cause) {
        self.next_order = self.next_order.max(cause.order + 1);
        self.causes.push(cause);
    }

    pub(in crate::engine::storage) fn cause(&self, atom: Spoilt) -> Cause {
        self.causes[atom]
    }

    /// For a row of a positive relation.
    pub(in crate::engine::storage) fn cause_at(&self, row: Row) -> Option<Cause> {
        Some(self.cause(self.marks.spoilt_atom(row)?))
    }

    #[inline]
    pub(in crate::engine::storage) fn marks(&self) -> &Marks {
        &self.marks
    }

    #[inline]
    pub(in crate::engine::storage) fn marks_mut(&mut self) -> &mut Marks {
        &mut self.marks
    }

    pub(in crate::engine::storage) fn set_fixed(
        &mut self,
        arguments: &[Term],
        fixed: Option<Fixed>,
    ) {
        let was_fixed = self.fixed(arguments.iter().copied()).is_some();
        if !was_fixed && fixed.is_none() {
            return;
        }
        if fixed.is_none() {
            self.leftovers = self.leftovers.saturating_add(1);
        }
        let new = || Box::new(Hypotheses::new(arguments.len()));
        self.hypotheses
            .get_or_insert_with(new)
            .set(arguments, fixed);
    }

    pub(in crate::engine::storage) fn set_rests_on_guess(&mut self, rests: bool) {
        self.rests_on_guess = rests;
    }

    /// About how many rows' worth of memory serves nothing.
    pub(in crate::engine::storage) fn waste(&self) -> usize {
        self.marks.absent_rows() + self.leftovers.index()
    }

    /// Takes over what `old` knew besides its literals.
    pub(in crate::engine::storage) fn inherit_from(&mut self, old: &Relation) {
        debug_assert!(!old.is_chosen, "such a relation is never edited");
        self.rests_on_guess = old.rests_on_guess;
        self.kept_totals = old.kept_totals.clone();
    }
}
