//! Where foursp and clingo part, or easily might: what is then read, and what the user is told.

use foursp::{Dialect, Search, Session};

use crate::support::{
    self, Folder, assert_contains, assert_lacks, brief, found, loaded, model_line,
};

fn for_clingo(program: &str) -> Session {
    let mut session = Session::new();
    session.set_dialect(Some(Dialect::Clingo));
    session.add(program).expect(program);
    session
}

/// All that is said by the time that the answer sets are known.
fn warnings(mut session: Session) -> String {
    found(&mut session, &Search::answer_sets());
    let warnings = session.take_warnings().into_iter();
    warnings.map(|warning| warning.message + "\n").collect()
}

#[track_caller]
fn check_warning(words: &str, warned: &[&str], spared: &[&str]) {
    for program in warned {
        assert!(warnings(for_clingo(program)).contains(words), "{program}");
    }
    for program in spared {
        assert!(!warnings(for_clingo(program)).contains(words), "{program}");
    }
}

#[test]
fn an_integer_that_clingo_would_wrap_around_is_warned_of() {
    let wide = [
        "p(2147483648).",
        "p(2147483648). q.",
        "p(-2147483649).",
        "p(X) :- q(X-2). q(2147483647).",
        "p(2**40/2**20).",
        "#const n = 2**40/2**20. p(n).",
        "d(65536). p(X*X) :- d(X).",
        "{ d(65536) }. :- d(X), X*X > 0.",
        "p(S) :- S = #sum{ 2147483647; 1 }.",
    ];
    let narrow = ["p(2147483647,-2147483648).", "p :- -2147483648 < 2**30."];
    check_warning("32 bits", &wide, &narrow);

    for program in wide {
        assert_lacks(&warnings(support::session(program)), "32 bits");
    }

    let ran = Folder::with("p.lp", "p(n).").run(&["run", "p.lp", "-c", "n=3000000000"]);
    assert_contains(&ran.err, "32 bits");
}

#[test]
fn an_external_that_clingo_may_see_differently_is_warned_of() {
    let doubtful = [
        "#external a. [true] a :- b. { b }.",
        "#external a. [true] #external a. [false]",
        "#external a. [(true;free)]",
        "v(true;free). #external a : v(V). [V]",
        "#external a : c. [true] c :- not b. { b }.",
        "#external a : b. [free] #external b.",
    ];
    let plain = [
        "#external a. a :- b. { b }.",
        "#external a(1). [true] a(2) :- b. { b }.",
        "#external a(1..2). [free] #external a(2..3). [free] a(1).",
        "d(1). c(X) :- d(X), not d(2). #external a(X) : c(X). [true]",
    ];
    check_warning("`#external`", &doubtful, &plain);
    assert_eq!(warnings(for_clingo("#external e. a :- e.")), "");
}

#[test]
fn a_negative_weight_of_a_positive_sum_is_warned_of_in_a_head() {
    let in_head = ["w(-1;2). #sum+{ W : p(W) : w(W) } = 2."];
    let elsewhere = ["#sum{ -1 : a } 0.", "{ a } :- #sum+{ -1 } = 0."];
    check_warning("`#sum+`", &in_head, &elsewhere);
}

#[test]
fn a_conditional_head_of_which_clingo_skips_instances_is_warned_of() {
    let skipped = [
        "p(1..N) : d(N).",
        "p(1;N) : d(N).",
        "N = 2 : d(N).",
        "not p(N) : d(N).",
    ];
    let whole = ["p(N,1..2) : d(N).", "p(1..N) : c :- d(N)."];
    check_warning("only the first", &skipped, &whole);

    let every_instance = "d(1..2). 2 = N : d(N).";
    assert_eq!(
        found(&mut for_clingo(every_instance), &Search::answer_sets())
            .0
            .len(),
        1
    );
}

