//! The ways in which a join can read the model, and what each makes of a body's items.

use super::storage::{Horizon, Relation, Relations, Row, Standing};
use crate::id::Id;
use crate::logic::Value;
use crate::program::clause::{Item, Pattern};
use crate::program::term::Term;
use crate::syntax::ast::{Comparison, Sign};

/// Which instances count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reading {
    /// Those that hold in the first round, before anything is known to be inconsistent.
    FirstRound,
    /// Those that are true.
    True,
    /// Those that are true or inconsistent.
    Holds,
    /// As `Holds`, whatever their default literals are.
    Positive,
    /// Those of the dependency graph: as `Positive`, but a clause without variables always counts,
    /// and a literal of the head's component need hold only if it gives a variable its values.
    Graph,
}

impl Reading {
    /// Whether an item with this value holds.
    pub(super) fn allows(self, value: Value) -> bool {
        match self {
            Reading::FirstRound | Reading::True => value == Value::True,
            Reading::Holds | Reading::Positive | Reading::Graph => value.designated(),
        }
    }

    /// Whether the literal in `row` holds as a premise.
    #[inline(always)]
    pub(super) fn accepts(self, relation: &Relation, row: Row) -> bool {
        match self {
            Reading::FirstRound => relation.in_first_round(row),
            Reading::True => relation.standing(row) == Standing::True,
            Reading::Holds | Reading::Positive | Reading::Graph => true,
        }
    }

    /// Whether an item holds under `frame`, which gives all its slots values. It is `None` unless
    /// the item [`is_plain`].
    #[inline(always)]
    pub(super) fn test(
        self,
        item: &Item,
        horizon: Horizon,
        frame: &[Term],
        relations: &Relations,
    ) -> Option<bool> {
        let holds = match item {
            Item::Literal(sign, pattern) => {
                self.literal_holds(*sign, pattern, horizon, frame, relations)
            }
            Item::Truth(value) => self.allows(*value),
            Item::Compare {
                comparison: Comparison::Equal,
                sides,
                ..
            } => frame[sides[0]] == frame[sides[1]],
            Item::Compare {
                comparison: Comparison::Unequal,
                sides,
                ..
            } => frame[sides[0]] != frame[sides[1]],
            _ => return None,
        };
        Some(holds)
    }

    #[inline(always)]
    pub(super) fn literal_holds(
        self,
        sign: Sign,
        pattern: &Pattern,
        horizon: Horizon,
        frame: &[Term],
        relations: &Relations,
    ) -> bool {
        let relation = &relations[pattern.signed];
        if sign != Sign::Plain {
            return self.default_holds(sign, pattern, frame, relation);
        }
        relation.find(pattern.values(frame)).is_some_and(|row| {
            row.index() < relation.readable(horizon) && self.accepts(relation, row)
        })
    }

    /// Whether `not ℓ` or `not not ℓ` holds.
    #[inline]
    fn default_holds(
        self,
        sign: Sign,
        pattern: &Pattern,
        frame: &[Term],
        relation: &Relation,
    ) -> bool {
        let arguments = pattern.values(frame);
        // `not ℓ` needs the hypothesis t, and `not not ℓ` needs f.
        let needed = sign == Sign::Not;

        match self {
            Reading::Positive | Reading::Graph => true,
            _ if relation.is_possible() => match relation.fixed(arguments.clone()) {
                Some(pin) => pin.assumed == needed,
                // The hypothesis is still open, and could go either way unless ℓ is certain.
                None => !needed || !relation.is_certain(arguments),
            },
            Reading::FirstRound => relation.assumed(arguments) == needed,
            Reading::True | Reading::Holds => {
                let is_inconsistent = !relation.is_untroubled()
                    && relation
                        .find(arguments.clone())
                        .is_some_and(|row| relation.standing(row) == Standing::Inconsistent);
                if is_inconsistent {
                    return self == Reading::Holds;
                }
                relation.assumed(arguments) == needed
            }
        }
    }
}

/// Whether [`Reading::test`] can decide the item: it takes no more than rows and equality.
pub fn is_plain(item: &Item) -> bool {
    matches!(
        item,
        Item::Literal(..)
            | Item::Truth(_)
            | Item::Compare {
                comparison: Comparison::Equal | Comparison::Unequal,
                ..
            }
    )
}
