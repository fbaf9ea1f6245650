//! What would have to happen in the model for a goal to be met.

use std::collections::VecDeque;

use hashbrown::HashSet;

use crate::engine::{Entry, Reading};
use crate::program::clause::Pattern;
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;

/// A literal of which some arguments may be open.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Template {
    pub signed: Signed,
    pub arguments: Box<[Option<Term>]>,
}

impl Template {
    /// The pattern, with those values of `frame` that are `bound`.
    pub fn new(pattern: &Pattern, frame: &[Term], bound: &[bool]) -> Template {
        let value = |&slot| Some(frame[slot]).filter(|_| bound[slot]);
        Template {
            signed: pattern.signed,
            arguments: pattern.slots.iter().map(value).collect(),
        }
    }

    pub fn of(literal: &Literal) -> Template {
        Template {
            signed: literal.signed,
            arguments: literal.arguments.iter().copied().map(Some).collect(),
        }
    }

    pub fn with(&self, signed: Signed) -> Template {
        Template {
            signed,
            arguments: self.arguments.clone(),
        }
    }

    /// The literal, if no argument is open.
    pub fn ground(&self) -> Option<Literal> {
        Some(Literal {
            signed: self.signed,
            arguments: self.arguments.iter().copied().collect::<Option<_>>()?,
        })
    }

    pub fn matches(&self, arguments: &[Term]) -> bool {
        let mut pairs = self.arguments.iter().zip(arguments);
        pairs.all(|(given, value)| given.is_none_or(|given| given == *value))
    }
}

/// How well a literal is to hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Strength {
    /// The first round derives it.
    Derived,
    True,
}

impl Strength {
    /// Which instances have to be looked at. An inconsistent item hides none from being true: if
    /// the head is what spoils it, it recovers as soon as the other items hold.
    pub fn reading(self) -> Reading {
        match self {
            Strength::Derived => Reading::FirstRound,
            Strength::True => Reading::Holds,
        }
    }
}

/// Something that is not so. It can come about only by an action, or by another wish that does.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Wish {
    /// The first round ceases to derive this literal.
    Lose(Entry),
    /// This literal's atom ceases to be inconsistent.
    Recover(Entry),
    /// Another literal of this form comes to hold.
    Gain(Template, Strength),
    /// The hypothesis on this literal gets the other value.
    Turn(Literal),
    /// An atom of this form changes in any way. This asks least and offers most, so it is kept for
    /// what has no direction: inspections, aggregates and cycles through `not`.
    Alter(Template),
}

/// How a wish bears on an inconsistent goal. The nearer to the root, the sooner it is followed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bearing {
    /// It would undo a clash or a refutation.
    Root,
    /// It is on the way by which inconsistency came from there to the goal.
    Spread,
    Other,
}

/// The wishes to follow, each once.
#[derive(Default)]
pub struct Agenda {
    root: VecDeque<Wish>,
    spread: VecDeque<Wish>,
    other: VecDeque<Wish>,
    followed: HashSet<Wish>,
}

impl Agenda {
    pub fn push(&mut self, wish: Wish, bearing: Bearing) {
        if !self.followed.contains(&wish) {
            self.queue(bearing).push_back(wish);
        }
    }

    pub fn pop(&mut self) -> Option<(Wish, Bearing)> {
        for bearing in [Bearing::Root, Bearing::Spread, Bearing::Other] {
            while let Some(wish) = self.queue(bearing).pop_front() {
                if self.followed.insert(wish.clone()) {
                    return Some((wish, bearing));
                }
            }
        }
        None
    }

    fn queue(&mut self, bearing: Bearing) -> &mut VecDeque<Wish> {
        match bearing {
            Bearing::Root => &mut self.root,
            Bearing::Spread => &mut self.spread,
            Bearing::Other => &mut self.other,
        }
    }
}
