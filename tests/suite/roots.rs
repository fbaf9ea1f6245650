//! The root causes of inconsistency, and how far each reaches.

use std::collections::{BTreeMap, BTreeSet};

use foursp::Value::{False, Inconsistent, True};
use foursp::{ConflictKind, Session, StepKind};
use proptest::prelude::*;

use crate::checker::World;
use crate::generate::{EVERYTHING, Mix, PAPER, Pinned, RECURSIVE, any_program, fully_pinned};
use crate::property::for_all;
use crate::reference::{Item, Literals, Rule, atom, complement, first_round, is_hidden};
use crate::support::{Folder, assert_contains, session};

/// Each root cause, with how many atoms it spoils.
fn roots(text: &str) -> Vec<String> {
    let conflicts = session(text).conflicts().unwrap();
    let row = |root: foursp::Conflict| format!("{} spoils {}", root.literal, root.spoils);
    conflicts.into_iter().map(row).collect()
}

#[test]
fn a_clash_is_an_echo_only_if_it_needs_both_sides_of_another() {
    assert_eq!(roots("a. -a. p :- a. -p :- -a."), ["a spoils 2"]);
    assert_eq!(roots("a. -a. p :- a, -a. -p."), ["a spoils 2"]);
    assert_eq!(roots("a. -a. p :- a. -p."), ["a spoils 2", "p spoils 1"]);
    assert_eq!(
        roots("a. -a. b. -b. p :- a, -a. p :- b, -b. -p."),
        ["a spoils 2", "b spoils 2", "p spoils 1"]
    );
}

#[test]
fn an_echo_is_found_through_loops_and_branches_that_meet() {
    let text = "a. -a. l :- a. r :- a. l :- r. r :- l. p :- l; r. -p :- -a.";
    assert_eq!(roots(text), ["a spoils 4"]);
}

#[test]
fn symmetric_refutations_are_both_roots() {
    let text = "p :- not q. q :- not p. #hyp not p = t. #hyp not q = t.";
    assert_eq!(roots(text), ["p spoils 2", "q spoils 2"]);
}

#[test]
fn values_that_exclude_each_other_are_all_roots() {
    let text = "at(1..3). -at(X) :- at(X), at(Y), X != Y.";
    assert_eq!(
        roots(text),
        ["at(1) spoils 3", "at(2) spoils 3", "at(3) spoils 3"]
    );
}

#[test]
fn a_clash_that_needs_a_wrong_hypothesis_on_its_atom_blames_that() {
    let mut session = session("p :- not -p. -p. #hyp not -p = t.");
    let conflicts = session.conflicts().unwrap();
    let found: Vec<_> = conflicts
        .iter()
        .map(|root| (&*root.literal, root.kind))
        .collect();
    assert_eq!(found, [("-p", ConflictKind::Refuted)]);
}

#[test]
fn the_sides_of_a_root_are_derived_from_true_premises_if_they_can_be() {
    let mut session = session("a. -a.\np :- a.\nb. c :- b.\np :- c.\n-p.");
    let steps = session.why("p").unwrap().steps;
    let literals: Vec<_> = steps.iter().map(|step| &step.literal).collect();
    assert_eq!(literals, ["b", "c", "p", "-p", "p"]);

    let sources = &session.conflicts().unwrap()[1].sources;
    let lines: Vec<_> = sources.iter().map(|source| source.line).collect();
    assert_eq!(lines, [4, 5]);
}

#[test]
fn a_described_root_is_listed_with_its_sentence() {
    let program = r#"flies(tux). -flies(tux). #describe flies(X) "{X} can fly"."#;
    let folder = Folder::with("x.4sp", program);

    let text = folder.run(&["conflicts", "x.4sp"]).out;
    assert_contains(&text, "flies(tux) “tux can fly”");
    let json = folder.json(&["conflicts", "x.4sp"]);
    assert_eq!(json["conflicts"][0]["sentence"], "tux can fly");
}

