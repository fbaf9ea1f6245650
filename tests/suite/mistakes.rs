//! Mistakes that would pass in silence, the paper's signs, and where a diagnostic points.

use expect_test::expect;
use foursp::{Diagnostic, Dialect, Error, Session, Value};

use crate::support::{Folder, brief};

const DIALECTS: [Dialect; 2] = [Dialect::FourSp, Dialect::Clingo];

/// The errors that adding `text` gives, or else the warnings.
fn said_about(text: &str, dialect: Dialect) -> Vec<Diagnostic> {
    let mut session = Session::new();
    session.set_dialect(Some(dialect));
    match session.add(text) {
        Ok(()) => session.take_warnings(),
        Err(Error::Input(errors)) => errors,
        Err(other) => panic!("{text}: {other}"),
    }
}

fn hints_about(text: &str, dialect: Dialect) -> String {
    let said = said_about(text, dialect).into_iter();
    let hints: Vec<_> = said.filter_map(|diagnostic| diagnostic.hint).collect();
    hints.join("\n")
}

#[test]
fn an_arrow_is_not_taken_for_a_comparison_in_silence() {
    let ran = Folder::new().script("q. p <- q.\n");
    assert_eq!(ran.status, 0);
    expect![[r#"
        warning: `<-` does not make a rule: it compares, and this is read as `p < -q.`
          ┌─ <stdin>:1:6
          │
        1 │ q. p <- q.
          │      ^^
          │
          = hint: a rule takes `:-`, as in `p :- q.`
    "#]]
    .assert_eq(&ran.err);
}

#[test]
fn a_rule_with_another_arrow_is_shown_mended() {
    for (wrong, mended) in [
        ("p <- q.", "p :- q."),
        ("-p<- -q.", "-p :- -q."),
        ("p <- q; r.", "p :- q; r."),
        ("p <- q, r.", "p :- q, r."),
        ("p <- not q.", "p :- not q."),
        ("p(X) <- q(X).", "p(X) :- q(X)."),
        ("p(X) <- q(X), r(X).", "p(X) :- q(X), r(X)."),
        ("p(X) <- q(X), not r(X).", "p(X) :- q(X), not r(X)."),
        ("p <- q(_).", "p :- q(_)."),
        ("a | b <- c.", "a | b :- c."),
        ("{ a } <- b.", "{ a } :- b."),
        ("<- a, b.", ":- a, b."),
        ("p <-- q.", "p :- q."),
        ("p <= q.", "p :- q."),
        ("p(X) <= q(X), r(X).", "p(X) :- q(X), r(X)."),
        ("{ a } <= b, c.", "{ a } :- b, c."),
        ("p <== q.", "p :- q."),
        ("p := q.", "p :- q."),
        ("p -: q.", "p :- q."),
        ("p if q.", "p :- q."),
        ("q -> p.", "p :- q."),
        ("q => p.", "p :- q."),
        ("q → ¬p.", "¬p :- q."),
        ("q(X), X > 1 => p(X).", "p(X) :- q(X), X > 1."),
    ] {
        for dialect in DIALECTS {
            let hints = hints_about(wrong, dialect);
            let expected = format!("`:-`, as in `{mended}`");
            assert!(hints.contains(&expected), "{wrong} in {dialect}: {hints}");
        }
    }
    assert!(hints_about("q ⇒ p.", Dialect::FourSp).contains("`:-`"));
}

#[test]
fn a_comparison_that_looks_like_a_rule_is_still_a_comparison() {
    for (text, violated) in [("q. p <= q.", 0), ("p. q <= p.", 1)] {
        let mut session = Session::new();
        session.add(text).unwrap();
        let model = session.model().unwrap();
        assert_eq!(model.true_atoms.len(), 1, "{text}");
        assert_eq!(model.violated.len(), violated, "{text}");
    }
}

#[test]
fn real_comparisons_and_hypotheses_are_left_alone() {
    for text in [
        "n(-3). low(X) :- n(X), X <- 1.",
        "n(-3). low(X) :- n(X), X < -1.",
        "n(a). low(X) :- n(X), a <- X.",
        "n(-3). X <- 1 :- n(X).",
        "n(-3). { low(X) : n(X), X <- 1 }.",
        "n(-3). low(X) : n(X), f(X) <- 1.",
        "#const n = 1. #const m = 2. n <= { a; b } <= m.",
        "#const n = -3. n <-1. n <= 10.",
        "n(-3). #show X : n(X), X <- 1.",
        "n(-3). :~ n(X), X <- 1. [1]",
        "{ q }. p :- not q. #hyp ~q <- true.",
        "if. iffy :- if.",
        "n(f). not X = t :- n(X).",
    ] {
        for dialect in DIALECTS {
            assert_eq!(said_about(text, dialect), [], "{text}");
        }
    }
}

#[test]
fn a_hypothesis_without_its_directive_gets_a_hint() {
    for (wrong, mended) in [
        ("not q = t.", "#hyp not q = t."),
        ("~q <- true.", "#hyp ~q = true."),
        ("∼q ← f.", "#hyp ∼q = f."),
        ("not p(_) <- t.", "#hyp not p(_) = t."),
    ] {
        let hints = hints_about(wrong, Dialect::FourSp);
        assert!(hints.contains(mended), "{wrong}: {hints}");
    }
}

#[test]
fn a_file_full_of_arrows_gets_a_few_warnings() {
    let text: String = (0..500).map(|n| format!("p{n} <- q.\n")).collect();
    assert_eq!(said_about(&text, Dialect::FourSp).len(), 10);
}

#[test]
fn the_paper_s_signs_mean_what_the_plain_ones_do() {
    for (signs, plain) in [
        ("q. p ← q.", "q. p :- q."),
        ("q. p :– q.", "q. p :- q."),
        (
            "a. p ← a ∧ b. q ← b ∧ c ∨ a ∧ ~c.",
            "a. p :- a, b. q :- b, c; a, ~c.",
        ),
        ("¬a. p ← ∼a. q ← ∼¬a.", "-a. p :- not a. q :- not -a."),
        ("p ← q ∈ {u}. r ← q ∈̇ {t}.", "p :- q in {u}. r :- q in {t}."),
        (
            "n(1..4). p(X) ← n(X), 2 ≤ X, X ≠ 3, 4 ≥ X.",
            "n(1..4). p(2;4).",
        ),
        ("a ∨ b. ← a.", "a | b. :- a."),
        ("p ← ∼q. #hyp ∼q ← f.", "p :- not q. #hyp not q = f."),
        ("p ← ∼q. #hyp ~q ↞ false.", "p :- not q. #hyp not q = f."),
    ] {
        assert_eq!(brief(signs), brief(plain), "{signs}");
    }
}

#[test]
fn the_sign_for_or_is_or_in_either_dialect() {
    let text = "a. p ← a ∨ b. q ← b; c ∨ a; b. #defined b/0. #defined c/0.";
    for (dialect, expected) in [(Dialect::FourSp, "a p q"), (Dialect::Clingo, "a p")] {
        let mut session = Session::new();
        session.set_dialect(Some(dialect));
        session.add(text).unwrap();
        assert_eq!(session.model().unwrap().true_atoms.join(" "), expected);
        assert_eq!(session.query("b ∨ a").unwrap().len(), 1);
    }
    for dialect in DIALECTS {
        assert_eq!(said_about("{ a; b }. { p } ← a ∨ b.", dialect), []);
    }
}

#[test]
fn the_sign_for_and_is_no_comma_between_terms_or_heads() {
    for text in ["p(a ∧ b).", "a ∧ b ← c.", "p(a ∨ b)."] {
        for dialect in DIALECTS {
            let mut session = Session::new();
            session.set_dialect(Some(dialect));
            assert!(session.add(text).is_err(), "{text} in {dialect}");
        }
    }
}

#[test]
fn formulas_take_the_paper_s_signs() {
    let ran = Folder::new().script(":eval ¬t ∨ i ∧ ∼u\n:eval t → u\n");
    let plain = Folder::new().script(":eval -t or i and not u\n:eval t -> u\n");
    let last_words = |out: &str| -> Vec<String> {
        let words = out.lines().filter_map(|line| line.split(' ').next_back());
        words.map(str::to_owned).collect()
    };
    assert_eq!(ran.status, 0, "{}", ran.err);
    assert_eq!(last_words(&ran.out), last_words(&plain.out));
    assert!(ran.out.contains(&Value::Inconsistent.to_string()));
}

#[test]
fn a_span_counts_lines_and_characters_from_one() {
    for (text, expected) in [
        ("p(\"żółw\") :- 2.5.", "1:14 to 1:17"),
        ("a.\n\n  ¬b ← c d.", "3:10 to 3:11"),
        // Something is missing, so the span is empty.
        ("a :- b", "1:7 to 1:7"),
        // The warning is about the whole statement.
        ("a. b.\n{ p } :- a;\n   b.", "2:1 to 3:6"),
    ] {
        let said = said_about(text, Dialect::FourSp);
        let span = said[0].span().unwrap();
        let found = format!(
            "{}:{} to {}:{}",
            span.start.line, span.start.column, span.end.line, span.end.column
        );
        assert_eq!(found, expected, "{text}");
        assert_eq!(Some(span.location()), said[0].location);
    }
}
