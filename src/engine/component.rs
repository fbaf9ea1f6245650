//! Computes the values of one component, once those below it have theirs.

use super::choose::{Choice, choose};
use super::correct::correct;
use super::generate::first_round;
use super::reading::Reading;
use super::storage::{Entry, Fixed};
use super::totals::Foreseen;
use super::view::View;
use crate::error::Result;
use crate::program::predicate::{PredicateId, Signed};

/// The component's relations must be empty.
pub fn evaluate(view: &mut View<'_>, component: &[PredicateId]) -> Result<()> {
    let program = view.program;
    let schedule = view.schedule;
    view.budget.check()?;

    // Off every cycle, a hypothesis that is not pinned is whatever the first round bears out.
    fix_pins(view, component);
    let clauses = || schedule.clauses_of(component).map(|id| program.clause(id));
    let mut choice = Choice::Forced;
    let mut foreseen = None;
    if clauses().any(|clause| schedule.has_default_cycle(clause)) {
        let chosen = choose(view, component)?;
        choice = chosen.choice;
        foreseen = Some(chosen.foreseen);
    }

    if clauses().any(|clause| schedule.has_recursive_aggregate(clause)) {
        let conflicts = first_round_with_witnesses(view, component, foreseen)?;
        correct(view, component, &conflicts)?;
        view.check_signs(component, Reading::Holds)?;
    } else {
        let conflicts = first_round(view, component)?;
        correct(view, component, &conflicts)?;
    }

    note_guesses(view, component, choice);
    Ok(())
}

/// As [`first_round`], for a component with a recursive aggregate.
fn first_round_with_witnesses(
    view: &mut View<'_>,
    component: &[PredicateId],
    foreseen: Option<Foreseen>,
) -> Result<Vec<Entry>> {
    for signed in component.iter().copied().flat_map(Signed::both) {
        view.relation_mut(signed).witnesses_mut();
    }

    view.scratch.foreseen = foreseen;
    let conflicts = first_round(view, component);
    view.scratch.foreseen = None;
    view.forget_outlooks();
    conflicts
}

/// Records whether the component's values rest on a guess: its own `choice`, or one below it.
pub fn note_guesses(view: &mut View<'_>, component: &[PredicateId], choice: Choice) {
    let program = view.program;
    let schedule = view.schedule;
    let positive = |predicate| Signed::of(predicate, false);

    let inputs = schedule.inputs(program, component).map(positive);
    let mut lower = inputs.filter(|&input| !schedule.together(input, positive(component[0])));
    let rests = choice == Choice::Guessed || lower.any(|input| view.rests_on_guess(input));

    for &predicate in component {
        let arity = program.predicates[positive(predicate)].arity;
        view.relations.set_rests_on_guess(predicate, arity, rests);
    }
}

fn fix_pins(view: &mut View<'_>, component: &[PredicateId]) {
    let schedule = view.schedule;
    for predicate in component {
        for (literal, pin) in schedule.pins.get(predicate).into_iter().flatten() {
            let fixed = Fixed {
                assumed: pin.assumed,
                is_guess: false,
            };
            view.relation_mut(literal.signed)
                .fix(&literal.arguments, fixed);
        }
    }
}
