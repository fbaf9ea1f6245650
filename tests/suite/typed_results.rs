//! The typed atoms, terms and spans that results have beside their strings.

use foursp::{Atom, ConflictKind, Explanation, Step, StepKind, TermKind, Value};

use crate::support::{Folder, loaded, session};

fn step(explanation: &Explanation, kind: StepKind) -> &Step {
    let found = explanation.steps.iter().find(|step| step.kind == kind);
    found.unwrap_or_else(|| panic!("no {kind:?} step in {explanation:?}"))
}

fn text(atom: Option<&Atom>) -> Option<String> {
    atom.map(Atom::to_string)
}

/// The lines and columns at which a step's statement starts and ends.
fn corners(step: &Step) -> Option<[(u32, u32); 2]> {
    let span = step.span()?;
    assert_eq!(Some(span.location()), step.source);
    Some([span.start, span.end].map(|corner| (corner.line, corner.column)))
}

#[test]
fn an_explanations_atom_can_be_taken_apart_after_its_session_is_gone() {
    let why = session(r#"-dose("Ann, \"4\"", mg(250))."#)
        .why(r#"-dose("Ann, \"4\"", mg(250))"#)
        .unwrap();

    let atom = why.atom().unwrap();
    assert_eq!(atom.name(), "dose");
    assert!(atom.is_negative());
    assert_eq!(atom.arguments()[0].kind(), TermKind::String("Ann, \"4\""));
    assert_eq!(atom.arguments()[1].to_string(), "mg(250)");
    assert_eq!(why.steps[0].atom(), Some(atom));
}

#[test]
fn an_explanations_atom_is_the_one_asked_about_whatever_its_value() {
    let mut session = session("-p(1).");

    let is_false = session.why("p(1)").unwrap();
    assert_eq!(text(is_false.atom()).unwrap(), "p(1)");
    assert_eq!(text(is_false.steps[0].atom()).unwrap(), "-p(1)");

    let is_unknown = session.why("p(f(2))").unwrap();
    assert_eq!(text(is_unknown.atom()).unwrap(), "p(f(2))");
}

#[test]
fn every_kind_of_step_about_a_literal_has_that_as_its_atom() {
    let mut session = session(
        "a(1). -a(1). n(5).
         { c(X) } :- n(X).      #hyp not c(5) = f.
         r(2) :- not r(2).
         goal(X) :- a(1), r(2), c(X), not b(X), d(X) in {u}, #count { Y : n(Y) } = 1.",
    );
    let why = session.why("goal(5)").unwrap();

    for step in &why.steps {
        match step.kind {
            StepKind::Aggregate => assert_eq!(step.atom(), None),
            _ => assert_eq!(text(step.atom()).as_ref(), Some(&step.literal)),
        }
    }

    use StepKind::*;
    for kind in [
        Fact, Rule, Hypothesis, Inspection, Clash, Refuted, Propagated, Choice, Aggregate,
    ] {
        step(&why, kind);
    }
}

#[test]
fn a_conflict_has_an_atom_unless_it_is_a_constraint() {
    let mut session = session("p(a). -p(a). -q(1) :- not -q(1). ok. :- ok.");
    let conflicts = session.conflicts().unwrap();

    let found: Vec<_> = conflicts
        .iter()
        .map(|conflict| (conflict.kind, text(conflict.atom())))
        .collect();
    let expected = [
        (ConflictKind::Clash, Some("p(a)".to_owned())),
        (ConflictKind::Refuted, Some("-q(1)".to_owned())),
        (ConflictKind::Violated, None),
    ];
    assert_eq!(found, expected);

    let violation = session.why("3").unwrap();
    assert_eq!(violation.atom(), None);
    assert_eq!(step(&violation, StepKind::Violation).atom(), None);
}

#[test]
fn an_answer_has_a_term_for_each_variable_whatever_its_value() {
    let mut session = session(r#"p(7, "7"). -p(a, (1,2)). p(b, f(b)). -p(b, f(b))."#);
    let answers = session.query("p(Y, X)").unwrap();

    let values: Vec<_> = answers.iter().map(|answer| answer.value).collect();
    assert_eq!(values, [Value::Inconsistent, Value::True, Value::False]);
    for answer in &answers {
        let variables: Vec<_> = answer.terms().map(|(variable, _)| variable).collect();
        assert_eq!(variables, ["Y", "X"]);
        for (variable, term) in answer.terms() {
            assert_eq!(answer.get(variable), Some(&*term.to_string()));
        }
    }

    assert_eq!(answers[1].term("Y").unwrap().kind(), TermKind::Integer(7));
    assert_eq!(answers[1].term("X").unwrap().kind(), TermKind::String("7"));
    assert_eq!(answers[1].term("Z"), None);
    assert_eq!(session.query("p(1,1)").unwrap()[0].terms().count(), 0);
}

#[test]
fn a_difference_has_its_atom_and_equals_that_of_another_session() {
    let differences = |program| {
        let mut session = session(program);
        session.model().unwrap();
        session.add("-p(a).").unwrap();
        session.diff().unwrap()
    };

    let found = differences("p(a).");
    assert_eq!(text(found[0].atom()).unwrap(), "p(a)");
    assert_eq!(found, differences("other(b, c). p(a)."));
}

#[test]
fn a_span_covers_the_statement_and_counts_columns_in_characters() {
    let mut session = session("s(\"é→\"). q :- s(_). r :- q,\n  not z.\n #hyp not z = t.");
    let why = session.why("r").unwrap();
    let corners_of = |literal: &str| {
        corners(
            why.steps
                .iter()
                .find(|step| step.literal == literal)
                .unwrap(),
        )
    };

    assert_eq!(corners_of("q"), Some([(1, 10), (1, 20)]));
    assert_eq!(corners_of("r"), Some([(1, 21), (2, 9)]));
    assert_eq!(corners_of("z"), Some([(3, 2), (3, 17)]));
}

#[test]
fn spans_in_several_files_are_each_counted_from_their_own_start() {
    let folder = Folder::new();
    folder.write("base.4sp", "% The start.\nn(1..2).\nfirst.\n");
    let main = folder.write("main.4sp", "#include \"base.4sp\".  top :- n(2), first.\n");
    let why = loaded(main).why("top").unwrap();

    let [interval, plain, rule] = &why.steps[..] else {
        panic!("{why:?}");
    };
    assert_eq!(corners(interval), Some([(2, 1), (2, 9)]));
    assert_eq!(corners(rule), Some([(1, 23), (1, 42)]));

    // A plain fact is kept without its text.
    assert_eq!(corners(plain), None);
    assert_eq!(plain.source.as_ref().unwrap().line, 3);
}
