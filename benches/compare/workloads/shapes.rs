//! Programs of shapes on which an engine might fall off a cliff. They have one size.

use fastrand::Rng;

use super::workload::{Counts, Kind, TABLE, Workload, kind, lines, links};

pub const SHAPES: [Kind; 8] = [
    kind("chain, body reversed", |_| reversed_chain()),
    kind("same generation", |_| same_generation()),
    kind("points-to analysis", |_| points_to()),
    kind("a million CSV rows", |_| csv_rows()),
    kind("200,000 ground rules, as many predicates", |_| {
        ground_rules(|n| format!("a{n}"))
    }),
    kind("200,000 ground rules, one predicate", |_| {
        ground_rules(|n| format!("a({n})"))
    }),
    kind("one loop of 500,000", |_| huge_loop()),
    kind("a rule with 1,000 branches", |_| wide_rule()),
];

fn reversed_chain() -> Workload {
    let rules = "lit(0).
                 lit(B) :- link(A,B), lit(A).";
    Workload::new(rules, links(500_000), Counts::of(1_000_001, 0))
}

/// In a full binary tree.
fn same_generation() -> Workload {
    let rules = "level(1,1).
                 level(A,B) :- child(A,P), child(B,Q), level(P,Q).";
    let children = 2..2048;
    let pairs: usize = (0..11).map(|depth| 4usize.pow(depth)).sum();

    let counts = Counts::of(children.len() + pairs, 0);
    let facts = lines(children, |node| format!("child({node},{}).", node / 2));
    Workload::new(rules, facts, counts)
}

/// Andersen's analysis, on functions of 56 statements and 40 variables, which also reach a few
/// variables of the next function.
fn points_to() -> Workload {
    const STATEMENTS: [&str; 7] = ["new", "new", "copy", "copy", "copy", "load", "store"];
    let rules = "points(V,O) :- new(V,O).
                 points(V,O) :- copy(V,W), points(W,O).
                 heap(P,O) :- store(V,W), points(V,P), points(W,O).
                 points(V,O) :- load(V,W), points(W,P), heap(P,O).";

    let mut random = Rng::with_seed(1);
    let facts = lines(0..280_000, |n: usize| {
        let first_variable = n / 56 * 40;
        let target = first_variable + random.usize(..40);
        let source = first_variable + random.usize(..44);
        match STATEMENTS[n % STATEMENTS.len()] {
            "new" => format!("new({target},{n})."),
            other => format!("{other}({target},{source})."),
        }
    });
    Workload::new(rules, facts, Counts::ALL_TRUE)
}

/// Four sources give the price of each item, and disagree on one item in a hundred.
fn csv_rows() -> Workload {
    let rules = format!(
        "#input says(source, item, price) from \"{TABLE}\".
         costs(I,P) :- says(_,I,P).
         -costs(I,P) :- says(_,I,P), says(_,I,Q), P != Q."
    );
    let rows = lines(0..1_000_000, |row: usize| {
        let source = row % 4;
        let item = row / 4;
        let slip = if row.is_multiple_of(400) { 1 } else { 0 };
        format!("s{source},item{item},\"{}.50\"", item % 90 + slip)
    });

    Workload {
        rules,
        rules_for_clingo: None,
        facts: String::new(),
        table: format!("source,item,price\n{rows}"),
        counts: Counts::of(1_247_500, 5000),
    }
}

/// A chain, written from its end, each of whose rules has a `not` of its own.
fn ground_rules(atom: fn(usize) -> String) -> Workload {
    let length = 200_000;
    let rules = lines((0..length).rev(), |n| {
        format!(
            "{} :- {}, not {}.",
            atom(n + 1),
            atom(n),
            atom(n + length + 1)
        )
    });
    Workload::new(&rules, atom(0) + ".", Counts::of(length + 1, 0))
}

/// A ring whose only support from outside is inconsistent.
fn huge_loop() -> Workload {
    let rules = "spark(0). -spark(0). link(500000,0).
                 lit(B) :- spark(B); lit(A), link(A,B).";
    Workload {
        rules_for_clingo: None,
        ..Workload::new(rules, links(500_000), Counts::of(500_001, 500_002))
    }
}

/// Every branch but the last is inconsistent.
fn wide_rule() -> Workload {
    let branches: Vec<_> = (0..1000).map(|n| format!("b{n}(X)")).collect();
    let rules = format!("any(X) :- {}.", branches.join("; "));
    let clashes = lines(0..999, |n| format!("b{n}(1..100). -b{n}(1..100)."));
    Workload {
        rules_for_clingo: None,
        ..Workload::new(&rules, clashes + "b999(1..100).", Counts::of(200, 99_900))
    }
}