#[test]
fn a_local_variable_that_clingo_makes_global_is_warned_of() {
    let captured = [
        "{ p(X) : e(X) } :- 2 #count { X : d(X) }.",
        "{ p : e(X) } :- not 2 { d(X) }.",
        "{ p : e(X); q(~x) } :- not 2 { d(X) }.",
    ];
    let apart = [
        "{ p(X) : e(X) } :- 2 #count { Y : d(Y) }.",
        "{ p(X) : e(X) } 1 :- 2 #count { X : d(X) }.",
        "{ p(X) : e(X); q } :- 2 #count { X : d(X) }.",
        "{ p(X) : e(X) } :- d(X), 1 #count { X : d(X) }.",
        "{ p(X) : e(X) } :- e(X) : d(X).",
    ];
    check_warning("for one variable", &captured, &apart);
}

#[test]
fn a_head_cycle_through_a_condition_may_gain_answer_sets() {
    check_warning("or gain some", &["p | p : p."], &["p | q. p :- q. q :- p."]);
}

#[test]
fn single_quotes_and_unknown_marks_are_warned_of() {
    check_warning("no string", &["p('ann').", "q :- p('Ann')."], &["p(a')."]);
    check_warning(
        "nor `override`",
        &["#const n=1. [overide]"],
        &["#const n=1. [default]"],
    );
}

#[test]
fn what_clingo_cannot_read_keeps_its_meaning_in_a_clingo_file() {
    assert_eq!(model_line(&mut for_clingo("p :- ~q.")), "p");
    assert_eq!(
        model_line(&mut for_clingo("%* 50% *% a. %* 9% *% b.")),
        "a b"
    );
}

#[test]
fn limits_leave_a_variable_the_values_that_it_has() {
    assert_eq!(brief("d(2.5). p(X) :- d(X), 2 < X < 3."), "d(2.5) p(2.5)");
    assert_eq!(
        brief("d(0.5). p(X) :- d(Y), 0 < Y < 1, Y < X < 2."),
        "d(0.5) p(1)"
    );
}

#[test]
fn limits_that_are_not_constant_or_far_apart_give_no_values() {
    for program in ["p(X) :- d(N), 0 < X < N.", "p(X) :- 0 <= X <= 2**30."] {
        let error = Session::new().add(program).unwrap_err();
        assert_contains(&error.to_string(), "`X` is unsafe");
    }
}

#[test]
fn a_constant_from_outside_beats_an_override_also_once_saved() {
    let mut session = Session::new();
    session.define("n", "3").unwrap();
    session
        .add("#const n=1. [override] #const n=2. p(n).")
        .unwrap();
    assert_eq!(model_line(&mut session), "p(3)");

    let folder = Folder::new();
    session.save(folder.path("saved.4sp")).unwrap();
    assert_eq!(model_line(&mut loaded(folder.path("saved.4sp"))), "p(3)");
}

#[test]
fn each_answer_set_of_a_head_with_intervals_can_be_saved() {
    let folder = Folder::new();
    let mut session = for_clingo("c. p(1..2) : c | p(2..3) : c | q.");
    let (candidates, _) = found(&mut session, &Search::answer_sets());
    assert_eq!(candidates.len(), 3);

    for candidate in candidates {
        session.use_model(&candidate).unwrap();
        session.save(folder.path("saved.4sp")).unwrap();
        let again = loaded(folder.path("saved.4sp")).model().unwrap();
        assert_eq!(again.true_atoms, candidate.model.true_atoms);
    }
}

