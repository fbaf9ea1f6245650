//! What keeps a literal from being concluded.

use std::rc::Rc;

use super::inference::{GroundItem, StepId};
use crate::engine::Entry;
use crate::id::id_type;
use crate::program::clause::{ClauseId, Item};
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;
use crate::program::{Program, StatementId};

id_type! {
    /// A literal that an argument cites because nothing concludes it.
    pub struct AbsenceId;
}

/// What is absent: one literal, or every literal that has some given arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sought {
    pub signed: Signed,
    /// `None` stands for any term.
    pub arguments: Box<[Option<Term>]>,
    pub sides: Sides,
}

/// Whose rules an absence goes into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sides {
    /// The literal's. That is enough for it to fail in a body, and for `not` of it to hold.
    Own,
    /// Its complement's too, which shows that it is unknown.
    Both,
}

impl Sought {
    pub fn own(literal: &Literal) -> Sought {
        Sought {
            signed: literal.signed,
            arguments: literal.arguments.iter().copied().map(Some).collect(),
            sides: Sides::Own,
        }
    }

    /// The one literal that it stands for, if it has all its arguments.
    pub fn literal(&self) -> Option<Literal> {
        Some(Literal {
            signed: self.signed,
            arguments: self.arguments.iter().copied().collect::<Option<_>>()?,
        })
    }

    /// Its sides, each by itself.
    pub fn each_side(&self) -> Vec<Sought> {
        let side = |signed| Sought {
            signed,
            arguments: self.arguments.clone(),
            sides: Sides::Own,
        };
        match self.sides {
            Sides::Own => vec![side(self.signed)],
            Sides::Both => vec![side(self.signed), side(self.signed.complement())],
        }
    }
}

/// Whether the user would expect an absent literal to be there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expectation {
    /// It is the question, or blocks that. The nearest miss and a likely slip are worth a search.
    Missed,
    /// A proof needs it to be absent, and any reason for that will do.
    Routine,
}

/// Why nothing concludes a literal.
pub struct Blockage {
    /// Every rule whose head could be the literal.
    pub rules: Vec<BlockedRule>,
    /// If there is no such rule, what the user may have meant.
    pub slip: Option<Slip>,
}

/// A rule that does not fire for the literal.
pub struct BlockedRule {
    pub statement: StatementId,
    /// At least one from each conjunction.
    pub blockers: Vec<Blocker>,
}

/// An item of a body that fails.
pub struct Blocker {
    /// The instance that it fails in.
    pub miss: Rc<NearMiss>,
    /// Its place among the items of that.
    pub position: usize,
    pub obstacle: Obstacle,
}

/// An instance of a conjunction that would hold, but for the items that are `failing`.
#[derive(Clone)]
pub struct NearMiss {
    pub clause: ClauseId,
    /// The element of an aggregate whose condition it is. Without one, it is the clause's body.
    pub element: Option<ElementPlace>,
    pub frame: Vec<Term>,
    /// For each slot, whether `frame` has its value. A variable that only a failing item could
    /// have bound has none.
    pub bound: Vec<bool>,
    /// Places among [`NearMiss::items`].
    pub failing: Vec<usize>,
    /// Whether further instances fail on the same item, and are left out.
    pub is_one_of_many: bool,
}

#[derive(Clone, Copy)]
pub struct ElementPlace {
    /// Of the aggregate, among the clause's items.
    pub position: usize,
    /// Of the element, among the aggregate's.
    pub number: usize,
}

impl NearMiss {
    pub fn items<'p>(&self, program: &'p Program) -> &'p [Item] {
        let clause = program.clause(self.clause);
        match self.element {
            Some(ElementPlace { position, number }) => match &clause.items[position] {
                Item::Aggregate(aggregate) => &aggregate.elements[number].items,
                _ => unreachable!("only an aggregate has elements"),
            },
            None => &clause.items,
        }
    }

    /// The item at `position` of a clause's body.
    pub fn ground_item(&self, position: usize) -> GroundItem {
        GroundItem {
            clause: self.clause,
            position,
            frame: self.frame.clone(),
        }
    }

    /// The one item that is cited where any reason will do.
    pub fn first_failing<'p>(&self, program: &'p Program) -> Option<&'p Item> {
        Some(&self.items(program)[*self.failing.first()?])
    }

    /// Whether each of the item's variables has a value.
    pub fn grounds(&self, item: &Item) -> bool {
        item.slots().all(|slot| self.bound[slot])
    }
}

/// Why an item fails.
pub enum Obstacle {
    /// Nothing concludes its literal either.
    Absent(AbsenceId),
    /// It is a literal, and this step proves the complement.
    Opposed(StepId),
    /// This step shows that it fails, as a proof of `p` does for `not p`.
    Shown(StepId),
    /// It still has variables, and no values of them make it hold.
    Unmatched(Hint),
    /// It is a comparison, and this step proves the premise that gave it a value.
    Compared(StepId),
    /// It fails on its face, as `1 > 2` does.
    Evident,
}

/// What comes close to an item that nothing matches.
pub enum Hint {
    /// Its predicate is defined nowhere, and this one has a similar name.
    Predicate(Signed),
    /// Literals of the model that differ from it in one argument. There may be none.
    Nearest(Vec<Entry>),
}

/// What a literal that no rule concludes may be a slip for.
pub enum Slip {
    Literal(Literal),
    /// One with a similar name, where the arguments cannot be carried over.
    Predicate(Signed),
}
