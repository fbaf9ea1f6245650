//! What `:why` says behind `not`, inspections and aggregates, and the ways to read it.

use foursp::{Explanation, Reason, StepKind, Value};
use serde_json::json;

use crate::support::{Folder, assert_contains, assert_lacks, session};

/// What `foursp why` prints for a program in the file `name`.
#[track_caller]
fn why_in(name: &str, program: &str, arguments: &[&str]) -> String {
    let arguments = [&["why"], arguments, &[name]].concat();
    Folder::with(name, program).run(&arguments).succeeded().out
}

#[track_caller]
fn why(program: &str, arguments: &[&str]) -> String {
    why_in("p.4sp", program, arguments)
}

/// The first column of each line of the tree, without its guides.
fn labels(text: &str) -> Vec<&str> {
    let lines = text.lines().filter_map(|line| line.split_once("─ "));
    lines
        .map(|(_, rest)| rest.split("  ").next().unwrap())
        .collect()
}

fn facts(explanation: &Explanation) -> Vec<&str> {
    explanation.facts().map(|step| &*step.literal).collect()
}

const POLICY: &str = "student. parent.
exempt :- parent.
excluded :- student, not exempt.
eligible :- not excluded.
";

#[test]
fn a_default_literal_opens_into_its_why_not() {
    let text = why(POLICY, &["eligible"]);
    assert_eq!(
        labels(&text),
        [
            "eligible",
            "not excluded",
            "not exempt fails",
            "exempt",
            "parent"
        ]
    );
    assert_lacks(&text, "assumed");
    assert_lacks(&text, "rests on");
}

#[test]
fn only_a_pin_or_a_guess_is_an_assumption() {
    let program = "a :- not b. b :- not a. goal :- a, not pinned, not forced. #hyp not pinned = t.";
    let explanation = session(program).why("goal").unwrap();

    let assumptions = explanation.steps.iter().filter(|step| step.is_assumption());
    let literals: Vec<_> = assumptions.clone().map(|step| &step.literal).collect();
    assert_eq!(literals, ["b", "pinned"]);
    assert_eq!(assumptions.flat_map(|step| step.reasons()).count(), 0);
    assert_contains(
        &why(program, &["goal"]),
        "rests on an automatic hypothesis: not b = t.",
    );
}

#[test]
fn a_goal_that_was_not_reached_names_what_closed_the_way() {
    let program = "road(a,b). road(b,c).
        closed(b,c).
        reach(a).
        reach(Y) :- reach(X), road(X,Y), not closed(X,Y).
        :- not reach(c).";
    let text = why_in("p.lp", program, &["1"]);
    assert_contains(&text, "not closed(b,c) fails");
    assert_contains(&text, "p.lp:2");
}

#[test]
fn a_choice_with_nothing_to_choose_says_what_blocks_its_options() {
    let text = why_in("p.lp", "off.\nok :- not off.\n1 { go : ok }.\n", &["1"]);
    assert_eq!(
        labels(&text)[2..],
        ["ok is unknown", "not off fails", "off"]
    );
    assert_contains(&text, "p.lp:1");
}

#[test]
fn a_choice_with_too_few_options_says_what_blocks_the_others() {
    let program = "nurse(a;b;c). off(b;c). 2 { works(N) : nurse(N), not off(N) }.";
    assert_eq!(
        facts(&session(program).why("1").unwrap()),
        ["off(b)", "off(c)"]
    );
}

#[test]
fn an_empty_count_goes_into_the_rules_for_its_elements() {
    let program = "child(ann,bo). away(bo).
        home(P,C) :- child(P,C), not away(C).
        alone :- #count { C : home(ann,C) } = 0.";
    let explanation = session(program).why("alone").unwrap();
    assert_eq!(explanation.absences()[0].literal, "home(ann,_)");
    assert_eq!(facts(&explanation), ["away(bo)"]);
}

#[test]
fn a_conditional_literal_proves_each_demand_or_says_why_one_is_not_met() {
    let rules = "done(X) :- job(X), not late(X). all :- done(X) : job(X). job(1..2).";
    assert_contains(
        &labels(&why(rules, &["all"])).join(";"),
        "done(1);job(1);not late(1);done(2)",
    );

    let explanation = session(&format!("{rules} late(2).")).why("all").unwrap();
    assert_eq!(facts(&explanation), ["job(2)", "late(2)"]);
}

