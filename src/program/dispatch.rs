//! Finds the patterns that a ground literal may match without trying them all, since a ground
//! program can have hundreds of thousands for one predicate.

use super::clause::{Clause, ClauseId, Pattern, SlotKind};
use super::predicate::Signed;
use super::sorted_lists::{ListEdit, SortedLists};
use super::term::Term;

/// So few are quicker to try than to look up.
const FEW: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    signed: Signed,
    /// Which of the first 32 columns are constant, and a hash of them.
    columns: u32,
    key: u32,
    pub clause: ClauseId,
    pub item: u32,
}

impl Occurrence {
    pub fn new(id: ClauseId, clause: &Clause, item: usize, pattern: &Pattern) -> Occurrence {
        let constant = pattern
            .slots
            .iter()
            .take(32)
            .enumerate()
            .filter(|&(_, &slot)| clause.slots[slot] == SlotKind::Constant);
        let columns = constant.fold(0, |columns, (column, _)| columns | 1 << column);
        Occurrence {
            signed: pattern.signed,
            columns,
            key: key(columns, pattern.values(&clause.frame)),
            clause: id,
            item: item as u32,
        }
    }
}

fn key(columns: u32, arguments: impl Iterator<Item = Term>) -> u32 {
    let constant = arguments
        .take(32)
        .enumerate()
        .filter(|(column, _)| columns >> column & 1 == 1);
    constant.fold(0u32, |key, (_, term)| {
        (key.rotate_left(13) ^ term.0).wrapping_mul(0x9e37_79b1)
    })
}

fn keyed(all: &[Occurrence]) -> impl Iterator<Item = (Signed, Occurrence)> + Clone {
    all.iter().map(|&found| (found.signed, found))
}

/// Puts a sorted list in the order of its clauses, if it is so short that it is used as it is.
fn arrange(list: &mut [Occurrence]) {
    if list.len() <= FEW {
        list.sort_by_key(|found| (found.clause, found.item));
    }
}

#[derive(Default)]
pub struct Dispatch(SortedLists<Signed, Occurrence>);

impl Dispatch {
    pub fn new(predicates: usize, mut all: Vec<Occurrence>) -> Dispatch {
        all.sort_unstable();
        for same in all.chunk_by_mut(|one, other| one.signed == other.signed) {
            arrange(same);
        }
        Dispatch(SortedLists::new(2 * predicates, keyed(&all)))
    }

    pub fn edit(&mut self, removed: &[Occurrence], added: &[Occurrence]) {
        for (signed, edit) in ListEdit::by_key(keyed(removed), keyed(added)) {
            let list = self.0.get_mut(signed);
            if list.len() <= FEW {
                list.sort_unstable();
            }
            edit.apply(list);
            arrange(list);
        }
    }

    #[inline]
    pub fn all(&self, signed: Signed) -> &[Occurrence] {
        self.0.get(signed)
    }

    #[inline]
    pub fn is_crowded(&self, signed: Signed) -> bool {
        self.all(signed).len() > FEW
    }

    /// Whether so few occurrences have constants that looking a row up would rule out next to none.
    pub fn is_mostly_general(&self, signed: Signed) -> bool {
        let all = self.all(signed);
        all.len() <= FEW || all.len() - all.partition_point(|found| found.columns == 0) <= FEW
    }

    /// Every occurrence that matches, and perhaps a few that do not, in the order of their clauses.
    #[inline]
    pub fn candidates(
        &self,
        signed: Signed,
        arguments: &[Term],
    ) -> std::borrow::Cow<'_, [Occurrence]> {
        if self.is_crowded(signed) {
            self.look_up(signed, arguments).into()
        } else {
            self.all(signed).into()
        }
    }

    fn look_up(&self, signed: Signed, arguments: &[Term]) -> Vec<Occurrence> {
        let mut rest = self.all(signed);
        let mut found = Vec::new();
        while let Some(&Occurrence { columns, .. }) = rest.first() {
            let (alike, others) =
                rest.split_at(rest.partition_point(|other| other.columns == columns));
            let key = key(columns, arguments.iter().copied());
            found.extend(
                alike[alike.partition_point(|other| other.key < key)..]
                    .iter()
                    .take_while(|other| other.key == key),
            );
            rest = others;
        }
        found.sort_unstable_by_key(|found: &Occurrence| (found.clause, found.item));
        found
    }
}
