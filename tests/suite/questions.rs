//! Queries, and formulas in the paper's logics.

use foursp::{Logic, Session};

use crate::ast::letter;
use crate::support::{assert_contains, session};

fn value_of(formula: &str, logic: Logic) -> &'static str {
    letter(Session::new().evaluate(formula, logic).unwrap())
}

/// The values of `connective` applied to each of `values`.
fn unary_table(logic: Logic, values: &str, connective: &str) -> String {
    let cell = |value| value_of(&format!("{connective}{value}"), logic);
    values.chars().map(cell).collect()
}

/// A row for each left operand, separated by spaces.
fn binary_table(logic: Logic, values: &str, connective: &str) -> String {
    let row = |left| unary_table(logic, values, &format!("{left} {connective} "));
    let rows: Vec<_> = values.chars().map(row).collect();
    rows.join(" ")
}

#[test]
fn the_negations_have_the_tables_of_the_paper() {
    assert_eq!(unary_table(Logic::L4, "fuit", "-"), "tuif");
    assert_eq!(unary_table(Logic::L4, "fuit", "not "), "ttif");
}

#[test]
fn the_binary_connectives_have_the_tables_of_the_paper() {
    for (logic, values, connective, table) in [
        (Logic::L4, "fuit", "->", "tttt tttt fftf fftt"),
        (Logic::L4, "fuit", "and", "ffff fuuu fuii fuit"),
        (Logic::L4, "fuit", "or", "fuit uuit iiit tttt"),
        (Logic::B4, "fuit", "and", "ffff fufu ffii fuit"),
        (Logic::B4, "fuit", "or", "fuit uutt itit tttt"),
        (Logic::K3, "fut", "or", "fut uut ttt"),
        (Logic::P3, "fit", "->", "ttt ftf ftt"),
    ] {
        let ours = binary_table(logic, values, connective);
        assert_eq!(ours, table, "{connective} in {logic}");
    }
}

#[test]
fn a_logic_refuses_a_value_that_it_lacks() {
    for (formula, logic, message) in [
        ("i", Logic::K3, "K3 lacks"),
        ("t or nobody", Logic::P3, "`nobody` is unknown"),
    ] {
        let error = Session::new().evaluate(formula, logic).unwrap_err();
        assert_contains(&error.to_string(), message);
    }
}

/// Each answer as its `X`, if it has one, and the letter of its value.
fn answers(query: &str) -> String {
    let mut session = session("p(1..3). -p(3). -p(4). q(2).");
    let mut answers = Vec::new();
    for answer in session.query(query).unwrap() {
        let x = answer.get("X").unwrap_or("");
        answers.push(format!("{x}{}", letter(answer.value)));
    }
    answers.join(" ")
}

#[test]
fn a_query_gives_each_instance_its_value() {
    assert_eq!(answers("p(X)"), "3i 1t 2t 4f");
    assert_eq!(answers("p(X), X > 2"), "3i 4f");
    assert_eq!(answers("p(X), not q(X)."), "3i 1t");
    assert_eq!(answers("X = #count { Y : q(Y) }"), "1t");
}

#[test]
fn a_query_without_named_variables_has_one_answer() {
    assert_eq!(answers("p(4)"), "f");
    assert_eq!(answers("p(5)"), "u");
    assert_eq!(answers("p(5); p(4)"), "u");
    assert_eq!(answers("p(1), 1 > 2"), "f");
    assert_eq!(answers("q(_)"), "t");
}
