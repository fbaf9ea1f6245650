//! clingo 5.8, which is the standard. `CLINGO_PYTHON` names a Python that has it from PyPI.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::reference::Literals;
use crate::support::root;

const VERSION: &str = "5.8.";

/// An answer set, as far as it is shown.
#[derive(Clone, Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
pub struct Answer {
    pub atoms: Literals,
    pub cost: Vec<i128>,
}

/// What clingo makes of a program.
#[derive(Deserialize)]
pub enum Verdict {
    Answers(Vec<Answer>),
    TooMany,
    Refused(String),
}

fn python() -> Command {
    Command::new(std::env::var_os("CLINGO_PYTHON").unwrap_or("python3".into()))
}

/// clingo's command line.
pub fn command() -> Command {
    let mut command = python();
    command.args(["-m", "clingo"]);
    command
}

/// A process that solves one program after another.
pub struct Judge {
    process: Child,
    replies: BufReader<ChildStdout>,
}

impl Judge {
    /// It lists up to `most_answers` answer sets of a program.
    pub fn start(most_answers: usize) -> Judge {
        Judge::with_options(most_answers, &[])
    }

    pub fn with_options(most_answers: usize, options: &[&str]) -> Judge {
        let mut process = python()
            .arg(root().join("tests/suite/clingo/driver.py"))
            .arg(most_answers.to_string())
            .args(options)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("CLINGO_PYTHON names a Python");
        let replies = BufReader::new(process.stdout.take().unwrap());

        let mut judge = Judge { process, replies };
        let version: String = judge.reply("its start");
        assert!(version.starts_with(VERSION), "this is clingo {version}");
        judge
    }

    pub fn solve(&mut self, program: &str) -> Verdict {
        let line = serde_json::to_string(program).unwrap() + "\n";
        let requests = self.process.stdin.as_mut().unwrap();
        requests.write_all(line.as_bytes()).unwrap();
        self.reply(program)
    }

    /// The answer sets of a program that clingo must take, in order and without their costs.
    pub fn answer_sets(&mut self, program: &str) -> Vec<Literals> {
        let answers = match self.solve(program) {
            Verdict::Answers(answers) => answers,
            Verdict::TooMany => panic!("too many answer sets:\n{program}"),
            Verdict::Refused(why) => panic!("{why}\n{program}"),
        };
        let mut all: Vec<_> = answers.into_iter().map(|answer| answer.atoms).collect();
        all.sort();
        all
    }

    fn reply<T: DeserializeOwned>(&mut self, occasion: &str) -> T {
        let mut line = String::new();
        self.replies.read_line(&mut line).unwrap();
        assert!(!line.is_empty(), "clingo has ended at {occasion}");
        serde_json::from_str(&line).unwrap()
    }
}

impl Drop for Judge {
    fn drop(&mut self) {
        // This closes its input, at which it ends. A test that is failing needs no second panic.
        let _ = self.process.wait();
    }
}
