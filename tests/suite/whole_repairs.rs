//! Repairs of a whole program, held against trying every set of suspects in the reference.

use std::time::Duration;

use foursp::{RepairStatus, WholeRepair};
use proptest::prelude::*;

use crate::ast::{Head, Program, Statement};
use crate::generate::{CLINGO, EVERYTHING, Mix, PAPER, RECURSIVE, any_program, small};
use crate::property::for_all;
use crate::reference::{Literals, all_models, ground, is_conflict, under_not};
use crate::support::{AMPLE_TIME, Folder, assert_contains, loaded, session};

const MOST_SUSPECTS: usize = 5;

fn mended(program: &str) -> WholeRepair {
    session(program).repair_all(AMPLE_TIME).unwrap()
}

fn commands(found: &WholeRepair) -> Vec<&str> {
    let changes = found.repairs.iter().flat_map(|repair| &repair.changes);
    changes.map(|change| &*change.command).collect()
}

/// A statement that is in doubt, by its position in the program.
#[derive(Clone, Copy, Debug)]
struct Doubt {
    position: usize,
    weight: u32,
}

fn is_fact(statement: &Statement) -> bool {
    matches!(statement.head, Head::Literal(_)) && statement.body.iter().all(Vec::is_empty)
}

/// The program, with each suspect under an `#origin` of its own. Statement N is on line N + 1.
fn with_suspects(program: &Program, doubts: &[Doubt]) -> String {
    let mut text = String::new();
    for (position, statement) in program.statements.iter().enumerate() {
        text += &format!("#origin \"{position}\". {statement}\n");
    }
    for Doubt { position, weight } in doubts {
        text += &format!("#suspect \"{position}\" weight {weight}.\n");
    }
    text
}

fn has_answer_set_without(program: &Program, dropped: &[usize]) -> bool {
    let mut rest = program.clone();
    rest.statements.clear();
    for (position, statement) in program.statements.iter().enumerate() {
        if !dropped.contains(&position) {
            rest.statements.push(statement.clone());
        }
    }
    let has_conflict = |model: &Literals| model.iter().any(|one| is_conflict(one, model));
    !all_models(&ground(&rest)).iter().all(has_conflict)
}

fn least_weight(program: &Program, doubts: &[Doubt]) -> Option<u32> {
    let mut subsets: Vec<(u32, Vec<usize>)> = Vec::new();
    for bits in 0..1 << doubts.len() {
        let chosen = (0..doubts.len()).filter(|one| bits >> one & 1 == 1);
        let chosen = chosen.map(|one| doubts[one]);
        let weight = chosen.clone().map(|doubt| doubt.weight).sum();
        subsets.push((weight, chosen.map(|doubt| doubt.position).collect()));
    }
    subsets.sort();

    let mut subsets = subsets.into_iter();
    let least = subsets.find(|(_, dropped)| has_answer_set_without(program, dropped));
    least.map(|(weight, _)| weight)
}

/// Returns how many cases needed a repair and had one.
fn check_least_weight(cases: u32, mix: Mix, may_be_suspected: fn(&Statement) -> bool) -> usize {
    let weights = prop::collection::vec(0..6u32, MOST_SUSPECTS);
    let programs = small(any_program(mix), 6, under_not);

    let mut repaired = 0;
    for_all(cases, (programs, weights), |(program, weights)| {
        let positions = (0..program.statements.len()).rev();
        let positions = positions.filter(|&one| may_be_suspected(&program.statements[one]));
        let doubts = positions
            .zip(weights)
            .map(|(position, weight)| Doubt { position, weight });
        let doubts: Vec<_> = doubts.collect();
        if doubts.is_empty() {
            return;
        }

        let found = mended(&with_suspects(&program, &doubts));
        if has_answer_set_without(&program, &[]) {
            return assert_eq!(found.status, RepairStatus::NothingWrong);
        }
        let Some(least) = least_weight(&program, &doubts) else {
            return assert_eq!(found.status, RepairStatus::NothingHelps);
        };

        assert!(found.proved_best, "{found:?}");
        assert_eq!(
            (found.weight, found.lower_bound),
            (least.into(), least.into())
        );

        let changes = found.repairs[0].changes.iter();
        let lines = changes.map(|change| change.source.as_ref().unwrap().line);
        let dropped: Vec<_> = lines.map(|line| line as usize - 1).collect();
        assert!(has_answer_set_without(&program, &dropped), "{found:?}");

        let paid = doubts
            .iter()
            .filter(|doubt| dropped.contains(&doubt.position));
        assert_eq!(
            paid.clone().count(),
            dropped.len(),
            "only suspects are dropped"
        );
        assert_eq!(paid.map(|doubt| doubt.weight).sum::<u32>(), least);
        repaired += 1;
    });
    repaired
}

#[test]
fn the_least_weight_is_found_where_rules_are_monotone() {
    let mix = Mix {
        negative: 0.4,
        not: 0.0,
        inspect: 0.0,
        constant: 0.0,
        constraints: 2,
        ..PAPER
    };
    assert!(check_least_weight(200, mix, is_fact) > 40);
}

#[test]
fn the_least_weight_is_found_with_not_and_inspections() {
    let mix = Mix {
        inspect: 0.3,
        constraints: 2,
        ..PAPER
    };
    assert!(check_least_weight(300, mix, is_fact) > 30);
}

