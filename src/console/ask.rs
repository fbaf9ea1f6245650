//! The questions about the current model. Each gets its data from the session, and has `render`
//! put it into the chosen format.

use serde_json::json;

use super::command::{Command, Format, Question};
use super::{Console, Done};
use crate::engine::View;
use crate::error::Result;
use crate::explain::listing;
use crate::explain::loops::largest_loops;
use crate::explain::query::Wanted;
use crate::explain::trace::trace;
use crate::explain::{Audience, Shortlist};
use crate::logic::Logic;
use crate::program::library;
use crate::render::reports::{self, OtherState, Report};
use crate::render::{csv, model};

impl Console {
    pub(super) fn ask(&mut self, question: Question) -> Done {
        match question {
            Question::Rules { all, containing } => {
                self.rules(self.most(all), containing.as_deref())
            }
            Question::Hyps { all } => self.hypotheses(self.most(all)),
            Question::Model { all } => self.model(self.most(all)),
            Question::Summary => self.summary(),
            Question::Query(text) => self.query(&text),
            Question::Sort(order) => self.sort(order),
            Question::Export(path) => self.export(&path),
            Question::Why(literal, options, depth) => {
                self.why(&literal, options, depth.unwrap_or(self.depth))
            }
            Question::Open(number) => self.open(number),
            Question::Trace(literal) => self.trace(literal.as_deref()),
            Question::Conflicts { all } => self.conflicts(self.most(all)),
            Question::Loops { all } => self.loops(self.most(all)),
            Question::Blame(blaming) => self.blame(&blaming),
            Question::FixAll(output) => self.fix_all(output.as_deref()),
            Question::Fix(literal) if self.means_all(&literal) => self.fix_all(None),
            Question::Fix(literal) => self.fix(&literal),
            Question::Diff { all, mark } => self.diff(mark, self.most(all)),
            Question::WhatIf(edits) => self.what_if(edits),
            Question::Draw(drawing) => self.draw(&drawing),
            Question::Solve(options) => self.solve(&options),
            Question::Models(search) => self.models(&search),
            Question::Consequences(reasoning, search) => self.consequences(reasoning, &search),
            Question::Eval(formula, logic) => self.evaluate(&formula, logic.unwrap_or(self.logic)),
            Question::Library if self.format == Format::Json => {
                self.print_json(&json!({ "library": library::TEXT }))
            }
            Question::Library => self.print(library::TEXT),
            Question::Tables(logic) => {
                self.answer(&reports::TruthTables::new(logic.unwrap_or(self.logic)))
            }
        }
    }

    /// Prints `report` in the chosen format, or as text if it has no such form.
    pub(super) fn answer(&mut self, report: &impl Report) -> Done {
        match self.format {
            Format::Json => self.print_json(&report.json()),
            Format::Csv if let Some(table) = report.csv() => self.print(&table),
            _ => self.print(&report.text(self.style)),
        }
    }

    fn rules(&mut self, most: usize, containing: Option<&str>) -> Done {
        let program = self.session.program();
        let texts = program.numbered_texts(self.session.terms());

        let mut first = Vec::new();
        let mut total = 0;
        for ((id, text), number) in texts.zip(1..) {
            if containing.is_some_and(|part| !text.contains(part)) {
                continue;
            }
            total += 1;
            if first.len() < most {
                let source = program.location(id);
                first.push(reports::Statement {
                    number,
                    text,
                    source,
                });
            }
        }
        self.answer(&reports::Statements(Shortlist { first, total }))?;

        if self.format == Format::Text && self.session.program().has_library() {
            self.remark(
                "`?- triple(S,P,O).` lists what the ontologies say, and `:library` their rules.",
            )?;
        }
        Ok(())
    }

    fn hypotheses(&mut self, most: usize) -> Done {
        let mut workspace = self.session.workspace()?;
        let mut view = workspace.view();
        let report = reports::Hypotheses {
            all: listing::hypotheses(&mut view)?,
            dormant: listing::dormant_hypotheses(&view),
            most,
        };
        self.answer(&report)
    }

