//! Explanations of particular shapes: large, deep, wide or delicate.

use std::time::Duration;

use foursp::{Logic, Session, Value};

use crate::support::{Folder, session};

fn roots(text: &str) -> Vec<(String, usize)> {
    session(text)
        .conflicts()
        .unwrap()
        .into_iter()
        .map(|root| (root.literal, root.spoils))
        .collect()
}

#[test]
fn an_echo_is_no_root() {
    assert_eq!(roots("a. -a. p :- a. -p :- -a."), [("a".to_owned(), 2)]);
    assert_eq!(
        roots("r(0). -r(0). r(X+1) :- r(X), X < 9. -r(X+1) :- -r(X), X < 9."),
        [("r(0)".to_owned(), 10)]
    );
    assert_eq!(roots("a. p :- a. -a :- p."), [("a".to_owned(), 2)]);
    // p would clash without a, too.
    assert_eq!(
        roots("a. -a. b. p :- a. p :- b. -p."),
        [("a".to_owned(), 2), ("p".to_owned(), 1)]
    );
}

#[test]
fn ten_thousand_atoms_from_three_causes_make_three_rows() {
    let found = roots(
        "c(1..3). -c(1..3). size(1,5000). size(2,3000). size(3,1997). p(C,1..N) :- c(C), size(C,N).",
    );
    assert_eq!(
        found,
        [
            ("c(1)".to_owned(), 5001),
            ("c(2)".to_owned(), 3001),
            ("c(3)".to_owned(), 1998)
        ]
    );
}

#[test]
fn the_shorter_proof_is_chosen() {
    let why = session("n(0). n(X+1) :- n(X), X < 30. near. goal :- n(30). goal :- near.")
        .why("goal")
        .unwrap();
    assert_eq!(
        why.steps
            .iter()
            .map(|step| step.literal.as_str())
            .collect::<Vec<_>>(),
        ["near", "goal"]
    );
}

#[test]
fn sixty_diamonds_give_linear_output() {
    let diamonds: String = (0..60)
        .map(|n| format!("l{n} :- d{n}. r{n} :- d{n}. d{} :- l{n}, r{n}.\n", n + 1))
        .collect();
    let folder = Folder::with("d.4sp", diamonds + "d0.");
    assert_eq!(
        folder
            .run(&["why", "d60", "d.4sp", "--format", "json"])
            .json()[0]["steps"]
            .as_array()
            .unwrap()
            .len(),
        181
    );
    let whole = folder.run(&["why", "d60", "d.4sp", "--depth", "all"]).out;
    assert!(
        whole.lines().count() < 300
            && whole.lines().all(|line| line.chars().count() < 160)
            && !whole.contains("folded"),
        "{whole}"
    );
    assert!((0..60).all(|n| whole.matches(&format!(" l{n} :- d{n}.")).count() == 1));
    let fitting = folder.run(&["why", "d60", "d.4sp"]).out;
    assert!(
        fitting.lines().count() < 60 && fitting.contains("fact"),
        "{fitting}"
    );
}

#[test]
fn a_long_chain_folds_and_keeps_its_root_cause() {
    let chain = "next(X,X+1) :- X = 0..49999.\nreach(Y) :- reach(X), next(X,Y).\n";
    let folder = Folder::with("c.4sp", format!("{chain}reach(0). -reach(0)."));
    let text = folder.run(&["why", "reach(50000)", "c.4sp"]).out;
    assert!(
        text.lines().count() < 40 && text.contains("steps folded") && text.contains("─ -reach(0) "),
        "{text}"
    );

    folder.write("u.4sp", chain);
    let text = folder.run(&["why", "reach(5000)", "u.4sp"]).out;
    assert!(
        text.lines().count() < 40 && text.contains("reach(0) is unknown"),
        "{text}"
    );
}

#[test]
fn a_descent_without_end_is_cut() {
    let why = session("n(0). n(X+1) :- n(X), X < 3.")
        .why("n(-5)")
        .unwrap();
    assert_eq!(
        (why.value, &why.blocked[0].by[..]),
        (Value::Unknown, &["n(-6)".to_owned()][..])
    );
}

#[test]
fn loops_with_variables_go_by_the_instances_whose_lower_literals_hold() {
    let mut graph =
        session("edge(a,b). edge(b,a). edge(b,c). edge(s,a).\nreach(Y) :- reach(X), edge(X,Y).");
    let found = graph.why("reach(a)").unwrap().on_loop.unwrap();
    assert_eq!(found.literals, ["reach(a)", "reach(b)"]);
    assert_eq!(
        found
            .external()
            .map(|source| source.line)
            .collect::<Vec<_>>(),
        [2]
    );
    assert!(graph.why("reach(c)").unwrap().on_loop.is_none());
    assert!(
        Folder::new()
            .script("e(4,5). e(5,4). r(Y) :- r(X), e(X,Y).\n:loops\n")
            .out
            .contains("L = {r(4), r(5)}")
    );
}

