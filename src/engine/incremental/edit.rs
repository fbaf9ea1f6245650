//! Takes a component without a cycle through `not` from its old values to its new ones:
//!
//! 1. With the components below as they were, find the heads of the instances that have changed.
//! 2. Bring the totals of aggregates (`adjustments.rs`) and the first round (`first_round.rs`) up to date.
//! 3. Reopen the inconsistent atoms whose causes may be gone (`reopen.rs`).
//! 4. Interlace and correct, as for a new model, but starting only from the atoms touched so far.

use super::first_round::FirstRound;
use super::reach::Reach;
use super::reopen::reopen;
use super::touched::Touched;
use super::work::Work;
use crate::engine::choose::Choice;
use crate::engine::component::note_guesses;
use crate::engine::correct::Correction;
use crate::engine::reading::Reading;
use crate::engine::step::{Mode, Wanted};
use crate::engine::storage::{Entry, Fixed, Journal, Support};
use crate::engine::view::View;
use crate::engine::walk::Instance;
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::ClauseId;
use crate::program::predicate::{Literal, PredicateId, Signed};

pub enum Edited {
    Done(Box<Journal>),
    /// Nothing has changed. The edit was too large, or met an error that evaluating afresh will
    /// either avoid or report in its proper place.
    GivenUp,
}

