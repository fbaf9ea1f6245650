//! The commands that change the program or the settings.

use std::path::Path;

use serde_json::json;

use super::command::{Command, Format, Setting};
use super::{Console, Done, examples, pick};
use crate::error::Diagnostic;
use crate::program::edit::Edit;
use crate::program::load;
use crate::program::source::Origin;
use crate::render::diagnostic;
use crate::syntax::Dialect;
use crate::words::{counted, joined, number, shortened};

impl Console {
    pub(super) fn edit(&mut self, command: Command) -> Done {
        let (name, line) = self.place;
        let before = self.session.revision();
        // What a file holds is not lost on leaving, and the candidates of a search survive a look at one.
        let is_on_file = matches!(
            command,
            Command::Load(_) | Command::Example(_) | Command::Reload
        );
        let keeps_candidates = matches!(command, Command::Use(_) | Command::Undo | Command::Redo);
        let said = match command {
            Command::Add(text) => self
                .session
                .add_named(name, line, &text, None)
                .map(|()| None)?,
            Command::Drop(text) => Some(self.drop(&text)?),
            Command::Define(name, value) => self.session.define(&name, &value).map(|()| None)?,
            Command::Hyp(text) => self.session.pin_named(name, line, &text).map(|()| None)?,
            Command::Unhyp(Some(text)) => self.session.unpin(&text).map(|()| None)?,
            Command::Unhyp(None) => Some(format!(
                "Unpinned {}.",
                counted(
                    self.session.drop_statements(self.session.pins_on(None))?,
                    "hypothesis"
                )
            )),
            Command::Load(paths) => Some(format!(
                "Loaded {} from {}.",
                counted(self.session.load_all(&paths)?, "statement"),
                joined(paths.iter().map(|path| path.display()), ", ")
            )),
            Command::Import(path, predicate) => Some(self.import(&path, predicate.as_deref())?),
            Command::Example(None) => return self.list_examples(),
            Command::Example(Some(name)) => Some(self.example(&name)?),
            Command::Reload => Some(format!(
                "Read {} again.",
                counted(self.session.reload()?, "file")
            )),
            Command::Reset => self
                .session
                .reset()
                .map(|()| Some("The program is empty; `:undo` brings it back.".to_owned()))?,
            Command::Undo => Some(self.step(true)?),
            Command::Redo => Some(self.step(false)?),
            Command::Save(path) => Some(self.save(&path)?),
            Command::Apply(number) => {
                let repair = pick(&self.repairs, number, "repair", ":fix")?;
                self.session.repair(repair)?;
                Some(format!(
                    "Made {}; `:diff` shows the effect.",
                    counted(repair.changes.len(), "change")
                ))
            }
            Command::Use(number) => {
                self.session
                    .use_model(pick(&self.candidates, number, "model", ":models")?)?;
                Some(format!(
                    "Model {number} is now the current one; `:undo` frees its hypotheses."
                ))
            }
            Command::Adopt(text) => Some(self.adopt(&text)?),
            Command::Set(_) | Command::Ask(_) => None,
        };
        if self.session.revision() != before {
            self.unsaved |= !(is_on_file || self.quiet);
            self.candidates
                .truncate(if keeps_candidates { usize::MAX } else { 0 });
        }
        said.map_or(Ok(()), |said| self.confirm(&said))
    }

    fn drop(&mut self, text: &str) -> Done<String> {
        let numbers: Result<Vec<usize>, _> = text
            .split([' ', ','])
            .filter(|word| !word.is_empty())
            .map(str::parse)
            .collect();
        match numbers {
            Ok(numbers) => {
                let all: Vec<_> = self.session.numbered().collect();
                let missing = |number| {
                    Diagnostic::new(format!(
                        "there is no statement {number}: the program has {}",
                        all.len()
                    ))
                    .hint("`:rules` numbers them")
                };
                let chosen = numbers
                    .iter()
                    .map(|&number| {
                        pick(&all, number, "", "")
                            .copied()
                            .map_err(|_| missing(number))
                    })
                    .collect::<Result<_, _>>()?;
                self.session.drop_statements(chosen)?
            }
            Err(_) => self.session.remove(text)?,
        };
        let dropped = self
            .session
            .adjacent_edits()
            .0
            .map_or(&[][..], |edit| &edit.dropped);
        Ok(format!(
            "Dropped {}",
            self.statements(dropped.iter().copied())
        ))
    }

    fn statements(
        &self,
        mut ids: impl ExactSizeIterator<Item = crate::program::StatementId>,
    ) -> String {
        match (ids.len(), ids.next()) {
            (1, Some(only)) => {
                shortened(&self.session.program.text(only, &self.session.terms), 120)
            }
            (count, _) => counted(count, "statement") + ".",
        }
    }

    /// What an edit did, in words.
    fn describe(&self, edit: &Edit) -> String {
        let sources = &self.session.program.sources;
        match (&edit.added[..], &edit.removed[..], &edit.dropped[..]) {
            ([], _, [_, ..]) => {
                format!("dropping {}", self.statements(edit.dropped.iter().copied()))
            }
            ([], ..) => "the reset.".to_owned(),
            ([first, ..], removed, _) => match sources[*first].origin {
                Origin::Adopted => "adopting a model.".to_owned(),
                Origin::File(_) => {
                    format!(
                        "{}loading {}.",
                        if removed.is_empty() { "" } else { "re" },
                        sources[*first].name
                    )
                }
                _ => format!("adding {}", self.statements(sources[*first].ids().iter())),
            },
        }
    }

