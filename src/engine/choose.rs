//! Automatic hypotheses for a component with a cycle through `not`: find the literals that are
//! possible, ground the rules over them, and let `ground/ties.rs` decide.

use super::generate::{Generator, Goal};
use super::grounding::{Grounder, Numbering};
use super::reading::Reading;
use super::storage::{Entry, Fixed};
use super::totals::Foreseen;
use super::view::View;
use crate::error::Result;
use crate::ground::{Propagator, Truth, ties};
use crate::program::predicate::{Literal, PredicateId, Signed};

/// Whether the hypotheses that were chosen are the only ones that the program allows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Forced,
    Guessed,
}

pub struct Chosen {
    pub choice: Choice,
    /// The possible tuples of the recursive aggregates that may hold.
    pub foreseen: Foreseen,
}

/// Fixes the hypotheses of a component whose relations have only their pins so far.
pub fn choose(view: &mut View<'_>, component: &[PredicateId]) -> Result<Chosen> {
    let relations: Vec<_> = component.iter().copied().flat_map(Signed::both).collect();
    let stored = view.budget.stored();

    find_possible(view, component, &relations)?;
    view.check_signs(component, Reading::FirstRound)?;
    let grounder = ground(view, &relations)?;
    let foreseen = grounder.foreseen();
    let (rules, numbering) = grounder.finish_rules(view)?;
    view.budget.check()?;

    let mut propagator = Propagator::new(&rules);
    assume_pins(view, &relations, &numbering, &mut propagator);
    let mut budget = view.budget.clone();
    let order = |one, other| match [one, other].map(|node| numbering.literal(node)) {
        [Some(one), Some(other)] => view.compare_entries(one, other),
        // Auxiliary nodes come last, and have no say: every cycle has a literal.
        [one, other] => one.is_none().cmp(&other.is_none()),
    };
    ties::decide(&mut propagator, order, &mut budget)?;

    for &signed in &relations {
        keep_only_hypotheses(view, signed, &numbering, &propagator);
    }
    view.scratch.forget_relations();
    view.budget.release_down_to(stored);

    let has_guess = rules.nodes().iter().any(|node| propagator.is_guessed(node));
    let choice = if has_guess {
        Choice::Guessed
    } else {
        Choice::Forced
    };
    Ok(Chosen { choice, foreseen })
}

/// Fills the relations with the literals that the first round has under some hypotheses.
fn find_possible(
    view: &mut View<'_>,
    component: &[PredicateId],
    relations: &[Signed],
) -> Result<()> {
    let program = view.program;
    let schedule = view.schedule;
    let needs_guess = |id| schedule.has_default_cycle(program.clause(id));
    for &signed in relations {
        view.relation_mut(signed).start_possible();
    }

    // What needs no hypothesis comes first, since `not` of that fails and may end a recursion.
    let mut generator = Generator::new(view, Goal::PossibleInFirstRound);
    generator.add_facts(component)?;
    generator.apply_once(
        schedule
            .clauses_of(component)
            .filter(|&id| !needs_guess(id)),
    )?;
    generator.saturate(|clause| !schedule.has_default_cycle(clause))?;
    for &signed in relations {
        generator.view.relation_mut(signed).declare_certain();
    }

    // An aggregate finds a literal that is assumed present only among the possible ones.
    for literal in assumed_present(generator.view, relations) {
        generator.add_possible(&literal);
    }
    generator.saturate(|clause| !schedule.has_default_cycle(clause))?;

    generator.apply_once(schedule.clauses_of(component).filter(|&id| needs_guess(id)))?;
    generator.saturate(|_| true)
}

/// The literals that recursive aggregates may read, and whose `not` is pinned to f.
fn assumed_present(view: &View<'_>, relations: &[Signed]) -> Vec<Literal> {
    let mut literals = Vec::new();
    let is_counted = |&signed: &Signed| view.may_be_counted(signed);
    for signed in relations.iter().copied().filter(is_counted) {
        let pins = view.relations[signed].hypotheses().into_iter();
        for (arguments, pin) in pins.flat_map(|pins| pins.iter()) {
            if !pin.assumed {
                literals.push(Literal::new(signed, arguments));
            }
        }
    }
    literals
}

fn ground(view: &mut View<'_>, relations: &[Signed]) -> Result<Grounder<Numbering>> {
    let mut numbering = Numbering::default();
    for &signed in relations {
        numbering.push(signed, view.relations);
    }

    let mut grounder = Grounder::new(numbering, Reading::FirstRound);
    for &signed in relations {
        grounder.add_relation(view, signed)?;
    }
    Ok(grounder)
}

fn assume_pins(
    view: &View<'_>,
    relations: &[Signed],
    numbering: &Numbering,
    propagator: &mut Propagator<'_>,
) {
    for &signed in relations {
        let Some(pins) = view.relations[signed].hypotheses() else {
            continue;
        };
        for (arguments, pin) in pins.iter() {
            let entry = view.relations.find(signed, arguments.iter().copied());
            if let Some(node) = entry.and_then(|entry| numbering.node(entry)) {
                propagator.assume(node, pin.assumed);
            }
        }
    }
}

/// Empties a relation of its possible literals, and fixes the hypotheses that were decided for them.
fn keep_only_hypotheses(
    view: &mut View<'_>,
    signed: Signed,
    numbering: &Numbering,
    decided: &Propagator<'_>,
) {
    let is_under_not = view.schedule.has_defaults(signed);
    let arity = view.program.predicates[signed].arity;
    let relation = view.relation_mut(signed);
    let possible = relation.take_literals(arity);
    if !is_under_not {
        return;
    }

    for row in possible.rows().iter() {
        let node = numbering
            .node(Entry { signed, row })
            .expect("the relation was numbered");
        let fixed = Fixed {
            assumed: decided.hypothesis(node) == Truth::True,
            is_guess: decided.is_guessed(node),
        };
        // What is forced to be absent, and is, needs no entry: the first round will not find it.
        let goes_without_saying =
            fixed.assumed && !fixed.is_guess && decided.derived(node) != Truth::True;
        if !goes_without_saying {
            relation.fix(possible.row(row), fixed);
        }
    }
    relation.declare_hypotheses_complete();
}
