//! A hypothesis as users see it.

use crate::engine::View;
use crate::program::StatementId;
use crate::program::clause::Form;
use crate::program::predicate::{Literal, Role, Signed};

/// The hypothesis `not literal = assumed`, in the terms in which the user would pin it.
pub struct Assumption {
    pub literal: Literal,
    pub assumed: bool,
    /// Whether it decides a choice rule, which takes `literal` if `not literal` is false.
    pub is_choice: bool,
    pub origin: Origin,
}

/// Who settled a hypothesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The user did, by this statement. A pin that is only being tried has none.
    Pinned(Option<StatementId>),
    /// It is automatic, and could have gone the other way.
    Guessed,
    /// It is automatic, and could not.
    Forced,
}

impl Assumption {
    /// The hypothesis that a rule's `not literal` stands for.
    pub fn on(view: &View<'_>, literal: &Literal) -> Assumption {
        // `{ a }` is `a :- not a'. a' :- not a.`, and users see and pin `a`, not its hidden rival.
        let chosen = match view.program.predicates[literal.signed].role {
            Role::Skip(chosen) => Some(chosen),
            _ => None,
        };
        let (subject, assumed) = match chosen {
            Some(chosen) => (literal.with(chosen), !view.assumed(literal)),
            None => (literal.clone(), view.assumed(literal)),
        };

        // A search pins the rival as well, and a saved program may pin it alone.
        let pin = view.schedule.pin(&subject);
        let origin = match pin.or_else(|| view.schedule.pin(literal)) {
            Some(pin) => Origin::Pinned(pin.statement),
            None if view.is_guess(literal) => Origin::Guessed,
            None => Origin::Forced,
        };
        Assumption {
            literal: subject,
            assumed,
            is_choice: chosen.is_some(),
            origin,
        }
    }
}

/// Whether some choice rule has the predicate in its head.
pub fn is_offered_by_choice(view: &View<'_>, signed: Signed) -> bool {
    let mut clauses = view.schedule.clauses(signed.predicate());
    clauses.any(|id| view.program.clause(id).form == Form::Choice)
}
