//! The questions about the current model.

use serde_json::json;

use super::command::{Format, Question};
use super::{Console, Done, pick};
use crate::explain::Explainer;
use crate::explain::formula::apply;
use crate::explain::listing::{self, Summary};
use crate::logic::{Logic, Value};
use crate::program::lint;
use crate::render::fold::{self, Depth};
use crate::render::outline::Outline;
use crate::render::{csv, model, paint, reports, why};
use crate::words::{counted, joined};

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
            Question::Why(literal, depth) => self.why(&literal, depth.unwrap_or(self.depth)),
            Question::Open(number) => self.open(number),
            Question::Trace(literal) => {
                let literal = literal.map(|text| self.session.target(&text)).transpose()?;
                let trace = crate::explain::trace::trace(
                    &mut self.session.workspace()?.view(),
                    literal.as_ref(),
                )?;
                self.answer(&trace, |console| {
                    reports::trace(&trace, console.rows, console.style)
                })
            }
            Question::Conflicts { all } => self.conflicts(self.most(all)),
            Question::Loops { all } => {
                let most = if self.most(all) == usize::MAX {
                    usize::MAX
                } else {
                    self.rows.div_ceil(4)
                };
                let (loops, total) =
                    Explainer::new(&mut self.session.workspace()?.view()).loops(most)?;
                self.answer(&Named("loops", &loops), |console| {
                    reports::loops(&loops, total, console.style)
                })
            }
            Question::Fix(literal) => {
                let found = self.session.repairs(&literal, self.fix_time)?;
                self.repairs.clone_from(&found.repairs);
                self.answer(&found, |console| reports::repairs(&found, console.style))
            }
            Question::Diff { all } => self.diff(self.most(all)),
            Question::Draw(drawing) => self.draw(&drawing),
            Question::Models(search) => self.models(&search),
            Question::Eval(formula, logic) => {
                let logic = logic.unwrap_or(self.logic);
                let value = self.session.evaluate(&formula, logic)?;
                self.answer(
                    &json!({ "formula": formula, "logic": logic.to_string(), "value": value }),
                    |_| format!("{} in {logic}\n", paint(&value.to_string(), value)),
                )
            }
            Question::Tables(logic) => self.tables(logic.unwrap_or(self.logic)),
        }
    }

    /// Prints `data` as JSON if that is the format, and otherwise `text`.
    fn answer(
        &mut self,
        data: &impl serde::Serialize,
        text: impl FnOnce(&Console) -> String,
    ) -> Done {
        if self.format == Format::Json {
            self.print_json(data)
        } else {
            self.print(&text(self))
        }
    }

    /// As [`Console::answer`], for results that also make a table.
    fn tabular(
        &mut self,
        data: &impl serde::Serialize,
        header: &[&str],
        rows: impl Iterator<Item = Vec<String>>,
        text: impl FnOnce(&Console) -> String,
    ) -> Done {
        if self.format == Format::Csv {
            self.print(&csv::rows([csv::header(header)].into_iter().chain(rows)))
        } else {
            self.answer(data, text)
        }
    }

    fn rules(&mut self, most: usize, containing: Option<&str>) -> Done {
        let program = self.session.program();
        let numbered = program.numbered_texts(self.session.terms()).zip(1usize..);
        let mut matching =
            numbered.filter(|((_, text), _)| containing.is_none_or(|part| text.contains(part)));
        let shown: Vec<_> = matching
            .by_ref()
            .take(most)
            .map(|((id, text), number)| (number, text, program.location(id)))
            .collect();
        let total = shown.len() + matching.count();
        let data: Vec<_> = shown
            .iter()
            .map(|(number, text, source)| json!({ "number": number, "text": text, "source": source }))
            .collect();
        let rows = shown.iter().map(|(number, text, source)| {
            vec![number.to_string(), text.clone(), source.to_string()]
        });
        self.tabular(
            &Named("rules", &data),
            &["number", "statement", "source"],
            rows,
            |console| {
                let digits = shown.last().map_or(1, |last| last.0.to_string().len());
                let width = shown
                    .iter()
                    .map(|(_, text, _)| text.chars().count())
                    .filter(|&width| width <= 60)
                    .max()
                    .unwrap_or(0);
                let lines: String = shown
                    .iter()
                    .map(|(number, text, source)| {
                        console.style.hanging(
                            &format!("{number:>digits$}  "),
                            &format!("{text:<width$}   {source}"),
                        )
                    })
                    .collect();
                if total == 0 {
                    "There are no such statements.\n".to_owned()
                } else {
                    lines
                        + &model::more(total, most, "`:rules all` or `:rules TEXT`", console.style)
                }
            },
        )
    }

    fn hypotheses(&mut self, most: usize) -> Done {
        let mut workspace = self.session.workspace()?;
        let mut view = workspace.view();
        let all = listing::hypotheses(&mut view)?;
        let pins = lint::dormant_pins(view.program, view.schedule)
            .into_iter()
            .filter_map(|id| view.program.hypothesis(id, view.terms));
        let dormant = pins.map(|(atom, assumed)| (atom, Value::classical(assumed)));
        let unused: Vec<_> = dormant.collect();
        let dormant: Vec<_> = unused
            .iter()
            .map(|(literal, assumed)| json!({ "literal": literal, "assumed": assumed }))
            .collect();
        let rows = all.iter().map(|one| {
            vec![
                format!("not {}", one.literal),
                one.assumed.to_string(),
                one.value.to_string(),
                one.pinned.to_string(),
            ]
        });
        let header = ["hypothesis", "assumed", "value", "pinned"];
        self.tabular(
            &json!({ "hypotheses": all, "dormant": dormant }),
            &header,
            rows,
            |console| model::hypotheses(&all, &unused, most, console.style),
        )
    }

    fn model(&mut self, most: usize) -> Done {
        let summary = self.session.summary()?;
        if self.format != Format::Text {
            let model = self.session.model()?;
            self.tabular(&model, &["atom", "value"], csv::model(&model), |_| {
                String::new()
            })?;
            return self.choice_remark(&summary);
        }
        let mut workspace = self.session.workspace()?;
        let view = workspace.view();
        let (groups, cost) = (
            listing::groups(&view, most.saturating_add(1))?,
            listing::cost(&view),
        );
        let [violated, in_doubt] =
            [Value::True, Value::Inconsistent].map(|value| listing::violations(&view, value, most));
        let (table, is_cut) = model::atoms(
            &groups,
            [(&violated, summary.violated), (&in_doubt, summary.in_doubt)],
            most,
            self.style,
        );
        self.print(&(table + &model::counts(&summary)))?;
        if !cost.is_empty() {
            self.remark(&format!("Cost: {}", joined(cost, " ")))?;
        }
        if is_cut {
            self.remark(if self.style.at_prompt {
                "`:model all` lists every atom, and `?- p(X).` those of one predicate."
            } else {
                "`--full` lists every atom."
            })?;
        }
        self.choice_remark(&summary)
    }

    fn summary(&mut self) -> Done {
        #[derive(serde::Serialize)]
        struct Counts {
            #[serde(flatten)]
            summary: Summary,
            hypotheses: Vec<crate::Hypothesis>,
        }
        let summary = self.session.summary()?;
        let counts = Counts {
            summary,
            hypotheses: listing::pinned_hypotheses(&self.session.workspace()?.view()),
        };
        let row = [
            summary.true_atoms,
            summary.false_atoms,
            summary.inconsistent_atoms,
            summary.violated,
        ]
        .map(|count| count.to_string());
        self.tabular(
            &counts,
            &["true", "false", "inconsistent", "violated"],
            [row.to_vec()].into_iter(),
            |_| model::counts(&summary),
        )?;
        self.choice_remark(&summary)
    }

    /// One automatic model says nothing about the others, and the output must not suggest that it does.
    fn choice_remark(&mut self, summary: &Summary) -> Done {
        if !summary.depends_on_choice {
            return Ok(());
        }
        let (complete, best) = (
            self.style.command("models --answer-sets"),
            self.style.command("models --best 1"),
        );
        self.remark(&format!("This is one model, and other automatic choices might avoid its conflicts: {complete} searches for a model without any, and {best} for the one with the fewest."))
    }

    fn query(&mut self, text: &str) -> Done {
        let most = self.most(false);
        let mut answers = self.session.answers(text, most)?;
        if self.format == Format::Csv {
            return self.print(&csv::answers(&answers.first));
        }
        // A long list keeps some answers of each value.
        if answers.first.len() > most {
            let share = most.div_ceil(answers.totals.iter().filter(|&&total| total > 0).count());
            let runs = answers
                .first
                .chunk_by(|one, other| one.value == other.value);
            answers.first = runs
                .flat_map(|run| run.iter().take(share).cloned())
                .collect();
        }
        self.answer(
            &json!({ "query": text, "answers": answers.first }),
            |console| model::answers(text, &answers, console.style),
        )
    }

    fn why(&mut self, literal: &str, depth: Depth) -> Done {
        let explanation = self.session.why(literal)?;
        let mut folds = Vec::new();
        self.answer(&explanation, |console| {
            let (outline, style) = (Outline::new(&explanation, console.style), console.style);
            let tree = why::tree(
                &outline,
                &fold::rows(&outline, depth, None),
                &mut folds,
                style,
            );
            why::headline(&outline, explanation.value, style)
                + &tree
                + &why::remarks(&outline.remarks, style)
        })?;
        self.explained = Some((explanation, folds));
        Ok(())
    }

    fn open(&mut self, number: usize) -> Done {
        let fold = *pick(
            self.explained.as_ref().map_or(&[][..], |(_, folds)| folds),
            number,
            "fold",
            ":why",
        )?;
        let Some((explanation, folds)) = &mut self.explained else {
            return Ok(());
        };
        let outline = Outline::new(explanation, self.style);
        let tree = why::tree(
            &outline,
            &fold::rows(&outline, self.depth, Some(fold)),
            folds,
            self.style,
        );
        self.print(&tree)
    }

    fn conflicts(&mut self, most: usize) -> Done {
        let (all, summary) = (self.session.conflicts()?, self.session.summary()?);
        let rows = all.iter().map(|one| {
            vec![
                one.literal.clone(),
                format!("{:?}", one.kind).to_lowercase(),
                one.spoils.to_string(),
                joined(&one.sources, " "),
            ]
        });
        self.tabular(
            &Named("conflicts", &all),
            &["cause", "kind", "spoils", "sources"],
            rows,
            |console| {
                if all.is_empty() {
                    return "The model is consistent, and violates no constraint.\n".to_owned();
                }
                let style = console.style;
                let totals = [
                    (summary.inconsistent_atoms, "inconsistent atom"),
                    (summary.violated, "violation"),
                ];
                let totals = joined(
                    totals
                        .into_iter()
                        .filter(|total| total.0 > 0)
                        .map(|(count, noun)| counted(count, noun)),
                    " and ",
                );
                let next = format!(
                    "{} explains the first, and {} offers repairs.",
                    style.command("why 1"),
                    style.command("fix 1")
                );
                reports::conflicts(&all, most, style)
                    + &style.paragraph(&format!(
                        "{} of {totals}. {next}",
                        counted(all.len(), "root cause")
                    ))
            },
        )?;
        self.choice_remark(&summary)
    }

    fn diff(&mut self, most: usize) -> Done {
        let found = self.session.differences(most)?;
        let first = found.as_ref().map_or(&[][..], |(first, _)| first);
        let rows = first.iter().map(|one| {
            vec![
                one.atom.clone(),
                one.before.to_string(),
                one.after.to_string(),
            ]
        });
        self.tabular(
            &Named("changes", &first),
            &["atom", "before", "after"],
            rows,
            |console| match &found {
                Some((first, total)) => reports::differences(first, *total, console.style),
                None => {
                    "This is the first model, so there is nothing to compare it with.\n".to_owned()
                }
            },
        )
    }

    fn tables(&mut self, logic: Logic) -> Done {
        let values: Vec<_> = Value::ALL
            .into_iter()
            .filter(|&value| logic.has(value))
            .collect();
        let mut data = json!({ "logic": logic.to_string(), "values": values });
        for (position, (name, connective)) in reports::CONNECTIVES.into_iter().enumerate() {
            let row = |&left: &Value| {
                if position < 2 {
                    json!(apply(connective, logic, left, left))
                } else {
                    values
                        .iter()
                        .map(|&right| json!(apply(connective, logic, left, right)))
                        .collect()
                }
            };
            data[name] = values.iter().map(row).collect();
        }
        self.answer(&data, |console| reports::truth_tables(logic, console.style))
    }
}

/// An object with one field, so that every line of JSON is an object.
struct Named<'a, T>(&'a str, &'a T);

impl<T: serde::Serialize> serde::Serialize for Named<'_, T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([(self.0, self.1)])
    }
}
