//! The root causes of inconsistency, and how far each reaches.

use foursp::{ConflictKind, StepKind};

use crate::generate::{PAPER, any_program, fully_pinned};
use crate::property::for_all;
use crate::reference::atom;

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
