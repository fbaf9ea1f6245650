//! What the rules below a goal allow, whatever the facts are. Dropping a rule allows no more, so one
//! survey serves every trial.

use std::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};

use super::goal::Goal;
use crate::engine::View;
use crate::program::clause::{ClauseId, Form, Item};
use crate::program::predicate::{PredicateId, Signed};

pub struct Survey {
    /// The clauses that the goal's predicate depends on.
    pub clauses: Vec<ClauseId>,
    /// What facts may be added to: read by those clauses, and concluded by no rule.
    inputs: HashSet<Signed>,
    /// The predicates of which some change could have more derived.
    growing: HashSet<PredicateId>,
    /// The predicates whose component has a cycle through `not`.
    guessing: HashSet<PredicateId>,
}

impl Survey {
    pub fn new(view: &View<'_>, goal: &Goal) -> Survey {
        let clauses = clauses_below(view, goal.literal.signed.predicate());
        // Adding a fact is no way to make a literal consistent: the trouble is in what is there.
        let inputs = match goal.wanted {
            Some(_) => inputs(view, &clauses),
            None => HashSet::new(),
        };
        Survey {
            growing: growing(view, &clauses, &inputs),
            guessing: guessing(view, &clauses),
            clauses,
            inputs,
        }
    }

    pub fn is_input(&self, signed: Signed) -> bool {
        self.inputs.contains(&signed)
    }

    pub fn may_grow(&self, signed: Signed) -> bool {
        self.growing.contains(&signed.predicate())
    }

    pub fn is_guessing(&self, signed: Signed) -> bool {
        self.guessing.contains(&signed.predicate())
    }
}

fn clauses_below(view: &View<'_>, top: PredicateId) -> Vec<ClauseId> {
    let mut clauses = Vec::new();
    let mut reached: HashSet<_> = HashSet::from([top]);
    let mut pending = vec![top];
    while let Some(predicate) = pending.pop() {
        for id in view.schedule.clauses(predicate) {
            clauses.push(id);
            for read in predicates_read(view, id) {
                if reached.insert(read) {
                    pending.push(read);
                }
            }
        }
    }
    clauses
}

fn predicates_read<'v>(view: &'v View<'_>, id: ClauseId) -> impl Iterator<Item = PredicateId> + 'v {
    let items = view.program.clause(id).items.iter();
    let patterns = items.flat_map(Item::with_nested).filter_map(Item::pattern);
    patterns.map(|pattern| pattern.signed.predicate())
}

fn inputs(view: &View<'_>, clauses: &[ClauseId]) -> HashSet<Signed> {
    let mut read = HashSet::new();
    let mut concluded = HashSet::new();
    for &id in clauses {
        let clause = view.program.clause(id);
        if clause.form != Form::Fact {
            concluded.insert(clause.head.signed);
        }
        for item in clause.items.iter().flat_map(Item::with_nested) {
            match item {
                Item::Literal(_, pattern) => {
                    read.insert(pattern.signed);
                }
                Item::Inspect(pattern, _) => read.extend(Signed::both(pattern.signed.predicate())),
                _ => {}
            }
        }
    }

    let predicates = &view.program.predicates;
    read.retain(|&signed| predicates.is_visible(signed) && !concluded.contains(&signed));
    read
}

/// The inputs, the heads of rules that are not monotone, and all that depends on either.
fn growing(
    view: &View<'_>,
    clauses: &[ClauseId],
    inputs: &HashSet<Signed>,
) -> HashSet<PredicateId> {
    let mut pending: Vec<_> = inputs.iter().map(|signed| signed.predicate()).collect();
    let mut readers = HashMap::<PredicateId, Vec<PredicateId>>::new();
    for &id in clauses {
        let clause = view.program.clause(id);
        let head = clause.head.signed.predicate();
        let is_monotone = |item: &Item| item.default().is_none() && !item.inspects();
        if !clause.items.iter().all(is_monotone) {
            pending.push(head);
        }
        for read in predicates_read(view, id) {
            readers.entry(read).or_default().push(head);
        }
    }

    let mut growing = HashSet::new();
    while let Some(predicate) = pending.pop() {
        if growing.insert(predicate) {
            pending.extend(readers.remove(&predicate).unwrap_or_default());
        }
    }
    growing
}

fn guessing(view: &View<'_>, clauses: &[ClauseId]) -> HashSet<PredicateId> {
    let component_of = |predicate| view.schedule.components.of(predicate);
    let head_of = |&id: &ClauseId| view.program.clause(id).head.signed.predicate();

    let mut cyclic = BTreeSet::new();
    for id in clauses {
        if view.schedule.has_default_cycle(view.program.clause(*id)) {
            cyclic.insert(component_of(head_of(id)));
        }
    }
    let heads = clauses.iter().map(head_of);
    heads
        .filter(|&head| cyclic.contains(&component_of(head)))
        .collect()
}
