//! Carries out entries on a console, and keeps the transcript that `:record` writes.

use std::path::Path;

use super::commands::{self, Input};
use super::gather::Entry;
use super::help::Listing;
use super::prompt::with_prompts;
use super::recording::Recording;
use super::{help, input};
use crate::console::{Console, Done, Transcript};
use crate::error::{Diagnostic, Result};

/// What a script is called in messages and in proofs.
pub const SCRIPT_NAME: &str = "<stdin>";
/// A comment that places the next statement, in a conversation that was a script.
const SCRIPT_LINE: &str = "% line of the script: ";
/// Leaves room to count the lines that follow, whatever a trace claims.
const HIGHEST_SCRIPT_LINE: u32 = u32::MAX / 2;

/// What the user wants after an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    GoOn,
    Quit,
}

/// After each entry, the caller reports the error if there is one, and then calls
/// [`Repl::record`].
pub struct Repl {
    pub console: Console,
    recording: Option<Recording>,
    /// The width that the transcript last set.
    recorded_width: Option<usize>,
    /// Where the transcript ends, if what is being said is not to stay in it.
    cut_at: Option<usize>,
}

impl Repl {
    pub fn new(mut console: Console) -> Repl {
        // `:record` may come at any time, and writes the conversation from its start.
        console.output.transcript = Some(Transcript::default());
        Repl {
            console,
            recording: None,
            recorded_width: None,
            cut_at: None,
        }
    }

    /// An entry at the prompt, where only the lines that added statements are counted.
    pub fn enter_typed(&mut self, text: &str) -> Done<Next> {
        let input = input::read(text);
        let adds_statements = input.as_ref().is_ok_and(Input::adds_statements);
        let revision = self.console.session.revision();

        let done = self.enter(text, input);
        if adds_statements && self.console.session.revision() != revision {
            self.count_lines(text.lines().count() as u32);
        }
        done
    }

    /// An entry of a script, where every line is counted.
    pub fn enter_scripted(&mut self, entry: &Entry) -> Done<Next> {
        let input = input::read(&entry.text);
        self.go_to_script_line(entry.line);
        if input.as_ref().is_ok_and(Input::adds_statements) {
            self.echo(&format!("{SCRIPT_LINE}{}", entry.line));
        }
        self.enter(&entry.text, input)
    }

    /// An entry of a recorded conversation, which was either of those.
    pub fn enter_replayed(&mut self, text: &str) -> Done<Next> {
        if let Some(number) = text.strip_prefix(SCRIPT_LINE)
            && let Ok(line) = number.parse::<u32>()
        {
            self.go_to_script_line(line.min(HIGHEST_SCRIPT_LINE));
        }
        self.enter_typed(text)
    }

    /// Moves the place of the next statement down.
    pub fn count_lines(&mut self, lines: u32) {
        let (_, line) = &mut self.console.place;
        *line += lines;
    }

    fn go_to_script_line(&mut self, line: u32) {
        self.console.place = (SCRIPT_NAME, line);
    }

    fn enter(&mut self, text: &str, input: Result<Input, Diagnostic>) -> Done<Next> {
        if input.as_ref().is_ok_and(Input::is_off_the_record) {
            self.cut_at = self.console.output.transcript.as_ref().map(Transcript::len);
        } else {
            self.echo(text);
        }
        self.console.session.cancel_handle().reset();

        match input? {
            Input::Command(command) => self.console.execute(command)?,
            Input::Help => help::print_overview(&mut self.console, Listing::Names)?,
            Input::HelpOnAll => help::print_overview(&mut self.console, Listing::Summaries)?,
            Input::HelpOn(name) => help::print_topic(&mut self.console, commands::find(&name)?)?,
            Input::StartRecording(path) => self.start_recording(&path)?,
            Input::StopRecording => self.stop_recording()?,
            Input::Quit => return Ok(Next::Quit),
        }
        Ok(Next::GoOn)
    }

    /// Puts an entry in the transcript as though it had been typed.
    pub fn echo(&mut self, text: &str) {
        // A replay has no terminal, and must be told its width to wrap lines the same way.
        let width = self.console.style.width;
        if width != self.recorded_width && !self.console.width_is_set {
            let setting = format!(":set width {}", width.unwrap_or(0));
            self.console.output.keep(&with_prompts(&setting));
        }
        self.recorded_width = width;

        self.console.output.keep(&with_prompts(text));
    }

    fn start_recording(&mut self, path: &Path) -> Done {
        let Some(transcript) = &self.console.output.transcript else {
            return Err(too_long().into());
        };
        let recording = Recording::create(path, &transcript.since(0))?;

        let name = path.display();
        let mut said = format!("Recording to {name}; `foursp replay {name}` checks it.");
        if let Some(backup) = &recording.backup {
            said += &format!(" Its earlier text is in {}.", backup.display());
        }
        self.recording = Some(recording);
        self.console.confirm(&said)
    }

    fn stop_recording(&mut self) -> Done {
        let Some(recording) = self.recording.take() else {
            return Err(Diagnostic::new("nothing is being recorded").into());
        };
        let said = format!("The conversation is in {}.", recording.path.display());
        self.console.confirm(&said)
    }

    /// Brings the file of `:record` up to date. If that fails, the recording stops.
    pub fn record(&mut self) -> Result<()> {
        let transcript = &mut self.console.output.transcript;
        if let Some(length) = self.cut_at.take()
            && let Some(transcript) = transcript
        {
            transcript.truncate(length);
        }

        if let Some(mut recording) = self.recording.take() {
            recording.catch_up(transcript.as_ref().ok_or_else(too_long)?)?;
            self.recording = Some(recording);
        }
        if let Some(transcript) = transcript {
            transcript.pack();
        }
        Ok(())
    }
}

fn too_long() -> Diagnostic {
    Diagnostic::new("this conversation has printed too much to be recorded")
        .hint("start a new one, and keep to short answers")
}
