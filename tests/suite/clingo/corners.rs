//! Small programs for the corners of clingo's language, each with clingo's answer sets.

use foursp::{Dialect, Session};

use super::judge::Judge;
use super::recorded::answer_sets;
use crate::reference::Literals;
use crate::support::{Folder, loaded};

/// A program, and its answer sets.
type Case = (&'static str, &'static [&'static str]);

fn in_order(answers: &[&str]) -> Vec<Literals> {
    let atoms = |answer: &&str| answer.split_whitespace().map(str::to_owned).collect();
    let mut all: Vec<_> = answers.iter().map(atoms).collect();
    all.sort();
    all
}

fn check(cases: &[Case]) {
    let folder = Folder::new();
    for &(program, answers) in cases {
        let mut session = Session::new();
        session.set_dialect(Some(Dialect::Clingo));
        session.add(program).expect(program);
        assert_eq!(answer_sets(&mut session), in_order(answers), "{program}");

        let saved = folder.path("saved.4sp");
        session.save(&saved).unwrap();
        let again = answer_sets(&mut loaded(saved));
        assert_eq!(again, in_order(answers), "{program} once saved");
    }
}

const CONDITIONAL_HEADS: &[Case] = &[
    ("q. p(1..2) : q.", &["p(1) p(2) q"]),
    ("q. p(1;2) : q.", &["p(1) p(2) q"]),
    ("c. p(1;2) : c | q.", &["c p(1) p(2)", "c q"]),
    (
        "c. p(1;2) : c | p(2;3) : c.",
        &["c p(1) p(2)", "c p(2) p(3)"],
    ),
    ("c. p(1;2) : c | p(1).", &["c p(1)"]),
    (
        "d(1..2). p(X,1..2) : d(X).",
        &["d(1) d(2) p(1,1) p(1,2)", "d(1) d(2) p(2,1) p(2,2)"],
    ),
    (
        "size(2). { c }. p(1..N) : c | q :- size(N).",
        &["c p(1) p(2) size(2)", "c q size(2)", "q size(2)"],
    ),
    ("c. p(1..0) : c | q.", &["c"]),
    (
        "c. { p(1..2) }. not p(1..2) : c | q.",
        &["c", "c p(1) p(2) q", "c p(1) q", "c p(2) q"],
    ),
    ("d(x;1). p(X+1) : d(X).", &["d(1) d(x)"]),
    ("c. p(6/(0..2)) : c | q.", &["c p(3) p(6)", "c q"]),
    (
        "e(1,2). a(X) | a(Y) | a(3) :- e(X,Y;Y,X).",
        &["a(1) e(1,2)", "a(2) e(1,2)", "a(3) e(1,2)"],
    ),
];

#[test]
fn pools_and_intervals_before_a_colon_in_a_head_ask_for_all() {
    check(CONDITIONAL_HEADS);
}

const CONDITIONAL_BODIES: &[Case] = &[
    (
        "c. { p(1..2) }. h :- p(1..2) : c. #show p/1. #show h/0.",
        &["", "h p(1)", "h p(1) p(2)", "h p(2)"],
    ),
    (
        "d(1;3). p(2). h :- p(X..X+1) : d(X). g :- p(X-1..X+1) : d(X).",
        &["d(1) d(3) g p(2)"],
    ),
    (
        "n(2). c. p(1). h :- n(N), not p(1..N) : c.",
        &["c h n(2) p(1)"],
    ),
    (
        "c. p(1). h(N) :- p(1..N) : c; N = #count{ 1 : c }.",
        &["c h(1) p(1)"],
    ),
    ("c. p(1). h :- p(X) : c.", &["c h p(1)"]),
    ("d(0). h :- 6/X > 1 : d(X).", &["d(0)"]),
    ("d(x). h :- not p(X+1) : d(X).", &["d(x)"]),
    ("d(x). p(x). h :- p(X+1;X) : d(X).", &["d(x) h p(x)"]),
    ("h :- 1/0 = 1 : #false.", &["h"]),
];

#[test]
fn pools_and_intervals_before_a_colon_in_a_body_ask_for_one() {
    check(CONDITIONAL_BODIES);
}

const CHOICES: &[Case] = &[
    ("{ a; b } n-1.", &[""]),
    (
        "d(x;0). { p(X) } X+1 :- d(X).",
        &["d(0) d(x)", "d(0) d(x) p(0)"],
    ),
    ("{ a } 1..0.", &[""]),
    ("d(x). #count{ X+1 : p(X) : d(X) }.", &["d(x)"]),
    ("w(x). #sum{ W : a : w(W) }.", &["w(x)"]),
    ("#sum{ x : a; 1 : b } 1.", &["", "b"]),
    ("#sum{ x : a; 1 : b }.", &["", "a", "a b", "b"]),
    ("#min{ : a; 1 : b } = 1.", &["b"]),
    ("#min{ : a }.", &["", "a"]),
    ("#sum+{ -1:a; 2:b } = 2.", &["b"]),
    ("#sum+{ -1:a; 1:b } <= 0.", &["", "a", "a b"]),
    ("0 #sum+{ -1:a; 2:b } 1.", &["", "a", "a b"]),
];

#[test]
fn a_choice_offers_only_what_it_can_weigh() {
    check(CHOICES);
}

const COMPARISONS: &[Case] = &[
    ("a :- not 0 = (2..1) = 1/0.", &[""]),
    ("a :- not 0 = 1/0 = (2..1).", &["a"]),
    ("a :- not 0 = 0 = 1/0 + (2..1).", &[""]),
    ("a :- not 0 = 0 = f(1/0,2..1).", &["a"]),
    ("p(1..3). q :- 0<X<4 : p(X). #show q/0.", &["q"]),
    ("p(X) :- X=1..6, not 1<X<5.", &["p(1) p(5) p(6)"]),
    ("{ p(0..2) }. 0<X<2 :- p(X).", &["", "p(1)"]),
    (
        "{ p(X) : X=1..3, not 1<X<3 }.",
        &["", "p(1)", "p(1) p(3)", "p(3)"],
    ),
    ("d(0;1). q(X) | 0<X<2 :- d(X).", &["d(0) d(1) q(0)"]),
    (
        "d(x). a :- d(X), not 2<1<X+1. b :- d(X), not 1<X+1<3. c :- not 1<x+1<3.",
        &["a c d(x)"],
    ),
    ("a :- not 2<1<(1..0).", &[""]),
    ("n(N) :- N = { 0 < (0..L) : L = 0..2 }.", &["n(2)"]),
    ("n(N) :- N = { L < (0..L+1) : L = 0..2 }.", &["n(3)"]),
    ("n(N) :- N = { 0 < (0..1+(0..1)) }.", &["n(2)"]),
    ("n(N) :- N = { not 2 < (1..2) < x+1 }.", &["n(1)"]),
    (
        "a :- 2{ 1<2; 1<2 }. b :- 2{ not 3<2<1 }. c :- 2{ X/3<1 : X=1..2 }.",
        &["a c"],
    ),
];

#[test]
fn chains_of_comparisons_stand_anywhere() {
    check(COMPARISONS);
}

const VALUES: &[Case] = &[
    ("p(1). a :- p(X), not p(f(X)). :- a.", &[]),
    ("p(X) :- 1<X<5.", &["p(2) p(3) p(4)"]),
    (
        "p(X,Y) :- 0 <= X, 0 <= Y, X+Y <= 1.",
        &["p(0,0) p(0,1) p(1,0)"],
    ),
    ("p(X) :- 1 <= 2*X <= 5.", &["p(1) p(2)"]),
    ("p(X) :- X+X = 4.", &["p(2)"]),
    ("p(X) :- N = 1..2, -N < X, not X > -N+1.", &["p(-1) p(0)"]),
    ("p(X) :- 3 < X < 2.", &[""]),
    ("n(N) :- N = #sum{ X : 0<X<4 }.", &["n(6)"]),
    ("p(X) : 0<X<3.", &["p(1)", "p(2)"]),
    ("a. p(X,Y) :- X=#count{1:a}=Y.", &["a p(1,1)"]),
    ("p(X,Y) :- X = #count{1} < Y, Y = X+1.", &["p(1,2)"]),
    (":- not #count{1:p}.", &[""]),
];

#[test]
fn bounds_and_aggregates_give_variables_their_values() {
    check(VALUES);
}

const DIRECTIVES: &[Case] = &[
    ("#const n=1. [override] #const n=2. p(n).", &["p(1)"]),
    (
        "#const n=1. [default] #const n=2. [override] p(n).",
        &["p(2)"],
    ),
    ("#const n=n. p(n).", &["p(n)"]),
    ("#program base(). a.", &["a"]),
    ("#const n=4. #show (n/2). #show.", &["2"]),
    (
        "#external e. #external g. [true] a :- e. b :- not e, g.",
        &["b g"],
    ),
    (
        "d(1..2). #external e(X) : d(X), X > 1. [free]",
        &["d(1) d(2)", "d(1) d(2) e(2)"],
    ),
    (
        "v(true;free;release). #external e(V) : v(V). [V] #show e/1.",
        &["e(free) e(true)", "e(true)"],
    ),
    ("#external e. e :- f. f.", &["e f"]),
];

#[test]
fn directives_are_read_as_clingo_reads_them() {
    check(DIRECTIVES);
}

const SPELLINGS: &[Case] = &[
    ("#const m=3. q :- ~m > -7.", &["q"]),
    ("#const m=3. q :- ~m { }, #sum{ 1,~m } = 1.", &["q"]),
    ("1{a}1.1{b}1.", &["a b"]),
    ("#!/usr/bin/env clingo\np.", &["p"]),
    ("%*\na. % note *%\n*%\nc.", &["c"]),
    ("p('a). q('X) :- p('X).", &["p('a) q('a)"]),
    ("p((,)).", &["p(())"]),
    ("a:. b:; c.", &["a b", "a c"]),
    ("#false, a : b, b; c, d.", &["c", "d"]),
    ("a : |-1| = 1, b | c, d.", &["c", "d"]),
    (
        "p(2**-1, 0**0, -7/2, -7\\2, 7\\-2, ~5, -6&3, -6?3, -6^3).",
        &["p(0,1,-3,-1,1,-6,2,-5,-7)"],
    ),
];

#[test]
fn the_corners_of_the_syntax_are_read_as_clingo_reads_them() {
    check(SPELLINGS);
}

const RECURSION: &[Case] = &[
    ("a :- 1 { a; b }. { b }.", &["", "a b"]),
    ("a :- { b } 0. b :- { a } 0.", &["a", "b"]),
    ("a :- not { a } 0.", &["", "a"]),
    ("a :- a : #true.", &[""]),
    ("a :- #false : b. b :- not a.", &["a", "b"]),
    ("p(1). p(3) :- p(1..2) : #true.", &["p(1) p(3)"]),
    ("p(1). p(3) :- p(2..3) : #true.", &["p(1)"]),
    ("p(0). p(2) :- p(1/X) : X = 0..1.", &["p(0)"]),
    ("p(1). p(N+1) :- N = #min { X : p(X) }.", &["p(1) p(2)"]),
    ("p(1). p(2) :- #sum { -X : p(X) } < 0.", &["p(1) p(2)"]),
    ("p(X) :- 0 <= X <= 2, X-X = { p(1) }.", &[]),
    (
        "p(X) :- 0 <= X <= 2, not not { p(1) } = X.",
        &["p(0)", "p(1)"],
    ),
];

#[test]
fn recursion_through_aggregates_is_read_as_clingo_reads_it() {
    check(RECURSION);
}

#[test]
#[ignore = "needs clingo"]
fn the_answer_sets_of_the_corners_are_clingo_s() {
    let mut judge = Judge::start(100);
    for (program, answers) in [
        CONDITIONAL_HEADS,
        CONDITIONAL_BODIES,
        CHOICES,
        COMPARISONS,
        VALUES,
        DIRECTIVES,
        SPELLINGS,
        RECURSION,
    ]
    .concat()
    {
        assert_eq!(judge.answer_sets(program), in_order(answers), "{program}");
    }
}