#[test]
fn a_clingo_file_includes_from_the_working_folder_then_its_own_then_clingopath() {
    let folder = Folder::with("sub/main.lp", "#include \"x.lp\".");
    folder.write("sub/main.4sp", "#include \"x.lp\".");
    let run = |main: &str| {
        let mut command = folder.command(&["run", main]);
        support::run(command.env("CLINGOPATH", folder.path("library")), b"")
    };

    folder.write("library/x.lp", "from(library).");
    assert_contains(&run("sub/main.lp").out, "from(library)");
    assert_contains(&run("sub/main.4sp").err, "cannot read");

    folder.write("sub/x.lp", "from(beside).");
    let unambiguous = run("sub/main.lp");
    assert_contains(&unambiguous.out, "from(beside)");
    assert_eq!(unambiguous.err, "");

    folder.write("x.lp", "from(here).");
    let ambiguous = run("sub/main.lp");
    assert_contains(&ambiguous.out, "from(here)");
    assert_contains(&ambiguous.err, "x.lp is read from the working folder");
    assert_contains(&run("sub/main.4sp").out, "from(beside)");
}

#[test]
fn explanations_speak_of_what_was_written() {
    let cases = [
        (
            "d(0). h :- 6/X > 1 : d(X).",
            "h",
            "it lacks a value for 6/0",
        ),
        ("d(3). h :- p(1..N) : d(N).", "h", "it lacks p(1..3)"),
        ("p(X) :- 1 < X < 5.", "p(7)", "7 < 5"),
        ("p(X) :- X = 1..6, not 1 < X < 5.", "p(6)", "not 1 < X < 5"),
        ("#external e. [true]", "e", "#external e. [true]"),
        ("c. p(1..2) : c | q.", "q", "p(1..2) : c | q."),
    ];
    for (program, literal, words) in cases {
        let ran = Folder::new().script(&format!("{program}\n:why {literal}\n"));
        assert_contains(&ran.out, words);
        assert_lacks(&ran.out, "__");
    }
}

#[test]
fn a_constant_from_outside_can_rest_on_one_that_comes_later() {
    let folder = Folder::with("p.lp", "#const m=1. p(n).");
    let run = |constant| folder.run(&["run", "p.lp", "-c", constant]);
    assert_contains(&run("n=m+1").succeeded().out, "p(2)");
    assert_contains(&run("n=k+1").err, "`n` needs exactly one value");
}

#[test]
fn a_pool_with_an_empty_alternative_is_written_as_clingo_reads_it() {
    let folder = Folder::with("p.lp", "p(;1). :- p.");
    folder
        .run(&["solve", "p.lp", "--output", "part.lp"])
        .succeeded();
    assert_contains(&folder.read("part.lp"), "p(;1).");
}

#[test]
fn a_projection_that_clingo_may_see_differently_is_warned_of() {
    let doubtful = [
        "{ p(1..2); q(1) }. #project p(X) : not not q(X).",
        "{ a; b }. #project a : 2 { b }.",
        "{ p(1..2) }. #external q(1). [true] #project p(X) : not q(X).",
        "{ b }. #external r. a :- r. #project a/0.",
    ];
    let plain = [
        "{ p(1..2); q(1) }. #project p(X) : q(X).",
        "{ p(1..2) }. q(1). #project p(X) : 1 { q(X) }.",
        "{ a }. #external r. #project a/0.",
    ];
    check_warning("may project", &doubtful, &plain);
}

#[test]
fn an_assignment_under_not_not_binds_only_off_a_cycle() {
    assert_eq!(brief("a. n(N) :- not not N = { a }."), "a n(1)");

    let error = Session::new()
        .add("n(N) :- not not N = { n(1) }.")
        .unwrap_err();
    assert_contains(&error.to_string(), "an assignment under `not not`");
}

#[test]
fn a_lower_bound_that_needs_the_head_s_own_atoms_is_warned_of() {
    let needing = [
        "2 { p(1); a : p(X) }.",
        "{ p(1); p(2) : q } > 1. q :- p(1).",
        "#sum { 1 : p(1); 2 : p(2) : p(1) } >= 3.",
    ];
    let plain = [
        "1 { p(1); a : p(X) } 2.",
        "{ p(1); a : p(X) }.",
        "d(1..3). 2 { p(X) : d(X) }.",
    ];
    check_warning("itself brings about", &needing, &plain);
}