#[test]
fn an_inspection_opens_into_the_value_of_its_literal() {
    let program = "p. -p. q :- x. -q :- y. review :- p in {i}, q in {u}.";
    let explanation = session(program).why("review").unwrap();
    let reasons: Vec<_> = explanation
        .steps
        .iter()
        .flat_map(|step| step.reasons())
        .collect();
    let [Reason::Step(clash), Reason::Absence(q)] = reasons[..] else {
        panic!("{reasons:?}");
    };

    assert_eq!(explanation.step(clash).unwrap().kind, StepKind::Clash);
    let q = &explanation.absences()[q];
    assert_eq!(q.atom().unwrap().to_string(), "q");
    let blockers: Vec<_> = q
        .blocked
        .iter()
        .flatten()
        .flat_map(|rule| &rule.by)
        .collect();
    assert_eq!(blockers, ["x", "y"]);
}

#[test]
fn a_comparison_that_fails_shows_where_its_value_came_from() {
    let program = "pay(2400). income(S) :- pay(S). needy :- income(S), S + 1 < 1000.";
    let text = why(program, &["needy"]);
    assert_eq!(
        labels(&text),
        ["blocked", "2400+1 < 1000", "income(2400)", "pay(2400)"]
    );
}

#[test]
fn the_near_misses_of_a_join_are_those_of_the_literal_asked_about() {
    let program = "in(tom,1..5). watched(11..15). flagged(X) :- in(X,C), watched(C).";
    let explanation = session(program).why("flagged(tom)").unwrap();
    assert_eq!(
        explanation.blocked[0].by,
        ["watched(1)", "watched(2)", "watched(3)"]
    );
}

#[test]
fn an_anonymous_variable_below_not_takes_one_line() {
    let program = "wed(a,b). ended(b). partner(X,Y) :- wed(X,Y), not ended(Y).
        single :- not partner(a,_), not wed(c,_).";
    let wanted = [
        "single",
        "not partner(a,_)",
        "not ended(b) fails",
        "ended(b)",
        "not wed(c,_)",
    ];
    assert_eq!(labels(&why(program, &["single"])), wanted);
}

#[test]
fn a_forced_hypothesis_on_a_cycle_cites_what_settled_it() {
    let blocked = why("p :- not q. q :- not p, x.", &["p"]);
    assert_eq!(labels(&blocked), ["p", "not q", "x is unknown"]);

    let derived = why(
        "p :- not q. q :- not p. p :- y. y :- z. z. r :- not q.",
        &["r"],
    );
    assert_eq!(
        labels(&derived),
        ["r", "not q", "not p fails", "p", "y", "z"]
    );
}

#[test]
fn a_closed_world_rule_is_not_its_own_reason() {
    let text = why("-p :- not p. p :- x.", &["-p"]);
    assert_eq!(labels(&text), ["-p", "not p", "x is unknown"]);
}

#[test]
fn an_unfounded_loop_is_a_reason() {
    let text = why("p :- not q. q :- r, not p. r :- q.", &["p"]);
    assert_eq!(
        labels(&text),
        ["p", "not q", "r is unknown", "q is unknown"]
    );
    assert_contains(&text, "a loop: it waits for itself");
}

/// Whoever cannot move loses, and the only way from 0 has 20,001 moves.
const GAME: &str = "move(X,X+1) :- X = 0..20000. win(X) :- move(X,Y), not win(Y).";

#[test]
fn exceptions_are_opened_to_any_depth() {
    let arguments = ["why", "win(0)", "p.4sp", "--depth", "all"];
    let answer = Folder::with("p.4sp", GAME).json(&arguments);

    let absences = answer["absences"].as_array().unwrap();
    assert!(
        absences
            .iter()
            .any(|absence| absence["literal"] == "win(20001)")
    );
    assert!(absences.iter().all(|absence| absence["blocked"].is_array()));
}

#[test]
fn a_long_why_not_below_not_is_folded_and_can_be_opened() {
    let program = "next(X,X+1) :- X = 0..99. at(Y) :- at(X), next(X,Y). safe :- not at(90).";
    let ask = |commands| Folder::new().script(&format!("{program}\n:why safe\n{commands}"));

    let first = ask("").succeeded().out;
    assert_contains(&first, "further reasons folded   `:open 2`");
    assert_lacks(&first, "at(0)");
    assert_contains(&ask(":open 2\n").succeeded().out, "at(0) is unknown");
    assert_contains(&ask("other.\n:open 2\n").err, "the program has changed");
}

#[test]
fn the_middle_of_a_long_chain_is_counted_exactly() {
    let program = "next(X,X+1) :- X = 0..4999. reach(Y) :- reach(X), next(X,Y). reach(0).";
    let text = why(program, &["reach(5000)"]);

    let shown = labels(&text)
        .iter()
        .filter(|label| label.starts_with("reach("))
        .count();
    let folded = format!("… 4,{} steps folded", 1001 - shown);
    assert_contains(&text, &folded);
    assert_contains(&text, "─ reach(0) ");
}