#[test]
fn the_repairs_of_a_described_root_have_sentences() {
    let program = r#"bird(tux). -flies(tux). flies(X) :- bird(X). travels(X) :- flies(X).
                     #describe bird(X) "{X} is a bird". #describe flies(X) "{X} can fly".
                     #describe travels(X) "{X} travels"."#;
    let text = Folder::with("x.4sp", program)
        .run(&["fix", "1", "x.4sp"])
        .out;

    assert_contains(&text, "to make flies(tux) “tux can fly” consistent");
    assert_contains(
        &text,
        ":drop bird(tux).   x.4sp:1\n      about “tux is a bird”\n",
    );
    assert_contains(&text, "travels(tux) “tux travels” inconsistent → unknown");
}

/// What each root spoils, widest first.
fn reach(text: &str) -> Vec<usize> {
    let conflicts = session(text).conflicts().unwrap();
    conflicts.iter().map(|root| root.spoils).collect()
}

#[test]
fn many_clashes_along_one_chain_each_spoil_the_rest_of_it() {
    let text = "c(1..40000). -c(1..40000). p(X) :- c(X). p(X+1) :- p(X), X < 40000.";
    assert!(reach(text).into_iter().eq((2..=40_001).rev()));
}

#[test]
fn many_clashes_on_one_loop_or_hub_each_spoil_all_of_it() {
    let clashes = "c(1..3000). -c(1..3000).";
    let ring = "p(X) :- c(X). p(X \\ 3000 + 1) :- p(X).";
    assert_eq!(reach(&format!("{clashes} {ring}")), [3001; 3000]);

    let hub = "hub :- c(X). p(1..3000) :- hub.";
    assert_eq!(reach(&format!("{clashes} {hub}")), [3002; 3000]);
}

#[test]
fn a_rule_with_a_true_instance_spreads_nothing_whatever_its_arithmetic() {
    // `p(N)` has the instances `c(2N)` and `c(2N+1)`, of which the second is true from N = 20 on.
    let text = "c(0..79). -c(0..39). -c(2*N) :- N = 20..39. p(X/2) :- c(X). -p(20..39).";
    let mut expected = vec![2; 40];
    expected.extend([1; 40]);
    assert_eq!(reach(text), expected);
}

#[test]
fn an_atom_that_a_root_reaches_in_two_ways_counts_once() {
    let diamonds = "c(1..3000). -c(1..3000). p(X) :- c(X).
                    l(X) :- p(X). r(X) :- p(X). p(X+1) :- l(X), r(X), X < 3000.";
    let expected = (1..=3000).rev().map(|diamonds| 3 * diamonds + 1);
    assert!(reach(diamonds).into_iter().eq(expected));
}

/// One side of a contradiction.
#[derive(Clone, PartialEq)]
enum Side {
    Literal(String),
    Hypothesis(String),
}

struct Contradiction {
    atom: String,
    kind: ConflictKind,
    sides: [Side; 2],
}

fn contradictions(world: &World) -> Vec<Contradiction> {
    let mut all = Vec::new();
    for literal in &world.first_round {
        let mut add = |kind, other| {
            all.push(Contradiction {
                atom: atom(literal).to_owned(),
                kind,
                sides: [Side::Literal(literal.clone()), other],
            });
        };
        if literal == atom(literal) && world.first_round.contains(&complement(literal)) {
            add(ConflictKind::Clash, Side::Literal(complement(literal)));
        }
        if world.hypotheses.get(literal) == Some(&true) {
            add(ConflictKind::Refuted, Side::Hypothesis(literal.clone()));
        }
    }
    all
}

/// Whether a contradiction vanishes when the first round is computed again without `side`.
fn needs(world: &World, contradiction: &Contradiction, side: &Side) -> bool {
    let mut rules = world.rules.to_vec();
    for item in rules.iter_mut().flat_map(|rule| &mut rule.body).flatten() {
        if item.body().is_some() {
            *item = Item::Constant(if world.holds_at_first(item) {
                True
            } else {
                False
            });
        }
    }

    let mut hypotheses = world.hypotheses.clone();
    match side {
        Side::Literal(literal) => rules.retain(|rule| rule.head != *literal),
        Side::Hypothesis(literal) => drop(hypotheses.insert(literal.clone(), false)),
    }

    let derived = first_round(&rules, &hypotheses, &world.model);
    contradiction.sides.iter().any(|own| match own {
        Side::Literal(literal) => !derived.contains(literal),
        Side::Hypothesis(literal) => !hypotheses[literal],
    })
}

