//! Runs a property on seeded random cases, and shrinks the first case that fails.

use std::cell::RefCell;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

const MOST_SHRINKING_STEPS: u32 = 20_000;

/// Runs `test`, which fails by panicking, on `cases` values. They are the same on every run, so no
/// failure needs to be stored. `FOURSP_CASES` multiplies their number, for a longer hunt.
#[track_caller]
pub fn for_all<S: Strategy>(cases: u32, values: S, test: impl FnMut(S::Value)) {
    let config = Config {
        cases: cases * factor(),
        failure_persistence: None,
        max_shrink_iters: MOST_SHRINKING_STEPS,
        ..Config::default()
    };
    let random = TestRng::deterministic_rng(RngAlgorithm::XorShift);

    let test = RefCell::new(test);
    let outcome = TestRunner::new_with_rng(config, random).run(&values, |value| {
        test.borrow_mut()(value);
        Ok(())
    });

    match outcome {
        Ok(()) => {}
        Err(TestError::Fail(why, case)) => panic!("{why}\n\nThe case, shrunk:\n{case:#?}"),
        Err(TestError::Abort(why)) => panic!("no case could be generated: {why}"),
    }
}

/// What `FOURSP_CASES` says.
pub fn factor() -> u32 {
    match std::env::var("FOURSP_CASES") {
        Ok(text) => text.parse().expect("FOURSP_CASES is a whole number"),
        Err(_) => 1,
    }
}