#[test]
fn equal_tuples_count_once() {
    let program = "pay(ann,40). pay(bob,40).\ntotal(S) :- S = #sum { P : pay(W,P) }.\n";
    let text = why_in("p.lp", program, &["total(40)"]);
    assert_contains(&text, "equal tuples count once: 40 arises 2 times");

    let text = why_in("p.lp", program, &["total(80)"]);
    assert_contains(&text, "equal tuples count once");
    assert_eq!(labels(&text)[2..], ["pay(ann,40)", "pay(bob,40)"]);
}

#[test]
fn an_aggregate_folds_its_elements() {
    let program = "n(1..30). many :- #count { X : n(X) } > 9.";
    let text = why(program, &["many"]);
    assert_eq!(labels(&text)[2..6], ["n(1)", "n(2)", "n(3)", "n(4)"]);
    assert_lacks(&text, "n(5)");
    assert_contains(&why(program, &["many", "--depth", "all"]), "n(30)");
}

#[test]
fn an_inconsistent_atom_leads_with_what_spoils_it_and_folds_the_rest() {
    let program = "a. b :- a. sound :- b. bad. -bad. goal :- sound, bad.";
    let text = why(program, &["goal"]);
    let wanted = [
        "bad is inconsistent",
        "bad",
        "-bad",
        "sound",
        "… premises folded",
    ];
    assert_eq!(labels(&text)[1..], wanted);
    assert_lacks(&why(program, &["goal", "--depth", "all"]), "folded");
}

const VOTES: &str = "yes(1..17). no(1..2). p :- yes(X). -p :- no(X).";

#[test]
fn a_clash_counts_the_derivations_of_each_side() {
    assert_contains(&why(VOTES, &["p"]), "(17 derivations against 2)");
    assert_contains(&why(VOTES, &["-p"]), "(2 derivations against 17)");

    let answer = serde_json::to_value(session(VOTES).why("p").unwrap()).unwrap();
    let clash = answer["steps"].as_array().unwrap().last().unwrap();
    assert_eq!(clash["derivations"], json!({"positive": 17, "negative": 2}));
}

#[test]
fn a_pattern_stands_for_each_literal_that_matches_it() {
    let ran = Folder::new().script("p(1). q(X) :- p(X). -q(2).\n:why q(X)\n");
    assert_contains(&ran.out, "q(1) is true");
    assert_contains(&ran.out, "q(2) is false");

    let text = why("e(1,1). e(1,2). e(f(3),3).", &["e(X,X)"]);
    assert_eq!(labels(&text), ["e(1,1)"]);
    assert_contains(&why("n(1..9).", &["n(_)"]), "… and 4 more");
    assert_eq!(
        why("n(1..9).", &["n(_)", "--format", "json"])
            .lines()
            .count(),
        9
    );
}

#[test]
fn a_pattern_that_nothing_matches_says_why() {
    let text = why("p(1). off(1). q(X) :- p(X), not off(X).", &["q(X)"]);
    assert_contains(&text, "Nothing matches q(_)");
    assert_eq!(labels(&text), ["blocked", "not off(1) fails", "off(1)"]);
    assert_contains(&why("flies(a).", &["flise(X)"]), "Did you mean flies/1?");
    assert_eq!(why("e(1,2).", &["e(X,X)"]), "Nothing matches e(X,X).\n");
}

#[test]
fn other_proofs_leave_out_those_that_go_through_the_literal() {
    let program = "a. b. p :- a. p :- b. p :- q. q :- p. p :- missing.";
    let text = why(program, &["p", "--others"]);
    assert_eq!(labels(&text), ["p", "a", "1 other derivation", "p", "b"]);
    assert_contains(&text, "leaving out 1 by way of itself");

    assert_contains(&why(VOTES, &["p", "--others"]), "17 other derivations");
}

#[test]
fn the_facts_are_those_below_not_too() {
    let program = format!("{POLICY} paid :- eligible, student, not late.");
    let text = why(&program, &["paid", "--facts"]);
    assert_eq!(labels(&text), ["parent", "student", "not late"]);

    let arguments = ["why", "paid", "p.4sp", "--facts"];
    let answer = Folder::with("p.4sp", program).json(&arguments);
    assert_eq!(answer["facts"][1]["literal"], "parent");
    assert_eq!(answer["absent"], json!(["late"]));
}

