//! Terms and atoms as typed values.

use std::collections::HashSet;

use foursp::{Atom, Term, TermKind, Value};

use crate::support::session;

/// One term of each kind, in ascending order.
const ASCENDING: [&str; 17] = [
    "#inf",
    "-9223372036854775807",
    "-1",
    "4294967296",
    "()",
    "a",
    "b",
    "-a",
    r#""""#,
    r#""a \"b\",\n\\""#,
    "(1,)",
    "f(1)",
    "f(a)",
    "(1,f(a))",
    "-f(1)",
    "-(1,2)",
    "#sup",
];

/// The arguments of `p/1`, from a session that has ended.
fn terms_of_p(program: &str) -> Vec<Term> {
    let atoms = session(program).atoms().unwrap();
    let of_p = atoms.iter().filter(|(atom, _)| atom.name() == "p");
    of_p.flat_map(|(atom, _)| atom.arguments()).collect()
}

fn term(text: &str) -> Term {
    terms_of_p(&format!("p({text}).")).remove(0)
}

#[test]
fn atoms_are_those_of_the_model_and_print_as_they_do_there() {
    let facts = ASCENDING.map(|text| format!("p({text})."));
    let rest = "q. -r(2,x). r(1,x). r(3,x). -r(3,x). { s }. :- q. #minimize { 1 : q }.";
    let mut session = session(&format!("{} {rest}", facts.join(" ")));

    let atoms = session.atoms().unwrap();
    let printed = |wanted: Value| -> Vec<String> {
        let with_value = atoms.iter().filter(|(_, value)| *value == wanted);
        with_value.map(|(atom, _)| atom.to_string()).collect()
    };

    let model = session.model().unwrap();
    assert_eq!(printed(Value::True), model.true_atoms);
    assert_eq!(printed(Value::False), ["r(2,x)"]);
    assert_eq!(printed(Value::Inconsistent), ["r(3,x)"]);
    assert!(atoms.iter().all(|(atom, _)| !atom.is_negative()));
}

#[test]
fn show_does_not_filter_typed_atoms() {
    let atoms = session("a. b. #show a/0. #show 7.").atoms().unwrap();
    let names: Vec<_> = atoms.iter().map(|(atom, _)| atom.name()).collect();
    assert_eq!(names, ["a", "b"]);
}

#[test]
fn every_kind_of_term_comes_apart() {
    assert_eq!(term("#inf").kind(), TermKind::Infimum);
    assert_eq!(term("#sup").kind(), TermKind::Supremum);
    assert_eq!(term("-2**40").kind(), TermKind::Integer(1 << 40));
    assert_eq!(term(r#""a\"b""#).kind(), TermKind::String("a\"b"));

    let constant = TermKind::Constant {
        name: "a",
        negative: true,
    };
    assert_eq!(term("-a").kind(), constant);

    let function = TermKind::Function {
        name: "f",
        arguments: vec![term("1"), term("g(x)")],
        negative: false,
    };
    assert_eq!(term("f(1,g(x))").kind(), function);

    let tuple = |elements, negative| TermKind::Tuple { elements, negative };
    assert_eq!(term("()").kind(), tuple(vec![], false));
    assert_eq!(term("-(a,)").kind(), tuple(vec![term("a")], true));
}

#[test]
fn terms_of_different_sessions_compare_and_hash_by_value() {
    let together = terms_of_p(&format!("p({}).", ASCENDING.join(";")));
    let apart = ASCENDING.map(term);
    assert_eq!(apart.each_ref().map(Term::to_string), ASCENDING);

    for (left, one) in together.iter().enumerate() {
        for right in 0..ASCENDING.len() {
            assert_eq!(one.cmp(&together[right]), left.cmp(&right));
            assert_eq!(one.cmp(&apart[right]), left.cmp(&right));
            assert_eq!(*one == apart[right], left == right);
        }
    }

    let distinct: HashSet<_> = together.iter().chain(&apart).collect();
    assert_eq!(distinct.len(), ASCENDING.len());
}

/// `step` applied to `seed` this many times. `X` stands for the term so far.
fn nested(seed: &str, step: &str, times: usize) -> Term {
    let program =
        format!("n(0,{seed}). n(N+1,{step}) :- n(N,X), N < {times}. p(X) :- n({times},X).");
    terms_of_p(&program).remove(0)
}

#[test]
fn a_very_deep_term_needs_no_stack() {
    const DEPTH: usize = 200_000;
    let deep = nested("a", "s(X)", DEPTH);
    assert!(deep < nested("b", "s(X)", DEPTH));
    assert_eq!(deep.to_string().len(), 3 * DEPTH + 1);

    let mut inner = deep;
    let mut depth = 0;
    while let TermKind::Function { mut arguments, .. } = inner.kind() {
        inner = arguments.remove(0);
        depth += 1;
    }
    assert_eq!((depth, inner), (DEPTH, term("a")));
}

#[test]
fn shared_parts_are_never_unfolded() {
    let endless = nested("a", "f(X,X)", 200);
    let again = nested("a", "f(X,X)", 200);
    assert!(endless == again);
    assert!(endless < nested("b", "f(X,X)", 200));
    assert!(endless.to_string().ends_with('…'));
    assert_eq!(HashSet::from([endless, again]).len(), 1);
}

#[test]
fn atoms_can_go_to_another_thread() {
    let (atom, _): (Atom, Value) = session("p(1).").atoms().unwrap().remove(0);
    let printed = std::thread::spawn(move || format!("{atom:>6} {atom:?}"));
    assert_eq!(printed.join().unwrap(), "  p(1) p(1)");
}
