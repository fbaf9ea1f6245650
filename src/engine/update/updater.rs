//! Visits the components on the agenda, lowest first. Each is edited in place or evaluated afresh,
//! whichever is cheaper, and either way its readers are told only the difference.

use hashbrown::HashSet;

use super::agenda::{Agenda, Visit};
use super::displaced::{Displaced, Part, PartId};
use crate::engine::component;
use crate::engine::incremental::{self, Driver, Edited};
use crate::engine::storage::Pair;
use crate::engine::view::View;
use crate::error::Result;
use crate::id::Id;
use crate::program::predicate::{Literal, PredicateId, Signed};
use crate::program::schedule::Changes;

/// An edit in place may always take this many steps, which is about a millisecond.
const LEAST_STEPS: usize = 20_000;
/// A step in place costs a few times what a literal does in a fresh evaluation, so an edit is given
/// up after one step for so many of the component's own literals, and of those that it reads.
const OWN_LITERALS_PER_STEP: usize = 4;
const INPUT_LITERALS_PER_STEP: usize = 16;
/// A changed atom takes several steps in each component that reads it.
const STEPS_PER_CHANGE: usize = 4;
/// Evaluating afresh numbers the causes from 0 again, well before they could run out.
const HIGHEST_ORDER: u32 = u32::MAX / 2;

pub struct Updater<'u, 'a> {
    view: &'u mut View<'a>,
    displaced: &'u mut Displaced,
    agenda: Agenda,
}

impl<'u, 'a> Updater<'u, 'a> {
    /// All that it replaces goes to `displaced`, also if it fails.
    pub fn new(view: &'u mut View<'a>, displaced: &'u mut Displaced) -> Self {
        Updater {
            view,
            displaced,
            agenda: Agenda::default(),
        }
    }

    /// Computes a first model.
    pub fn evaluate_all(mut self) -> Result<()> {
        for component in self.view.schedule.components.iter() {
            self.evaluate_afresh(component)?;
        }
        Ok(())
    }

    pub fn apply(mut self, changes: Changes) -> Result<()> {
        self.agenda = Agenda::of(self.view, changes);
        while let Some((stage, visit)) = self.agenda.next() {
            self.view.budget.check()?;
            self.visit(self.view.schedule.components.members(stage), visit)?;
        }
        Ok(())
    }

    /// Evaluates afresh the components of `stale` predicates, and all that read them. Unlike
    /// [`Updater::apply`], it can be called again within one update.
    pub fn evaluate_from(
        mut self,
        stale: &[PredicateId],
        replaced: &mut HashSet<PredicateId>,
    ) -> Result<()> {
        let schedule = self.view.schedule;
        for &predicate in stale {
            self.agenda.visit(schedule, predicate);
        }

        while let Some((stage, _)) = self.agenda.next() {
            let component = schedule.components.members(stage);
            let known = self.displaced.parts.len();
            let outcome = self.evaluate_afresh(component);
            // What counts is the pair from before the whole update.
            let mut parts = self.displaced.parts.split_off(known);
            parts.retain(
                |part| matches!(part, Part::Relations(predicate, _) if replaced.insert(*predicate)),
            );
            self.displaced.parts.append(&mut parts);
            outcome?;

            for reader in self.readers_of(component) {
                self.agenda.visit(schedule, reader);
            }
        }
        Ok(())
    }

    fn visit(&mut self, component: &[PredicateId], visit: Visit) -> Result<()> {
        let rests_on_guess = |view: &View<'_>| {
            let flags = component
                .iter()
                .map(|&predicate| view.rests_on_guess(Signed::of(predicate, false)));
            flags.collect::<Vec<_>>()
        };
        let rested_on_guess = rests_on_guess(self.view);
        let known_parts = self.displaced.parts.len();

        if !self.edit_in_place(component, visit) {
            self.view.budget.check()?;
            self.evaluate_afresh(component)?;
        }