    pub(super) fn model(&mut self, most: usize) -> Done {
        let summary = self.session.summary()?;
        self.lead_with_prospect(&summary)?;
        match self.format {
            Format::Json => {
                let model = self.session.model()?;
                self.print_json(&model)?;
            }
            Format::Csv => {
                let model = self.session.model()?;
                self.print(&csv::whole_model(&model))?;
            }
            _ => {
                let excerpt = listing::excerpt(&self.session.workspace()?.view(), most)?;
                self.print(&model::text(&excerpt, most, self.style))?;
            }
        }
        Ok(())
    }

    fn summary(&mut self) -> Done {
        let summary = self.session.summary()?;
        self.lead_with_prospect(&summary)?;
        let hypotheses = listing::pinned_hypotheses(&self.session.workspace()?.view());
        self.answer(&reports::Counts {
            summary,
            hypotheses,
        })
    }

    fn query(&mut self, text: &str) -> Done {
        let most = self.most(false);
        let audience = Audience::Console;
        let answers = self.session.answers(text, Wanted { most, audience })?;
        self.queried = Some((text.to_owned(), Vec::new()));
        self.answer(&reports::Query {
            text,
            answers,
            most,
        })
    }

    fn trace(&mut self, literal: Option<&str>) -> Done {
        let literal = literal.map(|text| self.session.target(text)).transpose()?;
        let trace = trace(&mut self.session.workspace()?.view(), literal.as_ref())?;
        let most = self.rows;
        self.answer(&reports::Rounds { trace, most })
    }

    fn conflicts(&mut self, most: usize) -> Done {
        let all = self.session.conflicts()?;
        let summary = self.session.summary()?;
        self.lead_with_prospect(&summary)?;

        let mut blame = None;
        if self.format == Format::Text && all.len() >= reports::Conflicts::FEWEST_TO_GROUP {
            blame = self.session.quick_blame(&all);
        }

        self.answer(&reports::Conflicts {
            all,
            summary,
            blame,
            most,
        })
    }

    fn loops(&mut self, lines: usize) -> Done {
        let most = reports::Loops::fitting(lines);
        let loops = loops_of(&mut self.session.workspace()?.view(), most)?;
        self.answer(&loops)
    }

    fn fix(&mut self, literal: &str) -> Done {
        let found = self.session.repairs(literal, self.fix_time)?;
        self.repairs.clone_from(&found.repairs);
        self.answer(&found)
    }

    fn diff(&mut self, mark: Option<String>, most: usize) -> Done {
        let found = match &mark {
            Some(name) => self.session.differences_since_mark(name, most)?,
            None => self.session.differences_by_last_edit(most)?,
        };
        let other = match (mark, self.session.deed_to_undo()) {
            (Some(name), _) => OtherState::Mark(name),
            (None, Some(deed)) => OtherState::StateBefore(self.deed_in_words(deed)),
            (None, None) => OtherState::Nothing,
        };
        self.answer(&reports::Differences { found, other })
    }

    fn what_if(&mut self, edits: Vec<Command>) -> Done {
        let most = self.most(false);
        let supposition = self.session.suppose()?;
        let make_all = || {
            for edit in edits {
                self.make(edit)?;
            }
            Done::Ok(self.session.supposed_differences(&supposition, most)?)
        };
        let found = make_all();
        self.session.take_back(supposition);

        self.answer(&reports::Differences {
            found: found?,
            other: OtherState::Supposition,
        })
    }

    fn evaluate(&mut self, formula: &str, logic: Logic) -> Done {
        let value = self.session.evaluate(formula, logic)?;
        self.answer(&reports::Evaluation {
            formula,
            logic,
            value,
        })
    }
}

fn loops_of(view: &mut View<'_>, most: usize) -> Result<reports::Loops> {
    let schedule = view.schedule;
    let mut clauses = schedule.all_clauses().map(|id| view.program.clause(id));
    let has_recursive_aggregate = clauses.any(|clause| schedule.has_recursive_aggregate(clause));

    Ok(reports::Loops {
        largest: largest_loops(view, most)?,
        has_recursive_aggregate,
    })
}
