//! Says what some actions are in the user's terms, and what they do to the model.

use super::outcome::{Action, Change, Proposal, Repair};
use crate::engine::{Displaced, View, Workspace};
use crate::error::Result;
use crate::explain::diff::{Direction, differences};
use crate::explain::explanation::sentence;
use crate::explain::ontology::stated_axiom;
use crate::explain::proof::is_offered_by_choice;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::predicate::Literal;
use crate::program::schedule::Trial;

const EFFECTS_SHOWN: usize = 6;

/// Gives the REPL command that carries out a proposal.
pub type Wording = fn(&Proposal) -> String;

/// The actions as a change to the program.
pub fn trial_of(actions: &[Action]) -> Trial {
    let mut trial = Trial::default();
    for action in actions {
        match action {
            Action::Drop(statement) => {
                trial.dropped.insert(*statement);
            }
            Action::Add(fact) => trial.added.push(fact.clone()),
            Action::Pin(literal, assumed) => trial.pins.push((literal.clone(), *assumed)),
        }
    }
    trial
}

/// The repair that drops `statements`. It is for no one literal, and so its value is unknown.
pub fn of_drops(
    workspace: &mut Workspace<'_>,
    statements: &[StatementId],
    wording: Wording,
) -> Result<Repair> {
    let actions: Vec<_> = statements.iter().copied().map(Action::Drop).collect();
    workspace.try_out(&trial_of(&actions), |view, displaced| {
        Ok(describe(view, displaced, &actions, None, wording))
    })
}

/// `view` has the model that the actions give, in place of the one that is `displaced`.
pub fn describe(
    view: &View<'_>,
    displaced: &Displaced,
    actions: &[Action],
    target: Option<&Literal>,
    wording: Wording,
) -> Repair {
    let mut no_news = Vec::from_iter(target.cloned());
    no_news.extend(
        actions
            .iter()
            .filter_map(|action| plain_effect(view, action)),
    );
    let effects = differences(view, displaced, Direction::Forward, &no_news, EFFECTS_SHOWN);

    let changes = actions.iter().map(|action| change(view, action, wording));
    Repair {
        changes: changes.collect(),
        value: target.map_or(Value::Unknown, |literal| view.value(literal)),
        other_changes: effects.total,
        effects: effects.first,
        revision: u64::MAX,
    }
}

/// The fact that is dropped, if it has become unknown, or that is added, if it has become true.
fn plain_effect(view: &View<'_>, action: &Action) -> Option<Literal> {
    match action {
        Action::Drop(statement) => {
            let (signed, arguments) = view.program.fact(*statement)?;
            Some(Literal::new(signed, arguments)).filter(|fact| view.value(fact) == Value::Unknown)
        }
        Action::Add(fact) if view.value(fact) == Value::True => Some(fact.clone()),
        Action::Add(_) | Action::Pin(..) => None,
    }
}

fn change(view: &View<'_>, action: &Action, wording: Wording) -> Change {
    let dropped = match action {
        Action::Drop(statement) => Some(*statement),
        Action::Add(_) | Action::Pin(..) => None,
    };
    let axiom = dropped.and_then(|statement| stated_axiom(view.program, view.terms, statement));
    Change {
        command: wording(&proposal(view, action)),
        sentence: subject(view, action).or_else(|| Some(axiom.as_ref()?.text.clone())),
        source: dropped.map(|statement| view.program.location(statement)),
        axiom,
        bounds: Vec::new(),
        action: action.clone(),
    }
}

/// The sentence for the literal of an action. A rule has none.
fn subject(view: &View<'_>, action: &Action) -> Option<String> {
    let (signed, arguments) = match action {
        Action::Drop(statement) => view.program.fact(*statement)?,
        Action::Add(literal) | Action::Pin(literal, _) => (literal.signed, &*literal.arguments),
    };
    sentence(view, signed, arguments)
}

fn proposal(view: &View<'_>, action: &Action) -> Proposal {
    let program = view.program;
    let text_of = |literal: &Literal| {
        let predicates = &program.predicates;
        predicates.source(literal.signed, &literal.arguments, view.terms)
    };

    match action {
        Action::Drop(id) => Proposal::Drop {
            statement: program.shown_text(*id, view.terms),
        },
        Action::Add(fact) => Proposal::Add {
            fact: text_of(fact),
        },
        Action::Pin(pinned, assumed) if is_offered_by_choice(view, pinned.signed) => {
            Proposal::Choose {
                literal: text_of(pinned),
                is_taken: !assumed,
            }
        }
        Action::Pin(pinned, assumed) => Proposal::Assume {
            literal: text_of(pinned),
            assumed: Value::classical(*assumed),
        },
    }
}
