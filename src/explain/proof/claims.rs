//! What there is to prove of a literal.

use crate::engine::{Entry, View};
use crate::explain::argument::Claim;
use crate::program::predicate::Literal;

/// The claim that gives `literal` its value: that it is derived, that its complement is, or that it
/// is inconsistent. There is none for an unknown literal.
pub fn claim_about(view: &View<'_>, literal: &Literal) -> Option<Claim> {
    let complement = || view.entry(&literal.with(literal.signed.complement()));
    let entry = view.entry(literal).or_else(complement)?;
    Some(claim_about_entry(view, entry))
}

/// As [`claim_about`], for a literal of the model.
pub fn claim_about_entry(view: &View<'_>, entry: Entry) -> Claim {
    if view.is_inconsistent(entry) {
        Claim::Inconsistent(view.side(entry, entry.signed.positive()))
    } else {
        Claim::Derived(entry)
    }
}
