//! Chooses what each literal of an argument cites.
//!
//! On a cycle through `not`, a literal is *founded* if it has a place in the well-founded order. It
//! then cites only founded literals, and earlier ones. Every circle would have to pass through a
//! `not`, so there is none as long as `not` opens only into founded literals.

use std::rc::Rc;

use super::region::{Findings, Region, Scope, Verdict};
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{Application, Claim, Expectation, GroundItem, NearMiss, Sought};
use crate::explain::conflicts::Roots;
use crate::explain::proof::{Justification, Selection, justify};
use crate::explain::why_not::{Cycles, misses_of_rules_for};
use crate::logic::Value;
use crate::program::predicate::Literal;

/// A search first tries to settle its goal with this many literals, and then with twice as many.
const FIRST_REGION: usize = 16;

pub struct Foundations {
    findings: Findings,
    roots: Roots,
    /// How many more literals the searches may explore. After that each gets only a first try.
    allowance: usize,
}

impl Foundations {
    pub fn new(allowance: usize) -> Foundations {
        Foundations {
            findings: Findings::default(),
            roots: Roots::default(),
            allowance,
        }
    }

    pub fn cycles(&mut self) -> &mut Cycles {
        &mut self.findings.cycles
    }

    /// As [`justify`], with a founded instance where there is one.
    pub fn justify(
        &mut self,
        view: &mut View<'_>,
        claim: &Claim,
        most_elements: usize,
    ) -> Result<Justification> {
        let founded = self.founded_derivation(view, claim)?;
        let claim = founded.as_ref().unwrap_or(claim);

        let mut selection = Selection {
            tuples: None,
            most: most_elements,
        };
        if let Claim::Held(at) | Claim::Evaluated(at) = claim {
            self.settle_head(view, at)?;
            selection.tuples = self.findings.picks.get(&**at).map(Vec::as_slice);
        }
        justify(
            view,
            &mut self.findings.shortest,
            &mut self.roots,
            claim,
            selection,
        )
    }

    /// Looks for the order of a recursive aggregate's head, so that what it cites never changes.
    fn settle_head(&mut self, view: &mut View<'_>, at: &GroundItem) -> Result<()> {
        if let Some(recursive) = view.recursive(at.clause, at.position)
            && self.cycles().has_cycle(view, recursive.clause.head.signed)
        {
            let head = recursive.clause.head.ground(&at.frame);
            if view.value(&head) != Value::Inconsistent {
                self.verdict(view, &head, Expectation::Routine)?;
            }
        }
        Ok(())
    }

    fn founded_derivation(&mut self, view: &mut View<'_>, claim: &Claim) -> Result<Option<Claim>> {
        let &Claim::Derived(head) = claim else {
            return Ok(None);
        };
        if !self.cycles().has_cycle(view, head.signed)
            || view.is_inconsistent(head)
            || view.fact(head).is_some()
        {
            return Ok(None);
        }

        let literal = view.literal(head);
        match self.verdict(view, &literal, Expectation::Routine)? {
            Some(Verdict::Derived(instance)) => {
                let instance = instance.clone();
                Ok(Some(Claim::DerivedBy(Box::new(Application {
                    head,
                    instance,
                }))))
            }
            _ => Ok(None),
        }
    }

    /// The near misses of the rules for `head`, with only founded blockers where it has those.
    pub fn misses(
        &mut self,
        view: &mut View<'_>,
        head: &Sought,
        expectation: Expectation,
    ) -> Result<Vec<Rc<NearMiss>>> {
        if self.cycles().has_cycle(view, head.signed)
            && let Some(literal) = head.literal()
            && let Some(Verdict::Blocked(misses)) = self.verdict(view, &literal, expectation)?
        {
            return Ok(misses.clone());
        }
        misses_of_rules_for(view, head, expectation)
    }

    /// Whether the reason for a literal's value is sure not to lead back to `not literal`.
    pub fn is_founded(&mut self, view: &mut View<'_>, literal: &Literal) -> Result<bool> {
        if !self.cycles().has_cycle(view, literal.signed) {
            return Ok(true);
        }
        // Its inconsistency may come from the very step that cites the hypothesis.
        if view.value(literal) == Value::Inconsistent {
            return Ok(false);
        }
        if self.findings.is_evident(view, literal) {
            return Ok(true);
        }

        let verdict = self.verdict(view, literal, Expectation::Routine)?;
        Ok(matches!(
            verdict,
            Some(Verdict::Derived(_) | Verdict::Blocked(_))
        ))
    }

    /// The answer for one literal never changes. `None` is as [`Verdict::Unfounded`].
    fn verdict(
        &mut self,
        view: &mut View<'_>,
        literal: &Literal,
        expectation: Expectation,
    ) -> Result<Option<&Verdict>> {
        let may_search = self.allowance > 0 || view.entry(literal).is_none();
        if may_search && !self.findings.verdicts.contains_key(literal) {
            self.search(view, literal, expectation)?;
            let verdict = self.findings.verdicts.entry(literal.clone());
            verdict.or_insert(Verdict::Unfounded);
        }
        Ok(self.findings.verdicts.get(literal))
    }

    fn search(
        &mut self,
        view: &mut View<'_>,
        goal: &Literal,
        expectation: Expectation,
    ) -> Result<()> {
        // Without allowance, true literals take the engine's supports, and no record is kept of it.
        let scope = match self.allowance {
            0 => Scope::OnlyAbsent,
            _ => Scope::All,
        };
        let mut region = Region::new(&mut self.findings, goal, expectation, scope);

        let mut size = FIRST_REGION;
        loop {
            region.grow_to(view, size)?;
            let ranks = region.ranks();
            if ranks[0].is_some() || region.is_exhausted() || size >= self.allowance {
                self.allowance = self.allowance.saturating_sub(region.explored());
                region.finish(&ranks);
                return Ok(());
            }
            size *= 2;
        }
    }
}
