//! Plants one slip at a time in the textbook problems. Where that leaves no answer set, the changed
//! line should be among the sources, and most other lines should not.

use foursp::{Refutation, Session, Solved};

use super::{asking, source_lines};
use crate::support::{files, read};

const SLIPS_PER_PROBLEM: usize = 5;
/// A slip can make a program run away.
const MOST_LITERALS: usize = 20_000;

/// What was meant, and what was typed.
const CONFUSIONS: [(&str, &str); 14] = [
    ("not ", ""),
    (" < ", " <= "),
    (" <= ", " < "),
    (" > ", " >= "),
    (" >= ", " > "),
    (" < ", " > "),
    (" > ", " < "),
    (" != ", " = "),
    (" = ", " != "),
    ("+1", "-1"),
    ("-1", "+1"),
    ("+1", ""),
    ("-1", ""),
    ("), ", "), not "),
];

/// The lines of a problem, with those left blank that have no bearing on whether it has a solution.
fn statements(text: &str) -> Vec<&str> {
    let is_aside = |line: &str| {
        let starts = ["%", "#show", "#minimize", "#maximize", ":~"];
        starts.iter().any(|start| line.starts_with(start))
    };
    text.lines()
        .map(|line| if is_aside(line) { "" } else { line })
        .collect()
}

/// The line with each slip that it could have: a confusion, a digit off by one, or another variable.
fn slips(line: &str) -> Vec<String> {
    let with = |start: usize, length: usize, typed: &str| {
        format!("{}{typed}{}", &line[..start], &line[start + length..])
    };

    let mut all = Vec::new();
    for (meant, typed) in CONFUSIONS {
        for (start, _) in line.match_indices(meant) {
            all.push(with(start, meant.len(), typed));
        }
    }
    for (start, digit) in line.match_indices(|letter| matches!(letter, '1'..='8')) {
        let digit: u32 = digit.parse().unwrap();
        all.extend([digit - 1, digit + 1].map(|typed| with(start, 1, &typed.to_string())));
    }

    let variables: Vec<_> = line.match_indices(char::is_uppercase).collect();
    for pair in variables.windows(2) {
        let [(_, earlier), (start, meant)] = [pair[0], pair[1]];
        if earlier != meant {
            all.push(with(start, meant.len(), earlier));
        }
    }
    all
}

/// `None` if the program is refused, or has an answer set.
fn refutation(lines: &[&str]) -> Option<Refutation> {
    let mut session = Session::new();
    session.set_dialect(Some(foursp::Dialect::Clingo));
    session.set_max_literals(MOST_LITERALS);
    session.add(&lines.join("\n")).ok()?;

    match session.answer_set(&asking(&[])).ok()? {
        Solved::Impossible(refutation) => Some(refutation),
        _ => None,
    }
}

#[derive(Debug, Default)]
struct Score {
    slips: usize,
    missed: Vec<String>,
    statements_cited: usize,
    statements_in_all: usize,
}

impl Score {
    fn add_problem(&mut self, lines: &[&str], random: &mut fastrand::Rng) {
        let mut candidates = Vec::new();
        for (position, line) in lines.iter().enumerate() {
            candidates.extend(slips(line).into_iter().map(|slip| (position, slip)));
        }
        random.shuffle(&mut candidates);

        let enough = self.slips + SLIPS_PER_PROBLEM;
        for (position, slip) in candidates.iter().take(6 * SLIPS_PER_PROBLEM) {
            let mut changed = lines.to_vec();
            changed[*position] = slip;
            if self.slips < enough
                && let Some(refutation) = refutation(&changed)
            {
                self.add_slip(&changed, *position, &refutation);
            }
        }
    }

    fn add_slip(&mut self, lines: &[&str], position: usize, refutation: &Refutation) {
        self.slips += 1;

        // A statement that goes on over several lines is cited by the first, which is not indented.
        let start = lines[..=position]
            .iter()
            .rposition(|line| !line.starts_with(' '));
        if !source_lines(refutation).contains(&(start.unwrap() as u32 + 1)) {
            self.missed.push(lines[position].to_owned());
        }

        let statements = |line: &&str| line.matches(". ").count() + line.ends_with('.') as usize;
        self.statements_in_all += lines.iter().map(statements).sum::<usize>();
        self.statements_cited += refutation.program.lines().count();
    }
}

#[test]
fn the_sources_have_the_changed_line_and_little_else() {
    let mut random = fastrand::Rng::with_seed(11);
    let mut score = Score::default();
    for path in files("tests/textbook", &["lp"]) {
        println!("{}", path.display());
        let text = read(path);
        if !text.contains("% answer sets: 0") {
            score.add_problem(&statements(&text), &mut random);
        }
    }

    println!("{score:#?}");
    assert!(score.slips >= 80);
    assert!(score.missed.len() * 10 <= score.slips);
    assert!(score.statements_cited * 10 <= score.statements_in_all * 6);
}
