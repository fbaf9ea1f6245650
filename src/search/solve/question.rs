//! What a user asks `solve` for.

use std::time::Duration;

/// What [`Session::answer_set`](crate::Session::answer_set) is to look for.
#[derive(Clone, Debug, Default)]
pub struct Solve {
    pub(crate) assumptions: Vec<String>,
    pub(crate) time: Option<Duration>,
}

impl Solve {
    /// Any answer set, or if the program has costs, the best.
    pub fn new() -> Solve {
        Solve::default()
    }

    /// Asks for an answer set with a ground literal such as `p(a)`, or without it: `not p(a)`.
    /// Among those, it asks for the one nearest to the current model.
    pub fn assume(mut self, literal: &str) -> Solve {
        self.assumptions.push(literal.to_owned());
        self
    }

    /// Stops after this long. Otherwise it takes as long as it must to tell whether there is an
    /// answer set, and about ten seconds more at most to improve it, or to explain why not.
    pub fn time(mut self, time: Duration) -> Solve {
        self.time = Some(time);
        self
    }
}
