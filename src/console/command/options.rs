//! The options that a command at the prompt shares with a subcommand. The doc comments on the
//! fields are their help, and Tab takes their names from here.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::values::{self, By, Chance};
use crate::explain::{Content, Reach, Request, Voice};
use crate::search::solve::Solve;
use crate::search::{Reasoning, Search};

#[derive(Args, Clone, Copy, Debug, Default)]
pub struct WhyOptions {
    /// Show the literal's other derivations too
    #[arg(long)]
    others: bool,
    /// Show only the facts, assumptions and absences that it rests on
    #[arg(long, conflicts_with = "others")]
    facts: bool,
    /// Show only the sentences of #describe, and no rules
    #[arg(long)]
    sentences: bool,
    /// Show the rules of the OWL library, and not only the axioms that they use
    #[arg(long, conflicts_with_all = ["others", "facts"])]
    rules: bool,
}

impl WhyOptions {
    /// `reach` is what a plain proof would take.
    pub fn request(self, reach: Reach) -> Request {
        let (content, reach) = if self.facts {
            (
                Content::Facts,
                Reach::CERTIFICATE.at_least(reach).with_every_element(),
            )
        } else if self.others {
            // Only a whole proof shows whether it goes through the literal itself.
            (Content::AllProofs, reach.with_every_step())
        } else if self.rules {
            (Content::Derivation, reach)
        } else {
            (Content::Proof, reach)
        };
        let voice = if self.sentences {
            Voice::Sentences
        } else {
            Voice::Rules
        };
        Request {
            reach,
            content,
            voice,
        }
    }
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
    /// How to show a proof. Only `why` has these options.
    #[arg(skip)]
    pub why: WhyOptions,
}

#[derive(Args, Clone, Debug, Default)]
pub struct Blaming {
    /// Sum up by file, by predicate, by a column of a table, or by the argument at position N
    #[arg(long = "by", value_name = "file|predicate|COLUMN|N", value_parser = values::grouping)]
    pub grouping: Option<By>,
    /// Whether to list every suspect.
    #[arg(skip)]
    pub all: bool,
    /// Where to write the report as HTML.
    #[arg(skip)]
    pub page: Option<PathBuf>,
}

#[derive(Args, Clone, Debug)]
pub struct SolveOptions {
    /// Ask for an answer set with this literal, or without it: 'not a' (repeatable)
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true)]
    pub assume: Vec<String>,
    /// Stop after this long [default: once it is known, and 10 more to improve or explain]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    time: Option<Duration>,
    /// Print the argument even if it is long
    #[arg(long)]
    pub steps: bool,
    /// Also write the guilty part as a program (.lp), or a page or picture (.html, .dot, .svg, .png)
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl SolveOptions {
    pub fn question(&self) -> Solve {
        let mut solve = Solve::new();
        for literal in &self.assume {
            solve = solve.assume(literal);
        }
        match self.time {
            Some(time) => solve.time(time),
            None => solve,
        }
    }
}

/// The options that rule out a search for answer sets.
const NOT_FOR_ANSWER_SETS: [&str; 3] = ["all", "best", "chances"];

#[derive(Args, Clone, Debug)]
pub struct SearchOptions {
    /// List every distinct model once
    #[arg(long, group = "goal")]
    all: bool,
    /// List the consistent models that violate no constraint
    #[arg(long, group = "goal")]
    answer_sets: bool,
    /// List one answer set for each way to choose the atoms of #project, or else of #show
    #[arg(long, conflicts_with_all = NOT_FOR_ANSWER_SETS)]
    project: bool,
    /// Take only the answer sets that cost least
    #[arg(long, conflicts_with_all = NOT_FOR_ANSWER_SETS)]
    optimal: bool,
    /// List the literals that hold in some answer set
    #[arg(long, conflicts_with_all = NOT_FOR_ANSWER_SETS, conflicts_with_all = ["limit", "cautious"])]
    brave: bool,
    /// List the literals that hold in every answer set
    #[arg(long, conflicts_with_all = NOT_FOR_ANSWER_SETS, conflicts_with = "limit")]
    cautious: bool,
    /// Search on all cores for the N best models
    #[arg(long, value_name = "N", group = "goal", value_parser = clap::value_parser!(u32).range(1..))]
    best: Option<u32>,
    /// Stop after N models; 0 means no limit [default: 10 samples, otherwise none]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Stop after this long [default: 10 for samples and --best, otherwise none]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    time: Option<Duration>,
    /// The same seed gives the same samples
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// In samples, assume a default literal t this often: 'not broken(_) = 0.9' (repeatable)
    #[arg(long = "prob", value_name = "HYPOTHESIS", conflicts_with = "goal", value_parser = values::chance)]
    chances: Vec<Chance>,
    /// What --best minimises, most important first: 'unknown:route + 2*inconsistent:safe', conflicts, violated or cost (repeatable)
    #[arg(
        long,
        value_name = "CRITERION",
        requires = "best",
        allow_hyphen_values = true
    )]
    rank: Vec<String>,
}

impl SearchOptions {
    pub fn reasoning(&self) -> Option<Reasoning> {
        if self.brave {
            Some(Reasoning::Brave)
        } else if self.cautious {
            Some(Reasoning::Cautious)
        } else {
            None
        }
    }

    fn goal(&self) -> Search {
        let implies_answer_sets = self.project || self.optimal || self.reasoning().is_some();
        if self.all {
            Search::all()
        } else if self.answer_sets || implies_answer_sets {
            Search::answer_sets()
        } else if let Some(count) = self.best {
            Search::best(count as usize)
        } else {
            Search::sample()
        }
    }
}

impl From<SearchOptions> for Search {
    fn from(options: SearchOptions) -> Search {
        let mut search = options.goal().seed(options.seed);
        if options.project {
            search = search.project();
        }
        if options.optimal {
            search = search.optimal();
        }
        if let Some(limit) = options.limit {
            search = search.limit(limit);
        }
        if let Some(time) = options.time {
            search = search.time(time);
        }
        for criterion in &options.rank {
            search = search.rank(criterion);
        }
        for chance in &options.chances {
            search = search.probability(&chance.default_literal, chance.probability);
        }
        search
    }
}

/// The option of `command` that `word` names, such as `--limit`, if a value follows it.
pub fn option_with_value<'c>(command: &'c clap::Command, word: &str) -> Option<&'c clap::Arg> {
    let name = word.strip_prefix("--")?;
    let mut options = command.get_arguments();
    options.find(|option| option.get_long() == Some(name) && option.get_action().takes_values())
}
