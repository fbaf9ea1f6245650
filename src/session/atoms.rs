//! The model's atoms as typed values.

use super::state::Session;
use crate::error::Result;
use crate::explain::listing;
use crate::logic::Value;
use crate::program::predicate::Role;
use crate::typed::{Atom, Exporter};

impl Session {
    /// Every atom that is true, false or inconsistent, without its sign, in the order of predicates
    /// and then of arguments. Unlike [`Session::model`] this prints nothing, and ignores `#show`.
    pub fn atoms(&mut self) -> Result<Vec<(Atom, Value)>> {
        let mut workspace = self.workspace()?;
        let view = workspace.view();
        let mut exporter = Exporter::new(&view.program.predicates, view.terms);

        let mut tickets = Vec::new();
        for predicate in listing::predicates_where(&view, |role| *role == Role::Visible) {
            view.budget.check()?;
            let mut known = Vec::new();
            for entry in view.entries(predicate) {
                known.push((view.arguments(entry), view.entry_value(entry)));
            }
            for entry in view.true_entries(predicate.complement()) {
                known.push((view.arguments(entry), Value::False));
            }
            known.sort_unstable_by(|(one, _), (other, _)| view.terms.compare_rows(one, other));

            for (arguments, value) in known {
                let ticket = exporter.literal(predicate, arguments);
                tickets.push((ticket.expect("the predicate is visible"), value));
            }
        }

        let exports = exporter.finish();
        let redeem = |(ticket, value)| (exports.atom(ticket), value);
        Ok(tickets.into_iter().map(redeem).collect())
    }
}
