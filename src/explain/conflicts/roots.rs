//! Tells the trouble that starts somewhere from that which only follows.
//!
//! The answer depends on the first round and the hypotheses alone. The causes that the engine
//! records depend on the order in which it worked, and play no part.

use super::contradiction::{Contradiction, is_assumed_absent, opposite};
use super::declared::declaring_instance;
use super::echoes::Echoes;
use super::region::{Ways, spoilt_items};
use crate::engine::{Derivation, Entry, Inconsistency, View};
use crate::error::Result;

/// It looks only below the atoms that it is asked about, and at each literal once.
#[derive(Default)]
pub struct Roots {
    by_supports: Option<Echoes>,
    by_all_ways: Option<Echoes>,
}

impl Roots {
    /// What makes an inconsistent atom a root cause, if it is one. `atom` is its positive side.
    pub fn cause(&mut self, view: &mut View<'_>, atom: Entry) -> Result<Option<Inconsistency>> {
        if let Some(clash) = Contradiction::clash(view, atom)
            && !self.is_echo(view, clash)?
        {
            return Ok(Some(Inconsistency::Clash));
        }

        let literals = [atom, opposite(view, atom)];
        for literal in literals {
            if self.refutes_hypothesis(view, literal)? {
                return Ok(Some(Inconsistency::Refuted(literal)));
            }
        }

        for head in literals {
            if let Some(instance) = declaring_instance(view, head)? {
                return Ok(Some(Inconsistency::Propagated { head, instance }));
            }
        }
        Ok(None)
    }

    /// Whether the hypothesis on `literal` is refuted, and that is no echo.
    fn refutes_hypothesis(&mut self, view: &mut View<'_>, literal: Entry) -> Result<bool> {
        match Contradiction::refutation(view, literal) {
            Some(refutation) => Ok(!self.is_echo(view, refutation)?),
            // Giving something up derives nothing, so the lack of a literal is never an echo.
            None => Ok(!view.in_first_round(literal) && !is_assumed_absent(view, literal)),
        }
    }

    /// A contradiction needs no more than one derivation of it uses. So the supports are enough to
    /// tell most roots, and all the other instances are looked at only for a likely echo.
    fn is_echo(&mut self, view: &mut View<'_>, contradiction: Contradiction) -> Result<bool> {
        let mut sides = contradiction.literals(view);
        if !sides.any(|side| has_spoilt_support(view, side)) {
            return Ok(false);
        }

        let by_supports = &mut self.by_supports;
        let by_supports = by_supports.get_or_insert_with(|| Echoes::new(view, Ways::Recorded));
        if !by_supports.is_echo(view, contradiction)? {
            return Ok(false);
        }

        let by_all_ways = &mut self.by_all_ways;
        let by_all_ways = by_all_ways.get_or_insert_with(|| Echoes::new(view, Ways::All));
        by_all_ways.is_echo(view, contradiction)
    }
}

fn has_spoilt_support(view: &View<'_>, literal: Entry) -> bool {
    let Some(Derivation::Rule(support)) = view.derivation(literal) else {
        return false;
    };
    let mut spoilt = spoilt_items(view, support.clause, &support.frame);
    spoilt.next().is_some()
}