/// Edits the component in at most about `most_steps`. `exchange_inputs` has to put the changed
/// components below back as they were, and when it is called again, as they are.
pub fn edit(
    view: &mut View<'_>,
    component: &[PredicateId],
    work: &mut Work,
    most_steps: usize,
    exchange_inputs: impl FnMut(&mut View<'_>),
) -> Edited {
    let stored = view.budget.stored();
    let earlier_limit = view.budget.limit_steps(most_steps);
    work.removed.sort_unstable();

    let mut drivers = std::mem::take(&mut work.drivers);
    let mut reach = Reach::new(&mut drivers);
    let weakened = heads_of_old_instances(view, &mut reach, exchange_inputs);

    view.relations.open_journal();
    let outcome = weakened.and_then(|weakened| change(view, component, work, &reach, weakened));
    let mut journal = view.relations.close_journal();

    view.budget.restore_steps(earlier_limit);
    view.budget.release_down_to(stored);
    if outcome.is_err() {
        view.relations.exchange(&mut journal);
        return Edited::GivenUp;
    }
    Edited::Done(Box::new(journal))
}

/// Step 1.
fn heads_of_old_instances(
    view: &mut View<'_>,
    reach: &mut Reach<'_>,
    mut exchange_inputs: impl FnMut(&mut View<'_>),
) -> Result<Vec<Entry>> {
    // New elements may be met only here, so this is where their arithmetic is checked.
    reach.find_groups(view, Mode::computing(Reading::Holds, Wanted::EveryInstance))?;
    let mut heads = Vec::new();

    exchange_inputs(view);
    let mode = |wanted| Mode::revisiting(Reading::Holds, wanted);
    let outcome = reach
        .find_groups(view, mode(Wanted::EveryInstance))
        .and_then(|()| {
            reach.adjustments.read_old_values(view)?;
            reach.instances(view, mode(Wanted::EveryHead), |view, id, frame| {
                heads.extend(view.entry_of(&view.program.clause(id).head, frame));
                Ok(())
            })
        });
    exchange_inputs(view);

    outcome.map(|()| heads)
}

/// Steps 2 to 4.
fn change(
    view: &mut View<'_>,
    component: &[PredicateId],
    work: &Work,
    reach: &Reach<'_>,
    weakened: Vec<Entry>,
) -> Result<()> {
    reach.adjustments.adjust_totals(view)?;

    let mut round = FirstRound::new(Touched::new(view, component));
    for literal in &work.pins {
        let pin = view.schedule.pin(literal);
        let fixed = pin.map(|pin| Fixed {
            assumed: pin.assumed,
            is_guess: false,
        });
        view.relations
            .set_fixed(literal.signed, &literal.arguments, fixed);
        round.touched.changed(literal.signed, &literal.arguments);
    }

    // What goes.
    let unstated = restate_facts(view, &mut round, &work.facts)?;
    let unruled = concluded_by(view, &mut round.touched, &work.removed);
    for entry in unstated.into_iter().chain(unruled) {
        round.lose_support(view, entry)?;
    }
    for entry in weakened {
        round.check_support(view, entry)?;
    }
    round.withdraw_suspects(view)?;

    // What comes.
    for &id in &work.added {
        round.apply(view, id)?;
    }
    for &reading in round.readings() {
        let mode = Mode::computing(reading, Wanted::EveryHead);
        reach.instances(view, mode, |view, id, frame| {
            round.take(view, reading, id, frame)
        })?;
    }
    round.saturate(view)?;

    let mut touched = round.touched;
    if touched.is_troubled {
        reopen(view, &mut touched, &work.removed)?;
    }
    correct_touched(view, component, &touched)?;

    note_guesses(view, component, Choice::Forced);
    view.keep_counted_totals(component);
    for &id in &work.removed {
        view.forget_kept_totals(id);
    }
    Ok(())
}

/// Gives the literals that are facts their statements, and returns those that are facts no longer.
fn restate_facts(
    view: &mut View<'_>,
    round: &mut FirstRound,
    literals: &[Literal],
) -> Result<Vec<Entry>> {
    let mut unstated = Vec::new();
    for literal in literals {
        match view.schedule.stating(view.program, literal) {
            Some(statement) => {
                round.state(view, literal, Support::Fact(statement));
                view.store(1, literal.arguments.len(), statement)?;
            }
            None => unstated.extend(
                view.entry(literal)
                    .filter(|&entry| view.fact(entry).is_some()),
            ),
        }
    }
    Ok(unstated)
}

/// The literals that `removed` clauses support. The atoms that they spoilt are touched.
fn concluded_by(view: &View<'_>, touched: &mut Touched, removed: &[ClauseId]) -> Vec<Entry> {
    // A clause without variables has one head. For the others, their relations are searched.
    let mut heads = Vec::new();
    let mut relations = Vec::new();
    for clause in removed.iter().map(|&id| view.program.clause(id)) {
        if clause.is_ground {
            heads.extend(view.entry_of(&clause.head, &clause.frame));
        } else {
            relations.push(clause.head.signed);
        }
    }
    relations.sort_unstable();
    relations.dedup();

    let is_removed = |id: ClauseId| removed.binary_search(&id).is_ok();
    let mut supported = Vec::new();
    for entry in heads
        .into_iter()
        .chain(relations.iter().flat_map(|&signed| view.entries(signed)))
    {
        if matches!(view.support(entry), Some(Support::Rule(instance)) if is_removed(instance.clause))
        {
            supported.push(entry);
        }
        if view.propagating_clause(entry).is_some_and(is_removed) {
            touched.affected(view, entry);
        }
    }
    supported
}

/// Step 4.
fn correct_touched(
    view: &mut View<'_>,
    component: &[PredicateId],
    touched: &Touched,
) -> Result<()> {
    let mut underived = Vec::new();
    let mut inconsistent_bodies = Vec::new();
    let mut conflicts = Vec::new();

    for atom in touched.atoms.ids().iter() {
        let positive = touched.atoms.literal(atom);
        if view.value(&positive) == Value::Inconsistent {
            continue;
        }

        for signed in Signed::both(positive.signed.predicate()) {
            let literal = positive.with(signed);
            if touched.is_troubled {
                find_inconsistent_bodies(view, &literal, &mut inconsistent_bodies)?;
            }
            match view.entry(&literal) {
                Some(entry) if view.assumed(&literal) || is_clash(view, entry) => {
                    conflicts.push(entry)
                }
                None if !view.assumed(&literal) => underived.push(literal),
                _ => {}
            }
        }
    }

    let mut correction = Correction::new(view, component);
    correction.refute(underived);
    for instance in inconsistent_bodies {
        correction.strike(instance.clause, &instance.frame)?;
    }
    correction.settle()?;
    correction.follow(&conflicts)
}

/// It is met from both sides, and counted from the negative one.
fn is_clash(view: &View<'_>, entry: Entry) -> bool {
    entry.signed.is_negative() && view.relations.complement(entry).is_some()
}

/// Adds one instance for each clause that has an inconsistent body for `head`.
fn find_inconsistent_bodies(
    view: &mut View<'_>,
    head: &Literal,
    instances: &mut Vec<Instance>,
) -> Result<()> {
    let mut walk = view.instances_with_head(head, Reading::Holds);
    while let Some(found) = walk.next()? {
        if found.view.instance_value(found.id, found.frame)? == Value::Inconsistent {
            instances.push(found.to_instance());
            walk.skip_clause();
        }
    }
    Ok(())
}
