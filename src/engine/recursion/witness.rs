//! Keeps with a support the literals that its recursive aggregates have counted.

use super::recursive::Recursive;
use crate::engine::reading::Reading;
use crate::engine::storage::{Entry, Standing, Support, Witness};
use crate::engine::view::View;
use crate::error::Result;
use crate::program::term::Term;

/// What a head takes for one witness, roughly.
const WITNESS_BYTES: usize = 128;

impl<'a> View<'a> {
    /// Records the witnesses of the support that `head` has just got, which holds under `reading`.
    /// The head must not count as holding yet.
    pub(in crate::engine) fn record_witnesses(
        &mut self,
        head: Entry,
        reading: Reading,
    ) -> Result<()> {
        let Some(Support::Rule(support)) = self.support(head) else {
            return Ok(());
        };

        let mut frame = Vec::new();
        self.unpack(support, head, &mut frame);
        self.relation_mut(head.signed)
            .witnesses_mut()
            .clear(head.row);

        for recursive in self.recursives(support.clause) {
            let outlook = self.outlook(recursive, &frame, reading)?;
            let witness = outlook.expect("the aggregate holds").witness.clone();
            self.budget.reserve(WITNESS_BYTES);

            let witnesses = self.relation_mut(head.signed).witnesses_mut();
            witnesses.add(head.row, recursive.position, witness);
        }
        Ok(())
    }

    /// What the aggregate has counted, if `frame` is the instance that supports its head.
    pub fn witness(&self, recursive: Recursive<'_>, frame: &[Term]) -> Option<&Witness> {
        let head = self.entry_of(&recursive.clause.head, frame)?;
        if !self.is_support(head, recursive.id, frame) {
            return None;
        }
        self.relations[head.signed]
            .witnesses()?
            .get(head.row, recursive.position)
    }

    /// Whether all that the support of `head` has counted at `position` is still true.
    pub(in crate::engine) fn is_witness_true(&self, head: Entry, position: usize) -> bool {
        let witnesses = self.relations[head.signed].witnesses();
        let witness = witnesses.and_then(|witnesses| witnesses.get(head.row, position));
        let mut counted = witness.into_iter().flat_map(|witness| witness.iter());
        counted.all(|&entry| self.relations.standing(entry) == Standing::True)
    }
}
