//! Programs with many models.

use fastrand::Rng;

use super::workload::lines;

/// One pigeon more than there are holes: no answer set, and a best model with one inconsistent atom.
pub const PIGEONS: &str = "bird(1..15). box(1..14).
in(B,X) :- bird(B), box(X), not out(B,X).
out(B,X) :- bird(B), box(X), not in(B,X).
-in(C,X) :- in(B,X), bird(C), B != C.
placed(B) :- in(B,X).
stray(B) :- bird(B), not placed(B).
-stray(B) :- bird(B).
";

/// Two hundred ground rules: forty choices, and rules on top of them.
pub fn small_ground() -> String {
    let choices = lines(0..40, |n| format!("a{n} :- not b{n}. b{n} :- not a{n}."));

    let mut random = Rng::with_seed(1);
    let rules = lines(0..120, |n: usize| {
        let sign = if n.is_multiple_of(9) { "-" } else { "" };
        let denied = if n.is_multiple_of(2) { "b" } else { "c" };
        let [head, premise, exception] = std::array::from_fn(|_| random.usize(..40));
        format!("{sign}c{head} :- a{premise}, not {denied}{exception}.")
    });
    choices + &rules
}
