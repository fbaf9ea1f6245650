//! Strategies for programs with pinned hypotheses.

use std::fmt;

use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;

use super::chance::maybe;
use crate::ast::Program;
use crate::reference::{Hypotheses, Rule, ground, is_hidden, under_not};
use crate::support::with_pins;

/// The literals of a program share this many random draws. It is prime, to spread them evenly.
const DRAWS: usize = 53;

#[derive(Clone)]
pub struct Pinned {
    pub program: Program,
    /// The ground instances of the program.
    pub rules: Vec<Rule>,
    pub pins: Hypotheses,
}

impl Pinned {
    pub fn session(&self) -> foursp::Session {
        crate::support::pinned(&self.program.to_string(), &self.pins)
    }
}

impl fmt::Debug for Pinned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&with_pins(&self.program.to_string(), &self.pins))
    }
}

/// Every hypothesis is pinned, those of choices too, so the reference knows the one model.
pub fn fully_pinned(programs: BoxedStrategy<Program>) -> impl Strategy<Value = Pinned> {
    (programs, vec(weighted(0.25), DRAWS)).prop_map(|(program, assumed_present)| {
        pin(program, |literal| Some(!assumed_present[draw(literal)]))
    })
}

/// One in six of the hypotheses that a user can name is pinned.
pub fn partly_pinned(programs: BoxedStrategy<Program>) -> impl Strategy<Value = Pinned> {
    let draws = vec(maybe(1.0 / 6.0, weighted(0.75)), DRAWS);
    (programs, draws).prop_map(|(program, assumed_absent)| {
        pin(program, |literal| {
            assumed_absent[draw(literal)].filter(|_| !is_hidden(literal))
        })
    })
}

fn pin(program: Program, assumed_absent: impl Fn(&str) -> Option<bool>) -> Pinned {
    let rules = ground(&program);
    let mut pins = Hypotheses::new();
    for literal in under_not(&rules) {
        if let Some(absent) = assumed_absent(&literal) {
            pins.insert(literal, absent);
        }
    }
    Pinned {
        program,
        rules,
        pins,
    }
}

/// A literal's draw depends on its text alone, so that its pin stays while the program shrinks.
fn draw(literal: &str) -> usize {
    let mix_in = |hash, byte| (31 * hash + usize::from(byte)) % DRAWS;
    literal.bytes().fold(0, mix_in)
}
