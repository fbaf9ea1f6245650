//! Blame: which suspects take part in the conflicts, in which order, and in which formats.

use std::collections::{BTreeMap, BTreeSet};

use foursp::{Blame, Grouping, Session};
use proptest::prelude::*;

use crate::property::for_all;
use crate::support::{Folder, assert_contains, assert_lacks, loaded, session};

const ONE_TIME: &str = "at(F,T) :- says(_,F,T). -at(F,T) :- says(_,F,T), says(_,F,U), T != U.";

fn blamed(program: &str) -> Blame {
    session(program).blame().unwrap()
}

fn facts(blame: &Blame) -> Vec<&str> {
    blame.culprits.iter().map(|one| &*one.fact).collect()
}

fn sorted_facts(program: &str) -> Vec<String> {
    let mut facts: Vec<_> = blamed(program)
        .culprits
        .into_iter()
        .map(|one| one.fact)
        .collect();
    facts.sort();
    facts
}

#[test]
fn a_fact_that_contradicts_twenty_ranks_above_each_of_them() {
    let majority: String = (1..=20).map(|n| format!("says({n},f,6). ")).collect();
    let blame = blamed(&format!("{majority} says(odd,f,7). {ONE_TIME}"));

    assert_eq!(blame.culprits.len(), 21);
    let [first, second, ..] = &blame.culprits[..] else {
        panic!("{blame:?}");
    };
    assert_eq!(
        (&*first.fact, first.conflicts, first.share),
        ("says(odd,f,7)", 2, 2.0)
    );
    assert_eq!((second.conflicts, second.share), (2, 0.15));
    assert_eq!(blame.cover.len(), 1);
}

#[test]
fn every_derivation_and_every_copy_of_a_fact_is_blamed() {
    assert_eq!(
        sorted_facts("a. b. b. c. d. p :- a. p :- b. -p :- c."),
        ["a", "b", "b", "c"]
    );
}

#[test]
fn a_derivation_that_needs_its_own_conclusion_is_no_reason() {
    assert_eq!(
        sorted_facts("a. x. y. -a. b :- a, x. a :- b, y."),
        ["-a", "a"]
    );

    // Here the loop has another way in.
    let program = "a. y. z. -a. b :- a. a :- b, y. b :- z.";
    assert_eq!(sorted_facts(program), ["-a", "a", "y", "z"]);
}

#[test]
fn blame_goes_through_not_counts_and_inspections() {
    for (program, expected) in [
        ("off. x. go :- not off. :- not go.", &["off"][..]),
        (
            "off. x. ready :- not off. go :- ready. :- not go.",
            &["off"],
        ),
        ("off. x. go :- not off. :- #count { 1 : go } = 0.", &["off"]),
        (
            "p(1). p(2). x. :- #count { X : p(X) } > 1.",
            &["p(1)", "p(2)"],
        ),
        ("-a. x. :- a in {f}.", &["-a"]),
        ("a. x. p :- a, not p.", &["a"]),
        ("a. x. p :- a, #incons.", &["a"]),
    ] {
        assert_eq!(sorted_facts(program), expected, "{program}");
    }
}

#[test]
fn rules_are_blamed_only_where_no_fact_is() {
    assert_eq!(sorted_facts("x. :- not goal."), [":- not goal."]);

    let blame = blamed("x. :- x. :- not goal.");
    assert_eq!((facts(&blame), blame.unblamed), (vec!["x"], 1));
}

#[test]
fn only_suspects_are_blamed_and_the_less_trusted_comes_first() {
    let mut sources = session(&format!(
        "says(a,f,6). says(b,f,7). says(c,f,8). trust(a,3). trust(b,\"0.5\"). {ONE_TIME}"
    ));
    sources
        .suspect("says(S,_,_) weight W : trust(S,W)")
        .unwrap();

    let blame = sources.blame().unwrap();
    assert_eq!(facts(&blame), ["says(b,f,7)", "says(a,f,6)"]);
    assert_eq!(blame.culprits[0].weight, 0.5);
}

#[test]
fn the_last_weight_that_is_given_counts() {
    let blame = blamed(
        "p(1). p(f(2)). p(3..4). p(4;9). :- p(X).
         #suspect p(_) weight 5. #suspect p(1) weight 2. #suspect p(1).",
    );
    let mut weights: Vec<_> = blame.culprits.iter().map(|one| one.weight).collect();
    weights.sort_by(f64::total_cmp);
    assert_eq!(weights, [2.0, 5.0, 10.0, 10.0]);
}

