//! Searches for a model that shows exactly some given literals.

use std::collections::BTreeMap;

use hashbrown::HashSet;

use crate::engine::{Scope, View};
use crate::error::{Diagnostic, Error, Result};
use crate::search::options::Search;
use crate::search::request::Request;
use crate::search::results::Candidate;
use crate::search::sat::{AnswerSets, Verdict};
use crate::search::space::{Space, Status};

/// For each text that a model can show, what shows it: a term of `#show` can print as an atom does.
type Shown = BTreeMap<String, Vec<Status>>;

/// An answer set whose shown literals are exactly `answer`. With `#show`, the rest is searched for.
pub fn find(view: &mut View<'_>, answer: &[String]) -> Result<Candidate> {
    let search = Search::answer_sets();
    let space = Space::new(view, Scope::Consistent, &Request::plain(&search))?;

    let shown = shown_in(&space);
    if let Some(stranger) = answer.iter().find(|&text| !shown.contains_key(text)) {
        let why = format!("nothing can derive and show `{stranger}`");
        return Err(mismatch(&why));
    }

    let mut solver = AnswerSets::new(&space, view.budget)?;
    require_exactly(answer, &shown, &mut solver)?;

    // An answer from before a constraint was added is still worth explaining.
    let conflicts = solver.conflicts().iter();
    let no_conflicts: Vec<_> = conflicts.map(|conflict| !conflict.occurs).collect();
    for assumptions in [&no_conflicts[..], &[]] {
        if solver.next(assumptions)? == Verdict::Satisfiable {
            return Ok(solver.model().candidate());
        }
    }
    Err(mismatch("no hypotheses give exactly these atoms"))
}

fn shown_in(space: &Space) -> Shown {
    let mut shown = Shown::new();
    for listed in &space.catalogue.literals {
        if listed.is_shown {
            let sources = shown.entry(listed.literal()).or_default();
            sources.push(listed.status);
        }
    }
    shown
}

fn require_exactly(answer: &[String], shown: &Shown, solver: &mut AnswerSets<'_>) -> Result<()> {
    let wanted: HashSet<_> = answer.iter().collect();

    for (text, sources) in shown {
        let is_wanted = wanted.contains(text);
        if !is_wanted && sources.contains(&Status::ALWAYS_TRUE) {
            let why = format!("it lacks `{text}`, which every model has");
            return Err(mismatch(&why));
        }

        let mut any = Vec::new();
        for &source in sources {
            any.push(match source {
                Status::Open(node) => solver.node(node),
                Status::Settled(_) => solver.circuit().constant(true),
            });
        }
        let is_shown = solver.circuit().or(any);
        solver.circuit().require([is_shown.is(is_wanted)]);
    }
    Ok(())
}

fn mismatch(why: &str) -> Error {
    let diagnostic = Diagnostic::new(format!("this is not an answer of the program: {why}"));
    let hint = "load the same files and constants that clingo had";
    diagnostic.hint(hint).into()
}
