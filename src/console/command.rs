//! Everything that a user can ask for, whether at the prompt or from a shell.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use crate::logic::Logic;
use crate::render::fold::Depth;
use crate::search::Search;
use crate::syntax::Dialect;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    /// One object a line
    Json,
    Csv,
    /// Graphviz source
    Dot,
    Svg,
    Png,
    /// One self-contained page
    Html,
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

pub enum Command {
    Add(String),
    Drop(String),
    Define(String, String),
    Hyp(String),
    /// `None` unpins all.
    Unhyp(Option<String>),
    Load(Vec<PathBuf>),
    Import(PathBuf, Option<String>),
    Example(Option<String>),
    Reload,
    Reset,
    Undo,
    Redo,
    Save(PathBuf),
    Apply(usize),
    Use(usize),
    Adopt(String),
    Set(Option<Setting>),
    Ask(Question),
}

/// In each, `all` asks for a list that is not shortened.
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
    Why(String, Option<Depth>),
    Open(usize),
    Trace(Option<String>),
    Conflicts {
        all: bool,
    },
    Loops {
        all: bool,
    },
    Fix(String),
    Diff {
        all: bool,
    },
    Draw(Drawing),
    Models(Search),
    Eval(String, Option<Logic>),
    Tables(Option<Logic>),
}

pub enum Setting {
    Format(Format),
    Depth(Depth),
    Rows(usize),
    Width(Option<usize>),
    Logic(Logic),
    Dialect(Option<Dialect>),
    MaxLiterals(usize),
    FixTime(Duration),
}

#[derive(Args, Clone, Debug, Default)]
pub struct Drawing {
    /// Draw only this literal's neighbourhood
    #[arg(long, allow_hyphen_values = true)]
    pub literal: Option<String>,
    /// Draw the literal's proof instead
    #[arg(long)]
    pub proof: bool,
    /// Draw the graph of predicates
    #[arg(long, conflicts_with_all = ["literal", "proof"])]
    pub predicates: bool,
    /// Cut a graph to this many nodes; 0 means never [default: 60]
    #[arg(long, value_name = "N")]
    pub max_nodes: Option<usize>,
    /// Write to this file; its ending (.dot, .svg, .png, .html) chooses the format
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Args, Clone, Debug)]
pub struct SearchOptions {
    /// List every distinct model once
    #[arg(long, group = "goal")]
    all: bool,
    /// List the consistent models that violate no constraint
    #[arg(long, group = "goal")]
    answer_sets: bool,
    /// Search on all cores for the N best models
    #[arg(long, value_name = "N", group = "goal", value_parser = clap::value_parser!(u32).range(1..))]
    best: Option<u32>,
    /// Stop after N models; 0 means no limit [default: 10 samples, otherwise none]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Stop after this long [default: 10 for samples and --best, otherwise none]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// The same seed gives the same samples
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// In samples, assume a default literal t this often: 'not broken(_) = 0.9' (repeatable)
    #[arg(long = "prob", value_name = "HYPOTHESIS", conflicts_with = "goal", value_parser = probability)]
    probabilities: Vec<(String, f64)>,
    /// What --best minimises, most important first: 'unknown:route + 2*inconsistent:safe', conflicts, violated or cost (repeatable)
    #[arg(
        long,
        value_name = "CRITERION",
        requires = "best",
        allow_hyphen_values = true
    )]
    rank: Vec<String>,
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a number of seconds, such as 2 or 0.5".to_owned())
}

pub fn logic(text: &str) -> Result<Logic, String> {
    Logic::parse(text).ok_or_else(|| "the logics are L4, K3, P3 and B4".to_owned())
}

pub fn dialect(text: &str) -> Result<Dialect, String> {
    Dialect::parse(text).ok_or_else(|| "the dialects are 4sp and clingo".to_owned())
}

/// A number that may have `,` or `_` between its digits, as messages print it.
pub fn count(text: &str) -> Result<usize, String> {
    text.replace([',', '_'], "")
        .parse()
        .map_err(|_| "expected a whole number".to_owned())
}

fn probability(text: &str) -> Result<(String, f64), String> {
    let parts = text.rsplit_once('=').and_then(|(literal, number)| {
        Some((literal.trim().to_owned(), number.trim().parse().ok()?))
    });
    parts
        .filter(|(_, number)| (0.0..=1.0).contains(number))
        .ok_or_else(|| {
            "expected a default literal and a probability from 0 to 1: 'not broken(_) = 0.9'"
                .to_owned()
        })
}

impl From<SearchOptions> for Search {
    fn from(options: SearchOptions) -> Search {
        let mut search = match options {
            SearchOptions { all: true, .. } => Search::all(),
            SearchOptions {
                answer_sets: true, ..
            } => Search::answer_sets(),
            SearchOptions {
                best: Some(count), ..
            } => Search::best(count as usize),
            _ => Search::sample(),
        };
        search = options.limit.into_iter().fold(search, Search::limit);
        search = options.time.into_iter().fold(search, Search::time);
        search = options
            .rank
            .iter()
            .fold(search, |search, criterion| search.rank(criterion));
        options
            .probabilities
            .iter()
            .fold(search, |search, (literal, probability)| {
                search.probability(literal, *probability)
            })
            .seed(options.seed)
    }
}
