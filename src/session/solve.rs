//! Finding an answer set, or the reason why there is none.

use std::time::{Duration, Instant};

use super::state::Session;
use crate::budget::{Budget, Cancel};
use crate::error::Result;
use crate::explain::refutation::{Demand, Need};
use crate::program::Excerpt;
use crate::program::predicate::Literal;
use crate::program::question::locate;
use crate::search::solve::{
    self, AnswerSet, Best, Finding, Latitude, Prospect, Refuter, Solve, Solved, Wanted,
};
use crate::syntax::ast::{LiteralKind, Sign};
use crate::syntax::{Fault, parse};

/// How long an explanation may take, unless the user has set a time. It has to prove again what
/// the search has proved, so it also gets a few times as long as that took.
const EXPLAINING_TIME: Duration = Duration::from_secs(10);
const EXPLAINING_FACTOR: u32 = 5;
/// To say that there is no answer set and no more helps nobody, however short the time.
const LEAST_EXPLAINING_TIME: Duration = Duration::from_millis(250);

/// A search that nobody asked for may take this long, and ground this much beyond the model.
const BRIEF_TIME: Duration = Duration::from_millis(500);
const BRIEF_LITERALS: usize = 200_000;

impl Session {
    /// Makes an answer set the current model, or says why there is none. Pinned hypotheses hold,
    /// except those that adopted an earlier model, which it replaces. [`Session::undo`] takes it back.
    ///
    /// ```
    /// use foursp::{Session, Solve, Solved};
    ///
    /// let mut session = Session::new();
    /// session.add("{ tea; cake }.\n:- tea, not cake.")?;
    ///
    /// let Solved::Found(found) = session.answer_set(&Solve::new().assume("tea"))? else {
    ///     panic!("there is one with tea and cake");
    /// };
    /// assert_eq!(found.model.true_atoms, ["cake", "tea"]);
    ///
    /// let without_cake = Solve::new().assume("tea").assume("not cake");
    /// let Solved::Impossible(refutation) = session.answer_set(&without_cake)? else {
    ///     panic!("the constraint rules it out");
    /// };
    /// assert_eq!(refutation.core[0].source.line, 2);
    /// # Ok::<(), foursp::Error>(())
    /// ```
    pub fn answer_set(&mut self, solve: &Solve) -> Result<Solved> {
        let mut assumptions = Vec::new();
        for text in &solve.assumptions {
            assumptions.push(self.assumption(text).map_err(locate(text))?);
        }

        // With nothing assumed, only an answer set is worth staying near.
        let stays_near = !assumptions.is_empty() || !self.summary()?.has_conflicts();
        let mut near = None;
        if stays_near {
            near = Some(solve::current_literals(&self.workspace()?.view()));
        }
        let wanted = Wanted {
            assumptions: &assumptions,
            near: near.as_deref(),
            time: solve.time,
        };

        let start = Instant::now();
        let released = self.without_adopted();
        let finding = self
            .workspace()?
            .try_out(&released, |view, _| solve::find(view, &wanted))?;

        match finding {
            Finding::Found(best) => {
                // A search that is cancelled still delivers what it has found.
                let cancel = self.replace_cancel(Cancel::default());
                let adopted = self.adopt_best(*best, &assumptions);
                self.replace_cancel(cancel);
                adopted.map(Solved::Found)
            }
            Finding::Undecided(ending) => Ok(Solved::Undecided(ending)),
            Finding::Nothing => {
                let time = explaining_time(solve.time, start.elapsed());
                self.refute(&assumptions, time)
            }
        }
    }

    /// Whether an answer set meets the assumptions, as far as a brief search tells.
    pub(crate) fn prospect(&mut self, assumptions: &[Demand<Literal>]) -> Result<Prospect> {
        let released = self.without_adopted();
        let mut workspace = self.workspace()?;
        workspace.budget = workspace
            .budget
            .within(BRIEF_TIME)
            .with_limit(BRIEF_LITERALS);
        let prospect =
            workspace.try_out(&released, |view, _| Ok(solve::prospect(view, assumptions)));

        match prospect.unwrap_or(Prospect::Unknown) {
            Prospect::None if self.has_head_cycles()? => Ok(Prospect::Unknown),
            prospect => Ok(prospect),
        }
    }

