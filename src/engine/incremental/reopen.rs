//! Lets inconsistent atoms recover. Correction can only add to Inc, so first the atoms whose causes
//! an edit may have undone are *reopened*: taken out of Inc. Correction then spoils again those
//! that it must.
//!
//! A cause cites only earlier ones. So an atom whose cause still stands, on premises that are not
//! reopened, is inconsistent by induction on their order.

use super::supports::Entries;
use super::touched::Touched;
use crate::engine::join::item_holds;
use crate::engine::reading::Reading;
use crate::engine::reasons::Inconsistency;
use crate::engine::storage::Entry;
use crate::engine::view::View;
use crate::engine::walk::Instance;
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Item};
use crate::program::term::Term;

/// The component's first round must be up to date. This adds to `touched` the atoms that it reopens.
pub fn reopen(view: &mut View<'_>, touched: &mut Touched, removed: &[ClauseId]) -> Result<()> {
    let mut reopening = Reopening {
        removed,
        reopened: Entries::default(),
    };

    let mut to_check = Vec::new();
    for atom in touched.atoms.ids().iter() {
        to_check.extend(view.entry(&touched.atoms.literal(atom)));
    }

    while let Some(entry) = to_check.pop() {
        if !view.is_inconsistent(entry) {
            continue;
        }
        let atom = view.side(entry, entry.signed.positive());
        if reopening.reopened.contains(&atom) || reopening.cause_stands(view, atom)? {
            continue;
        }

        reopening.reopened.insert(atom);
        for premise in [atom, view.side(atom, atom.signed.complement())] {
            let mut walk = view
                .instances_with_premise(premise, Reading::Holds)
                .for_heads();
            while let Some(found) = walk.next()? {
                to_check.extend(found.view.entry_of(&found.clause.head, found.frame));
            }
        }
    }

    // Only now, since the walks above have to find the instances that rested on these.
    for atom in reopening.reopened {
        touched.changed(atom.signed, view.arguments(atom));
        view.relations.unspoil(atom);
    }
    Ok(())
}

struct Reopening<'r> {
    /// The clauses that the edit took away, in order.
    removed: &'r [ClauseId],
    /// By their positive literals.
    reopened: Entries,
}

impl Reopening<'_> {
    fn cause_stands(&self, view: &mut View<'_>, atom: Entry) -> Result<bool> {
        // That a literal has no support is a claim about a whole loop, which no cause spells out.
        if view
            .relations
            .cause(atom)
            .is_some_and(|cause| cause.was_unfounded)
        {
            return Ok(false);
        }

        match view.inconsistency(atom) {
            None => Ok(false),
            Some(Inconsistency::Clash) => {
                let negation = view.side(atom, atom.signed.complement());
                Ok(view.in_first_round(atom) && view.in_first_round(negation))
            }
            Some(Inconsistency::Refuted(entry)) => {
                Ok(view.assumed(&view.literal(entry)) == view.in_first_round(entry))
            }
            Some(Inconsistency::Propagated { head, instance }) => {
                let id = instance.clause;
                Ok(self.removed.binary_search(&id).is_err()
                    && self.is_still_inconsistent(view, head, instance)?
                    && !self.may_be_rescued(view, head, id)?)
            }
        }
    }

    /// Whether each item is inconsistent from before `head` or holds in the first round, and one is
    /// the former. That is how a proof will cite them.
    fn is_still_inconsistent(
        &self,
        view: &mut View<'_>,
        head: Entry,
        instance: Instance,
    ) -> Result<bool> {
        let Instance {
            clause: id,
            mut frame,
        } = instance;
        let mut is_inconsistent = false;

        for (position, item) in view.program.clause(id).items.iter().enumerate() {
            let is_spoilt = match item {
                Item::Literal(..) => self.is_spoilt_before(view, item, &frame, head),
                _ => view.item_value(id, position, &frame)? == Value::Inconsistent,
            };
            if is_spoilt {
                is_inconsistent = true;
            } else if !item_holds(view, id, position, &mut frame, Reading::FirstRound)? {
                return Ok(false);
            }
        }
        Ok(is_inconsistent)
    }

    /// Whether the rule of clause `id` has an instance for `head` that nothing earlier spoils. A
    /// premise that was spoilt later does not count, since `head` may be what spoilt it.
    fn may_be_rescued(&self, view: &mut View<'_>, head: Entry, id: ClauseId) -> Result<bool> {
        let mut walk = view.rule_instances_with_head(id, head, Reading::FirstRound);
        while let Some(found) = walk.next()? {
            let mut items = found.clause.items.iter();
            if !items.any(|item| self.is_spoilt_before(found.view, item, found.frame, head)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the item is a literal that was inconsistent before `head`, and stays so.
    fn is_spoilt_before(&self, view: &View<'_>, item: &Item, frame: &[Term], head: Entry) -> bool {
        let Item::Literal(_, pattern) = item else {
            return false;
        };
        view.entry_of(pattern, frame).is_some_and(|premise| {
            view.is_spoilt_before(premise, head)
                && !self
                    .reopened
                    .contains(&view.side(premise, premise.signed.positive()))
        })
    }
}