#[test]
fn a_statement_is_suspected_only_if_all_its_atoms_are() {
    assert_eq!(
        sorted_facts("p(1..2). p(3..4). :- p(X). #suspect p(1..3)."),
        ["p(1..2)"]
    );
}

#[test]
fn a_weight_that_is_no_number_is_an_error_that_names_the_fact() {
    let error = session("p(high). #suspect p(W) weight W.")
        .blame()
        .unwrap_err();
    assert_contains(&error.to_string(), "gives `p(high)` the weight `high`");
}

#[test]
fn a_suspicion_that_means_nothing_gets_a_warning() {
    for (suspect, cause) in [("q(_)", "no fact matches"), ("none.csv", "no such file")] {
        let mut session = session("p(1). q(X) :- p(X).");
        session.suspect(suspect).unwrap();
        session.blame().unwrap();
        assert_contains(&session.take_warnings()[0].to_string(), cause);
    }
}

/// `poster` is outvoted twice, and `app` once.
fn timetable() -> Folder {
    let table = "who,train,at\n\
                 board,a,1\napp,a,1\nposter,a,<b>\n\
                 board,b,1\napp,b,1\nposter,b,2\n\
                 board,c,1\napp,c,2\nposter,c,1\n";
    let folder = Folder::with("times.csv", table);
    let input = "#input says(who, train, at) from \"times.csv\".\nsays(desk,a,1).";
    folder.write("p.4sp", format!("{input}\n{ONE_TIME}"));
    folder
}

fn groups(session: &mut Session, grouping: Grouping) -> Vec<String> {
    let groups = session.blame_by(grouping).unwrap().groups;
    groups.into_iter().map(|one| one.group).collect()
}

#[test]
fn groups_say_which_source_is_most_often_outvoted() {
    let folder = timetable();
    let mut session = loaded(folder.path("p.4sp"));

    let sources = groups(&mut session, Grouping::Argument(1));
    assert_eq!(
        sources[..3],
        ["says(poster,_,_)", "says(app,_,_)", "says(board,_,_)"]
    );
    assert_eq!(groups(&mut session, Grouping::Predicate), ["says/3"]);
    assert_eq!(groups(&mut session, Grouping::Argument(4)), ["says/3"]);
    assert!(groups(&mut session, Grouping::File)[0].ends_with("times.csv"));
}

#[test]
fn a_suspected_file_stays_suspected_in_a_saved_program() {
    let folder = timetable();
    folder
        .script(":load p.4sp\n:suspect times.csv weight 2\n:save saved.4sp\n")
        .succeeded();

    let blame = loaded(folder.path("saved.4sp")).blame().unwrap();
    assert_eq!(blame.culprits.len(), 9);
    assert!(
        blame
            .culprits
            .iter()
            .all(|one| one.weight == 2.0 && !one.fact.contains("desk"))
    );
}

#[test]
fn the_command_gives_json_csv_and_a_page() {
    let folder = timetable();
    let json = folder.json(&["blame", "p.4sp", "--suspect", "says(app,_,_)"]);
    assert_eq!(json["blame"][0]["fact"], "says(app,c,2)");
    assert_eq!(
        json["blame"][0]["source"],
        serde_json::json!({ "file": "times.csv", "line": 9 })
    );
    assert_eq!(json["blame"][0]["conflicts"], 2);

    let csv = folder
        .run(&["blame", "p.4sp", "--format", "csv"])
        .succeeded()
        .out;
    assert_contains(&csv, "fact,file,line,conflicts,share,weight,covers\n");
    assert_contains(&csv, "\"says(app,c,2)\",times.csv,9,2,2,1,2\n");

    let page = folder
        .run(&["blame", "p.4sp", "--format", "html"])
        .succeeded()
        .out;
    assert_contains(&page, "3 facts are behind all 6 conflicts");
    assert_contains(&page, "&lt;b&gt;");
    assert_lacks(&page, "\"<b>");
    for link in page.split("href=\"#").skip(1) {
        let (anchor, _) = link.split_once('"').unwrap();
        assert_contains(&page, &format!("id=\"{anchor}\""));
    }

    folder
        .script(":load p.4sp\n:blame report.html\n")
        .succeeded();
    assert_eq!(folder.read("report.html"), page);
}

