//! Shifting, where only grounding tells which atoms a head has and whether two are the same.
//! With `G` for what tells the rule's instances apart, each alternative `a : C` gets three rules:
//!
//! ```text
//! a           :- B, C, not other(G,a).
//! picked(G,a) :- B, C, a.
//! other(G,a)  :- B, C, picked(G,R), a != R.
//! ```
//!
//! As in clingo, `p(1..3) : D` is one alternative that asks for all its atoms, a *group*. It has
//! no `picked`, and gives each `a : C` one more rule:
//!
//! ```text
//! other(G,a)  :- B, C, D, no atom of p(1..3) is lacking, a is none of p(1..3).
//! ```
//!
//! An undefined atom is left out of what its alternative asks for. If that leaves nothing, the
//! alternative holds, and the rule concludes nothing.

use crate::program::builder::{Builder, Context, Witness, doubtful_operations};
use crate::program::clause::{Form, Item, Pattern, Slot};
use crate::program::hidden::Alternatives;
use crate::program::predicate::Signed;
use crate::program::unpool;
use crate::syntax::ast::{self, Comparison, Literal, Sign};
use crate::syntax::{Fault, Span};

/// `written : condition` in a head.
pub struct Alternative<'a> {
    pub written: &'a Literal,
    /// Those of its pool, or else the one.
    pub atoms: Vec<ast::Term>,
    pub condition: Vec<Literal>,
}

impl Alternative<'_> {
    pub fn is_plain(&self) -> bool {
        self.condition.is_empty()
    }

    /// The interval of a plain alternative gives the whole rule more instances.
    fn is_group(&self) -> bool {
        !self.is_plain() && (self.atoms.len() > 1 || self.atoms[0].has_interval())
    }
}

struct Group<'a> {
    alternative: &'a Alternative<'a>,
    lacking: Witness,
}

/// An atom of an alternative, lowered in a body that has that alternative's condition.
struct Offered {
    body: Builder,
    atom: Pattern,
    /// The atom as a term.
    term: Slot,
    span: Span,
}

struct Shift<'a> {
    body: &'a Builder,
    globals: Vec<Slot>,
    hidden: Alternatives,
    groups: Vec<Group<'a>>,
}

/// `plain` has the atoms of the plain alternatives, which are already lowered in `body`.
pub fn shift(
    name: &str,
    alternatives: &[Alternative<'_>],
    plain: Vec<Pattern>,
    body: &Builder,
    cx: &mut Context<'_>,
) -> Result<(), Fault> {
    let globals = [body.variable_slots(), body.interval_slots()].concat();
    let shift = Shift {
        body,
        hidden: cx.predicates.alternatives(name, globals.len() + 1),
        globals,
        groups: groups(alternatives, body, cx)?,
    };

    let mut plain = plain.into_iter();
    for alternative in alternatives {
        for written in &alternative.atoms {
            let mut body = body.clone();
            body.literals(&alternative.condition, cx)?;
            let atom = if alternative.is_plain() {
                plain.next().expect("each plain alternative has its atom")
            } else {
                body.atom(written, cx)?
            };

            let offered = Offered {
                term: body.reify(&atom, written.span, cx)?,
                body,
                atom,
                span: written.span,
            };
            shift.add_rules(alternative, &offered, cx)?;
        }
    }
    Ok(())
}

fn groups<'a>(
    alternatives: &'a [Alternative<'a>],
    body: &Builder,
    cx: &mut Context<'_>,
) -> Result<Vec<Group<'a>>, Fault> {
    let mut groups = Vec::new();
    for alternative in alternatives.iter().filter(|one| one.is_group()) {
        let absent = alternative.written.negated();
        let each = unpool::literal(&absent)?;
        groups.push(Group {
            alternative,
            lacking: body.witness(&absent, &each, &alternative.condition, cx)?,
        });
    }
    Ok(groups)
}

impl Shift<'_> {
    fn add_rules(
        &self,
        alternative: &Alternative<'_>,
        offered: &Offered,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let mut body = offered.body.clone();
        let other = self.about(self.hidden.other, offered.term);
        body.items.push(Item::Literal(Sign::Not, other));
        body.finish(offered.atom.clone(), Form::Disjunction, cx)?;

        if !alternative.is_group() {
            self.pick(offered, cx)?;
            self.pick_if_undefined(alternative, cx)?;
        }

        self.yield_to_picked(offered, cx)?;
        for group in &self.groups {
            self.yield_to_group(offered, group, cx)?;
        }
        Ok(())
    }

    fn pick(&self, offered: &Offered, cx: &mut Context<'_>) -> Result<(), Fault> {
        let mut body = offered.body.clone();
        body.items
            .push(Item::Literal(Sign::Plain, offered.atom.clone()));
        body.finish(
            self.about(self.hidden.picked, offered.term),
            Form::Helper,
            cx,
        )
    }

    /// What is picked then is the alternative's text, which differs from every atom. A plain one
    /// needs no such rule, since it takes the whole instance with it.
    fn pick_if_undefined(
        &self,
        alternative: &Alternative<'_>,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        if alternative.is_plain() {
            return Ok(());
        }

        for operation in doubtful_operations(alternative.written.terms(), cx)? {
            let mut body = self.body.clone();
            body.literals(&alternative.condition, cx)?;
            body.undefined(&operation, cx)?;

            let text = body.constant(cx.terms.text(&alternative.written.to_string()));
            body.finish(self.about(self.hidden.picked, text), Form::Helper, cx)?;
        }
        Ok(())
    }

    fn yield_to_picked(&self, offered: &Offered, cx: &mut Context<'_>) -> Result<(), Fault> {
        let mut body = offered.body.clone();
        let rival = body.anonymous(offered.span);
        let picked = self.about(self.hidden.picked, rival);

        body.items.push(Item::Literal(Sign::Plain, picked));
        body.items.push(Item::Compare {
            comparison: Comparison::Unequal,
            sides: [offered.term, rival],
            span: offered.span,
        });
        body.finish(
            self.about(self.hidden.other, offered.term),
            Form::Helper,
            cx,
        )
    }

    fn yield_to_group(
        &self,
        offered: &Offered,
        group: &Group<'_>,
        cx: &mut Context<'_>,
    ) -> Result<(), Fault> {
        let Alternative {
            written,
            atoms,
            condition,
        } = group.alternative;

        let mut body = offered.body.clone();
        body.end_scope(self.body.next_slot());
        body.literals(condition, cx)?;
        body.deny_witness(&group.lacking);
        body.exclude(offered.term, atoms, written, cx)?;
        body.finish(
            self.about(self.hidden.other, offered.term),
            Form::Helper,
            cx,
        )
    }

    /// `picked(G,atom)` or `other(G,atom)`.
    fn about(&self, signed: Signed, atom: Slot) -> Pattern {
        Pattern {
            signed,
            slots: self.globals.iter().copied().chain([atom]).collect(),
        }
    }
}