    fn step(&mut self, back: bool) -> Done<String> {
        let (undoable, redoable) = self.session.adjacent_edits();
        let (verb, past, edit) = if back {
            ("undo", "Undid", undoable)
        } else {
            ("redo", "Redid", redoable)
        };
        let what = self
            .describe(edit.ok_or_else(|| Diagnostic::new(format!("there is nothing to {verb}")))?);
        if back {
            self.session.undo()
        } else {
            self.session.redo()
        }?;
        Ok(format!("{past} {what}"))
    }

    fn import(&mut self, path: &Path, predicate: Option<&str>) -> Done<String> {
        let statement = self.session.input_statement(path, predicate)?;
        self.session
            .add_named(self.place.0, self.place.1, &statement, None)?;
        let facts = self
            .session
            .program
            .sources
            .last()
            .map_or(0, |table| table.lines.len());
        Ok(format!(
            "Imported {} by {statement}",
            counted(facts, "fact")
        ))
    }

    fn list_examples(&mut self) -> Done {
        if self.format == Format::Json {
            return self.print_json(&json!({ "examples": examples::ALL.iter().map(|example| example.name()).collect::<Vec<_>>() }));
        }
        let lines: String = examples::ALL
            .iter()
            .map(|example| {
                self.style
                    .hanging(&format!("{:<12}", example.name()), example.summary())
            })
            .collect();
        self.print(&(lines + "`:example NAME` loads one.\n"))
    }

    fn example(&mut self, name: &str) -> Done<String> {
        let unknown = || {
            Diagnostic::new(format!("there is no example `{name}`"))
                .hint("`:example` lists them")
                .suggest(name, examples::ALL.iter().map(|example| example.name()))
        };
        let example = examples::ALL
            .iter()
            .find(|example| example.name() == name || example.file == name)
            .ok_or_else(unknown)?;
        let others = if self.session.numbered().next().is_some() {
            " It was added to what was there; `:reset` starts afresh."
        } else {
            ""
        };
        self.session.add_named(
            example.file,
            1,
            example.text,
            Some(Dialect::of_file(Path::new(example.file))),
        )?;
        Ok(format!(
            "Loaded {}. {}{others}",
            example.file,
            example.suggestion()
        ))
    }

    fn save(&mut self, path: &Path) -> Done<String> {
        let saved = self.session.save_reporting(path)?;
        self.unsaved = false;
        let backup = saved.backup.map_or(String::new(), |backup| {
            format!(" Its earlier text is in {}.", backup.display())
        });
        Ok(format!(
            "Saved {} to {}.{backup}",
            counted(saved.statements, "statement"),
            path.display()
        ))
    }

    /// `text` is the answer itself, or the name of a file with clingo's output.
    fn adopt(&mut self, text: &str) -> Done<String> {
        let name = text.trim_matches(['"', '\'']);
        let looks_like_file = !name.contains(['(', ' ', '{'])
            && (name.contains('/') || name.trim_end_matches('.').contains('.'));
        let answer = if looks_like_file || Path::new(name).is_file() {
            load::read(Path::new(name), &name.into(), &mut Vec::new())?
        } else {
            text.to_owned()
        };
        self.session.adopt(&answer)?;
        if self.session.summary()?.has_conflicts() {
            let warning = Diagnostic::new("these atoms are no answer set of the program")
                .hint("`:conflicts` shows what they break");
            self.output
                .message(&diagnostic::warning(&warning, self.style));
        }
        Ok("That answer is now the current model; `:undo` frees its hypotheses.".to_owned())
    }

    pub(super) fn set(&mut self, setting: Option<Setting>) -> Done {
        match setting {
            Some(Setting::Format(format)) => self.format = format,
            Some(Setting::Depth(depth)) => self.depth = depth,
            Some(Setting::Rows(rows)) => self.rows = rows,
            Some(Setting::Width(width)) => (self.style.width, self.width_is_set) = (width, true),
            Some(Setting::Logic(logic)) => self.logic = logic,
            Some(Setting::Dialect(dialect)) => self.session.set_dialect(dialect),
            Some(Setting::MaxLiterals(limit)) => self.session.set_max_literals(limit),
            Some(Setting::FixTime(time)) => self.fix_time = time,
            None => return self.show_settings(),
        }
        Ok(())
    }

    fn show_settings(&mut self) -> Done {
        let (dialect, limit) = self.session.settings();
        let or_all = |count: usize| {
            if count == usize::MAX {
                "all".to_owned()
            } else {
                count.to_string()
            }
        };
        let settings = [
            ("format", self.format.to_string()),
            ("depth", self.depth.to_string()),
            ("rows", or_all(self.rows)),
            ("width", or_all(self.style.width.unwrap_or(usize::MAX))),
            ("logic", self.logic.to_string()),
            (
                "dialect",
                dialect.map_or("auto".to_owned(), |dialect| dialect.to_string()),
            ),
            ("max-literals", number(limit)),
            ("fix-time", self.fix_time.as_secs_f64().to_string()),
        ];
        match self.format {
            Format::Json => self.print_json(
                &settings
                    .into_iter()
                    .collect::<std::collections::BTreeMap<_, _>>(),
            ),
            _ => self.print(
                &settings
                    .iter()
                    .map(|(name, value)| format!("{name:<14}{value}\n"))
                    .collect::<String>(),
            ),
        }
    }
}
