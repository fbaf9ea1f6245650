//! The command line's grammar. The doc comments are the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ColorChoice, Parser, Subcommand};

use super::choices;
use crate::console::command::values::{self, Constant};
use crate::console::command::{Blaming, Drawing, Format, SearchOptions, SolveOptions, WhyOptions};
use crate::logic::Logic;
use crate::render::fold::Depth;
use crate::syntax::Dialect;

/// A REPL and proof explainer for 4SP, a rule language in which contradictions spoil only what depends on them.
///
/// Without a subcommand it starts the REPL, or, when standard input is not a terminal, runs that as a script.
#[derive(Parser)]
#[command(name = "foursp", version, subcommand_precedence_over_arg = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub action: Option<Action>,
    /// Programs to load first
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// Pin a hypothesis, or several: 'not p = t, not q = f' (repeatable)
    #[arg(long, global = true, value_name = "HYPOTHESIS")]
    pub hyp: Vec<String>,
    /// Blame or change only this: a file, or a pattern such as 'says(S,_) weight W : trust(S,W)' (repeatable)
    #[arg(
        long,
        global = true,
        value_name = "PATTERN|FILE",
        allow_hyphen_values = true
    )]
    pub suspect: Vec<String>,
    /// Give a constant a value, overruling #const (repeatable)
    #[arg(short, long = "const", global = true, value_name = "NAME=VALUE")]
    #[arg(value_parser = values::constant)]
    pub constants: Vec<Constant>,
    /// The form of the results
    #[arg(long, global = true, value_enum, default_value_t)]
    pub format: Format,
    /// Read `;` in bodies as OR (4sp) or AND (clingo), whatever the files are called
    #[arg(long, global = true, value_name = "4sp|clingo")]
    #[arg(value_parser = choices::dialects(), hide_possible_values = true)]
    pub dialect: Option<Dialect>,
    /// Exit with 3 if the model has an inconsistent atom or a violated constraint
    #[arg(long, global = true)]
    pub strict: bool,
    /// Levels of a proof to show: a number, all, or auto
    #[arg(long, global = true, value_name = "N")]
    pub depth: Option<Depth>,
    /// Do not shorten long lists on a terminal
    #[arg(long, global = true)]
    pub full: bool,
    /// Stop a program that grows beyond this many literals [default: 50,000,000]
    #[arg(long, global = true, value_name = "N", value_parser = values::count)]
    pub max_literals: Option<usize>,
    /// When to use colour; auto honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value_t)]
    pub color: ColorChoice,
}

#[derive(Args)]
pub struct Files {
    /// Programs, ontologies and alignments; in .lp, .asp and .dl files `;` in a body is AND
    #[arg(value_name = "FILE", required = true)]
    pub paths: Vec<PathBuf>,
}

#[derive(Subcommand)]
pub enum Action {
    /// Compute one model
    Run {
        #[command(flatten)]
        files: Files,
        /// Print only the counts
        #[arg(long)]
        summary: bool,
    },
    /// Find an answer set, or explain why there is none
    Solve {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        options: SolveOptions,
    },
    /// Explain why a literal has its value
    Why {
        /// A literal, which may start with `-` and have variables, or the number of a conflict
        literal: String,
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        options: WhyOptions,
    },
    /// List the root causes of inconsistency
    Conflicts {
        #[command(flatten)]
        files: Files,
    },
    /// Rank the facts by the conflicts that they take part in
    Blame {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        blaming: Blaming,
    },
    /// Offer minimal changes that make a literal consistent, or give it a value
    Fix {
        /// A ground literal, the number of a conflict, or as in 'eligible(ben) = t'
        literal: String,
        /// Programs, ontologies and alignments; in .lp, .asp and .dl files `;` in a body is AND
        #[arg(value_name = "FILE", required_unless_present = "all")]
        files: Vec<PathBuf>,
        /// Drop the suspects of least weight so that no conflict is left; there is then no LITERAL
        #[arg(long)]
        all: bool,
        /// Stop searching after this long [default: 5]
        #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
        time: Option<Duration>,
        /// With --all, write the repaired alignment to this .rdf file
        #[arg(long, short, value_name = "FILE", requires = "all")]
        output: Option<PathBuf>,
    },
    /// List the answers to a query such as 'departs(F,T)'
    Query {
        /// A rule body
        query: String,
        #[command(flatten)]
        files: Files,
    },
    /// Draw the dependency graph, as DOT unless told otherwise
    Graph {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        drawing: Drawing,
    },
    /// Sample models, list them all, or search for answer sets or the best
    Models {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        search: SearchOptions,
    },
    /// Evaluate a formula over the model
    Eval {
        /// Ground literals and t, f, u, i, with -, not, and, or, ->
        formula: String,
        /// Programs
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// L4, K3, P3 or B4
        #[arg(long, value_parser = choices::logics(), hide_possible_values = true)]
        logic: Option<Logic>,
    },
    /// Check that recorded conversations still get the same answers
    Replay {
        /// Files written by :record
        #[arg(value_name = "TRACE", required = true)]
        traces: Vec<PathBuf>,
        /// Rewrite the files with the answers given now
        #[arg(long)]
        update: bool,
    },
    /// Print the OWL library, whose rules every ontology brings with it
    Library,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

impl Action {
    /// The subcommands whose first argument may start with `-`, as a negative literal does.
    pub const TAKING_LITERALS: [&str; 4] = ["why", "fix", "query", "eval"];

    /// The values of `--format` that it has.
    pub fn formats(&self) -> &'static [Format] {
        use Format::{Dot, Html, Json, Png, Svg, Text};
        match self {
            Action::Run { .. }
            | Action::Conflicts { .. }
            | Action::Query { .. }
            | Action::Models { .. } => &Format::GENERAL,
            Action::Blame { .. } => &[Text, Json, Format::Csv, Html],
            Action::Solve { .. } | Action::Why { .. } | Action::Graph { .. } => {
                &[Text, Json, Dot, Svg, Png, Html]
            }
            Action::Fix { .. } | Action::Eval { .. } | Action::Library => &[Text, Json],
            Action::Replay { .. } | Action::Completions { .. } => &[Text],
        }
    }
}