#[test]
fn a_repair_can_drop_many_sources_at_once() {
    let mut sources =
        session("says(1..1,a). at(T) :- says(_,T). -at(T) :- says(_,T), says(_,U), T != U.");
    sources
        .add(&(2..14).map(|n| format!("says({n},b).")).collect::<String>())
        .unwrap();
    let repairs = sources
        .repairs("at(a)", Duration::from_secs(60))
        .unwrap()
        .repairs;
    assert!(
        repairs
            .iter()
            .any(|repair| repair.changes.len() == 12 && repair.value == Value::True)
    );
    assert!(sources.repairs("at(a)", Duration::ZERO).unwrap().timed_out);
}

#[test]
fn another_choice_is_the_first_repair_of_a_constraint() {
    for (program, command) in [
        ("x. 1 { a; b } 1 :- x.", ":choose a"),
        ("{ a }. ok :- a. :- not ok.", ":choose a"),
        ("{ a }. :- a. #hyp not a = f.", ":choose not a"),
    ] {
        assert_eq!(
            session(program)
                .repairs("1", Duration::from_secs(60))
                .unwrap()
                .repairs[0]
                .changes[0]
                .command,
            command
        );
    }
}

#[test]
fn no_explanation_names_a_hidden_atom() {
    let program = "d(1..2). e(1,2). -d(2).\n{ a(X) } :- d(X).\nb(X) : d(X) | c.\nn(X) :- d(X), not e(X,_).\n:- #count { X : a(X) } < 1.\n:~ a(X). [1,X]\n#hyp not a(1) = f.";
    let questions: String = ["a(1)", "a(2)", "b(1)", "b(2)", "c", "n(1)", "n(2)", "1"]
        .iter()
        .map(|literal| format!(":why {literal}\n:fix {literal}\n:dot {literal}\n"))
        .collect();
    for format in ["text", "json"] {
        let ran = Folder::new().script(&format!("{program}\n:set format {format}\n{questions}:model\n:hyps\n:conflicts\n:trace\n:loops\n:dot\n:dot --predicates\n:models --best 2\n"));
        assert_eq!(ran.status, 0, "{}", ran.err);
        assert!(!ran.out.contains("__"), "{}", ran.out);
    }
}

#[test]
fn the_logics_have_the_tables_of_the_paper() {
    let mut session = Session::new();
    let mut table = |logic, values: &str, formula: &str| {
        let pairs = values
            .chars()
            .flat_map(|a| values.chars().map(move |b| (a, b)))
            .filter(|&(_, b)| formula.contains('B') || b == 'f');
        let value = |(a, b): (char, char)| {
            session
                .evaluate(
                    &formula
                        .replace('A', &a.to_string())
                        .replace('B', &b.to_string()),
                    logic,
                )
                .unwrap()
        };
        pairs
            .map(value)
            .map(crate::programs::letter)
            .collect::<String>()
    };
    assert_eq!(table(Logic::L4, "fuit", "-A"), "tuif");
    assert_eq!(table(Logic::L4, "fuit", "not A"), "ttif");
    assert_eq!(table(Logic::L4, "fuit", "A -> B"), "ttttttttfftffftt");
    assert_eq!(table(Logic::L4, "fuit", "A and B"), "fffffuuufuiifuit");
    assert_eq!(table(Logic::L4, "fuit", "A or B"), "fuituuitiiittttt");
    assert_eq!(table(Logic::B4, "fuit", "A and B"), "fffffufuffiifuit");
    assert_eq!(table(Logic::B4, "fuit", "A or B"), "fuituuttitittttt");
    assert_eq!(table(Logic::K3, "fut", "A or B"), "futuutttt");
    assert_eq!(table(Logic::P3, "fit", "A -> B"), "tttftfftt");
    assert!(
        session
            .evaluate("i", Logic::K3)
            .unwrap_err()
            .to_string()
            .contains("K3 lacks")
    );
    assert!(
        session
            .evaluate("t or nobody", Logic::P3)
            .unwrap_err()
            .to_string()
            .contains("`nobody` is unknown")
    );
}

#[test]
fn queries_give_each_answer_its_value() {
    let mut session = session("p(1..3). -p(3). -p(4). q(2).");
    let mut answers = |query: &str| {
        session
            .query(query)
            .unwrap()
            .iter()
            .map(|answer| {
                format!(
                    "{}{}",
                    answer.get("X").unwrap_or(""),
                    crate::programs::letter(answer.value)
                )
            })
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(answers("p(X)"), "3i 1t 2t 4f");
    assert_eq!(answers("p(X), X > 2"), "3i 4f");
    assert_eq!(answers("p(X), not q(X)."), "3i 1t");
    assert_eq!(answers("X = #count { Y : q(Y) }"), "1t");
    assert_eq!(
        [
            answers("p(4)"),
            answers("p(5)"),
            answers("p(5); p(4)"),
            answers("p(1), 1 > 2"),
            answers("q(_)")
        ],
        ["f", "u", "u", "f", "t"]
    );
}
