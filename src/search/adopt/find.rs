//! Searches for a model that shows exactly the literals of an answer, and has its cost.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};

use super::answer::{Answer, Cost, Escapes};
use super::cost;
use crate::budget::Interruption;
use crate::engine::{Scope, View};
use crate::error::{Diagnostic, Error, Result};
use crate::search::options::Search;
use crate::search::request::Request;
use crate::search::results::Candidate;
use crate::search::sat::{AnswerSets, Lit, Verdict};
use crate::search::space::Space;
use crate::words::joined;

/// How hard to look for a second model that fits, in learnt clauses.
const EFFORT_FOR_RIVAL: usize = 2000;

/// Whether an answer tells its model from all others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// No other was found.
    Alone,
    /// Another differs only in what `#show` hides.
    OneOfSeveral,
}

/// For each text that a model can show, the literal that is true where it does.
type Shown = BTreeMap<String, Lit>;

/// A model that fits the answer. What `#show` hides is searched for.
pub fn find(view: &mut View<'_>, answer: &Answer) -> Result<(Candidate, Fit)> {
    let search = Search::answer_sets();
    let space = Space::new(view, Scope::Consistent, &Request::plain(&search))?;
    let mut solver = AnswerSets::new(&space, view.budget)?;

    let shown = shown_in(&space, &mut solver);
    let doubtful = require_exactly(answer, &shown, &mut solver)?;
    find_first(answer, &space, &mut solver)?;
    refuse_other_readings(answer, &doubtful, &mut solver)?;

    if answer.cost == Cost::Least {
        solver.require_least_costs()?;
        let verdict = solver.next(&[])?;
        debug_assert_eq!(verdict, Verdict::Satisfiable);
    }

    let candidate = solver.model().candidate();
    solver.exclude_model();
    let fit = match solver.next_within(EFFORT_FOR_RIVAL, &[]) {
        Ok(Verdict::Satisfiable) => Fit::OneOfSeveral,
        Ok(Verdict::Unsatisfiable) | Err(Interruption::OutOfSteps) => Fit::Alone,
        Err(other) => return Err(other.into()),
    };
    Ok((candidate, fit))
}

fn shown_in(space: &Space, solver: &mut AnswerSets<'_>) -> Shown {
    // A term of `#show` can print as an atom does.
    let mut sources = BTreeMap::<_, Vec<_>>::new();
    for listed in space.catalogue.literals.iter().filter(|one| one.is_shown) {
        let same = sources.entry(listed.literal()).or_default();
        same.push(solver.has(listed.status));
    }

    let mut shown = Shown::new();
    for (text, any) in sources {
        shown.insert(text, solver.circuit().or(any));
    }
    shown
}

/// Holds the solver to showing what the answer has. Returns what the output leaves in doubt.
fn require_exactly(
    answer: &Answer,
    shown: &Shown,
    solver: &mut AnswerSets<'_>,
) -> Result<Vec<Lit>> {
    let circuit = solver.circuit();
    let meanings = meanings(shown, answer.escapes);
    let mut allowed = HashSet::new();
    let mut doubtful = Vec::new();

    for literal in &answer.literals {
        let Some(texts) = meanings.get(literal) else {
            return Err(mismatch(&format!(
                "nothing can derive and show `{literal}`"
            )));
        };
        let any: Vec<_> = texts.iter().map(|&text| shown[text]).collect();
        if any.len() > 1 {
            doubtful.extend(&any);
        }
        circuit.require(any);
        allowed.extend(texts.iter().copied());
    }

    // A line belongs to the answer only if the next one does.
    let mut next = circuit.constant(true);
    for (text, &is_shown) in answer
        .earlier
        .iter()
        .map_while(|text| shown.get_key_value(text))
    {
        circuit.require([!is_shown, next]);
        next = is_shown;
        doubtful.push(is_shown);
        allowed.insert(text);
    }

    for (text, &is_shown) in shown.iter().filter(|(text, _)| !allowed.contains(text)) {
        if is_shown == circuit.constant(true) {
            return Err(mismatch(&format!(
                "it lacks `{text}`, which every model has"
            )));
        }
        circuit.require([!is_shown]);
    }
    Ok(doubtful)
}

/// For each thing that clingo may have printed, the texts that it can stand for.
fn meanings(shown: &Shown, escapes: Escapes) -> HashMap<String, Vec<&String>> {
    let mut meanings = HashMap::<_, Vec<_>>::new();
    for text in shown.keys() {
        meanings.entry(text.clone()).or_default().push(text);
        if escapes == Escapes::PerhapsLost {
            let bare = without_escapes(text);
            if bare != *text {
                meanings.entry(bare).or_default().push(text);
            }
        }
    }
    meanings
}

fn without_escapes(text: &str) -> String {
    let mut bare = String::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|&next| character == '\\' && matches!(next, '\\' | '"'));
        bare.push(escaped.unwrap_or(character));
    }
    bare
}

/// Finds a model with the answer's cost, and holds the solver to what that one meets.
fn find_first(answer: &Answer, space: &Space, solver: &mut AnswerSets<'_>) -> Result<()> {
    let totals = match &answer.cost {
        Cost::Totals(totals) => Some(totals),
        Cost::Unknown | Cost::Least => None,
    };
    let has_cost = totals.map(|totals| cost::comes_to(totals, space, solver));
    let no_conflicts: Vec<_> = solver.conflicts().iter().map(|one| !one.occurs).collect();

    // An answer from before a constraint was added is still worth explaining.
    for requirements in [&no_conflicts[..], &[]] {
        let assumptions: Vec<_> = requirements.iter().copied().chain(has_cost).collect();
        if solver.next(&assumptions)? == Verdict::Satisfiable {
            for assumption in assumptions {
                solver.circuit().require([assumption]);
            }
            return Ok(());
        }

        if let Some(totals) = totals
            && solver.next(requirements)? == Verdict::Satisfiable
        {
            return Err(other_cost(totals, &solver.model().candidate()));
        }
    }
    Err(mismatch("no hypotheses give exactly these atoms"))
}

/// Makes sure that the doubtful literals can only be as in the solver's model.
fn refuse_other_readings(
    answer: &Answer,
    doubtful: &[Lit],
    solver: &mut AnswerSets<'_>,
) -> Result<()> {
    let solver = &mut solver.circuit().solver;
    let differences: Vec<_> = doubtful
        .iter()
        .map(|&one| one.is(!solver.holds(one)))
        .collect();
    if solver.solve_for_any(&differences)? == Verdict::Unsatisfiable {
        return Ok(());
    }

    let (doubt, hint) = if answer.earlier.is_empty() {
        (
            "this JSON has lost the backslashes that tell some strings apart",
            "give clingo's text output instead",
        )
    } else {
        (
            "these lines may be several answers, or one with an atom on each line",
            "run clingo without `-V0`, or keep only the atoms of the answer",
        )
    };
    Err(Diagnostic::new(doubt).hint(hint).into())
}

fn other_cost(totals: &[i64], nearest: &Candidate) -> Error {
    let instead = match &nearest.model.exact_cost[..] {
        [] => "the program has no costs".to_owned(),
        cost => format!("one costs {}", joined(cost, " ")),
    };
    let totals = joined(totals, " ");
    mismatch(&format!(
        "no model with these atoms costs {totals}; {instead}"
    ))
}

fn mismatch(why: &str) -> Error {
    let diagnostic = Diagnostic::new(format!("this is not an answer of the program: {why}"));
    let hint = "load the same files and constants that clingo had";
    diagnostic.hint(hint).into()
}
