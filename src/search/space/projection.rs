//! The literals that `#project` names.

use hashbrown::HashSet;

use crate::engine::{Entry, View};
use crate::explain::listing;
use crate::program::predicate::Role;
use crate::syntax::ast::Statement;

/// Those among the possible literals, which the view must have.
pub fn named_literals(view: &View<'_>) -> HashSet<Entry> {
    let predicates = &view.program.predicates;
    let mut named = HashSet::new();

    for written in view.program.active() {
        if let Statement::ProjectPredicate(one) = &written.statement
            && let Some(signed) = predicates.find(one.negative, &one.name, one.arity)
        {
            named.extend(view.entries(signed));
        }
    }

    for twin in listing::predicates_where(view, |role| matches!(role, Role::Projected(_))) {
        if let Role::Projected(signed) = predicates[twin].role {
            for entry in view.entries(twin) {
                named.extend(view.entry(&view.literal(entry).with(signed)));
            }
        }
    }
    named
}
