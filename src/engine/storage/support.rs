//! Supports, in five bytes each where a relation has few rules, and otherwise in eight. A support names the fact or the rule instance behind a literal;
//! the premises are rebuilt from it on demand, which is why proofs cost so little.

use std::marker::PhantomData;

use super::palette::{Palette, put};
use crate::id::Id;
use crate::program::StatementId;
use crate::program::clause::{Clause, ClauseId};
use crate::program::term::Term;

/// What derives a literal.
#[derive(Clone, Copy, Debug)]
pub enum Support {
    Fact(StatementId),
    Rule(PackedInstance),
}

/// An instance of a clause, less its head: the values of the clause's existential slots. Only the
/// [`Supports`] that packed it can unpack it.
#[derive(Clone, Copy, Debug)]
pub struct PackedInstance {
    pub clause: ClauseId,
    /// The one existential value, or where several start in `Supports::existentials`.
    detail: u32,
}

/// An `Option<Support>` without the four bytes of a tag.
#[derive(Clone, Copy)]
struct Compact {
    /// A clause, `FACT` or `NOTHING`.
    kind: u32,
    detail: u32,
}

const FACT: u32 = u32::MAX;
const NOTHING: u32 = u32::MAX - 1;

impl Compact {
    #[inline]
    fn new(support: Option<Support>) -> Compact {
        let (kind, detail) = match support {
            None => (NOTHING, 0),
            Some(Support::Fact(statement)) => (FACT, u32::new(statement.index())),
            Some(Support::Rule(instance)) => (u32::new(instance.clause.index()), instance.detail),
        };
        Compact { kind, detail }
    }

    #[inline]
    fn support(self) -> Option<Support> {
        match self.kind {
            NOTHING => None,
            FACT => Some(Support::Fact(StatementId::new(self.detail.index()))),
            clause => Some(Support::Rule(PackedInstance {
                clause: ClauseId::new(clause.index()),
                detail: self.detail,
            })),
        }
    }
}

/// A support for each of some ids: the rows of a relation, or the rules of a ground program.
pub struct Supports<I> {
    /// The two halves of a [`Compact`].
    kinds: Palette,
    details: Vec<u32>,
    existentials: Vec<Term>,
    ids: PhantomData<I>,
}

impl<I: Id> Supports<I> {
    pub const fn new() -> Supports<I> {
        Supports {
            kinds: Palette::new(),
            details: Vec::new(),
            existentials: Vec::new(),
            ids: PhantomData,
        }
    }

    #[inline]
    pub fn get(&self, id: I) -> Option<Support> {
        let kind = self.kinds.get(id.index())?;
        let detail = self.details[id.index()];
        Compact { kind, detail }.support()
    }

    #[inline(always)]
    pub fn set(&mut self, id: I, support: Support) {
        for skipped in self.details.len()..id.index() {
            self.put(skipped, None);
        }
        self.put(id.index(), Some(support));
    }

    pub fn clear(&mut self, id: I) {
        if id.index() < self.details.len() {
            self.put(id.index(), None);
        }
    }

    #[inline(always)]
    fn put(&mut self, position: usize, support: Option<Support>) {
        let Compact { kind, detail } = Compact::new(support);
        self.kinds.set(position, kind);
        put(&mut self.details, position, detail);
    }

    /// Packs the instance of `clause` whose existential slots have `values`.
    #[inline]
    pub fn pack(
        &mut self,
        clause: ClauseId,
        mut values: impl ExactSizeIterator<Item = Term>,
    ) -> PackedInstance {
        if values.len() <= 1 {
            let detail = values.next().unwrap_or_default().0;
            return PackedInstance { clause, detail };
        }

        let detail = u32::new(self.existentials.len());
        self.existentials.extend(values);
        PackedInstance { clause, detail }
    }

    /// Whether [`Supports::pack`] is about to run out of 32-bit offsets.
    pub fn is_full(&self) -> bool {
        const MARGIN: u32 = 1 << 28;
        self.existentials.len() > (u32::MAX - MARGIN).index()
    }

    /// The values of the existential slots of `clause`, which must be the instance's.
    #[inline]
    pub fn existential_values(
        &self,
        instance: PackedInstance,
        clause: &Clause,
    ) -> impl ExactSizeIterator<Item = Term> {
        let count = clause.existential.len();
        (0..count).map(move |position| match count {
            1 => Term(instance.detail),
            _ => self.existentials[instance.detail.index() + position],
        })
    }

    /// Fills `frame` with the instance, given its clause and the arguments of its head.
    #[inline]
    pub fn unpack(
        &self,
        instance: PackedInstance,
        clause: &Clause,
        head: &[Term],
        frame: &mut Vec<Term>,
    ) {
        frame.clear();
        frame.extend(clause.frame.iter().copied());

        for (&slot, &value) in clause.head.slots.iter().zip(head) {
            frame[slot] = value;
        }
        let values = self.existential_values(instance, clause);
        for (&slot, value) in clause.existential.iter().zip(values) {
            frame[slot] = value;
        }
    }
}
