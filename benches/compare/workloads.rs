//! Programs to measure, made from a fixed seed, with the counts that their models must have.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;

/// True, false and inconsistent atoms, where they are known beforehand.
pub type Counts = [Option<usize>; 3];

#[derive(Default)]
pub struct Workload {
    pub rules: String,
    /// The nearest job that clingo can do: `-p` is another predicate, and `;` is two rules.
    pub rules_for_clingo: String,
    pub facts: String,
    /// The text of `table.csv`.
    pub table: String,
    pub counts: Counts,
}

pub type Maker = fn(usize) -> Workload;

pub const HEADLINE: [(&str, Maker); 5] = [
    ("closure", closure),
    ("fusion", fusion),
    ("game", game),
    ("chain", chain),
    ("cascade", cascade),
];

pub const SHAPES: [(&str, Maker); 8] = [
    ("chain, body reversed", reversed_chain),
    ("same generation", same_generation),
    ("points-to analysis", points_to),
    ("a million CSV rows", csv_rows),
    ("200,000 ground rules, as many predicates", propositional),
    ("200,000 ground rules, one predicate", one_predicate),
    ("one loop of 500,000", huge_loop),
    ("a rule with 1,000 branches", wide_rule),
];

fn lines<T>(items: impl IntoIterator<Item = T>, mut line: impl FnMut(T) -> String) -> String {
    items.into_iter().fold(String::new(), |mut text, item| {
        let _ = writeln!(text, "{}", line(item));
        text
    })
}

fn plain(rules: &str, facts: String, counts: Counts) -> Workload {
    Workload {
        rules: rules.to_owned(),
        rules_for_clingo: rules.to_owned(),
        facts,
        counts,
        ..Workload::default()
    }
}

/// Reachability in a random graph with three arcs a node.
fn closure(scale: usize) -> Workload {
    let (nodes, mut random) = ((1_440_000 * scale).isqrt(), Rng::with_seed(1));
    let arcs: Vec<_> = (0..3 * nodes)
        .map(|_| (random.usize(..nodes), random.usize(..nodes)))
        .collect();
    let distinct: BTreeSet<_> = arcs.iter().copied().collect();
    let reached = |start: usize| {
        let (mut seen, mut stack) = (vec![false; nodes], vec![start]);
        while let Some(from) = stack.pop() {
            stack.extend(
                distinct
                    .range((from, 0)..(from + 1, 0))
                    .map(|arc| arc.1)
                    .filter(|&to| !std::mem::replace(&mut seen[to], true)),
            );
        }
        seen.into_iter().filter(|&seen| seen).count()
    };
    let atoms = distinct.len() + (0..nodes).map(reached).sum::<usize>();
    plain(
        "reaches(A,B) :- arc(A,B).\nreaches(A,C) :- reaches(A,B), arc(B,C).\n",
        lines(arcs, |(from, to)| format!("arc({from},{to}).")),
        [Some(atoms), Some(0), Some(0)],
    )
}

pub const CLASSES: usize = 2000;
pub const INDIVIDUALS: usize = 150_000;

/// A random tree of classes. One individual in a hundred is in two that exclude each other.
pub fn fusion(scale: usize) -> Workload {
    let mut random = Rng::with_seed(1);
    let parents: Vec<_> = (0..CLASSES)
        .map(|class| random.usize(..class.max(1)))
        .collect();
    let first_two = |parent| {
        let mut children = (1..CLASSES).filter(|&class| parents[class] == parent);
        children.next().zip(children.next())
    };
    let rivals: Vec<_> = (51..CLASSES).filter_map(first_two).collect();
    let mut facts = lines(1..CLASSES, |class| {
        format!("within(c{class},c{}).", parents[class])
    });
    facts += &lines(&rivals, |(one, other)| {
        format!("excludes(c{one},c{other}).")
    });
    let listed = random.choose_multiple(0..CLASSES, 100);
    let is_noticed = |class| {
        std::iter::successors(Some(class), |&class| (class > 0).then(|| parents[class]))
            .any(|class| listed.contains(&class))
    };
    facts += &lines(&listed, |class| format!("listed(c{class})."));
    let mut torn = 0;
    facts += &lines(0..INDIVIDUALS * scale, |individual| {
        match random.u8(..100) {
            0 => {
                let (one, other) = rivals[random.usize(..rivals.len())];
                // Being in `other` is inconsistent, and so is being noticed for that alone.
                torn += 1 + usize::from(listed.contains(&other) && !is_noticed(one));
                format!("declared(x{individual},c{one}). declared(x{individual},c{other}).")
            }
            _ => format!("declared(x{individual},c{}).", random.usize(..CLASSES)),
        }
    });
    let rules = "member(I,K) :- declared(I,K).\nmember(I,L) :- member(I,K), within(K,L).\n-member(I,L) :- member(I,K), excludes(K,L).\nnoticed(I) :- member(I,K), listed(K).\n";
    Workload {
        rules_for_clingo: rules.replace("-member", "outside"),
        ..plain(rules, facts, [None, None, Some(torn)])
    }
}

/// Two players take turns, so every cycle through `not` is even.
fn game(scale: usize) -> Workload {
    let (each, mut random) = (100_000 * scale, Rng::with_seed(1));
    let step = |_| {
        let side = random.usize(..2);
        format!(
            "turn({},{}).",
            2 * random.usize(..each) + side,
            2 * random.usize(..each) + 1 - side
        )
    };
    plain(
        "winning(A) :- turn(A,B), not winning(B).\n",
        lines(0..4 * each, step),
        [None, Some(0), Some(0)],
    )
}

fn links(count: usize) -> String {
    lines(0..count, |from| format!("link({from},{}).", from + 1))
}

