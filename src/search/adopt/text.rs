//! Reads clingo's text output: the usual one, the terse one of `-V0`, and that of `--outf=1`.

use hashbrown::HashSet;

use super::answer::{Answer, Cost, Lack};
use super::literals;
use crate::error::{Diagnostic, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line<'a> {
    /// One of those before solving starts, which terse output lacks.
    Banner,
    /// It comes before each answer, unless the output is terse.
    Heading,
    /// Perhaps none.
    Atoms(&'a str),
    /// With its numbers, which go on in the next line if each atom has its own.
    Cost(&'a str),
    Consequences,
    Verdict(Verdict),
    /// The summary says that there was only one answer.
    OneModel,
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Satisfiable,
    Optimum,
    Unsatisfiable,
    Unknown,
}

impl<'a> Line<'a> {
    fn of(line: &'a str) -> Line<'a> {
        // `--outf=1` puts what is no answer into comments.
        let text = line.trim_start_matches(['%', ' ']).trim_end();
        let (label, value) = text.split_once(':').unwrap_or((text, ""));

        match label.trim_end() {
            "Solving..." => Line::Banner,
            "Answer" | "ANSWER" => Line::Heading,
            "Optimization" => Line::Cost(value),
            "Consequences" | "Brave" | "Cautious" => Line::Consequences,
            "SATISFIABLE" => Line::Verdict(Verdict::Satisfiable),
            "OPTIMUM FOUND" | "OPTIMUM" => Line::Verdict(Verdict::Optimum),
            "UNSATISFIABLE" | "INCONSISTENT" => Line::Verdict(Verdict::Unsatisfiable),
            "UNKNOWN" => Line::Verdict(Verdict::Unknown),
            "Models" if matches!(value.trim(), "1" | "1+") => Line::OneModel,
            _ if let Some(totals) = text.strip_prefix("COST ") => Line::Cost(totals),
            _ if is_remark(line) => Line::Other,
            _ => Line::Atoms(text),
        }
    }

    fn atoms(&self) -> Option<&'a str> {
        match self {
            Line::Atoms(text) => Some(text),
            _ => None,
        }
    }

    fn totals(&self) -> Option<&'a str> {
        match self {
            Line::Cost(text) => Some(text),
            _ => None,
        }
    }

    fn is_verdict(&self) -> bool {
        matches!(self, Line::Verdict(_))
    }
}

/// No atom starts with a capital, and neither with the rules and bars of a table of progress.
fn is_remark(line: &str) -> bool {
    let text = line.trim_start();
    text.starts_with(char::is_uppercase)
        || text.starts_with('%')
        || text.starts_with("--")
        || text.ends_with('|')
}

/// Leaves out what clingo writes to standard error, which may have gone into the same file.
fn lines(output: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut rest = output.lines();
    while let Some(line) = rest.next() {
        let (unquoted, _) = line.split_once('"').unwrap_or((line, ""));
        if unquoted.contains(": info: ") || unquoted.contains(": warning: ") {
            // It ends with an empty line.
            rest.find(|line| line.is_empty());
        } else if !line.starts_with("***") {
            lines.push(Line::of(line));
        }
    }
    lines
}

pub fn read(output: &str) -> Result<Answer> {
    let lines = lines(output);
    if lines
        .iter()
        .all(|line| matches!(line, Line::Atoms(_) | Line::Other))
    {
        return read_bare(output);
    }
    if lines.contains(&Line::Consequences) {
        return Err(Lack::Consequences.into());
    }

    let place = Place::of_last_answer(&lines).ok_or_else(|| lack(&lines))?;
    if place.after.contains(&Line::Verdict(Verdict::Unsatisfiable)) {
        return Err(Lack::Unsatisfiable.into());
    }
    // A line that is pasted with its heading may lack its end, but one that clingo wrote does not.
    if lines.contains(&Line::Banner) && place.after.is_empty() && !output.ends_with('\n') {
        return Err(Lack::CutOff.into());
    }

    Ok(Answer {
        cost: place.cost(),
        ..place.atoms()
    })
}

/// Nothing but atoms, which are one answer however they are laid out.
fn read_bare(text: &str) -> Result<Answer> {
    let mut seen = HashSet::new();
    for line in text.lines().filter(|line| !is_remark(line)) {
        let literals = literals::split(line);
        if let Some(repeated) = literals.iter().find(|&literal| seen.contains(literal)) {
            let message =
                format!("`{repeated}` is on two lines, so these seem to be several answers");
            return Err(Diagnostic::new(message)
                .hint("keep only one of them")
                .into());
        }
        seen.extend(literals);
    }
    Ok(certain(text))
}

fn certain(text: &str) -> Answer {
    Answer {
        literals: literals::split(text),
        ..Answer::default()
    }
}

fn lack(lines: &[Line<'_>]) -> Lack {
    match lines.iter().rfind(|line| line.is_verdict()) {
        Some(Line::Verdict(Verdict::Unsatisfiable)) => Lack::Unsatisfiable,
        Some(Line::Verdict(Verdict::Satisfiable | Verdict::Optimum)) => Lack::NotPrinted,
        None if lines.last() == Some(&Line::Heading) => Lack::CutOff,
        _ if lines.iter().any(|line| line.totals().is_some()) => Lack::NotPrinted,
        _ => Lack::NotFound,
    }
}

/// The run of lines of atoms that ends with the last answer, and the lines around it.
struct Place<'l, 'a> {
    before: &'l [Line<'a>],
    run: Vec<&'a str>,
    after: &'l [Line<'a>],
}

