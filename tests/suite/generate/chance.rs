//! Small strategies that shrink towards less.

use std::ops::RangeInclusive;

use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;

/// A value with probability `share`. Unlike `option::weighted`, it allows a share of 0 or 1.
pub fn maybe<S: Strategy>(share: f64, values: S) -> impl Strategy<Value = Option<S::Value>> {
    (weighted(share), values).prop_map(|(is_kept, value)| is_kept.then_some(value))
}

/// `count` values, which unlike those of `vec` can shrink to none at all.
pub fn some<S: Strategy>(
    count: RangeInclusive<usize>,
    values: S,
) -> impl Strategy<Value = Vec<S::Value>> {
    vec(maybe(1.0, values), count).prop_map(|all| all.into_iter().flatten().collect())
}

/// The same lists. Once all their values have shrunk, each gets another chance to be left out.
pub fn thinned<T: std::fmt::Debug>(
    lists: impl Strategy<Value = Vec<T>>,
) -> impl Strategy<Value = Vec<T>> {
    const LONGEST: usize = 32;
    (lists, [weighted(1.0); LONGEST]).prop_map(|(mut values, kept)| {
        let mut kept = kept.into_iter();
        values.retain(|_| kept.next().unwrap_or(true));
        values
    })
}

/// `rare` with probability `share`, and otherwise `usual`, to which it shrinks.
pub fn mostly<T: std::fmt::Debug + 'static>(
    usual: impl Strategy<Value = T> + 'static,
    share: f64,
    rare: impl Strategy<Value = T> + 'static,
) -> BoxedStrategy<T> {
    if share == 0.0 {
        return usual.boxed();
    }
    let percent = (100.0 * share) as u32;
    prop_oneof![100 - percent => usual, percent => rare].boxed()
}
