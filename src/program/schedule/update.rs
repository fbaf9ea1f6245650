//! Makes a schedule follow the latest edits or a trial, and go back.

use hashbrown::HashSet;

use super::amendment::{Amendment, Trial};
use super::changes::Changes;
use super::compare::compare;
use super::occurrences::Occurrences;
use super::parts::{Parts, Pin, arcs_of};
use super::pins::Pinning;
use super::reorder::{FormerOrder, reorder};
use super::revision::{Amended, Earlier, Revision};
use super::whole::Schedule;
use crate::program::clause::ClauseId;
use crate::program::predicate::{Literal, PredicateId};
use crate::program::term::Terms;
use crate::program::{Program, StatementId};

/// A new rule may move many components, so more rules than this are not put in one by one.
const MOST_NEW_RULES: usize = 1000;

impl Schedule {
    /// Becomes the first schedule of `program`. No changes are listed, since all is new.
    pub fn start(&mut self, program: &Program, terms: &Terms) -> Revision {
        let earlier = std::mem::replace(self, Schedule::new(program, terms));
        Revision {
            changes: Changes::default(),
            earlier: Earlier::Whole(Box::new(earlier)),
            pinnings: Vec::new(),
        }
    }

    /// Becomes the schedule of `program`, being that from before the edits in its backlog.
    pub fn catch_up(&mut self, program: &Program, terms: &Terms) -> Revision {
        if !program.backlog.is_sweeping {
            let amendment = Amendment::of_backlog(program);
            if amendment.entering.rules.len() <= MOST_NEW_RULES {
                return self.amend(program, terms, amendment);
            }
        }

        let earlier = std::mem::replace(self, Schedule::new(program, terms));
        Revision {
            changes: compare(program, &earlier, self),
            earlier: Earlier::Whole(Box::new(earlier)),
            pinnings: Vec::new(),
        }
    }

    /// Makes the changes of `trial` to the schedule of `program`.
    pub fn try_out(&mut self, program: &Program, terms: &Terms, trial: &Trial) -> Revision {
        debug_assert!(program.backlog.is_empty());
        self.amend(program, terms, Amendment::of_trial(program, trial))
    }

    /// Takes back the last update.
    pub fn restore(&mut self, program: &Program, revision: Revision) {
        let amended = match revision.earlier {
            Earlier::Amended(amended) => *amended,
            Earlier::Whole(earlier) => {
                *self = *earlier;
                return;
            }
        };
        let Amendment { leaving, entering } = &amended.amendment;

        for pinning in revision.pinnings.into_iter().rev() {
            self.replace_pinning(pinning);
        }
        if let Some(directives) = amended.directives {
            self.set_directives(program, directives);
        }
        self.exchange_occurrences(&amended.added, &amended.removed);
        self.exchange_definitions(entering, leaving);

        if let Some(arcs) = self.arcs.get_mut() {
            for arc in arcs_of(program, entering.clauses()) {
                arcs.remove(arc);
            }
            for arc in arcs_of(program, leaving.clauses()) {
                arcs.add(arc);
            }
        }
        amended.order.restore(&mut self.components);
    }

    fn amend(&mut self, program: &Program, terms: &Terms, amendment: Amendment) -> Revision {
        let Amendment { leaving, entering } = &amendment;
        let order = self.amend_order(program, &amendment);
        self.exchange_definitions(leaving, entering);

        let mut changes = Changes {
            added: entering.clauses().collect(),
            removed: leaving.clauses().collect(),
            regrouped: order.regrouped(&self.components),
            ..Changes::default()
        };
        changes.added.sort_unstable();
        changes.add_facts(program, leaving);
        changes.add_facts(program, entering);

        let staying = self.staying_clauses(&changes.regrouped, &changes.added);
        let components = &self.components;
        let were_together = |one, other| order.together(components, one, other);
        let are_together = |one, other| components.together(one, other);
        let removed = Occurrences::of(program, &changes.removed, &staying, &were_together);
        let added = Occurrences::of(program, &changes.added, &staying, &are_together);
        self.exchange_occurrences(&removed, &added);

        let directives = self.amend_directives(program, &amendment);
        let pinnings = self.amend_pins(program, terms, &amendment, &staying);
        for pinning in &pinnings {
            self.note_pin(pinning, &mut changes);
        }

        let amended = Amended {
            amendment,
            order,
            removed,
            added,
            directives,
        };
        Revision {
            changes,
            earlier: Earlier::Amended(Box::new(amended)),
            pinnings,
        }
    }

