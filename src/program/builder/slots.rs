//! A clause in the making: its slots, its scope, and how it is finished.

use std::sync::Arc;

use hashbrown::HashMap;

use super::context::Context;
use crate::id::{Id, Ids};
use crate::program::clause::{Clause, Element, Form, Item, Pattern, Slot, SlotKind};
use crate::program::term::Term;
use crate::program::{StatementId, safety};
use crate::syntax::ast::Literal;
use crate::syntax::{Fault, Span};

/// Reductions lower a body once, and clone it for each head.
#[derive(Clone, Default)]
pub struct Builder {
    slots: Vec<SlotKind>,
    /// The value of each constant, with filler in the other slots.
    frame: Vec<Term>,
    scope: HashMap<Arc<str>, Slot>,
    pub items: Vec<Item>,
}

pub struct Variable {
    pub name: Arc<str>,
    pub slot: Slot,
}

impl Builder {
    /// The slot that will be made next. All the slots so far come before it.
    pub fn next_slot(&self) -> Slot {
        Slot::new(self.slots.len())
    }

    fn slot(&mut self, kind: SlotKind) -> Slot {
        let slot = self.next_slot();
        self.slots.push(kind);
        self.frame.push(Term::ZERO);
        slot
    }

    pub fn constant(&mut self, value: Term) -> Slot {
        let slot = self.slot(SlotKind::Constant);
        self.frame[slot] = value;
        slot
    }

    /// The value of a slot that is a constant.
    pub fn value(&self, slot: Slot) -> Option<Term> {
        match self.slots[slot] {
            SlotKind::Constant => Some(self.frame[slot]),
            _ => None,
        }
    }

    /// The constants, with filler in the other slots.
    pub fn into_frame(self) -> Vec<Term> {
        self.frame
    }

    /// A slot, with the item that computes it.
    pub(super) fn computed(&mut self, item: impl FnOnce(Slot) -> Item) -> Slot {
        let result = self.slot(SlotKind::Computed);
        self.items.push(item(result));
        result
    }

    /// A variable without a name.
    pub fn anonymous(&mut self, span: Span) -> Slot {
        self.slot(SlotKind::Anonymous(span))
    }

    /// The slot of a variable, which its first occurrence declares.
    pub(super) fn variable(&mut self, name: &str, span: Span) -> Slot {
        if let Some(&known) = self.scope.get(name) {
            return known;
        }

        let name = Arc::<str>::from(name);
        let slot = self.slot(SlotKind::Variable(name.clone(), span));
        self.scope.insert(name, slot);
        slot
    }

    /// Keeps the name of a variable that a reduction made up out of explanations.
    pub(super) fn hide_name(&mut self, slot: Slot, span: Span) {
        self.slots[slot] = SlotKind::Anonymous(span);
    }

    /// The variables in scope, in the order written.
    pub fn variables(&self) -> Vec<Variable> {
        let variable = |(name, &slot): (&Arc<str>, _)| Variable {
            name: name.clone(),
            slot,
        };
        let mut variables: Vec<_> = self.scope.iter().map(variable).collect();
        variables.sort_by_key(|variable| variable.slot);
        variables
    }

    /// The slots of [`Builder::variables`].
    pub fn variable_slots(&self) -> Vec<Slot> {
        let mut slots: Vec<_> = self.scope.values().copied().collect();
        slots.sort_unstable();
        slots
    }

    /// The slots that take the values of the intervals so far.
    pub fn interval_slots(&self) -> Vec<Slot> {
        let is_interval = |item: &&Item| matches!(item, Item::Range { .. });
        let intervals = self.items.iter().filter(is_interval);
        intervals.filter_map(Item::result).collect()
    }

    /// Those of them that are in no end of another interval.
    pub(super) fn outermost_interval_slots(&self) -> Vec<Slot> {
        // An item comes after those that compute its operands.
        let mut inside = Vec::new();
        for item in self.items.iter().rev() {
            let Some(result) = item.result() else {
                continue;
            };
            if matches!(item, Item::Range { .. }) || inside.contains(&result) {
                inside.extend(item.slots().filter(|&slot| slot != result));
            }
        }

        let mut slots = self.interval_slots();
        slots.retain(|slot| !inside.contains(slot));
        slots
    }

    /// Whether the variable is in scope here, or would be after `condition`.
    pub(super) fn knows(&self, name: &str, condition: &[Literal]) -> bool {
        let has_it = |literal: &Literal| literal.variables().contains(&name);
        self.scope.contains_key(name) || condition.iter().any(has_it)
    }

    /// Frees the names of the variables from the slot `first_local` on, which keep their values.
    pub fn end_scope(&mut self, first_local: Slot) {
        self.scope.retain(|_, slot| *slot < first_local);
    }

    /// Lowers one element of an aggregate, whose items and new variables are local to it.
    /// `fill` adds the items, and returns the tuple.
    pub(super) fn element(
        &mut self,
        fill: impl FnOnce(&mut Builder) -> Result<Box<[Slot]>, Fault>,
    ) -> Result<Element, Fault> {
        let outer_items = std::mem::take(&mut self.items);
        let first_local = self.next_slot();

        let tuple = fill(self)?;

        self.end_scope(first_local);
        let items = std::mem::replace(&mut self.items, outer_items).into();
        Ok(Element {
            tuple,
            items,
            demands: Box::default(),
        })
    }

    /// Adds the clause to those of the statement, if it is safe.
    pub fn finish(self, head: Pattern, form: Form, cx: &mut Context<'_>) -> Result<(), Fault> {
        let mut clause = self.into_clause(head, form, cx.statement);
        if safety::check(&clause).is_err() {
            clause.add_ranges(cx.terms);
            if safety::check(&clause).is_err() {
                clause.uncover_assignments();
                clause.add_ranges(cx.terms);
                safety::check(&clause)?;
            }
        }
        clause.mark_multiples();
        cx.clauses.push(clause);
        Ok(())
    }

    pub fn into_clause(self, head: Pattern, form: Form, statement: StatementId) -> Clause {
        Clause {
            existential: self.existential(&head),
            is_ground: self.slots.iter().all(|kind| *kind == SlotKind::Constant),
            items: self.items.into(),
            slots: self.slots.into(),
            frame: self.frame.into(),
            head,
            statement,
            siblings: Ids::default(),
            form,
        }
    }

    /// The slots of the body that are neither constants nor in the head, in order.
    fn existential(&self, head: &Pattern) -> Box<[Slot]> {
        let mut is_existential = vec![false; self.slots.len()];
        for slot in self.items.iter().flat_map(Item::slots) {
            is_existential[slot] = self.slots[slot] != SlotKind::Constant;
        }
        for &slot in &head.slots {
            is_existential[slot] = false;
        }

        let all = Ids::<Slot>::all(self.slots.len());
        all.iter().filter(|&slot| is_existential[slot]).collect()
    }
}