impl<'l, 'a> Place<'l, 'a> {
    fn of_last_answer(lines: &'l [Line<'a>]) -> Option<Place<'l, 'a>> {
        let start = match lines.iter().rposition(|line| *line == Line::Heading) {
            Some(heading) => heading + 1,
            None if lines.contains(&Line::Banner) => return None,
            None => start_in_terse(lines)?,
        };

        let (before, rest) = lines.split_at(start);
        let run: Vec<_> = rest.iter().map_while(Line::atoms).collect();
        if run.is_empty() {
            return None;
        }
        let after = &rest[run.len()..];
        Some(Place { before, run, after })
    }

    /// The run has one answer, perhaps with a line for each atom, or else an answer on each line.
    fn atoms(&self) -> Answer {
        let is_marked_off = matches!(self.before.last(), Some(Line::Heading | Line::Cost(_)));
        if is_marked_off || self.after.contains(&Line::OneModel) {
            return certain(&self.run.join("\n"));
        }

        let mut lines: Vec<_> = self.run.iter().map(|line| literals::split(line)).collect();
        let has_long_line = lines.iter().any(|line| line.len() > 1);
        let mut answer = Answer {
            literals: lines.pop().unwrap_or_default(),
            ..Answer::default()
        };
        if has_long_line || answer.literals.is_empty() {
            return answer;
        }

        // An empty line is an answer of its own, and no answer has an atom twice.
        let mut seen: HashSet<_> = answer.literals.iter().cloned().collect();
        while let Some(literal) = lines.pop().and_then(|mut line| line.pop())
            && seen.insert(literal.clone())
        {
            answer.earlier.push(literal);
        }
        answer
    }

    /// Under `--quiet`, the cost may be only in the summary, or come before the answer.
    fn cost(&self) -> Cost {
        let from_first = self.after.iter().skip_while(|line| line.totals().is_none());
        let mut texts: Vec<_> = from_first.map_while(Line::totals).collect();

        if texts.is_empty() && self.after.contains(&Line::Verdict(Verdict::Optimum)) {
            return Cost::Least;
        }
        // Were it that of an earlier answer, the last would have its own after it.
        if texts.is_empty() {
            texts.extend(self.before.iter().rev().find_map(Line::totals));
        }
        if texts.is_empty() {
            return Cost::Unknown;
        }

        let is_separator = |character: char| !character.is_ascii_digit() && character != '-';
        let numbers = texts.iter().flat_map(|text| text.split(is_separator));
        Cost::Totals(numbers.filter_map(|number| number.parse().ok()).collect())
    }
}

/// Where the last run of atoms before the verdict starts.
fn start_in_terse(lines: &[Line<'_>]) -> Option<usize> {
    let end = lines
        .iter()
        .rposition(Line::is_verdict)
        .unwrap_or(lines.len());
    let last = lines[..end]
        .iter()
        .rposition(|line| line.atoms().is_some())?;
    let before = lines[..last]
        .iter()
        .rposition(|line| line.atoms().is_none());
    Some(before.map_or(0, |position| position + 1))
}
