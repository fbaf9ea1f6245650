//! The commands, which change something, and the questions, which do not.

use std::path::PathBuf;

use super::import::Import;
use super::options::{Blaming, Drawing, SearchOptions, SolveOptions, WhyOptions};
use super::setting::Setting;
use crate::logic::Logic;
use crate::render::fold::Depth;
use crate::search::{Reasoning, Search};

/// Rules, literals and hypotheses are still text here. The session parses them.
pub enum Command {
    Add(String),
    /// Statements, or their numbers.
    Drop(String),
    /// A constant's name and its value.
    Define(String, String),
    /// One hypothesis or several.
    Hyp(String),
    /// One default literal or several. `None` unpins all.
    Unhyp(Option<String>),
    /// A pattern or a file's name, perhaps with a weight.
    Suspect(String),
    /// `None` withdraws all.
    Unsuspect(Option<String>),
    Load(Vec<PathBuf>),
    Import(Box<Import>),
    /// `None` lists the examples.
    Example(Option<String>),
    Reload,
    Reset,
    Undo,
    Redo,
    /// A name for the present state.
    Mark(String),
    Save(PathBuf),
    /// The number of a repair, from 1.
    Apply(usize),
    /// The number of a model that a search found, from 1.
    Use(usize),
    /// An answer of clingo's, or the name of a file that has one.
    Adopt(String),
    /// `None` shows the settings.
    Set(Option<Setting>),
    Ask(Question),
}

/// In each, `all` asks for a list that is not shortened. A depth or a logic of `None` means that
/// of the settings.
pub enum Question {
    Rules {
        all: bool,
        containing: Option<String>,
    },
    Hyps {
        all: bool,
    },
    Model {
        all: bool,
    },
    Summary,
    Query(String),
    /// The answers to the last query, in this order.
    Sort(Vec<SortKey>),
    /// The same, into a file.
    Export(PathBuf),
    /// A literal, a pattern, or the number of a conflict.
    Why(String, WhyOptions, Option<Depth>),
    /// The number of a folded part of the last proof, from 1.
    Open(usize),
    /// The paper's rounds, for one literal or for all.
    Trace(Option<String>),
    Conflicts {
        all: bool,
    },
    Loops {
        all: bool,
    },
    /// A literal, perhaps with the value that it is to have, or the number of a conflict.
    Fix(String),
    /// With the file to write the repaired alignment to.
    FixAll(Option<PathBuf>),
    Blame(Blaming),
    /// Compares with the state of that name, or else with the one before the last edit.
    Diff {
        all: bool,
        mark: Option<String>,
    },
    /// Edits to try, and to take back.
    WhatIf(Vec<Command>),
    Draw(Drawing),
    /// The one question that changes something: its answer becomes the current model.
    Solve(SolveOptions),
    Models(Search),
    Consequences(Reasoning, Search),
    Eval(String, Option<Logic>),
    /// The text of the OWL library.
    Library,
    /// Truth tables.
    Tables(Option<Logic>),
}

impl From<SearchOptions> for Question {
    fn from(options: SearchOptions) -> Question {
        match options.reasoning() {
            Some(reasoning) => Question::Consequences(reasoning, options.into()),
            None => Question::Models(options.into()),
        }
    }
}

#[derive(Clone)]
pub struct SortKey {
    pub variable: String,
    pub direction: Direction,
}

#[derive(Clone, Copy)]
pub enum Direction {
    Rising,
    Falling,
}
