//! Explains a program that has no answer set: first a core, then the argument for it, and last the
//! sources of that. If the time runs out, each falls back on something larger that is still true.

use std::time::Duration;

use super::assemble::{Trier, assemble};
use super::closure::{Closure, unpinned};
use super::core::{self, Core};
use super::solved::Solved;
use crate::engine::{Scope, View, Workspace};
use crate::error::{Error, Result};
use crate::explain::listing;
use crate::explain::refutation::{Demand, Need, argue};
use crate::program::lint::head_cycles;
use crate::program::predicate::{Literal, Signed};
use crate::program::schedule::Trial;

// The shares of the time after which each stage gives up.
const CORE_SHARE: f64 = 0.6;
const ARGUMENT_SHARE: f64 = 0.85;

/// The pins in force, as demands. A pattern has one for each literal that it pins in the model.
pub fn pins(view: &mut View<'_>) -> Result<Vec<Demand<Literal>>> {
    let program = view.program;
    let schedule = view.schedule;
    let mut literals = Vec::new();
    for pins in schedule.pins.values() {
        literals.extend(pins.keys().cloned());
    }
    if !schedule.patterns.is_empty() {
        let has_pattern = |signed| {
            let mut patterns = schedule.patterns.iter();
            patterns.any(|&id| program.clause(id).head.signed == signed)
        };
        literals =
            view.with_possible(Scope::Consistent, has_pattern, listing::hypothesis_literals)?;
    }
    literals.sort_unstable_by(|one, other| view.compare(one, other));

    let mut demands = Vec::new();
    for subject in literals {
        let by_pattern =
            || schedule.pattern_pin(view.program, view.terms, subject.signed, &subject.arguments);
        if let Some(found) = schedule.pin(&subject).or_else(by_pattern)
            && let Some(pin) = found.statement
        {
            let holds = !found.assumed;
            let need = Need::Pinned { holds, pin };
            demands.push(Demand { subject, need });
        }
    }
    Ok(demands)
}

/// The work on a program that has no answer set under some assumptions and pins.
pub struct Refuter<'r, 'a> {
    pub workspace: Workspace<'a>,
    pub assumptions: &'r [Demand<Literal>],
    pub pins: &'r [Demand<Literal>],
    pub trier: Trier,
}

impl Refuter<'_, '_> {
    pub fn refute(mut self, time: Duration) -> Result<Solved> {
        let untimed = self.workspace.budget.clone();
        let [for_core, for_argument, for_sources] = [CORE_SHARE, ARGUMENT_SHARE, 1.0]
            .map(|share| untimed.clone().within(share_of(time, share)));

        self.workspace.budget = for_core;
        let mut core = match self.core() {
            Err(Error::Cancelled) => self.no_core(),
            found => found?,
        };
        let mut demands = [&core.requirements[..], &core.assumptions].concat();
        let closure = self.closure(&core, &demands);

        self.workspace.budget = for_argument;
        let alone = closure.alone(&self.workspace.view());
        let argued = self.workspace.try_out(&alone, |view, _| {
            argue(view, &mut demands, core.ground_size)
        });
        demands.truncate(core.requirements.len());
        core.requirements = demands;

        self.workspace.budget = for_sources;
        let view = self.workspace.view();
        let refutation = assemble(
            &view,
            &core,
            argued.unwrap_or_default(),
            &closure,
            self.trier,
        );

        let mut cycles = head_cycles(view.program, view.schedule).into_iter();
        if cycles.any(|rule| closure.has_rule(rule)) {
            return Ok(Solved::ImpossibleIfShifted(refutation));
        }
        Ok(Solved::Impossible(refutation))
    }

    fn core(&mut self) -> Result<Core> {
        let assumptions = self.assumptions;
        let unpinned = unpinned(&self.workspace.view());

        // Trouble that no choice can avoid needs no more of the program than it depends on.
        let focus = |view: &View<'_>| -> Option<Trial> {
            let assumed = assumptions.iter().map(|demand| demand.subject.signed);
            let roots = assumed.chain([settled_trouble(view)?]);
            Some(Closure::of(view, roots).alone(view))
        };
        let (trial, pins) = match self
            .workspace
            .try_out(&unpinned, |view, _| Ok(focus(view)))?
        {
            Some(focused) => (focused, &[][..]),
            None => (unpinned, self.pins),
        };
        self.workspace
            .try_out(&trial, |view, _| core::find(view, assumptions, pins))
    }

    /// Stands in for a core that there was no time to find.
    fn no_core(&self) -> Core {
        Core {
            requirements: Vec::new(),
            assumptions: self.assumptions.to_vec(),
            is_minimal: false,
            ground_size: 0,
        }
    }

    /// What the core depends on. Without a core, that may be anything.
    fn closure(&mut self, core: &Core, demands: &[Demand<Literal>]) -> Closure {
        let view = self.workspace.view();
        if demands.is_empty() || (core.requirements.is_empty() && !core.is_minimal) {
            let all = view.program.predicates.iter().map(|(signed, _)| signed);
            return Closure::of(&view, all);
        }
        Closure::of(&view, demands.iter().map(|demand| demand.subject.signed))
    }
}

fn share_of(time: Duration, share: f64) -> Duration {
    Duration::try_from_secs_f64(time.as_secs_f64() * share).unwrap_or(Duration::MAX)
}

/// The lowest predicate with a conflict that no guess plays a part in, if there is one.
fn settled_trouble(view: &View<'_>) -> Option<Signed> {
    let predicates = view.schedule.components.iter().flatten();
    let mut atoms = predicates.map(|&predicate| Signed::of(predicate, false));
    let spoilt = atoms.find(|&signed| {
        view.program.predicates.is_visible(signed)
            && view.counts(signed).inconsistent > 0
            && !view.rests_on_guess(signed)
    });

    spoilt.or_else(|| {
        let mut constraints = listing::constraints(view).into_iter();
        constraints
            .find(|&signed| view.counts(signed).true_literals > 0 && !view.rests_on_guess(signed))
    })
}