fn chain(scale: usize) -> Workload {
    let (length, rules) = (
        500_000 * scale,
        "lit(0). -lit(0).\nlit(B) :- lit(A), link(A,B).\n",
    );
    Workload {
        rules_for_clingo: rules.replace("-lit", "unlit"),
        ..plain(
            rules,
            links(length),
            [Some(length), Some(0), Some(length + 1)],
        )
    }
}

/// Loops that lose their outside support one after another.
fn cascade(scale: usize) -> Workload {
    let (length, rules) = (
        200_000 * scale,
        "on(0). -on(0).\non(B) :- link(A,B), on(A); held(B).\nheld(B) :- on(B).\n",
    );
    let rules_for_clingo = rules
        .replace("-on", "off")
        .replace("; held", ".\non(B) :- held");
    Workload {
        rules_for_clingo,
        ..plain(
            rules,
            links(length),
            [Some(length), Some(0), Some(2 * length + 2)],
        )
    }
}

fn reversed_chain(_: usize) -> Workload {
    plain(
        "lit(0).\nlit(B) :- link(A,B), lit(A).\n",
        links(500_000),
        [Some(1_000_001), Some(0), Some(0)],
    )
}

fn same_generation(_: usize) -> Workload {
    let rules = "level(1,1).\nlevel(A,B) :- child(A,P), child(B,Q), level(P,Q).\n";
    plain(
        rules,
        lines(2..2048, |node| format!("child({node},{}).", node / 2)),
        [Some(2046 + (4usize.pow(11) - 1) / 3), Some(0), Some(0)],
    )
}

/// Andersen's analysis, on functions of forty variables that call a few others.
fn points_to(_: usize) -> Workload {
    let rules = "points(V,O) :- new(V,O).\npoints(V,O) :- copy(V,W), points(W,O).\nheap(P,O) :- store(V,W), points(V,P), points(W,O).\npoints(V,O) :- load(V,W), points(W,P), heap(P,O).\n";
    let mut random = Rng::with_seed(1);
    let statement = |n: usize| {
        let near = n / 56 * 40;
        let (kind, one, other) = (
            ["new", "new", "copy", "copy", "copy", "load", "store"][n % 7],
            near + random.usize(..40),
            near + random.usize(..44),
        );
        format!("{kind}({one},{}).", if kind == "new" { n } else { other })
    };
    plain(
        rules,
        lines(0..280_000, statement),
        [None, Some(0), Some(0)],
    )
}

fn csv_rows(_: usize) -> Workload {
    let table = "source,item,price\n".to_owned()
        + &lines(0..1_000_000, |n| {
            format!(
                "s{},item{},\"{}.50\"",
                n % 4,
                n / 4,
                n / 4 % 90 + usize::from(n % 400 == 0)
            )
        });
    let rules = "#input says(source, item, price) from \"table.csv\".\ncosts(I,P) :- says(_,I,P).\n-costs(I,P) :- says(_,I,P), says(_,I,Q), P != Q.\n";
    Workload {
        rules: rules.to_owned(),
        table,
        counts: [Some(1_247_500), Some(0), Some(5000)],
        ..Workload::default()
    }
}

fn ground_rules(atom: fn(usize) -> String) -> Workload {
    let rule = |n: usize| format!("{} :- {}, not {}.", atom(n + 1), atom(n), atom(n + 200_001));
    plain(
        &lines((0..200_000).rev(), rule),
        atom(0) + ".",
        [Some(200_001), Some(0), Some(0)],
    )
}

fn propositional(_: usize) -> Workload {
    ground_rules(|n| format!("a{n}"))
}

fn one_predicate(_: usize) -> Workload {
    ground_rules(|n| format!("a({n})"))
}

/// A ring whose only support from outside is inconsistent.
fn huge_loop(_: usize) -> Workload {
    let rules = "spark(0). -spark(0). link(500000,0).\nlit(B) :- spark(B); lit(A), link(A,B).\n";
    Workload {
        rules_for_clingo: String::new(),
        ..plain(
            rules,
            links(500_000),
            [Some(500_001), Some(0), Some(500_002)],
        )
    }
}

/// Every branch but the last is inconsistent.
fn wide_rule(_: usize) -> Workload {
    let branches: Vec<_> = (0..1000).map(|n| format!("b{n}(X)")).collect();
    let facts = lines(0..999, |n| format!("b{n}(1..100). -b{n}(1..100).")) + "b999(1..100).";
    Workload {
        rules: format!("any(X) :- {}.\n", branches.join("; ")),
        facts,
        counts: [Some(200), Some(0), Some(99_900)],
        ..Workload::default()
    }
}

/// One pigeon more than there are holes: no answer set, and a best model with one inconsistent atom.
pub const PIGEONS: &str = "bird(1..15). box(1..14).
in(B,X) :- bird(B), box(X), not out(B,X).
out(B,X) :- bird(B), box(X), not in(B,X).
-in(C,X) :- in(B,X), bird(C), B != C.
placed(B) :- in(B,X).
stray(B) :- bird(B), not placed(B).
-stray(B) :- bird(B).
";

/// Two hundred ground rules: forty choices, and rules on top of them.
pub fn small_ground() -> String {
    let mut random = Rng::with_seed(1);
    let rule = |n: usize| {
        format!(
            "{}c{} :- a{}, not {}{}.",
            if n.is_multiple_of(9) { "-" } else { "" },
            random.usize(..40),
            random.usize(..40),
            ["b", "c"][n % 2],
            random.usize(..40)
        )
    };
    lines(0..40, |n| format!("a{n} :- not b{n}. b{n} :- not a{n}.")) + &lines(0..120, rule)
}
