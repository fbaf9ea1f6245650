//! Repairs that work by letting something be derived, and the order in which repairs come.

use std::time::Duration;

use foursp::Repairs;

use crate::support::{AMPLE_TIME, session};

/// The commands of each repair, on one line.
pub fn commands(found: &Repairs) -> Vec<String> {
    let mut lines = Vec::new();
    for repair in &found.repairs {
        let commands: Vec<_> = repair.changes.iter().map(|one| &*one.command).collect();
        lines.push(commands.join(" "));
    }
    lines
}

pub fn ways(program: &str, goal: &str) -> Vec<String> {
    commands(&session(program).repairs(goal, AMPLE_TIME).unwrap())
}

#[test]
fn a_fact_is_found_behind_not_a_count_a_blocked_branch_and_an_inspection() {
    for (program, goal, command) in [
        ("off. go :- not off. :- not go.", "1", ":drop off."),
        (
            "off. go :- not off. :- #count { 1 : go } = 0.",
            "1",
            ":drop off.",
        ),
        ("b. -b. d. c :- not d. r :- b; c.", "r", ":drop d."),
        ("a. -a. p :- a in {i}. -p.", "p", ":drop -a."),
        (
            "p(1). p(2). q(1). -q(1). d(2). q(X) :- d(X), not p(X). r :- q(_).",
            "r",
            ":drop p(2).",
        ),
    ] {
        let ways = ways(program, goal);
        assert!(ways.iter().any(|way| way == command), "{program}: {ways:?}");
    }
}

#[test]
fn a_premise_that_the_head_spoilt_itself_hides_no_repair() {
    let ways_out = ways("a. a :- a, b. b :- not b.", "a");
    assert!(ways_out.contains(&":drop a.".to_owned()), "{ways_out:?}");

    let ways_out = ways("-x. a. -a. p. p :- a; x in {u}, p.", "p");
    assert!(ways_out.contains(&":drop -x.".to_owned()), "{ways_out:?}");
}

#[test]
fn in_a_large_model_rules_are_tried_only_if_no_fact_will_do() {
    let mut large = session("n(1..210000). a. p :- a. -p. q :- #incons.");
    let found = large.repairs("p", AMPLE_TIME).unwrap();
    assert_eq!(commands(&found), [":drop -p.", ":drop a."]);
    assert!(found.cut_short);

    let found = large.repairs("q", AMPLE_TIME).unwrap();
    assert_eq!(commands(&found), [":drop q :- #incons."]);
}

#[test]
fn what_removes_the_root_cause_comes_before_what_only_cuts_the_goal_off() {
    let ways = ways("a. -a. x. b :- a. c :- a. goal :- b, x.", "goal");
    assert_eq!(ways[..3], [":drop a.", ":drop -a.", ":drop x."]);
}

#[test]
fn a_repair_that_makes_new_trouble_comes_after_one_that_does_not() {
    let ways = ways("a. b. p :- a. -p :- b. :- not a. c :- b. d :- b.", "p");
    assert_eq!(ways[0], ":drop b.");
    assert_eq!(ways.last().unwrap(), ":drop a.");
}

#[test]
fn a_trial_that_runs_away_is_stopped_and_the_others_are_made() {
    let mut counting = session("n(0). stop(5). n(X+1) :- n(X), not stop(X). c :- stop(5). -c.");
    let found = counting.repairs("c", Duration::from_secs(1)).unwrap();
    assert!(found.timed_out);
    assert!(commands(&found).contains(&":drop -c.".to_owned()));
    assert_eq!(counting.query("n(X)").unwrap().len(), 6);
}

#[test]
fn only_suspects_are_changed_and_the_lightest_first() {
    let program = "s(1,5). s(2,3). k. p :- s(1,_), k. -p :- s(2,_). #suspect s(_,W) weight W.";
    assert_eq!(ways(program, "p"), [":drop s(2,3).", ":drop s(1,5)."]);

    let program = "ok :- a(1). ok :- b(1). #suspect b(_).";
    assert_eq!(ways(program, "ok = t"), [":add b(1)."]);
}