const DESCRIPTIONS: &str = r#"
#describe eligible "she qualifies". #describe excluded "she is excluded".
#describe exempt "she is exempt". #describe parent "she has a child"."#;

#[test]
fn descriptions_apply_below_not() {
    let text = why(&format!("{POLICY}{DESCRIPTIONS}"), &["eligible"]);
    assert_eq!(
        labels(&text)[1..3],
        ["not “she is excluded”", "not “she is exempt” fails"]
    );
}

#[test]
fn descriptions_apply_to_patterns() {
    let program = r#"wed(b,c). single :- not wed(a,_). #describe wed(X,Y) "{X} married {Y}"."#;
    assert_eq!(
        labels(&why(program, &["single"])),
        ["single", "not “a married …”"]
    );
}

#[test]
fn sentences_come_without_rules() {
    let script = format!("{POLICY}{DESCRIPTIONS}\n:why --sentences eligible\n");
    let wanted = "“she qualifies” is true.
└─ she qualifies, because
   └─ nothing shows that she is excluded, because
      └─ she is exempt, because
         └─ she has a child
";
    assert_eq!(Folder::new().script(&script).succeeded().out, wanted);
}

#[test]
fn an_absent_literal_may_be_false() {
    let explanation = session("-p :- not p.").why("-p").unwrap();
    assert_eq!(explanation.absences()[0].value, Value::False);
}

#[test]
fn a_slip_is_found_at_the_end_of_a_large_relation_too() {
    let mut program: String = (0..12_000).map(|n| format!("lives(p{n},c{n}). ")).collect();
    program += r#"lives(amelia,"Kraków"). lives(7,x). housed(P) :- lives(P,_)."#;
    let mut script = String::new();
    let slips = [
        (r#"lives(amelai,"Kraków")"#, r#"lives(amelia,"Kraków")"#),
        (r#"lives("Amelia","Kraków")"#, r#"lives(amelia,"Kraków")"#),
        (r#"lives(amelia,"Kaków")"#, r#"lives(amelia,"Kraków")"#),
        (r#"lives("7",x)"#, "lives(7,x)"),
    ];
    for (typed, _) in slips {
        script += &format!(":why {typed}\n");
    }

    let folder = Folder::with("p.4sp", program);
    let ran = folder.script(&format!(":load p.4sp\n{script}:why housed(ameliaa)\n"));
    for (typed, meant) in slips {
        let answer = ran.out.lines().find(|line| line.starts_with(typed));
        assert_contains(answer.unwrap(), &format!("Did you mean {meant}?"));
    }
    assert_contains(&ran.out, r#"nearest: lives(amelia,"Kraków")"#);
}

#[test]
fn a_screen_counts_all_of_a_long_loop_and_names_its_best_support() {
    let program = "next(X,X+1) :- X=1..19. next(20,1).
                   door(1..20). open(17).
                   in(Y) :- in(X), next(X,Y). in(X) :- door(X), not shut(X).
                   shut(X) :- door(X), not open(X).";
    let text = why(program, &["in(3)"]);
    assert_contains(&text, "in(5), in(6) and 14 more}");
    assert_contains(
        &text,
        "The first supports the loop:\n    in(17) :- door(17)",
    );
    assert_contains(&text, "… and 14 more");

    let whole = session(program).why("in(3)").unwrap().on_loop.unwrap();
    assert_eq!(whole.literals.len(), 20);
}

#[test]
fn a_bound_that_is_met_rests_on_what_was_not_chosen() {
    for (program, unchosen) in [
        ("q(1). e(1). { e(2) }. ok :- q(X) : e(X).", "e(2)"),
        ("e(1). { e(2) }. ok :- #count { X : e(X) } <= 1.", "e(2)"),
        ("e(2). { e(1) }. ok :- #min { X : e(X) } >= 2.", "e(1)"),
        (
            "q(1). e(1). { e(2) }. ok :- q(X) : e(X). q(3) :- ok.",
            "e(2)",
        ),
    ] {
        assert_contains(&why_in("p.lp", program, &["ok", "--facts"]), unchosen);
    }

    let floor = "e(1). { e(2) }. ok :- #count { X : e(X) } >= 1.";
    assert_lacks(&why_in("p.lp", floor, &["ok", "--facts"]), "e(2)");
}

#[test]
fn a_literal_that_nothing_matches_is_named_in_place_of_arbitrary_instances() {
    let program = "at(0). step(X,X+1) :- X = 0..9. at(Y) :- at(X), step(X,Y).";
    let text = why(program, &["at(50)"]);
    assert_contains(&text, "nothing matches step(_,50)");
    assert_lacks(&text, "step(0,50)");
}
