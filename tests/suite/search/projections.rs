//! `--project`, with `#project` and without.

use std::collections::BTreeSet;

use foursp::{Ending, Search, Session};
use proptest::sample::subsequence;
use serde_json::json;

use crate::generate::{CLINGO, ground_programs, small};
use crate::property::for_all;
use crate::reference::{Literals, answer_sets, ground, open_literals};
use crate::support::{Folder, assert_contains, found, literals, loaded, session};

fn projected(session: &mut Session) -> Vec<Literals> {
    let (all, outcome) = found(session, &Search::answer_sets().project());
    assert_eq!(outcome.ending, Ending::Complete);
    all.iter().map(|one| literals(&one.model)).collect()
}

/// Programs, and how many projected answer sets clingo 5.8 gives each.
pub const COUNTS: [(&str, usize); 18] = [
    ("{ a; b; c }. #project a/0.", 2),
    ("{ a; b; c }. #project a/0. #project b. #show c/0.", 4),
    ("{ a(1..2); -a(3) }. #project a(X).", 4),
    ("{ a(1..2); -a(3) }. #project -a/1.", 2),
    ("{ a(1..3) }. #project a(1;2).", 4),
    ("{ a(1..3) }. #project a(2..5).", 4),
    ("{ a(1..3) }. odd(1;3). #project a(X) : not odd(X).", 2),
    ("{ a(1..2) }. b(1). #project a(X) : 1 { b(X) }.", 2),
    ("{ a(1..2) }. b(1). c. #project a(X) : b(X) : c.", 2),
    // A condition only has to be possible.
    ("{ a; b; c }. :- b. #project a : b.", 2),
    ("{ a; b }. #project a : #count { 1 : b } > 0.", 2),
    ("{ a; b }. fact. #project fact/0.", 1),
    // Where `#project` names nothing, what is shown counts.
    ("{ a; c }. b. #project a : not b.", 4),
    ("{ a; b; c }. #show a/0. #show x : b.", 4),
    ("{ a; b; c }. #show. #show x : b. #show x : c.", 2),
    ("{ a; b }. #show.", 1),
    ("{ a; _b }.", 2),
    ("{ a }. :- a. :- not a. #project a/0.", 0),
];

#[test]
fn projections_are_counted_as_by_clingo_before_and_after_saving() {
    let saved = Folder::new();
    for (text, count) in COUNTS {
        let mut session = session(text);
        assert_eq!(projected(&mut session).len(), count, "{text}");

        session.save(saved.path("p.4sp")).unwrap();
        let mut reloaded = loaded(saved.path("p.4sp"));
        assert_eq!(projected(&mut reloaded).len(), count, "{text}");
    }
}

#[test]
fn each_projection_of_the_reference_s_answer_sets_comes_once() {
    let programs = small(ground_programs(CLINGO), 8, open_literals);
    let positions = subsequence(Vec::from_iter(0..6), 1..4);

    for_all(300, (programs, positions), |(program, positions)| {
        let all = answer_sets(&ground(&program));
        let possible = Vec::from_iter(all.iter().flatten().collect::<BTreeSet<_>>());
        let named = positions.iter().filter_map(|&place| possible.get(place));
        let named: Literals = named.map(|&literal| literal.clone()).collect();
        if named.is_empty() {
            return;
        }

        let mut text = program.to_string();
        for literal in &named {
            text += &format!("\n#project {literal}.");
        }
        let ours = projected(&mut session(&text));

        let expected: BTreeSet<_> = all.iter().map(|one| one & &named).collect();
        assert!(ours.iter().all(|one| all.contains(one)));
        assert_eq!(ours.len(), expected.len());
        assert_eq!(expected, ours.iter().map(|one| one & &named).collect());
    });
}

#[test]
fn answer_sets_with_the_same_projection_are_not_visited() {
    let mut session = session("{ kept(1..9); other(1..80) }. #show kept/1.");
    let distinct = BTreeSet::from_iter(projected(&mut session));
    assert_eq!(distinct.len(), 512);
}

#[test]
fn project_changes_nothing_unless_it_is_asked_for() {
    let mut session = session("{ a; b }. #project a : b.");
    assert_eq!(found(&mut session, &Search::answer_sets()).1.found, 4);
    assert!(session.take_warnings().is_empty());
}

#[test]
fn the_shell_and_the_prompt_project() {
    let folder = Folder::with("p.lp", "{ s(1..3) }. g :- s(X). #show g/0. #project g/0.");

    let ran = folder.run(&[
        "models",
        "p.lp",
        "--answer-sets",
        "--project",
        "--format",
        "json",
    ]);
    let shown: Vec<_> = ran.json().iter().map(|one| one["true"].clone()).collect();
    assert_eq!(shown, [json!([]), json!(["g"])]);

    let ran = folder.script(":load p.lp\n:models --project\n:use 2\n?- g.\n");
    assert_contains(
        &ran.succeeded().out,
        "2 projected answer sets: these are all.",
    );
    assert_eq!(
        folder.run(&["models", "p.lp", "--all", "--project"]).status,
        2
    );
}

#[test]
fn a_misspelt_predicate_is_warned_of() {
    let ran = Folder::new().script("{ chosen }. #project chosn/0.\n:models --project\n");
    assert_contains(&ran.succeeded().err, "chosn/0");
}

#[test]
fn an_interval_or_a_blank_in_a_projected_atom_is_no_cross_product() {
    for atom in ["a(1..30000)", "a(_)"] {
        let text = format!("a(2..30000). {{ a(1); b }}. #project {atom}.");
        assert_eq!(projected(&mut session(&text)).len(), 2, "{atom}");
    }
}
