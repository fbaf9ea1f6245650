//! Finds the hypotheses behind an answer that clingo printed.

use hashbrown::{HashMap, HashSet};

use super::catalogue::Status;
use super::evaluate::Evaluator;
use super::sat::AnswerSets;
use super::space::Space;
use super::{Candidate, Request, Search};
use crate::engine::Scope;
use crate::engine::View;
use crate::error::{Diagnostic, Error, Result};
use crate::logic::Value;
use crate::syntax::lexer::{Token, Tokens};

/// The literals of the last answer in clingo's output, which may be text, JSON or one line of atoms.
pub fn read(output: &str) -> Result<Vec<String>> {
    let no_answer = || {
        Error::from(
            Diagnostic::new("this output has no answer in it")
                .hint("for a program that clingo finds unsatisfiable, use `:models --best 1`"),
        )
    };
    if output.trim_start().starts_with('{') {
        let json: serde_json::Value = serde_json::from_str(output)
            .map_err(|error| Diagnostic::new(format!("this is not clingo's JSON: {error}")))?;
        let last = |list: &serde_json::Value| list.as_array()?.last().cloned();
        let witness = last(&json["Call"])
            .and_then(|call| last(&call["Witnesses"]))
            .unwrap_or(json);
        let values = witness["Value"].as_array().ok_or_else(no_answer)?;
        return Ok(values
            .iter()
            .filter_map(|value| value.as_str().map(str::to_owned))
            .collect());
    }
    let lines: Vec<_> = output.lines().collect();
    let is_status = |line: &str| {
        ["SATISFIABLE", "Optimization", "OPTIMUM"]
            .iter()
            .any(|word| line.starts_with(word))
    };
    let answer = match lines
        .iter()
        .rposition(|line| line.starts_with("Answer:") || *line == "ANSWER")
    {
        Some(heading) => lines
            .get(heading + 1)
            .copied()
            .unwrap_or_default()
            .to_owned(),
        None if lines
            .iter()
            .any(|line| matches!(line.trim(), "UNSATISFIABLE" | "UNKNOWN")) =>
        {
            return Err(no_answer());
        }
        None if lines.iter().any(|line| is_status(line)) => lines
            .iter()
            .rfind(|line| !is_status(line))
            .copied()
            .unwrap_or_default()
            .to_owned(),
        None => output.to_owned(),
    };
    let (mut literals, mut depth, mut continues) = (Vec::<String>::new(), 0, false);
    for (start, token, end) in Tokens::new(&answer).filter(|(_, token, _)| *token != Token::Dot) {
        let is_call =
            token == Token::Open && answer[..start].ends_with(|c: char| !c.is_whitespace());
        match literals.last_mut() {
            Some(last) if depth > 0 || continues || is_call => last.push_str(&answer[start..end]),
            _ if token == Token::Comma => {}
            _ => literals.push(answer[start..end].to_owned()),
        }
        depth += i32::from(token == Token::Open) - i32::from(token == Token::Close);
        continues = token == Token::Minus;
    }
    Ok(literals)
}

/// An answer set whose shown literals are exactly `answer`. With `#show`, the rest is searched for.
pub fn find(view: &mut View<'_>, answer: &[String]) -> Result<Candidate> {
    let request = Request {
        search: &Search::answer_sets(),
        probabilities: Vec::new(),
        criteria: Vec::new(),
    };
    let space = Space::new(view, Scope::Consistent, &request)?;
    let budget = view.budget.clone();
    let (mut solver, mut evaluator) = (AnswerSets::new(&space, &budget), Evaluator::new(&space));
    let mismatch = |why: String| {
        Error::from(
            Diagnostic::new(format!("this is not an answer of the program: {why}"))
                .hint("load the same files and constants that clingo had"),
        )
    };

    // A term of `#show` can print the same as an atom.
    let mut shown: HashMap<String, Vec<Status>> = HashMap::new();
    for listed in space
        .catalogue
        .literals
        .iter()
        .filter(|listed| listed.is_shown)
    {
        shown
            .entry(format!(
                "{}{}",
                if listed.is_negative { "-" } else { "" },
                listed.atom
            ))
            .or_default()
            .push(listed.status);
    }
    let wanted: HashSet<_> = answer.iter().collect();
    if let Some(stranger) = answer.iter().find(|literal| !shown.contains_key(*literal)) {
        return Err(mismatch(format!(
            "nothing can derive and show `{stranger}`"
        )));
    }
    let mut shown: Vec<_> = shown.into_iter().collect();
    shown.sort_unstable_by(|one, other| one.0.cmp(&other.0));
    for (text, statuses) in &shown {
        if !wanted.contains(text)
            && statuses
                .iter()
                .any(|status| matches!(status, Status::Settled(Value::True)))
        {
            return Err(mismatch(format!(
                "it lacks `{text}`, which every model has"
            )));
        }
        let truth = solver.circuit.truth;
        let any = solver.circuit.or(statuses.iter().map(|status| {
            if let Status::Open(node) = status {
                solver.nodes[*node]
            } else {
                truth
            }
        }));
        solver.circuit.require([any ^ !wanted.contains(text)]);
    }
    // An answer from before a constraint was added is still worth explaining.
    let sound: Vec<_> = solver.conflicts.iter().map(|&conflict| !conflict).collect();
    for assumptions in [&sound[..], &[]] {
        if solver
            .next(assumptions, &mut evaluator)
            .ok_or(Error::Cancelled)?
        {
            return Ok(space.candidate(&evaluator));
        }
    }
    Err(mismatch(
        "no hypotheses give exactly these atoms".to_owned(),
    ))
}
