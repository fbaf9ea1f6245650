//! Runs a search, printing models as they come, and says how it ended.

use std::ops::ControlFlow;

use super::command::Format;
use super::{Console, Done, Failure};
use crate::render::{candidates, csv, reports};
use crate::search::{Candidate, Ending, Goal, Outcome, Search};
use crate::words::counted;

/// More models than this are listed one by one instead of compared.
const MOST_COMPARED: usize = 20;
/// What `:use` can choose from is bounded, so that a long search takes no more memory.
const MOST_KEPT: usize = 1000;

#[derive(serde::Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    candidate: &'a Candidate,
    #[serde(skip_serializing_if = "Option::is_none")]
    proved_best: Option<bool>,
}

#[derive(Default)]
struct Listing {
    /// Models held back to be compared, with how often each was drawn.
    held: Vec<(Candidate, usize)>,
    printed: usize,
    has_conflicts: bool,
}

fn same(one: &Candidate, other: &Candidate) -> bool {
    let (a, b) = (&one.model, &other.model);
    one.pins == other.pins
        && (&a.true_atoms, &a.false_atoms, &a.inconsistent_atoms)
            == (&b.true_atoms, &b.false_atoms, &b.inconsistent_atoms)
}

impl Console {
    pub(super) fn models(&mut self, search: &Search) -> Done {
        self.session.workspace()?;
        self.warn();
        self.output.start_progress(self.session.cancel_handle());
        self.candidates.clear();
        let (mut listing, mut best, mut failure) = (Listing::default(), Vec::new(), None);
        // The session is busy searching while the console prints.
        let mut session = std::mem::take(&mut self.session);
        let outcome = session.search(search, |candidate| {
            match search.goal {
                Goal::Best(_) => best.push(candidate),
                _ => failure = self.deliver(candidate, None, &mut listing).err(),
            }
            if failure.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        self.session = session;
        failure.map_or(Ok(()), Err::<(), Failure>)?;
        let outcome = outcome?;
        best.into_iter().try_for_each(|candidate| {
            self.deliver(
                candidate,
                Some(outcome.ending == Ending::Complete),
                &mut listing,
            )
        })?;
        if !listing.held.is_empty() {
            self.print(&candidates::comparison(
                &listing.held,
                !search.ranking.is_empty(),
                self.style,
            ))?;
            self.candidates
                .extend(listing.held.into_iter().map(|(candidate, _)| candidate));
        }
        self.search_had_conflicts = Some(listing.has_conflicts || outcome.found == 0);
        self.conclude(search, outcome)
    }

    fn deliver(
        &mut self,
        candidate: Candidate,
        proved_best: Option<bool>,
        listing: &mut Listing,
    ) -> Done {
        listing.has_conflicts |=
            !(candidate.model.inconsistent_atoms.is_empty() && candidate.model.violated.is_empty());
        if self.format != Format::Text || listing.printed > 0 {
            return self.print_candidate(candidate, proved_best, listing);
        }
        match listing
            .held
            .iter_mut()
            .find(|(other, _)| same(other, &candidate))
        {
            Some((_, drawn)) => *drawn += 1,
            None => listing.held.push((candidate, 1)),
        }
        if listing.held.len() > MOST_COMPARED {
            for (candidate, drawn) in std::mem::take(&mut listing.held) {
                std::iter::repeat_n(candidate, drawn).try_for_each(|candidate| {
                    self.print_candidate(candidate, proved_best, listing)
                })?;
            }
        }
        Ok(())
    }

    fn print_candidate(
        &mut self,
        candidate: Candidate,
        proved_best: Option<bool>,
        listing: &mut Listing,
    ) -> Done {
        listing.printed += 1;
        match self.format {
            Format::Json => self.print_json(&Line {
                candidate: &candidate,
                proved_best,
            }),
            Format::Csv => {
                let header =
                    (listing.printed == 1).then(|| csv::header(&["model", "atom", "value"]));
                self.print(&csv::rows(
                    header.into_iter().chain(
                        csv::model(&candidate.model)
                            .map(|row| [vec![listing.printed.to_string()], row].concat()),
                    ),
                ))
            }
            _ => self.print(&candidates::line(listing.printed, &candidate, self.style)),
        }?;
        if self.style.at_prompt && self.candidates.len() < MOST_KEPT {
            self.candidates.push(candidate);
        }
        Ok(())
    }

    fn conclude(
        &mut self,
        search: &Search,
        Outcome {
            found,
            ending,
            nearest,
        }: Outcome,
    ) -> Done {
        let things = counted(
            found,
            if search.goal == Goal::AnswerSets {
                "answer set"
            } else {
                "model"
            },
        );
        let why = match ending {
            Ending::Time => "the time ran out",
            Ending::Cancelled => "the search was interrupted",
            _ => "the limit was reached",
        };
        let is_pinned = !self.session.pins_on(None).is_empty();
        let scope = if is_pinned {
            " under the pinned hypotheses"
        } else {
            ""
        };
        self.remark(&match (search.goal, ending) {
            (_, Ending::Time | Ending::Cancelled) if found == 0 => {
                format!("None was found before {why}; there may still be one.")
            }
            (Goal::Sample, Ending::Limit) => {
                format!("Drew {things} at random{scope}, with seed {}.", search.seed)
            }
            (Goal::Sample, _) => {
                format!(
                    "Drew {things} at random{scope}, with seed {}, before {why}.",
                    search.seed
                )
            }
            (Goal::Best(_), Ending::Complete) => format!("{things}: proved best{scope}."),
            (Goal::Best(_), _) => {
                format!("{things}: the best found before {why}; there may be better.")
            }
            (_, Ending::Complete) if found == 0 => format!("There is no answer set{scope}."),
            (_, Ending::Complete) => format!("{things}{scope}: these are all."),
            _ => format!("{things} before {why}; there may be more."),
        })?;
        if search.goal == Goal::AnswerSets
            && ending == Ending::Complete
            && self.session.has_head_cycles()?
        {
            self.remark(
                "That is for the shifted program. It has a head cycle, so clingo may find more.",
            )?;
        }
        if let Some(nearest) = nearest {
            let conflicts = self.session.conflicts_of(&nearest)?;
            self.remark(
                "The best paraconsistent model that a short search found has these root causes:",
            )?;
            self.aside(&reports::conflicts(&conflicts, self.rows, self.style))?;
            let next = if self.style.at_prompt {
                "`:use 1` adopts it, so that `:why 1` and `:fix 1` can go on from there"
            } else {
                "At the prompt, `:models --best 1`, `:use 1` and `:why 1` explain it"
            };
            self.remark(&format!(
                "{next}; {} searches longer.",
                self.style.command("models --best 1")
            ))?;
            self.candidates = vec![nearest];
        } else if self.style.at_prompt && !self.candidates.is_empty() {
            self.confirm("`:use N` makes one the current model.")?;
        }
        Ok(())
    }
}