    /// This comes first, since the graph may have to be built from the rules as they were.
    fn amend_order(&mut self, program: &Program, amendment: &Amendment) -> FormerOrder {
        self.components.cover(program.predicates.len());
        let removed = Vec::from_iter(arcs_of(program, amendment.leaving.clauses()));
        let added = Vec::from_iter(arcs_of(program, amendment.entering.clauses()));
        if removed.is_empty() && added.is_empty() {
            return FormerOrder::default();
        }

        self.arcs(program);
        let arcs = self.arcs.get_mut().expect("it has just been built");
        reorder(&mut self.components, arcs, &removed, &added)
    }

    /// The rules for `predicates`, other than those `added`.
    fn staying_clauses(&self, predicates: &[PredicateId], added: &[ClauseId]) -> Vec<ClauseId> {
        let clauses = self.clauses_of(predicates);
        clauses
            .filter(|id| added.binary_search(id).is_err())
            .collect()
    }

    fn exchange_definitions(&mut self, leaving: &Parts, entering: &Parts) {
        self.blocks.edit(&leaving.blocks, &entering.blocks);
        self.holes.edit(&leaving.holes, &entering.holes);
        // Only a trial has any, and there is one at a time.
        self.supposed.clone_from(&entering.supposed);
        self.rules.edit(&leaving.rules, &entering.rules);
        self.features.edit(&leaving.features, &entering.features);
    }

    fn exchange_occurrences(&mut self, removed: &Occurrences, added: &Occurrences) {
        self.heads.edit(&removed.heads, &added.heads);
        self.defaults.edit(&removed.defaults, &added.defaults);
        self.recursive.edit(&removed.recursive, &added.recursive);
        self.counted.edit(&removed.counted, &added.counted);
        if let Some(readers) = self.readers.get_mut() {
            readers.edit(&removed.readers, &added.readers);
        }
    }

    /// Returns the directives as they were, if any has changed.
    fn amend_directives(
        &mut self,
        program: &Program,
        amendment: &Amendment,
    ) -> Option<Vec<StatementId>> {
        let leaving: HashSet<_> = amendment.leaving.directives.iter().collect();
        let entering = &amendment.entering.directives;
        if leaving.is_empty() && entering.is_empty() {
            return None;
        }

        let mut directives = self.directives.clone();
        directives.retain(|statement| !leaving.contains(statement));
        directives.extend(entering);
        directives.sort_by_key(|&statement| program.position(statement));
        Some(self.set_directives(program, directives))
    }

    /// Pins an instance of a pattern, or with `None` frees one, as a part of the last update.
    pub fn set_instance(&mut self, literal: Literal, pin: Option<Pin>, revision: &mut Revision) {
        debug_assert!(self.pin(&literal).is_none_or(|old| old.is_instance));
        let overwritten = self.replace_pinning(Pinning {
            counting: pin,
            idle: self.idle(&literal).to_vec(),
            literal,
        });
        self.note_pin(&overwritten, &mut revision.changes);
        revision.pinnings.push(overwritten);
    }

    fn note_pin(&self, overwritten: &Pinning, changes: &mut Changes) {
        let value = |pin: Option<Pin>| pin.map(|pin| pin.assumed);
        if value(overwritten.counting) != value(self.pin(&overwritten.literal)) {
            changes.pins.push(overwritten.literal.clone());
        }
    }
}
