//! The components that an update has yet to visit, and what has changed for each.

use std::collections::BTreeMap;

use super::displaced::PartId;
use crate::engine::incremental::Work;
use crate::engine::view::View;
use crate::program::clause::{ClauseId, Item};
use crate::program::predicate::{PredicateId, Signed};
use crate::program::schedule::{Changes, Schedule, Stage};

#[derive(Default)]
pub struct Visit {
    pub work: Work,
    /// What the components below displaced, as far as `work` has drivers from them.
    pub inputs: Vec<PartId>,
    /// Whether `work` does not tell all, so that the component has to be evaluated afresh.
    pub is_afresh: bool,
}

#[derive(Default)]
pub struct Agenda(BTreeMap<Stage, Visit>);

impl Agenda {
    /// The components whose own definitions have changed.
    pub fn of(view: &View<'_>, changes: Changes) -> Agenda {
        let schedule = view.schedule;
        let head = |id: ClauseId| view.program.clause(id).head.signed.predicate();
        let mut agenda = Agenda::default();

        for literal in changes.facts {
            let visit = agenda.visit(schedule, literal.signed.predicate());
            visit.work.facts.push(literal);
        }
        for literal in changes.pins {
            let visit = agenda.visit(schedule, literal.signed.predicate());
            visit.work.pins.push(literal);
        }
        for id in changes.removed {
            agenda.visit(schedule, head(id)).work.removed.push(id);
        }
        for id in changes.added {
            agenda.visit(schedule, head(id)).work.added.push(id);
            agenda.add_hypotheses_read_by(view, id);
        }

        for predicate in changes.refilled {
            agenda.visit(schedule, predicate).is_afresh = true;
        }
        for predicate in changes.regrouped {
            // Causes are numbered within a component, so those of two cannot be compared.
            let has_causes = view.counts(Signed::of(predicate, false)).inconsistent > 0;
            agenda.visit(schedule, predicate).is_afresh |= has_causes;
        }
        agenda
    }

    /// On a cycle through `not`, the hypotheses of a relation are kept only if some rule has it
    /// under `not`. A new clause may be the first that does.
    fn add_hypotheses_read_by(&mut self, view: &View<'_>, id: ClauseId) {
        let items = view
            .program
            .clause(id)
            .items
            .iter()
            .flat_map(Item::with_nested);
        for signed in items
            .filter_map(Item::pattern)
            .map(|pattern| pattern.signed)
        {
            let relation = &view.relations[signed];
            let has_them = relation
                .hypotheses()
                .is_some_and(|fixed| fixed.is_complete());
            if relation.is_chosen() && view.schedule.has_defaults(signed) && !has_them {
                self.visit(view.schedule, signed.predicate()).is_afresh = true;
            }
        }
    }

    /// The visit to the predicate's component, which this puts on the agenda if need be.
    pub fn visit(&mut self, schedule: &Schedule, predicate: PredicateId) -> &mut Visit {
        self.0.entry(schedule.components.of(predicate)).or_default()
    }

    /// The lowest component that is left.
    pub fn next(&mut self) -> Option<(Stage, Visit)> {
        self.0.pop_first()
    }
}