/// Where a clash and a refutation on one atom need each other, the refutation is the root.
fn is_echo(world: &World, contradiction: &Contradiction, all: &[Contradiction]) -> bool {
    all.iter().any(|other| {
        let yields = other.atom == contradiction.atom && other.kind == ConflictKind::Clash;
        let is_another = other.sides != contradiction.sides && !yields;
        is_another
            && other
                .sides
                .iter()
                .all(|side| needs(world, contradiction, side))
    })
}

fn declares(world: &World, rule: &Rule) -> bool {
    let incons = Item::Constant(Inconsistent);
    let holds = |item: &Item| *item == incons || world.holds_at_first(item);
    let is_use = |items: &Vec<Item>| items.contains(&incons) && items.iter().all(holds);
    rule.body_value(&world.model, world.hypotheses) == Inconsistent && rule.body.iter().any(is_use)
}

/// The definition in `docs/semantics.md`, by trying everything. A later kind replaces an earlier.
fn roots_by_brute_force(world: &World) -> BTreeMap<String, ConflictKind> {
    let mut roots = BTreeMap::new();
    for rule in world.rules.iter().filter(|rule| declares(world, rule)) {
        roots.insert(atom(&rule.head).to_owned(), ConflictKind::Declared);
    }
    for (literal, &assumed_absent) in world.hypotheses {
        if !assumed_absent && !world.first_round.contains(literal) {
            roots.insert(atom(literal).to_owned(), ConflictKind::Refuted);
        }
    }

    let all = contradictions(world);
    for kind in [ConflictKind::Refuted, ConflictKind::Clash] {
        for contradiction in &all {
            if contradiction.kind == kind && !is_echo(world, contradiction, &all) {
                roots.insert(contradiction.atom.clone(), kind);
            }
        }
    }
    roots
}

/// The visible roots, by their atoms.
fn listed(session: &mut Session) -> BTreeMap<String, ConflictKind> {
    let conflicts = session.conflicts().unwrap();
    let visible = conflicts.iter().filter(|root| root.atom().is_some());
    visible
        .map(|root| (atom(&root.literal).to_owned(), root.kind))
        .collect()
}

/// Returns how many atoms had a contradiction and were no root.
fn check_roots(cases: u32, programs: impl Strategy<Value = Pinned>) -> usize {
    let mut echoes = 0;
    for_all(cases, programs, |case| {
        let world = World::new(&case.rules, &case.pins);
        let mut expected = roots_by_brute_force(&world);

        let all = contradictions(&world);
        echoes += all
            .iter()
            .filter(|one| !expected.contains_key(&one.atom))
            .count();

        expected.retain(|atom, _| !is_hidden(atom));
        assert_eq!(listed(&mut case.session()), expected);
    });
    echoes
}

#[test]
fn the_roots_of_random_programs_are_those_of_the_definition() {
    check_roots(600, fully_pinned(any_program(PAPER)));
    check_roots(300, fully_pinned(any_program(EVERYTHING)));
    check_roots(400, fully_pinned(any_program(RECURSIVE)));
}

#[test]
fn the_echoes_in_programs_full_of_clashes_are_those_of_the_definition() {
    let mix = Mix {
        negative: 0.5,
        not: 0.1,
        inspect: 0.0,
        constant: 0.0,
        ..PAPER
    };
    let echoes = check_roots(1500, fully_pinned(any_program(mix)));
    assert!(echoes > 30, "{echoes}");
}

