//! Searching for other models, which leaves the current one as it is.

use std::ops::ControlFlow;

use super::hypotheses::trial_of;
use super::state::Session;
use crate::error::{Diagnostic, Result};
use crate::explain::conflicts::{Conflict, conflicts};
use crate::program::clause::Clause;
use crate::program::lint;
use crate::program::question::locate;
use crate::search::rank::Criterion;
use crate::search::{self, Candidate, Consequences, Goal, Outcome, Reasoning, Request, Search};
use crate::syntax::ast::{LiteralKind, Sign};
use crate::syntax::{Fault, parse};

impl Session {
    /// Calls `each` with the models that `search` asks for, as they are found. The current model stays.
    pub fn search(
        &mut self,
        search: &Search,
        mut each: impl FnMut(Candidate) -> ControlFlow<()>,
    ) -> Result<Outcome> {
        let request = self.request(search)?;

        // So that `use_model` can tell where and when a candidate was found.
        let state = self.history.state();
        self.searched.insert(state);
        let mut deliver = |mut candidate: Candidate| {
            candidate.revision = state;
            each(candidate)
        };

        let mut outcome = search::run(&mut self.workspace()?.view(), &request, &mut deliver)?;
        if let Some(nearest) = &mut outcome.nearest {
            nearest.revision = state;
        }
        Ok(outcome)
    }

    /// The shown literals that hold in some of the answer sets that `search` asks for. Its limit
    /// plays no part. Pinned hypotheses hold, except those that adopted a model.
    ///
    /// ```
    /// use foursp::{Search, Session};
    ///
    /// let mut session = Session::new();
    /// session.add("tea | coffee. awake :- tea. awake :- coffee.")?;
    ///
    /// let brave = session.brave_consequences(&Search::answer_sets())?;
    /// assert_eq!(brave.true_atoms, ["awake", "coffee", "tea"]);
    /// let cautious = session.cautious_consequences(&Search::answer_sets())?;
    /// assert_eq!(cautious.true_atoms, ["awake"]);
    /// # Ok::<(), foursp::Error>(())
    /// ```
    pub fn brave_consequences(&mut self, search: &Search) -> Result<Consequences> {
        self.consequences(Reasoning::Brave, search)
    }

    /// As [`Session::brave_consequences`], for the literals that hold in every one.
    pub fn cautious_consequences(&mut self, search: &Search) -> Result<Consequences> {
        self.consequences(Reasoning::Cautious, search)
    }

    pub(crate) fn consequences(
        &mut self,
        reasoning: Reasoning,
        search: &Search,
    ) -> Result<Consequences> {
        if search.goal != Goal::AnswerSets {
            let error = Diagnostic::new("only a search for answer sets has consequences");
            return Err(error.hint("start from `Search::answer_sets()`").into());
        }

        // Once the search has been cancelled, nothing more can be asked.
        let has_head_cycle = self.has_head_cycles()?;
        let request = Request::plain(search);
        let released = self.without_adopted();
        let mut found = self.workspace()?.try_out(&released, |view, _| {
            search::consequences(view, &request, reasoning)
        })?;
        found.has_head_cycle = has_head_cycle;
        Ok(found)
    }

    /// Reads the texts of a search.
    fn request<'s>(&mut self, search: &'s Search) -> Result<Request<'s>> {
        let mut criteria = Vec::new();
        for text in &search.ranking {
            criteria.push(Criterion::parse(text, &self.program)?);
        }

        self.solve()?;
        let mut probabilities = Vec::new();
        for (text, probability) in &search.probabilities {
            let patterns = self.weighted_patterns(text, *probability);
            for pattern in patterns.map_err(locate(text))? {
                probabilities.push((pattern, *probability));
            }
        }
        // As with pins, a ground literal beats a pattern.
        probabilities.sort_by_key(|(pattern, _)| pattern.is_ground);

        Ok(Request {
            search,
            probabilities,
            criteria,
        })
    }

    /// The patterns of the default literal `text`, which is to have this probability.
    fn weighted_patterns(&mut self, text: &str, probability: f64) -> Result<Vec<Clause>, Fault> {
        let written = parse::literal(text)?;
        let refusal = |message: &str| {
            Fault::new(written.span, message).hint("write it as in `not broken(_) = 0.9`")
        };
        let (LiteralKind::Atom(atom), Sign::Not, 0.0..=1.0) =
            (&written.kind, written.sign, probability)
        else {
            return Err(refusal(
                "expected a default literal and a probability from 0 to 1",
            ));
        };

        let patterns = self.program.patterns(atom, &mut self.terms)?;
        let schedule = &self.solution.schedule;
        if !patterns
            .iter()
            .all(|pattern| schedule.has_defaults(pattern.head.signed))
        {
            return Err(refusal("no rule has this default literal"));
        }
        Ok(patterns)
    }

    /// Whether shifting may have lost answer sets.
    pub(crate) fn has_head_cycles(&mut self) -> Result<bool> {
        self.solve()?;
        Ok(!lint::head_cycles(&self.program, &self.solution.schedule).is_empty())
    }

    /// The root causes in a model that the last search found, without adopting it.
    pub(crate) fn conflicts_of(&mut self, candidate: &Candidate) -> Result<Vec<Conflict>> {
        debug_assert_eq!(candidate.revision, self.history.state());
        self.workspace()?
            .try_out(&trial_of(candidate), |view, _| conflicts(view))
    }
}