#[test]
fn the_least_weight_is_found_with_choices_and_counts() {
    assert!(check_least_weight(200, EVERYTHING, is_fact) > 20);
    assert!(check_least_weight(200, CLINGO, is_fact) > 10);
}

#[test]
fn the_least_weight_is_found_with_recursive_aggregates() {
    assert!(check_least_weight(200, RECURSIVE, is_fact) > 10);
    assert!(check_least_weight(200, RECURSIVE, |_| true) > 20);
}

#[test]
fn the_least_weight_is_found_among_rules() {
    assert!(check_least_weight(200, EVERYTHING, |_| true) > 40);
}

#[test]
fn a_drop_that_brings_a_conflict_about_is_not_the_repair() {
    let found = mended("a. b(1). b(2). :- a, b(X). :- not a.");
    assert_eq!(commands(&found), [":drop b(1).", ":drop b(2)."]);
    assert!(found.proved_best);
}

#[test]
fn a_fact_that_is_in_no_proof_can_be_the_repair() {
    let found = mended("off(1). n(1). go :- n(X), not off(X). ok :- go, n(Y). :- not ok.");
    assert_eq!(commands(&found), [":drop off(1)."]);
}

#[test]
fn a_drop_that_makes_the_program_run_away_is_passed_over() {
    let mut session = session(
        "n(0). stop(5). n(X+1) :- n(X), not stop(X). c :- stop(5). -c.
         #suspect stop(_). #suspect -c weight 2.",
    );
    session.set_max_literals(10_000);
    let found = session.repair_all(AMPLE_TIME).unwrap();
    assert_eq!(commands(&found), [":drop -c."]);
}

#[test]
fn facts_go_before_rules_however_many_it_takes() {
    let found = mended("p(1). p(2). p(3). :- p(X).");
    assert_eq!(commands(&found).len(), 3);

    let found = mended("p(1). p(2). :- p(X). :- not goal.");
    assert_eq!(
        commands(&found),
        [":drop p(1).", ":drop p(2).", ":drop :- not goal."]
    );
    assert!(found.proved_best);
}

#[test]
fn decimal_weights_add_up_exactly() {
    let program = "m(a,\"0.1\"). m(b,\"0.2\"). m(c,\"0.3000000000000001\").
                   :- m(c,_), m(X,_), X != c. #suspect m(_,W) weight W.";
    let found = mended(program);
    assert_eq!((commands(&found).len(), found.weight), (2, 0.3));
}

#[test]
fn it_says_whether_nothing_is_wrong_or_nothing_helps() {
    for (program, words) in [
        ("a.", "nothing to fix"),
        ("{ a }. :- not a.", "Nothing need be dropped"),
        ("a. -a. b. #suspect b.", "Nothing helps: the clash on a"),
        (
            "b. { a } :- b. :- a. :- not a. #suspect b.",
            "Nothing helps",
        ),
    ] {
        let folder = Folder::with("p.4sp", program);
        assert_contains(
            &folder.run(&["fix", "--all", "p.4sp"]).succeeded().out,
            words,
        );
        assert_eq!(
            folder.json(&["fix", "--all", "p.4sp"])["repairs"],
            serde_json::json!([])
        );
    }
}

#[test]
fn a_repair_is_one_edit_that_can_be_undone_and_saved() {
    let folder = Folder::with("t.csv", "k,v\na,1\na,1\na,2\nb,3\nb,4\nb,4\n");
    let script = ":import t.csv\n:- t(K,V), t(K,W), V < W.\n:fix all\n:apply 1\n\
                  :save mended.4sp\n:undo\n:save original.4sp\n";
    assert_contains(
        &folder.script(script).succeeded().out,
        "proved to be the least",
    );

    let model = loaded(folder.path("mended.4sp")).model().unwrap();
    assert_eq!(model.true_atoms, ["t(a,1)", "t(b,4)"]);
    assert_eq!(
        loaded(folder.path("original.4sp"))
            .summary()
            .unwrap()
            .violated,
        2
    );
}

#[test]
fn an_atom_called_all_can_still_be_fixed() {
    let ran = Folder::new()
        .script("all. -all.\n:fix all\n:fix --all\n")
        .succeeded();
    assert_contains(&ran.out, "to make all consistent");
    assert_contains(&ran.out, "Dropping 1 fact leaves no conflict");
}

#[test]
fn without_time_there_is_still_a_repair_and_a_true_bound() {
    // Each row contradicts those 1, 5 and 11 further on, round a circle.
    let mut program = ":- row(X), row(Y), Y = (X + (1;5;11)) \\ 101.".to_owned();
    program.extend((0..101).map(|row| format!(" row({row}).")));

    let mut session = session(&program);
    let found = session.repair_all(Duration::ZERO).unwrap();
    assert!(found.timed_out && !found.proved_best);
    assert!(0.0 < found.lower_bound && found.lower_bound < found.weight);

    session.repair(&found.repairs[0]).unwrap();
    assert_eq!(session.summary().unwrap().violated, 0);
}

#[test]
fn a_time_near_the_longest_is_no_trouble() {
    let mut session = session("a. b. c. :- a, b. :- b, c.");
    let found = session.repair_all(Duration::from_secs(7_000_000_000_000_000_000));
    assert!(found.unwrap().proved_best);
}
