//! Every proof, root cause and repair of random programs, verified from outside.

use std::collections::BTreeSet;
use std::time::Duration;

use foursp::{ConflictKind, StepKind, Value};

use crate::checker::Checker;
use crate::programs::{self, EVERYTHING, cases};
use crate::reference::{self, atom, complement, inconsistent};
use crate::support::{model_of, pinned};

#[test]
fn every_explanation_passes_the_checker() {
    let mut kinds = BTreeSet::new();
    cases(1500, |random| {
        let is_ground = random.bool();
        let program = if is_ground {
            programs::ground(random, EVERYTHING)
        } else {
            programs::with_variables(random, EVERYTHING)
        };
        let hypotheses = program.random_hypotheses(random);
        let (checker, mut session) = (
            Checker::new(&program.rules, &hypotheses),
            pinned(&program.text(), &hypotheses),
        );
        let atoms: BTreeSet<_> = program.rules.iter().map(|rule| atom(&rule.head)).collect();
        for literal in atoms.into_iter().map(|atom| {
            if random.u8(..3) == 0 {
                complement(atom)
            } else {
                atom.to_owned()
            }
        }) {
            let explanation = session.why(&literal).unwrap();
            kinds.extend(
                explanation
                    .steps
                    .iter()
                    .map(|step| format!("{:?}", step.kind)),
            );
            let answer = serde_json::to_value(&explanation).unwrap();
            let verdict = checker.check(&literal, &answer).and(if is_ground {
                checker.check_ground(&literal, &answer)
            } else {
                Ok(())
            });
            assert_eq!(
                verdict,
                Ok(()),
                "why {literal} in\n{}\n{hypotheses:?}\n{answer:#}",
                program.text()
            );
        }
    });
    assert_eq!(kinds.len(), 7, "{kinds:?}");
}

#[test]
fn the_checker_rejects_a_proof_that_lacks_a_step() {
    let mut rejected = 0;
    cases(200, |random| {
        let program = programs::ground(random, programs::NORMAL);
        let hypotheses = program.random_hypotheses(random);
        let checker = Checker::new(&program.rules, &hypotheses);
        for literal in &checker.model {
            let mut answer =
                serde_json::to_value(pinned(&program.text(), &hypotheses).why(literal).unwrap())
                    .unwrap();
            if answer["steps"].as_array_mut().unwrap().last_mut().unwrap()["premises"]
                .as_array_mut()
                .unwrap()
                .pop()
                .is_some()
            {
                assert!(checker.check(literal, &answer).is_err(), "{answer:#}");
                rejected += 1;
            }
        }
    });
    assert!(rejected > 100);
}

#[test]
fn every_inconsistency_goes_back_to_a_listed_root() {
    cases(600, |random| {
        let program = programs::either(random, EVERYTHING);
        let mut session = pinned(&program.text(), &program.random_hypotheses(random));
        let (roots, spoilt) = (
            session.conflicts().unwrap(),
            session.model().unwrap().inconsistent_atoms,
        );
        assert!(
            roots.iter().map(|root| root.spoils).sum::<usize>() >= spoilt.len(),
            "{}",
            program.text()
        );
        assert!(
            roots
                .iter()
                .all(|root| (1..=spoilt.len()).contains(&root.spoils))
                && roots.is_sorted_by(|one, other| one.spoils >= other.spoils)
        );
        for literal in &spoilt {
            let steps = session.why(literal).unwrap().steps;
            let is_root = |name: &str| roots.iter().any(|root| atom(&root.literal) == atom(name));
            assert!(
                steps
                    .iter()
                    .filter(|step| matches!(step.kind, StepKind::Clash | StepKind::Refuted))
                    .all(|step| is_root(&step.literal))
            );
            assert!(
                steps.iter().any(|step| is_root(&step.literal)),
                "{literal} in\n{}",
                program.text()
            );
        }
        assert!(roots.iter().all(|root| root.kind != ConflictKind::Violated));
    });
}

#[test]
fn every_repair_works_is_minimal_and_reports_its_effects() {
    let mut largest = 0;
    cases(250, |random| {
        let program = programs::either(
            random,
            programs::Shares {
                inspect: 0.0,
                ..EVERYTHING
            },
        );
        let hypotheses = program.random_hypotheses(random);
        let mut session = pinned(&program.text(), &hypotheses);
        let before = model_of(&mut session);
        let Some(target) = random.choice(inconsistent(&before)) else {
            return;
        };
        for repair in session
            .repairs(&target, Duration::from_secs(60))
            .unwrap()
            .repairs
        {
            largest = largest.max(repair.changes.len());
            // Recomputed from the text, in a session that has seen none of this.
            let after = |skipped: usize| {
                let (mut lines, mut hypotheses) = (program.lines.clone(), hypotheses.clone());
                for (_, change) in repair
                    .changes
                    .iter()
                    .enumerate()
                    .filter(|(position, _)| *position != skipped)
                {
                    match (
                        &change.source,
                        change.command.split(' ').collect::<Vec<_>>().as_slice(),
                    ) {
                        (Some(source), _) => lines[source.line as usize - 1].clear(),
                        (None, [":hyp", "not", literal, "=", value]) => {
                            _ = hypotheses.insert((*literal).to_owned(), *value == "t")
                        }
                        _ => panic!("{change:?}"),
                    }
                }
                model_of(&mut pinned(&lines.join("\n"), &hypotheses))
            };
            let repaired = after(usize::MAX);
            assert_eq!(reference::value(&target, &repaired), repair.value);
            assert_ne!(repair.value, Value::Inconsistent);
            assert!(
                (0..repair.changes.len()).all(
                    |skipped| reference::value(&target, &after(skipped)) == Value::Inconsistent
                ),
                "{repair:?} in\n{}",
                program.text()
            );
            let changed: BTreeSet<_> = before
                .symmetric_difference(&repaired)
                .map(|literal| atom(literal))
                .collect();
            let is_dropped = |other: &str| {
                repair.changes.iter().any(|change| {
                    change
                        .command
                        .strip_prefix(":drop ")
                        .is_some_and(|fact| atom(fact) == format!("{other}."))
                })
            };
            let others = changed.into_iter().filter(|&other| {
                other != atom(&target)
                    && !(is_dropped(other) && reference::value(other, &repaired) == Value::Unknown)
            });
            assert_eq!(repair.other_changes, others.count());
        }
        assert_eq!(model_of(&mut session), before);
        if let Some(repair) = session
            .repairs(&target, Duration::from_secs(60))
            .unwrap()
            .repairs
            .first()
        {
            session.repair(repair).unwrap();
            assert_eq!(session.why(&target).unwrap().value, repair.value);
            assert!(
                session.repair(repair).is_err(),
                "a repair is for one state of the program"
            );
            assert!(session.undo().unwrap());
            assert_eq!(model_of(&mut session), before);
        }
    });
    assert!(largest >= 3);
}
