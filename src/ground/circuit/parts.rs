//! Joins premises with "and" and "or", and makes a node only where it has to.

use crate::error::Result;
use crate::ground::rules::{Node, Premise};
use crate::program::clause::Side;
use crate::syntax::ast::Sign;

/// What an item, or a part of one, adds to a conjunction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grounded {
    Premise(Premise),
    AlwaysHolds,
    NeverHolds,
}

impl Grounded {
    pub fn constant(holds: bool) -> Grounded {
        if holds {
            Grounded::AlwaysHolds
        } else {
            Grounded::NeverHolds
        }
    }
}

/// Where the rules of a circuit go.
pub trait Circuit {
    /// A new auxiliary node, with one rule that has these conjunctions.
    fn define(&mut self, conjunctions: &[Vec<Premise>]) -> Result<Node>;

    /// Holds where all of one of the `conjunctions` does. It makes a node only if it has to.
    fn any_of_all<'g>(
        &mut self,
        conjunctions: impl IntoIterator<Item = &'g [Grounded]>,
    ) -> Result<Grounded> {
        let mut body = Vec::new();
        for parts in conjunctions {
            if parts.contains(&Grounded::NeverHolds) {
                continue;
            }
            let premises = parts.iter().filter_map(|part| match part {
                Grounded::Premise(premise) => Some(*premise),
                _ => None,
            });
            let premises = Vec::from_iter(premises);
            if premises.is_empty() {
                return Ok(Grounded::AlwaysHolds);
            }
            body.push(premises);
        }

        Ok(match &body[..] {
            [] => Grounded::NeverHolds,
            [only] if only.len() == 1 => Grounded::Premise(only[0]),
            _ => Grounded::Premise(Premise::Literal(Sign::Plain, self.define(&body)?)),
        })
    }

    fn all(&mut self, parts: &[Grounded]) -> Result<Grounded> {
        self.any_of_all([parts])
    }

    fn any(&mut self, parts: &[Grounded]) -> Result<Grounded> {
        self.any_of_all(parts.chunks(1))
    }

    /// For [`Side::Counts`], that all the parts hold. For [`Side::Fails`] each part says that
    /// something does not hold, and so does the result: that not all of those things do.
    fn all_on(&mut self, side: Side, parts: &[Grounded]) -> Result<Grounded> {
        match side {
            Side::Counts => self.all(parts),
            Side::Fails => self.any(parts),
        }
    }

    /// As [`Circuit::all_on`], for any one of the parts.
    fn any_on(&mut self, side: Side, parts: &[Grounded]) -> Result<Grounded> {
        match side {
            Side::Counts => self.any(parts),
            Side::Fails => self.all(parts),
        }
    }
}

/// What says on a side that something counts, or that it does not.
pub fn counting(side: Side, counts: bool) -> Grounded {
    Grounded::constant(counts == (side == Side::Counts))
}
