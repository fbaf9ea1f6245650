//! Models that are updated in place, against a fresh start and against the proof checker.
//!
//! The programs are far too small for an update to be given up, so every component without a cycle
//! through `not` takes the incremental path.

use std::collections::BTreeSet;

use foursp::Session;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::ast::Program;
use crate::checker::{Answer, World, check_answer};
use crate::generate::{EVERYTHING, Mix, RECURSIVE, any_program, some};
use crate::property::for_all;
use crate::reference::{
    Hypotheses, Literals, Rule, atom, ground, ground_without, is_hidden, under_not,
};
use crate::support::{hypotheses_of, session};

/// Few cycles through `not`, and many clashes that come and go.
const STRATIFIED: Mix = Mix {
    negative: 0.3,
    not: 0.08,
    choices: 0,
    ..EVERYTHING
};

/// Positive loops, in which rescues and retractions are common.
const LOOPS: Mix = Mix {
    not: 0.0,
    inspect: 0.0,
    aggregates: 0,
    constraints: 0,
    ..STRATIFIED
};

#[derive(Clone, Copy, Debug)]
enum Change {
    /// Drops a statement, or brings it back.
    Toggle(Index),
    /// Pins a hypothesis, or with `None` frees it.
    Pin(Index, Option<bool>),
}

/// Each step makes one to three changes at once.
fn steps() -> impl Strategy<Value = Vec<Vec<Change>>> {
    let change = prop_oneof![
        6 => any::<Index>().prop_map(Change::Toggle),
        1 => any::<(Index, Option<bool>)>().prop_map(|(which, absent)| Change::Pin(which, absent)),
    ];
    some(10..=10, some(1..=3, change))
}

/// A program with some of its statements dropped, and some hypotheses pinned.
struct Variant {
    program: Program,
    rules: Vec<Rule>,
    /// By their positions.
    dropped: BTreeSet<usize>,
    pins: Hypotheses,
}

impl Variant {
    fn new(program: &Program) -> Variant {
        Variant {
            rules: ground(program),
            program: program.clone(),
            dropped: BTreeSet::new(),
            pins: Hypotheses::new(),
        }
    }

    fn change(&mut self, change: Change) {
        let mut literals = Vec::from_iter(under_not(&self.rules));
        literals.retain(|literal| !is_hidden(literal));
        let statements = self.program.statements.len();

        match change {
            Change::Pin(which, Some(absent)) if !literals.is_empty() => {
                self.pins.insert(which.get(&literals).clone(), absent);
            }
            Change::Pin(which, None) if !literals.is_empty() => {
                self.pins.remove(which.get(&literals));
            }
            Change::Toggle(which) | Change::Pin(which, _) if statements > 0 => {
                let position = which.index(statements);
                if !self.dropped.remove(&position) {
                    self.dropped.insert(position);
                }
            }
            Change::Toggle(_) | Change::Pin(..) => {}
        }
    }

    /// Edits a session that has the whole program, and returns how many edits that took. No
    /// statement moves, so each keeps the line that the checker knows it by.
    fn impose(&self, session: &mut Session) -> usize {
        for &position in &self.dropped {
            let statement = self.program.statements[position].to_string();
            assert_eq!(session.remove(&statement).unwrap(), 1);
        }
        for (literal, absent) in &self.pins {
            session.pin(&format!("~{literal} <- {absent}")).unwrap();
        }
        self.dropped.len() + self.pins.len()
    }

    fn rules_in_force(&self) -> Vec<Rule> {
        ground_without(&self.program, &self.dropped)
    }
}

/// Calls `check` after each step, with a session that has come there from the step before.
fn for_all_steps(cases: u32, mix: Mix, check: impl Fn(&mut Session, &Variant)) {
    for_all(cases, (any_program(mix), steps()), |(program, steps)| {
        let mut variant = Variant::new(&program);
        let mut session = session(&program.to_string());
        session.summary().unwrap();

        let mut edits = 0;
        for step in steps {
            for _ in 0..edits {
                assert!(session.undo().unwrap());
            }
            for change in step {
                variant.change(change);
            }
            edits = variant.impose(&mut session);
            check(&mut session, &variant);
        }
    });
}

fn check_against_fresh_start(edited: &mut Session, variant: &Variant) {
    let mut fresh = session(&variant.program.to_string());
    variant.impose(&mut fresh);

    let json = |session: &mut Session| serde_json::to_string(&session.model().unwrap()).unwrap();
    let state = (&variant.dropped, &variant.pins);
    assert_eq!(json(edited), json(&mut fresh), "{state:?}");
    assert_eq!(
        edited.summary().unwrap(),
        fresh.summary().unwrap(),
        "{state:?}"
    );
}

fn check_proofs(session: &mut Session, variant: &Variant) {
    let rules = variant.rules_in_force();
    let hypotheses = hypotheses_of(session, &rules);
    // A model does not list the hypotheses behind its choices, which the reference would need.
    if hypotheses.keys().any(|literal| is_hidden(literal)) {
        return;
    }
    let world = World::new(&rules, &hypotheses);

    let heads = rules.iter().map(|rule| atom(&rule.head).to_owned());
    for literal in heads.filter(|head| !is_hidden(head)).collect::<Literals>() {
        let answer = Answer::of(&session.why(&literal).unwrap());
        let verdict = check_answer(&world, &literal, &answer);
        assert_eq!(
            verdict,
            Ok(()),
            "why {literal}, without {:?}, under {:?}: {answer:?}",
            variant.dropped,
            variant.pins
        );
    }
}

#[test]
fn an_updated_model_is_that_of_a_fresh_start() {
    for_all_steps(300, STRATIFIED, check_against_fresh_start);
}

#[test]
fn atoms_on_loops_recover_as_in_a_fresh_start() {
    for_all_steps(500, LOOPS, check_against_fresh_start);
}

#[test]
fn the_readers_of_choices_and_of_cycles_through_not_follow_them() {
    for_all_steps(150, EVERYTHING, check_against_fresh_start);
}

#[test]
fn aggregates_become_recursive_and_cease_to_be_as_in_a_fresh_start() {
    for_all_steps(250, RECURSIVE, check_against_fresh_start);

    let without_choices = Mix {
        choices: 0,
        ..RECURSIVE
    };
    for_all_steps(80, without_choices, check_proofs);
}

#[test]
fn every_proof_in_an_updated_model_passes_the_checker() {
    for_all_steps(100, STRATIFIED, check_proofs);
    for_all_steps(200, LOOPS, check_proofs);
}

#[test]
fn a_question_or_a_trial_leaves_an_updated_model_as_it_was() {
    for_all_steps(40, STRATIFIED, |session, variant| {
        if let Some(spoilt) = session.model().unwrap().inconsistent_atoms.first() {
            session.query(spoilt).unwrap();
            session
                .repairs(spoilt, std::time::Duration::from_secs(60))
                .unwrap();
        }
        check_against_fresh_start(session, variant);
        check_proofs(session, variant);
    });
}
