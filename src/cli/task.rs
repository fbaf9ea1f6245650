//! What each subcommand comes to. Most load files and ask one question.

use std::path::PathBuf;
use std::time::Duration;

use super::arguments::Action;
use super::negative::unprotected;
use crate::console::command::{Drawing, Format, Question, Setting, WhyOptions};

pub enum Task {
    /// The prompt, or a script.
    Converse,
    Ask(Asking),
    Replay {
        traces: Vec<PathBuf>,
        mode: ReplayMode,
    },
    PrintCompletions(clap_complete::Shell),
}

pub struct Asking {
    pub question: Question,
    pub files: Vec<PathBuf>,
    /// Those that the subcommand's own options stand for.
    pub settings: Vec<Setting>,
}

/// What becomes of an answer that has changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ReplayMode {
    Report,
    Update,
}

impl Task {
    pub fn of(action: Option<Action>, format: Format) -> Task {
        let Some(action) = action else {
            return Task::Converse;
        };
        match action {
            Action::Run { files, summary } if summary => ask(Question::Summary, files.paths),
            Action::Run { files, .. } => ask(Question::Model { all: false }, files.paths),
            Action::Solve { files, options } => ask(Question::Solve(options), files.paths),
            Action::Why {
                literal,
                files,
                options,
            } => ask(why(literal, options, format), files.paths),
            Action::Conflicts { files } => ask(Question::Conflicts { all: false }, files.paths),
            Action::Blame { files, blaming } => ask(Question::Blame(blaming), files.paths),
            Action::Fix {
                literal: first_file,
                files,
                all: true,
                time,
                output,
            } => {
                let files = [vec![unprotected(&first_file).into()], files].concat();
                fix(Question::FixAll(output), files, time)
            }
            Action::Fix {
                literal,
                files,
                time,
                ..
            } => fix(Question::Fix(literal), files, time),
            Action::Query { query, files } => {
                let body = unprotected(query.trim_start_matches("?-").trim());
                ask(Question::Query(body), files.paths)
            }
            Action::Graph { files, drawing } => ask(Question::Draw(drawing), files.paths),
            Action::Models { files, search } => ask(search.into(), files.paths),
            Action::Eval {
                formula,
                files,
                logic,
            } => ask(Question::Eval(formula, logic), files),
            Action::Replay { traces, update } => {
                let mode = if update {
                    ReplayMode::Update
                } else {
                    ReplayMode::Report
                };
                Task::Replay { traces, mode }
            }
            Action::Library => ask(Question::Library, Vec::new()),
            Action::Completions { shell } => Task::PrintCompletions(shell),
        }
    }
}

fn ask(question: Question, files: Vec<PathBuf>) -> Task {
    Task::Ask(Asking {
        question,
        files,
        settings: Vec::new(),
    })
}

fn fix(question: Question, files: Vec<PathBuf>, time: Option<Duration>) -> Task {
    Task::Ask(Asking {
        question,
        files,
        settings: time.map(Setting::FixTime).into_iter().collect(),
    })
}

/// In a picture's format, `why` draws the proof.
fn why(literal: String, options: WhyOptions, format: Format) -> Question {
    if Format::GENERAL.contains(&format) {
        return Question::Why(literal, options, None);
    }
    Question::Draw(Drawing {
        literal: Some(literal),
        proof: true,
        why: options,
        ..Drawing::default()
    })
}