        if rests_on_guess(self.view) != rested_on_guess {
            for reader in self.readers_of(component) {
                self.agenda.visit(self.view.schedule, reader);
            }
        }
        for part in known_parts..self.displaced.parts.len() {
            self.tell_readers(component, PartId::new(part));
        }
        Ok(())
    }

    fn evaluate_afresh(&mut self, component: &[PredicateId]) -> Result<()> {
        self.view.budget.release(self.size(component), 0);
        for &predicate in component {
            let old = self.view.replace_relations(predicate, Pair::default());
            self.displaced.parts.push(Part::Relations(predicate, old));
        }
        component::evaluate(self.view, component)?;
        self.view.keep_counted_totals(component);
        Ok(())
    }

    /// Returns false, having changed nothing, if the component is for evaluating afresh.
    fn edit_in_place(&mut self, component: &[PredicateId], mut visit: Visit) -> bool {
        let most_steps = self.most_steps(component);
        if !self.can_edit(component, &visit) || visit.work.len() * STEPS_PER_CHANGE > most_steps {
            return false;
        }

        for &predicate in component {
            if self.view.relations.needs_compacting(predicate) {
                self.view.relations.compact(predicate, self.view.program);
                self.view.scratch.forget_relations();
            }
        }

        visit.inputs.sort_unstable();
        visit.inputs.dedup();
        let parts = &mut self.displaced.parts;
        let exchange_inputs = |view: &mut View<'_>| {
            for &input in &visit.inputs {
                parts[input].exchange(view.relations, view.scratch);
            }
        };

        let old_size = size_of(self.view, component);
        let edited = incremental::edit(
            self.view,
            component,
            &mut visit.work,
            most_steps,
            exchange_inputs,
        );
        let Edited::Done(journal) = edited else {
            return false;
        };

        self.view.scratch.forget_totals();
        self.view.budget.release(old_size, 0);
        self.view.budget.inherit(self.size(component));
        self.displaced.parts.push(Part::Atoms(journal));
        true
    }

    fn can_edit(&self, component: &[PredicateId], visit: &Visit) -> bool {
        let schedule = self.view.schedule;
        let mut relations = component
            .iter()
            .flat_map(|&predicate| self.view.relations.sides(predicate));

        // With nothing to start from, or nothing left, a fresh evaluation has less to do.
        let is_new = !visit.work.added.is_empty() && self.size(component) == 0;
        let is_gone = !visit.work.removed.is_empty()
            && !component
                .iter()
                .any(|&predicate| schedule.is_defined(predicate));

        !visit.is_afresh
            && !is_new
            && !is_gone
            && !relations.any(|relation| {
                relation.is_chosen()
                    || relation.witnesses().is_some()
                    || relation.next_order() > HIGHEST_ORDER
            })
            && schedule.has_only_plain_cycles(self.view.program, component)
    }

    fn most_steps(&self, component: &[PredicateId]) -> usize {
        let mut inputs: Vec<_> = self
            .view
            .schedule
            .inputs(self.view.program, component)
            .collect();
        inputs.sort_unstable();
        inputs.dedup();
        LEAST_STEPS
            + self.size(component) / OWN_LITERALS_PER_STEP
            + self.size(&inputs) / INPUT_LITERALS_PER_STEP
    }

    fn size(&self, predicates: &[PredicateId]) -> usize {
        size_of(self.view, predicates)
    }

    /// The head of each rule above that reads one of the predicates.
    fn readers_of(&self, predicates: &[PredicateId]) -> Vec<PredicateId> {
        let readers = self.view.schedule.readers(self.view.program);
        let signs = predicates.iter().copied().flat_map(Signed::both);
        let items = signs.flat_map(|signed| readers.all(signed));
        items
            .map(|item| {
                self.view
                    .program
                    .clause(item.clause)
                    .head
                    .signed
                    .predicate()
            })
            .collect()
    }

    /// Puts on the agenda the rules that read an atom which has changed.
    fn tell_readers(&mut self, component: &[PredicateId], part: PartId) {
        let program = self.view.program;
        let schedule = self.view.schedule;
        let readers = schedule.readers(program);

        let Some(changed) = self.changed_literals(component, part) else {
            for reader in self.readers_of(component) {
                self.agenda.visit(schedule, reader).is_afresh = true;
            }
            return;
        };

        for literal in changed {
            for item in readers
                .candidates(literal.signed, &literal.arguments)
                .iter()
            {
                let visit = self.agenda.visit(
                    schedule,
                    program.clause(item.clause).head.signed.predicate(),
                );
                visit.work.drivers.push(Driver {
                    clause: item.clause,
                    position: item.item.index(),
                    literal: literal.clone(),
                });
                if visit.inputs.last() != Some(&part) {
                    visit.inputs.push(part);
                }
            }
        }
    }

    /// Both literals of each changed atom that some rule above reads, unless they are too many for
    /// an edit in place to be worth trying.
    fn changed_literals(&self, component: &[PredicateId], part: PartId) -> Option<Vec<Literal>> {
        let readers = self.view.schedule.readers(self.view.program);
        let is_read = |signed: Signed| !readers.all(signed).is_empty();
        let is_atom_read = |positive: Signed| is_read(positive) || is_read(positive.complement());
        let most = (LEAST_STEPS + self.size(component) / OWN_LITERALS_PER_STEP) / STEPS_PER_CHANGE;

        let part = &self.displaced.parts[part];
        if part.fewest_changes(self.view.relations, &is_atom_read) > most {
            return None;
        }

        let mut literals = Vec::new();
        for atom in part.compare(self.view.relations, &is_atom_read) {
            if atom.before.reads_like(&atom.after) {
                continue;
            }
            if literals.len() > most {
                return None;
            }
            let signs = Signed::both(atom.positive.predicate()).into_iter();
            literals.extend(
                signs
                    .filter(|&signed| is_read(signed))
                    .map(|signed| Literal::new(signed, atom.arguments)),
            );
        }
        Some(literals)
    }
}

fn size_of(view: &View<'_>, predicates: &[PredicateId]) -> usize {
    let signs = predicates.iter().copied().flat_map(Signed::both);
    signs.map(|signed| view.counts(signed).total()).sum()
}