#[test]
fn the_list_of_conflicts_groups_rows_and_keeps_their_numbers() {
    let program =
        "bad(1). bad(2). n(1). n(2). n(3). n(4). p(X,B) :- n(X), bad(B). -p(X,B) :- bad(B), n(X).
                   #suspect bad(_).";
    let folder = Folder::with("p.4sp", program);
    let listed = folder.run(&["conflicts", "p.4sp"]).succeeded().out;

    assert_contains(&listed, "bad(1) at p.4sp:1: 4 rows");
    assert_contains(&listed, "bad(2) at p.4sp:1: 4 rows");
    let numbers = listed
        .lines()
        .filter_map(|line| line.split(' ').nth(1)?.parse().ok());
    assert_eq!(numbers.collect::<Vec<u32>>(), [1, 3, 5, 7, 2, 4, 6, 8]);
}

/// The arcs of all paths from `from` to `to` that pass no node twice.
fn arcs_of_paths(arcs: &BTreeSet<(u8, u8)>, from: u8, to: u8) -> BTreeSet<(u8, u8)> {
    let mut used = BTreeSet::new();
    let mut paths = vec![vec![from]];
    while let Some(path) = paths.pop() {
        let last = path[path.len() - 1];
        if last == to {
            used.extend(path.windows(2).map(|pair| (pair[0], pair[1])));
            continue;
        }
        for &(_, next) in arcs
            .iter()
            .filter(|&&(tail, head)| tail == last && !path.contains(&head))
        {
            paths.push([&path[..], &[next]].concat());
        }
    }
    used
}

#[test]
fn every_arc_of_a_path_to_a_forbidden_node_is_blamed_and_without_cycles_no_other() {
    let arcs = prop::collection::btree_set((0..6u8, 0..6u8), 0..14);
    for_all(200, (arcs, any::<bool>()), |(mut arcs, has_cycles)| {
        arcs.retain(|(tail, head)| has_cycles || tail < head);
        let mut program =
            "at(0). at(Y) :- at(X), arc(X,Y). :- at(X), X > 3. #suspect arc/2.".to_owned();
        program.extend(
            arcs.iter()
                .map(|(tail, head)| format!(" arc({tail},{head}).")),
        );

        let mut expected: BTreeMap<String, usize> = BTreeMap::new();
        for forbidden in [4, 5] {
            for (tail, head) in arcs_of_paths(&arcs, 0, forbidden) {
                *expected.entry(format!("arc({tail},{head})")).or_default() += 1;
            }
        }

        let blame = blamed(&program);
        let found: BTreeMap<_, _> = blame
            .culprits
            .iter()
            .map(|one| (one.fact.clone(), one.conflicts))
            .collect();
        if has_cycles {
            assert!(
                expected
                    .iter()
                    .all(|(arc, count)| found.get(arc) >= Some(count)),
                "{found:?}"
            );
        } else {
            assert_eq!(found, expected);
        }

        let covered: usize = blame.cover.iter().map(|cause| cause.conflicts).sum();
        assert_eq!(covered, blame.conflicts);
    });
}

#[test]
fn blame_is_summed_up_by_a_column_wherever_each_table_has_it() {
    let folder = Folder::with("a.csv", "Told By,at\nann,1\nbob,1\n");
    folder.write("b.csv", "at,told_by\n2,cy\n");
    folder.write(
        "p.4sp",
        r#"#input a("Told By", at) from "a.csv". #input b(at, told_by) from "b.csv".
           :- a(_,X), b(Y,_), X != Y."#,
    );

    let answer = folder.json(&["blame", "p.4sp", "--by", "told-by"]);
    let groups = answer["groups"].as_array().unwrap().iter();
    let names: BTreeSet<_> = groups.map(|one| one["group"].as_str().unwrap()).collect();
    assert_eq!(names, BTreeSet::from(["a(ann,_)", "a(bob,_)", "b(_,cy)"]));

    let ran = folder.script(":load p.4sp\n:blame by \"told by\"\n:blame by source\n");
    assert_contains(&ran.out, "b(_,cy)");
    assert_contains(&ran.err, "the columns are Told By, at, told_by");
}
