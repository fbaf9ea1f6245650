//! The loops of a program, each with its external support.

use serde::Serialize;

use super::report::{Report, named};
use crate::explain::{Loop, Shortlist};
use crate::render::outline::loop_remarks;
use crate::render::phrases::more;
use crate::render::style::Style;
use crate::render::why;

const ONLY_LITERALS: &str =
    "Cycles through aggregates and conditional literals are not listed, but `:dot` draws them.\n";

pub struct Loops {
    pub largest: Shortlist<Loop>,
    pub has_recursive_aggregate: bool,
}

impl Loops {
    /// About how many loops fit in so many lines.
    pub fn fitting(lines: usize) -> usize {
        lines.div_ceil(4)
    }
}

impl Report for Loops {
    fn text(&self, style: Style) -> String {
        let largest = &self.largest;
        if largest.is_empty() && !self.has_recursive_aggregate {
            return "The program has no loops.\n".to_owned();
        }

        let mut text = String::new();
        for (found, number) in largest.first.iter().zip(1..) {
            text += &why::remarks(&loop_remarks(found, &format!("Loop {number}:")), style);
        }
        text += &more(largest.total, largest.first.len(), "`:loops all`", style);
        if self.has_recursive_aggregate {
            text += ONLY_LITERALS;
        }
        text
    }

    fn json(&self) -> impl Serialize {
        named("loops", &self.largest.first)
    }
}
