//! Asks why a literal has its value, or each literal that matches a pattern.

use super::state::Session;
use crate::engine::View;
use crate::error::Result;
use crate::explain::listing::sorted;
use crate::explain::{
    Audience, Explanation, Request, Shortlist, Sides, Sought, Subject, Target, explain,
    explain_rest,
};
use crate::program::clause::{Clause, SlotKind};
use crate::program::question::locate;
use crate::syntax::ast::LiteralKind;
use crate::syntax::parse;

impl Session {
    /// Why a ground literal has its value. A number stands for that row of [`Session::conflicts`], from 1.
    pub fn why(&mut self, literal: &str) -> Result<Explanation> {
        let target = Target::Literal(self.target(literal)?);
        let mut workspace = self.workspace()?;
        explain(
            &mut workspace.view(),
            &target,
            Request::CERTIFICATE,
            Audience::Library,
        )
    }

    /// As [`Session::why`], for printing only.
    pub(crate) fn explain(&mut self, target: &Target, request: Request) -> Result<Explanation> {
        explain(
            &mut self.workspace()?.view(),
            target,
            request,
            Audience::Console,
        )
    }

    /// Goes on from a place at which an explanation of the current model stopped.
    pub(crate) fn explain_rest(
        &mut self,
        subject: Subject,
        request: Request,
    ) -> Result<Explanation> {
        explain_rest(&mut self.workspace()?.view(), subject, request)
    }

    /// The first `most` things that a question is about: one literal, or those that match a pattern.
    pub(crate) fn targets(&mut self, text: &str, most: usize) -> Result<Shortlist<Target>> {
        let text = &*self.without_labels(text)?;
        let mut targets = Shortlist {
            first: Vec::new(),
            total: 0,
        };
        let Some(patterns) = self.patterns(text)? else {
            targets.first.push(Target::Literal(self.target(text)?));
            targets.total = 1;
            return Ok(targets);
        };

        let mut workspace = self.workspace()?;
        let view = workspace.view();
        for pattern in &patterns {
            let matches = matches(&view, pattern, most - targets.first.len());
            targets.first.extend(matches.first);
            targets.total += matches.total;
        }
        Ok(targets)
    }

    /// The alternatives of an atom that is more than one ground literal.
    fn patterns(&mut self, text: &str) -> Result<Option<Vec<Clause>>> {
        let Ok(written) = parse::literal(text) else {
            return Ok(None);
        };
        let LiteralKind::Atom(atom) = &written.kind else {
            return Ok(None);
        };
        if self.program.ground_literal(atom, &mut self.terms).is_ok() {
            return Ok(None);
        }

        self.warn_of_arithmetic(text);
        let patterns = self.program.patterns(atom, &mut self.terms);
        patterns.map(Some).map_err(locate(text))
    }
}

/// The first `most` literals that match the head of `pattern` and are not unknown. If there is none,
/// the question is why not.
fn matches(view: &View<'_>, pattern: &Clause, most: usize) -> Shortlist<Target> {
    let head = &pattern.head;
    if pattern.is_ground {
        let literal = Target::Literal(head.ground(&pattern.frame));
        return Shortlist::new([literal].into_iter(), most);
    }

    let known = view
        .entries(head.signed)
        .chain(view.true_entries(head.signed.complement()));
    let fits = |&entry: &_| {
        pattern
            .unify(head, view.arguments(entry), view.terms)
            .is_some()
    };
    let found: Vec<_> = known.filter(fits).collect();
    if found.is_empty() {
        return Shortlist::new(sought_by(pattern).map(Target::Unmatched).into_iter(), most);
    }

    let total = found.len();
    let first = sorted(view, found.into_iter(), most).into_iter();
    let first = first.map(|entry| Target::Literal(view.literal(entry).with(head.signed)));
    Shortlist {
        first: first.collect(),
        total,
    }
}

/// What a pattern asks for, if each of its arguments is a ground term or a variable of its own.
fn sought_by(pattern: &Clause) -> Option<Sought> {
    let slots = &pattern.head.slots;

    let mut arguments = Vec::new();
    for (column, &slot) in slots.iter().enumerate() {
        match pattern.slots[slot] {
            SlotKind::Constant => arguments.push(pattern.constant(slot)),
            SlotKind::Computed => return None,
            _ if slots[..column].contains(&slot) => return None,
            _ => arguments.push(None),
        }
    }
    Some(Sought {
        signed: pattern.head.signed,
        arguments: arguments.into(),
        sides: Sides::Own,
    })
}
