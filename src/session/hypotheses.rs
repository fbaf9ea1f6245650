//! Pinning hypotheses: by hand, from a search, from clingo's answer, or as a repair.

use super::Session;
use crate::error::{Diagnostic, Result};
use crate::explain::repair::{Action, Repair};
use crate::program::StatementId;
use crate::program::edit::Edit;
use crate::program::load::Text;
use crate::program::question::locate;
use crate::program::schedule::Trial;
use crate::program::source::{Origin, SourceId};
use crate::search::{Candidate, adopt};
use crate::syntax::ast::{LiteralKind, Statement};
use crate::syntax::{Dialect, parse};

/// `#hyp` statements for literals as they are written.
fn pins_text<'a>(
    name: &str,
    first_line: u32,
    origin: Origin,
    pins: impl Iterator<Item = (&'a str, bool)>,
) -> Text {
    let text = pins
        .map(|(literal, assumed)| {
            format!(
                "#hyp not {literal} = {}.\n",
                if assumed { "t" } else { "f" }
            )
        })
        .collect();
    Text {
        name: name.into(),
        text,
        first_line,
        origin,
        dialect: Dialect::FourSp,
    }
}

impl Session {
    /// Pins a hypothesis, such as `not q = t` or `not abnormal(_) = t`, in place of any on the same literal.
    pub fn pin(&mut self, hypothesis: &str) -> Result<()> {
        self.pin_named("<text>", self.lines_added + 1, hypothesis)?;
        self.lines_added += 1;
        Ok(())
    }

    pub(crate) fn pin_named(&mut self, name: &str, line: u32, hypothesis: &str) -> Result<()> {
        let Statement::Hypothesis(atom, assumed) =
            parse::hypothesis(hypothesis).map_err(locate(hypothesis))?
        else {
            return Ok(());
        };
        let atom = atom.to_string();
        let text = pins_text(name, line, Origin::Text, [(&*atom, assumed)].into_iter());
        self.change_adding(self.dropping(self.pins_on(Some(&atom))), text)
            .map(drop)
    }

    /// Leaves a pinned hypothesis, such as `not q`, to the automatic choice again.
    pub fn unpin(&mut self, default_literal: &str) -> Result<()> {
        let (LiteralKind::Atom(atom) | LiteralKind::Compare(atom, _)) =
            parse::literal(default_literal)
                .map_err(locate(default_literal))?
                .kind
        else {
            return Err(Diagnostic::new("expected a default literal, such as `not q`").into());
        };
        match self.drop_statements(self.pins_on(Some(&atom.to_string())))? {
            0 => Err(
                Diagnostic::new(format!("no hypothesis is pinned on `not {atom}`"))
                    .hint("`:hyps` lists them; a pattern is unpinned as it was written")
                    .into(),
            ),
            _ => Ok(()),
        }
    }

    /// The `#hyp` statements on the literal that prints as `atom`, or on any.
    pub(crate) fn pins_on(&self, atom: Option<&str>) -> Vec<StatementId> {
        let matches = |statement: &Statement| matches!(statement, Statement::Hypothesis(other, _) if atom.is_none_or(|atom| other.to_string() == atom));
        self.program
            .active()
            .filter(|written| matches(&written.statement))
            .map(|written| written.id)
            .collect()
    }

    /// Pins the hypotheses of a model that [`Session::search`] found, so that it becomes the
    /// current model. They replace those of another candidate of the same search.
    pub fn use_model(&mut self, candidate: &Candidate) -> Result<()> {
        let earlier = self.adopted.filter(|&(search, source)| {
            search == candidate.search && self.program.sources[source].active
        });
        self.pin_model(
            candidate,
            earlier.map(|(_, source)| source).into_iter().collect(),
        )
    }

    fn pin_model(&mut self, candidate: &Candidate, removed: Vec<SourceId>) -> Result<()> {
        let (predicates, terms) = (&self.program.predicates, &self.terms);
        let written: Vec<_> = (candidate.pins.iter())
            .map(|pin| predicates.source(pin.literal.signed, &pin.literal.arguments, terms))
            .collect();
        let text = pins_text(
            "<model>",
            1,
            Origin::Adopted,
            (written.iter().zip(&candidate.pins)).map(|(literal, pin)| (&**literal, pin.assumed)),
        );
        let added = self.change_adding(
            Edit {
                removed,
                ..Edit::default()
            },
            text,
        )?;
        self.adopted = added.first().map(|&source| (candidate.search, source));
        Ok(())
    }

    pub(crate) fn adopted_sources(&self) -> Vec<SourceId> {
        self.program
            .active_sources()
            .into_iter()
            .filter(|(_, source)| source.origin == Origin::Adopted)
            .map(|(id, _)| id)
            .collect()
    }

    /// Pins the hypotheses that give an answer which clingo printed: a line of atoms, its whole
    /// output, or its JSON. They replace those of any model adopted before.
    pub fn adopt(&mut self, clingo_output: &str) -> Result<()> {
        let (answer, earlier) = (adopt::read(clingo_output)?, self.adopted_sources());
        let dropped = earlier
            .iter()
            .flat_map(|&id| self.program.sources[id].ids().iter())
            .collect();
        let candidate = self.workspace()?.try_out(
            &Trial {
                dropped,
                ..Trial::default()
            },
            |view, _| adopt::find(view, &answer),
        )?;
        self.pin_model(&candidate, earlier)
    }

    /// Makes the changes of a repair, as one edit. The program must be as it was when
    /// [`Session::repairs`] found it.
    pub fn repair(&mut self, repair: &Repair) -> Result<()> {
        if repair.revision != self.revision {
            return Err(
                Diagnostic::new("the program has changed since this repair was found")
                    .hint("search for repairs again")
                    .into(),
            );
        }
        let (mut dropped, mut pins) = (Vec::new(), Vec::new());
        for change in &repair.changes {
            match &change.action {
                Action::Drop(statement) => dropped.push(*statement),
                Action::Pin(literal, assumed) => {
                    let literal = self.program.predicates.source(
                        literal.signed,
                        &literal.arguments,
                        &self.terms,
                    );
                    dropped.extend(self.pins_on(Some(&literal)));
                    pins.push((literal, *assumed));
                }
            }
        }
        let text = pins_text(
            "<repair>",
            1,
            Origin::Text,
            pins.iter().map(|(literal, assumed)| (&**literal, *assumed)),
        );
        self.change_adding(self.dropping(dropped), text).map(drop)
    }
}