    /// Whether answer sets differ on a literal that a choice offers, if a brief search can tell.
    pub(crate) fn latitude(&mut self, literal: &Literal) -> Result<Option<Latitude>> {
        if !solve::is_offered(&mut self.workspace()?.view(), literal)? {
            return Ok(None);
        }

        let [with, without] = [true, false].map(|holds| {
            [Demand {
                subject: literal.clone(),
                need: Need::Assumed { holds },
            }]
        });
        let ruled_out = match self.prospect(&with)? {
            Prospect::Unknown => return Ok(None),
            if_with => match (if_with, self.prospect(&without)?) {
                (Prospect::Some, Prospect::Some) => return Ok(Some(Latitude::Free)),
                (Prospect::Some, Prospect::None) => without,
                (Prospect::None, Prospect::Some) => with,
                _ => return Ok(None),
            },
        };

        Ok(match self.refute(&ruled_out, BRIEF_TIME)? {
            Solved::Impossible(refutation) => Some(Latitude::Forced(Box::new(refutation))),
            _ => None,
        })
    }

    fn assumption(&mut self, text: &str) -> Result<Demand<Literal>, Fault> {
        let written = parse::literal(text)?;
        self.warn_of_arithmetic(text);
        let LiteralKind::Atom(atom) = &written.kind else {
            let message = "expected a literal, such as `p(a)` or `not p(a)`";
            return Err(Fault::new(written.span, message));
        };
        Ok(Demand {
            subject: self.program.ground_literal(atom, &mut self.terms)?,
            need: Need::Assumed {
                holds: written.sign != Sign::Not,
            },
        })
    }

    fn adopt_best(&mut self, best: Best, assumptions: &[Demand<Literal>]) -> Result<AnswerSet> {
        let Best { candidate, .. } = &best;
        let is_edit = !candidate.pins.is_empty() || !self.without_adopted().dropped.is_empty();
        let may_have_lost_better = !candidate.model.cost.is_empty() && self.has_head_cycles()?;
        if is_edit {
            self.pin_model(candidate, self.releasing_adopted())?;
        }

        let mut changes = Vec::new();
        if is_edit && !assumptions.is_empty() {
            changes = self.diff()?;
            changes.retain(|change| !change.is_constraint);
        }

        let mut workspace = self.last_workspace();
        let view = workspace.view();
        Ok(AnswerSet {
            model: best.candidate.model,
            proved_best: best.proved_best && !may_have_lost_better,
            changes,
            assumed: assumptions
                .iter()
                .map(|one| solve::assumed(&view, one))
                .collect(),
            nearness: best.nearness,
        })
    }

    /// Explains why no answer set meets the assumptions, which a search must have shown.
    fn refute(&mut self, assumptions: &[Demand<Literal>], time: Duration) -> Result<Solved> {
        let released = self.without_adopted();
        let mut workspace = self.workspace()?;
        let pins = workspace.try_out(&released, |view, _| solve::pins(view))?;

        let refuter = Refuter {
            workspace,
            assumptions,
            pins: &pins,
            trier: try_excerpt,
        };
        refuter.refute(time)
    }
}

fn explaining_time(allowed: Option<Duration>, searched: Duration) -> Duration {
    match allowed {
        Some(allowed) => allowed.saturating_sub(searched).max(LEAST_EXPLAINING_TIME),
        None => EXPLAINING_TIME + searched * EXPLAINING_FACTOR,
    }
}

/// Whether some statements have an answer set by themselves.
fn try_excerpt(excerpt: &Excerpt, budget: &Budget) -> Prospect {
    let mut session = Session::new();
    session.set_dialect(Some(excerpt.dialect));
    session.set_max_literals(budget.limit());

    let loaded = session.add(&excerpt.text);
    let Ok(mut workspace) = loaded.and_then(|_| session.workspace()) else {
        return Prospect::Unknown;
    };
    workspace.budget = budget.renewed();
    solve::prospect(&mut workspace.view(), &[])
}