/// The atoms that `root` spoils, by the definition.
fn spoilt_by(world: &World, root: &str) -> Literals {
    let mut spoilt = BTreeSet::from([atom(root).to_owned()]);
    loop {
        let is_spoilt = |item: &Item| match item {
            Item::Literal(literal) | Item::Not(literal) => spoilt.contains(atom(literal)),
            _ => false,
        };
        let spreads = |items: &Vec<Item>| {
            let holds = |item| world.item_value(item) >= Inconsistent;
            items.iter().all(holds) && items.iter().any(is_spoilt)
        };
        let next = world.rules.iter().find(|rule| {
            !spoilt.contains(atom(&rule.head))
                && rule.body_value(&world.model, world.hypotheses) == Inconsistent
                && rule.body.iter().any(spreads)
        });

        match next {
            Some(rule) => spoilt.insert(atom(&rule.head).to_owned()),
            None => return spoilt,
        };
    }
}

#[test]
fn each_root_spoils_what_it_says_and_together_they_spoil_everything() {
    for_all(600, fully_pinned(any_program(PAPER)), |case| {
        let world = World::new(&case.rules, &case.pins);
        let mut session = case.session();

        let mut reached = Literals::new();
        for root in session.conflicts().unwrap() {
            let spoilt = spoilt_by(&world, &root.literal);
            assert_eq!(root.spoils, spoilt.len(), "{}", root.literal);
            reached.extend(spoilt);
        }
        let inconsistent = session.model().unwrap().inconsistent_atoms;
        assert_eq!(reached, Literals::from_iter(inconsistent));
    });
}

#[test]
fn the_proof_of_a_root_ends_in_what_the_list_says_that_it_is() {
    for_all(600, fully_pinned(any_program(PAPER)), |case| {
        let mut session = case.session();
        for root in session.conflicts().unwrap() {
            let expected = match root.kind {
                ConflictKind::Clash => StepKind::Clash,
                ConflictKind::Refuted => StepKind::Refuted,
                _ => StepKind::Propagated,
            };
            let steps = session.why(&root.literal).unwrap().steps;
            assert_eq!(steps.last().unwrap().kind, expected, "{}", root.literal);
        }
    });
}

#[test]
fn a_program_typed_backwards_with_a_model_at_each_line_has_the_same_roots() {
    let rows = |session: &mut Session| -> Vec<_> {
        let conflicts = session.conflicts().unwrap().into_iter();
        conflicts
            .map(|root| (root.literal, root.kind, root.spoils))
            .collect()
    };
    for_all(300, any_program(PAPER), |program| {
        let text = program.to_string();
        let mut edited = Session::new();
        for line in text.lines().rev() {
            edited.add(line).unwrap();
            edited.summary().unwrap();
        }
        assert_eq!(rows(&mut edited), rows(&mut session(&text)));
    });
}

#[test]
fn the_roots_account_for_every_inconsistent_atom_largest_first() {
    for_all(600, fully_pinned(any_program(PAPER)), |case| {
        let mut session = case.session();
        let spoilt = session.summary().unwrap().inconsistent_atoms;
        let roots = session.conflicts().unwrap();
        assert!(roots.iter().all(|root| root.kind != ConflictKind::Violated));

        let reach: Vec<_> = roots.iter().map(|root| root.spoils).collect();
        assert!(reach.iter().sum::<usize>() >= spoilt, "{reach:?}");
        assert!(
            reach.iter().all(|one| (1..=spoilt).contains(one)),
            "{reach:?}"
        );
        assert!(reach.iter().rev().is_sorted(), "{reach:?}");
    });
}

#[test]
fn every_proof_of_an_inconsistency_goes_back_to_listed_roots() {
    for_all(600, fully_pinned(any_program(PAPER)), |case| {
        let mut session = case.session();
        let roots = session.conflicts().unwrap();
        let is_root = |literal: &str| {
            roots
                .iter()
                .any(|root| atom(&root.literal) == atom(literal))
        };

        for literal in session.model().unwrap().inconsistent_atoms {
            let steps = session.why(&literal).unwrap().steps;
            assert!(steps.iter().any(|step| is_root(&step.literal)), "{literal}");

            for step in steps {
                if matches!(step.kind, StepKind::Clash | StepKind::Refuted) {
                    assert!(is_root(&step.literal), "{} for {literal}", step.literal);
                }
            }
        }
    });
}
