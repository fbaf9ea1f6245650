//! Where results and messages go.

use std::borrow::Cow;
use std::io::{self, Write};

use super::progress::Progress;
use super::transcript::Transcript;
use crate::budget::Cancel;

/// A longer conversation is not kept for `:record`.
const LONGEST_TRANSCRIPT: usize = 16 << 20;

/// Whether a stream is given the colours that a text has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Coloured,
    Plain,
}

impl Ink {
    fn apply(self, text: &str) -> Cow<'_, str> {
        if self == Ink::Plain && text.contains('\x1b') {
            Cow::Owned(anstream::adapter::strip_str(text).to_string())
        } else {
            Cow::Borrowed(text)
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Streams {
    /// Standard output.
    pub results: Ink,
    /// Standard error.
    pub messages: Ink,
}

/// By default nothing is printed, which suits a replay.
#[derive(Default)]
pub struct Output {
    streams: Option<Streams>,
    /// Everything said since it was switched on, without colour. It is given up when it grows
    /// too long.
    pub transcript: Option<Transcript>,
    progress: Option<Progress>,
}

impl Output {
    pub fn to(streams: Streams) -> Output {
        Output {
            streams: Some(streams),
            ..Output::default()
        }
    }

    pub fn result(&mut self, text: &str) -> io::Result<()> {
        self.keep(text);
        match self.streams {
            Some(streams) => self.bytes(streams.results.apply(text).as_bytes()),
            None => Ok(()),
        }
    }

    /// A result that is no text, and so has no place in the transcript.
    pub fn bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.streams.is_none() {
            return Ok(());
        }
        self.stop_progress();

        let mut stdout = io::stdout().lock();
        stdout.write_all(bytes)?;
        stdout.flush()
    }

    /// A warning or an error.
    pub fn message(&mut self, text: &str) {
        self.keep(text);
        self.passing(text);
    }

    /// A message about the terminal itself, which a replay would not repeat.
    pub fn passing(&mut self, text: &str) {
        let Some(streams) = self.streams else {
            return;
        };
        self.stop_progress();

        // If even this cannot be written, there is nobody left to tell.
        let _ = io::stderr().write_all(streams.messages.apply(text).as_bytes());
    }

    /// Adds to the transcript alone.
    pub fn keep(&mut self, text: &str) {
        let Some(transcript) = &mut self.transcript else {
            return;
        };
        if transcript.len() + text.len() > LONGEST_TRANSCRIPT {
            self.transcript = None;
        } else {
            transcript.push(&Ink::Plain.apply(text));
        }
    }

    /// Shows a spinner on a terminal, if nothing is printed within a second.
    pub fn start_progress(&mut self, cancel: Cancel) {
        if self.streams.is_some() {
            let progress = self.progress.get_or_insert_with(|| Progress::new(cancel));
            progress.start();
        }
    }

    pub fn stop_progress(&mut self) {
        if let Some(progress) = &self.progress {
            progress.stop();
        }
    }
}
