//! Runs a search, printing models as they come, and says how it ended.

use std::ops::ControlFlow;

use super::command::Format;
use super::{Console, Done};
use crate::render::search::{self as wording, Ended};
use crate::render::{candidates, csv, reports};
use crate::search::{Candidate, Ending, Goal, Outcome, Reasoning, Search};

/// More models than this are listed one by one instead of compared.
const MOST_COMPARED: usize = 20;
/// What `:use` can choose from is bounded, so that a long search takes no more memory.
const MOST_KEPT: usize = 1000;

/// One model as JSON.
#[derive(serde::Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    candidate: &'a Candidate,
    /// Only a search for the best has this field.
    #[serde(skip_serializing_if = "Option::is_none")]
    proved_best: Option<bool>,
}

/// The output of one search so far.
#[derive(Default)]
struct Listing {
    /// Models held back to be compared, with how often each was drawn.
    held: Vec<(Candidate, usize)>,
    printed: usize,
    has_conflicts: bool,
    /// How a search for the best ended. Its models are listed only once that is known.
    best_ending: Option<Ending>,
}

impl Listing {
    fn hold(&mut self, candidate: Candidate) {
        for (held, drawn) in &mut self.held {
            if is_same(held, &candidate) {
                *drawn += 1;
                return;
            }
        }
        self.held.push((candidate, 1));
    }
}

fn is_same(one: &Candidate, other: &Candidate) -> bool {
    one.pins == other.pins
        && one.model.true_atoms == other.model.true_atoms
        && one.model.false_atoms == other.model.false_atoms
        && one.model.inconsistent_atoms == other.model.inconsistent_atoms
}

impl Console {
    pub(super) fn models(&mut self, search: &Search) -> Done {
        // Warnings about the program come before its models.
        self.session.workspace()?;
        self.warn();
        self.output.start_progress(self.session.cancel_handle());
        self.candidates.clear();

        let mut listing = Listing::default();
        let outcome = match search.goal {
            Goal::Best(_) => self.list_best(search, &mut listing)?,
            Goal::Sample | Goal::All | Goal::AnswerSets => {
                self.list_as_found(search, &mut listing)?
            }
        };
        self.compare(listing.held, search)?;

        self.search_had_conflicts = Some(listing.has_conflicts || outcome.found == 0);
        self.conclude(search, outcome)
    }

    pub(super) fn consequences(&mut self, reasoning: Reasoning, search: &Search) -> Done {
        self.session.workspace()?;
        self.warn();
        self.output.start_progress(self.session.cancel_handle());

        let found = self.session.consequences(reasoning, search)?;
        self.search_had_conflicts = Some(!found.has_answer_set);
        let report = reports::Concluded {
            found: &found,
            is_pinned: self.session.has_own_pins(),
            is_optimal: search.is_optimal,
            most: self.rows,
        };
        self.answer(&report)?;

        for remark in report.remarks(self.style) {
            self.remark(&remark)?;
        }
        if found.has_head_cycle {
            self.remark(wording::HEAD_CYCLE)?;
        }
        Ok(())
    }

    fn list_best(&mut self, search: &Search, listing: &mut Listing) -> Done<Outcome> {
        let mut best = Vec::new();
        let outcome = self.session.search(search, |candidate| {
            best.push(candidate);
            ControlFlow::Continue(())
        })?;

        listing.best_ending = Some(outcome.ending);
        for candidate in best {
            self.list(candidate, listing)?;
        }
        Ok(outcome)
    }

    fn list_as_found(&mut self, search: &Search, listing: &mut Listing) -> Done<Outcome> {
        // The session is busy searching while the console prints.
        let mut session = std::mem::take(&mut self.session);
        let mut listed = Ok(());
        let outcome = session.search(search, |candidate| {
            listed = self.list(candidate, listing);
            match listed {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            }
        });
        self.session = session;

        listed?;
        Ok(outcome?)
    }

    /// Prints a model, or holds it back while there are few enough to compare in a table.
    fn list(&mut self, candidate: Candidate, listing: &mut Listing) -> Done {
        let model = &candidate.model;
        if !model.inconsistent_atoms.is_empty() || !model.violated.is_empty() {
            listing.has_conflicts = true;
        }

        if self.format != Format::Text || listing.printed > 0 {
            return self.print_candidate(candidate, listing);
        }

        listing.hold(candidate);
        if listing.held.len() > MOST_COMPARED {
            for (candidate, drawn) in std::mem::take(&mut listing.held) {
                for _ in 0..drawn {
                    self.print_candidate(candidate.clone(), listing)?;
                }
            }
        }
        Ok(())
    }

    fn print_candidate(&mut self, candidate: Candidate, listing: &mut Listing) -> Done {
        listing.printed += 1;
        match self.format {
            Format::Json => self.print_json(&Line {
                candidate: &candidate,
                proved_best: listing.best_ending.map(|ending| ending == Ending::Complete),
            })?,
            Format::Csv => self.print(&csv_rows(listing.printed, &candidate))?,
            _ => self.print(&candidates::line(listing.printed, &candidate, self.style))?,
        }

        if self.style.at_prompt && self.candidates.len() < MOST_KEPT {
            self.candidates.push(candidate);
        }
        Ok(())
    }

    fn compare(&mut self, held: Vec<(Candidate, usize)>, search: &Search) -> Done {
        if held.is_empty() {
            return Ok(());
        }

        let is_ranked = !search.ranking.is_empty();
        self.print(&candidates::comparison(&held, is_ranked, self.style))?;
        for (candidate, _) in held {
            self.candidates.push(candidate);
        }
        Ok(())
    }

    fn conclude(&mut self, search: &Search, outcome: Outcome) -> Done {
        let ended = Ended {
            search,
            outcome: &outcome,
            is_pinned: self.session.has_pins(),
        };
        self.remark(&ended.sentence())?;

        let claims_all = search.goal == Goal::AnswerSets && outcome.ending == Ending::Complete;
        if claims_all && self.session.has_head_cycles()? {
            self.remark(wording::HEAD_CYCLE)?;
        }

        if let Some(nearest) = outcome.nearest {
            return self.show_nearest(nearest);
        }
        if self.style.at_prompt && !self.candidates.is_empty() {
            self.confirm(wording::HOW_TO_USE)?;
        }
        Ok(())
    }

    /// Shows what is wrong with the best model, when there is no answer set.
    fn show_nearest(&mut self, nearest: Candidate) -> Done {
        let conflicts = self.session.conflicts_of(&nearest)?;
        self.remark(wording::NEAREST)?;
        self.aside(&reports::conflicts(&conflicts, self.rows, self.style))?;
        self.remark(&wording::after_nearest(self.style))?;

        self.candidates = vec![nearest];
        Ok(())
    }
}

/// The rows of the model with this number, from 1. The first brings the header with it.
fn csv_rows(number: usize, candidate: &Candidate) -> String {
    let mut rows = Vec::new();
    if number == 1 {
        rows.push(csv::header(&["model", "atom", "value"]));
    }
    for mut row in csv::model(&candidate.model) {
        row.insert(0, number.to_string());
        rows.push(row);
    }
    csv::rows(rows)
}
