//! `solve`: prints an answer set, or why there is none, and writes that where the user asks.

use std::path::Path;

use super::command::{Drawing, Format, SolveOptions};
use super::draw::format_of;
use super::{Console, Done};
use crate::budget::Cancel;
use crate::error::{Diagnostic, Error};
use crate::explain::Shortlist;
use crate::explain::listing::Summary;
use crate::explain::refutation::name;
use crate::program::predicate::Literal;
use crate::render::dot;
use crate::render::reports::{Differences, OtherState, Report};
use crate::render::solved::{self, Certainty, Length};
use crate::search::solve::{AnswerSet, Prospect, Refutation, Solved};
use crate::session::write_atomically;

/// What `--output` asks for.
#[derive(Clone, Copy)]
enum Output<'o> {
    GuiltyPart(&'o Path),
    Picture(&'o Path, Format),
}

impl Output<'_> {
    fn to(path: &Path) -> Result<Output<'_>, Diagnostic> {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        if ending == "lp" || ending == "asp" {
            return Ok(Output::GuiltyPart(path));
        }
        if let Ok(Some(format)) = format_of(path) {
            return Ok(Output::Picture(path, format));
        }

        let message = format!(
            "the ending of {} does not say what to write",
            path.display()
        );
        let hint = "use .lp for the guilty part as a program, or .html, .dot, .svg or .png";
        Err(Diagnostic::new(message).hint(hint))
    }
}

impl Console {
    pub(super) fn solve(&mut self, options: &SolveOptions) -> Done {
        let output = options.output.as_deref().map(Output::to).transpose()?;
        if let Some(path) = &options.output
            && self.session.program().has_read(path)
        {
            let message = format!(
                "{} is part of the program, and is not overwritten",
                path.display()
            );
            return Err(Diagnostic::new(message).into());
        }

        // Warnings about the program come before its answer.
        self.session.workspace()?;
        self.warn();
        self.output.start_progress(self.session.cancel_handle());

        let before = self.session.revision();
        let answer = self.session.answer_set(&options.question())?;
        self.search_had_conflicts = Some(!matches!(answer, Solved::Found(_)));
        let is_edit = self.session.revision() != before;
        if is_edit && !self.quiet {
            self.unsaved = true;
        }

        // Ctrl-C has ended the search, and must not also end the showing of what that found.
        let cancel = self.session.replace_cancel(Cancel::default());
        let shown = self.show_solved(&answer, options, output);
        self.session.replace_cancel(cancel);
        shown?;

        if is_edit && self.style.at_prompt {
            self.confirm(solved::NOW_CURRENT)?;
        }
        Ok(())
    }

    /// Before a model whose conflicts may be due to a guess, says whether they can be avoided.
    pub(super) fn lead_with_prospect(&mut self, summary: &Summary) -> Done {
        if !summary.depends_on_choice {
            return Ok(());
        }

        // A program that reads the model should not wait for a search.
        let prospect = match self.format {
            Format::Text => self.session.prospect(&[])?,
            _ => Prospect::Unknown,
        };
        self.remark(&solved::prospect(prospect, self.style))
    }

    /// After the explanation of a choice, says whether it could have gone the other way.
    pub(super) fn remark_on_latitude(&mut self, literal: &Literal) -> Done {
        let Some(latitude) = self.session.latitude(literal)? else {
            return Ok(());
        };

        let mut workspace = self.session.workspace()?;
        let view = workspace.view();
        let choice = name(&view, literal);
        let is_taken = view.entry(literal).is_some();
        self.remark(&solved::latitude(&latitude, &choice, is_taken, self.style))
    }

    fn show_solved(
        &mut self,
        answer: &Solved,
        options: &SolveOptions,
        output: Option<Output<'_>>,
    ) -> Done {
        if self.format == Format::Json {
            self.print_json(answer)?;
        }

        let (refutation, certainty) = match answer {
            Solved::Found(found) => return self.show_answer_set(found, output),
            Solved::Undecided(ending) => {
                return self.remark(&solved::undecided(*ending, self.style));
            }
            Solved::Impossible(refutation) => (refutation, Certainty::Certain),
            Solved::ImpossibleIfShifted(refutation) => (refutation, Certainty::IfShifted),
        };

        match self.format {
            Format::Json => {}
            Format::Text | Format::Csv => {
                let length = Length {
                    rows: self.most(false),
                    all_steps: options.steps,
                };
                self.aside(&solved::refutation(
                    refutation, certainty, length, self.style,
                ))?;
            }
            picture => self.draw_refutation(refutation, certainty, picture, None)?,
        }

        match output {
            Some(Output::GuiltyPart(path)) => self.write_guilty_part(refutation, path),
            Some(Output::Picture(path, format)) => {
                self.draw_refutation(refutation, certainty, format, Some(path))
            }
            None => Ok(()),
        }
    }

    fn show_answer_set(&mut self, found: &AnswerSet, output: Option<Output<'_>>) -> Done {
        if self.format != Format::Json {
            self.remark(&solved::found(found))?;
        }
        match self.format {
            Format::Json => {}
            Format::Text => self.list_answer_set(found)?,
            Format::Csv => self.model(usize::MAX)?,
            _ => self.draw(&Drawing::default())?,
        }

        match output {
            Some(Output::GuiltyPart(path)) => self.remark(&format!(
                "No part is guilty, so {} was not written.",
                path.display()
            )),
            Some(Output::Picture(path, _)) => self.draw(&Drawing {
                output: Some(path.to_owned()),
                ..Drawing::default()
            }),
            None => Ok(()),
        }
    }

    /// At the prompt the user has seen the model before, and what changes is all the news.
    fn list_answer_set(&mut self, found: &AnswerSet) -> Done {
        let most = self.most(false);
        if !found.changes.is_empty() {
            let changes = Differences {
                found: Shortlist::new(found.changes.iter().cloned(), most),
                other: OtherState::Replaced,
            };
            self.print(&changes.text(self.style))?;
        }
        if found.assumed.is_empty() || !self.style.at_prompt {
            if !found.changes.is_empty() {
                self.remark(solved::WHOLE)?;
            }
            self.model(most)?;
        }
        Ok(())
    }

    fn draw_refutation(
        &mut self,
        refutation: &Refutation,
        certainty: Certainty,
        format: Format,
        path: Option<&Path>,
    ) -> Done {
        let text = match format {
            Format::Html => solved::page(refutation, certainty),
            _ => dot::source(&solved::picture(refutation, certainty)),
        };
        self.deliver_picture(text, format, path)
    }

    fn write_guilty_part(&mut self, refutation: &Refutation, path: &Path) -> Done {
        write_atomically(path, refutation.program.as_bytes())
            .map_err(|error| Error::io("write", path, error))?;
        self.remark(&format!("Wrote the guilty part to {}.", path.display()))
    }
}
