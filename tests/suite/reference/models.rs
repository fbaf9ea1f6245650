//! All the models and all the answer sets of a ground program, by trying every hypothesis.

use std::collections::BTreeSet;

use super::hidden::{is_conflict, reported};
use super::literals::{Hypotheses, Literals};
use super::rounds::{by_strata, generate_least, least, solve};
use super::rules::{Rule, under_not};

/// Every model, as foursp reports it.
pub fn all_models(rules: &[Rule]) -> BTreeSet<Literals> {
    models_under(rules, &Hypotheses::new())
}

/// Every model that respects `pins`, as foursp reports it.
pub fn models_under(rules: &[Rule], pins: &Hypotheses) -> BTreeSet<Literals> {
    let mut open = under_not(rules);
    open.retain(|literal| !pins.contains_key(literal));

    let mut models = BTreeSet::new();
    for hypotheses in completions(pins, &open) {
        models.insert(reported(solve(rules, &hypotheses)));
    }
    models
}

/// Gelfond and Lifschitz's answer sets, straight from the reduct and without the paper's rounds.
pub fn answer_sets(rules: &[Rule]) -> BTreeSet<Literals> {
    let all_absent = under_not(rules).into_iter().map(|literal| (literal, true));

    let mut found = BTreeSet::new();
    for guess in completions(&all_absent.collect(), &open_literals(rules)) {
        let set = by_strata(rules, |reduct| {
            generate_least(reduct, &guess, &Literals::new())
        });
        let is_stable = guess
            .iter()
            .all(|(literal, &absent)| set.contains(literal) != absent);
        if is_stable && !set.iter().any(|literal| is_conflict(literal, &set)) {
            found.insert(reported(set));
        }
    }
    found
}

/// The literals under `not` that some answer set might have. Finding them all takes time
/// exponential in their number.
pub fn open_literals(rules: &[Rule]) -> Literals {
    let derivable = least(rules, &Literals::new(), |_, _| true);
    &under_not(rules) & &derivable
}

/// `fixed`, with every combination of hypotheses on `open`.
fn completions(fixed: &Hypotheses, open: &Literals) -> Vec<Hypotheses> {
    let mut all = vec![fixed.clone()];
    for literal in open {
        let mut longer = Vec::new();
        for hypotheses in all {
            for absent in [true, false] {
                let mut hypotheses = hypotheses.clone();
                hypotheses.insert(literal.clone(), absent);
                longer.push(hypotheses);
            }
        }
        all = longer;
    }
    all
}
